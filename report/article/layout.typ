// How the article looks: its pages, figures and tables.

#import "results.typ": config, prose, results

#let title = "[Re] Stochastic modeling of spreading and dissipation in mixed-chaotic systems that are driven quasistatically"
#let author = "The hillseq project"
#let shades = (agrees: rgb("#d5efd9"), differs: rgb("#fbd9d6"), inconclusive: rgb("#fdf0c4"), undefined: luma(230))

#let article(abstract: [], body) = {
  set document(title: title, author: author, date: none)
  set page(paper: "a4", margin: (x: 2.1cm, y: 2.2cm), numbering: "1", header: if config.article.draft {
    align(center, text(fill: red, size: 9pt)[Draft. This run does not support the statements marked ‡.])
  })
  set text(font: "Libertinus Serif", size: 11pt, lang: "en", region: "gb")
  set par(justify: true, leading: 0.58em, spacing: 0.9em)
  set heading(numbering: "1.1")
  show heading: set block(above: 1.3em, below: 0.75em)
  show heading: set text(size: 13pt)
  set math.equation(numbering: "(1)")
  show regex("(Fig\\.|Sec\\.|Appendix) "): word => word.text.replace(" ", "\u{a0}")
  show link: set text(fill: rgb("#1f4fd0"))
  show figure.where(kind: image): set figure(numbering: "A") // numbers are left to the paper's figures
  show figure.where(kind: table): set figure.caption(position: top)
  show figure.caption: caption => block(width: 100%, align(left, text(size: 9.5pt)[
    *#caption.supplement #context caption.counter.display(caption.numbering).* #caption.body
  ]))
  show table: set text(size: 8.2pt)
  show table: set par(justify: false, leading: 0.45em)
  show table.cell.where(y: 0): strong
  set table(align: left, inset: (x: 4pt, y: 3pt), stroke: (_, y) => (bottom: if y == 0 { 0.6pt } else { 0.2pt + luma(200) }))

  align(center, {
    block(width: 90%, par(justify: false, text(size: 16pt, weight: "bold", hyphenate: false, title)))
    text(size: 11.5pt)[A partial replication of Winsten and Cohen \ #author]
    if results.caveat != "" { block(text(fill: red, results.caveat)) }
  })
  pad(x: 1.2cm, y: 0.5em, text(size: 10.3pt)[*Abstract.* #abstract])
  body
}

// One of the workflow's figures, with the caption that the report gives it.
#let picture(name, lead) = figure(
  image(name + ".pdf", width: 100%, alt: lead),
  caption: [_#lead._ #prose(results.captions.at(name))],
  placement: auto,
)

// A claim's verdict, with a dagger if an alternative contradicts it, and a star if one leaves it unresolved.
#let marked(claim) = table.cell(
  fill: shades.at(claim.verdict, default: none),
  claim.verdict + (no: "†", unresolved: "*").at(claim.robust, default: ""),
)

// A value with its verdict as a colour, and as a mark for those who print in grey.
#let judged-cell(shown, verdict, ..cell) = table.cell(fill: shades.at(verdict, default: none), ..cell)[
  #prose(shown) #(agrees: "✓", differs: "✗", inconclusive: "?").at(verdict, default: "")
]

// Each claim that is not robust, with the alternatives that change its verdict. `further` rows follow.
#let dependent-claims(..further) = table(
  columns: (1fr, auto, auto, auto),
  table.header[Claim][Default protocol][With this change][It becomes],
  ..for claim in results.claims.values().filter(claim => claim.robust in ("no", "unresolved")) {
    let other = if claim.ensemble == "cloud" { "long run" } else { "cloud" }
    let changes = (other: other, variance: "standard deviation", other_variance: other + ", standard deviation")
    let turned = changes.pairs().filter(((key, _)) => claim.at(key + "_verdict") not in ("", claim.verdict))
    let rows = turned.len()
    (table.cell(rowspan: rows, prose(claim.claim)), judged-cell(claim.ours, claim.verdict, rowspan: rows))
    for (key, change) in turned { (change, judged-cell(claim.at(key + "_shown"), claim.at(key + "_verdict"))) }
  },
  table.cell(colspan: 4, stroke: (bottom: 0.6pt), inset: (top: 7pt))[*Further changes, which give no verdict*],
  ..further,
)

#let scoreboard = table(
  columns: (3fr, 1fr, 1fr, 1fr, 1fr, 1.5fr),
  align: (left, right, right, right, right, right),
  table.header([Kind of claim], ..shades.keys().map(word => upper(word.first()) + word.slice(1)), [Agrees, and robust]),
  ..for kind in results.kinds { (prose(kind.name), ..shades.keys().map(word => str(kind.at(word))), if kind.robust + kind.dependent > 0 { str(kind.robust) }) },
)

#let appendix-d = table(
  columns: 7,
  inset: (x: 3.3pt, y: 3pt),
  table.header[Value][Paper][Tolerance][Exact crossings][Verdict][Fixed step, a fit][Explained by],
  ..for row in results.appendix {
    (prose(row.name), row.paper, row.accepted, row.ours, marked(results.claims.at(row.id)), row.sampled, prose(row.explanation))
  },
)

#let qualitative-claims = table(
  columns: (auto, 1fr, auto, auto, auto),
  table.header[Place][Statement, and our criterion for it][Ours][Verdict][Surrogate],
  ..for claim in results.claims.values().filter(claim => claim.kind == "qualitative") {
    let statement = [#prose(claim.claim) \ #text(size: 7.5pt, fill: luma(80), prose(claim.criterion))]
    (claim.place, table.cell(breakable: false, statement), prose(claim.ours), marked(claim), prose(claim.null_shown))
  },
)
