// The works that the article cites, in the order of their first mention. `cites("a", "b")` gives their numbers.

#let arxiv(id) = link("https://arxiv.org/abs/" + id, "arXiv:" + id)
#let doi(id) = link("https://doi.org/" + id, "doi:" + id)

#let works = (
  barnett: [A. H. Barnett, doctoral thesis, review of dissipation in classical ergodic systems, with the work of Ott,
    Wilkinson and Jarzynski; #link("https://math.dartmouth.edu/~ahb/thesis_html/node14.html").],
  karney: [C. F. F. Karney, _Long-time correlations in the stochastic regime_, Physica D 8, 360 (1983); #doi("10.1016/0167-2789(83)90232-4").],
  meiss: [J. D. Meiss, _Thirty years of turnstiles and transport_, Chaos 25, 097602 (2015); #arxiv("1501.04364").],
  alus: [O. Alus, S. Fishman and J. D. Meiss, _Universal exponent for transport in mixed Hamiltonian dynamics_ (2017); #arxiv("1706.02519").],
  neishtadt: [A. I. Neishtadt, _Change of an adiabatic invariant at a separatrix_, Sov. J. Plasma Phys. 12, 568 (1986).],
  okunev: [A. Neishtadt and A. Okunev, _Averaging and passage through resonances in two-frequency systems near separatrices_;
    #arxiv("2108.08540").],
  gelfreich: [V. Gelfreich, V. Rom-Kedar and D. Turaev, _Oscillating mushrooms: adiabatic theory for a non-ergodic system_,
    J. Phys. A (2014); #arxiv("1305.2624").],
  batistic: [B. Batistić, _Exponential Fermi acceleration in general time-dependent billiards_; #arxiv("1404.1747").],
  pereira: [T. Pereira and D. Turaev, _Exponential energy growth in adiabatically changing Hamiltonian systems_; #arxiv("1410.1722").],
  shah: [K. Shah, D. Turaev, V. Gelfreich and V. Rom-Kedar, _Equilibration of energy in slow–fast systems_, Proc. Natl. Acad. Sci. USA
    (2017); #doi("10.1073/pnas.1706341114").],
  buerkle: [R. Bürkle, A. Vardi, D. Cohen and J. R. Anglin, _Probabilistic hysteresis in integrable and chaotic isolated Hamiltonian
    systems_; #arxiv("1904.00474").],
  winsten: [Y. Winsten and D. Cohen, _Stochastic modeling of spreading and dissipation in mixed-chaotic systems that are driven
    quasistatically_, Phys. Rev. E 105, 054113 (2022); #doi("10.1103/PhysRevE.105.054113"). We read #arxiv("2112.11694").],
  szebehely: [V. Szebehely, _Theory of Orbits: The Restricted Problem of Three Bodies_ (Academic Press, New York, 1967).],
  jorba: [À. Jorba and M. Zou, _A software package for the numerical integration of ODEs by means of high-order Taylor methods_,
    Exp. Math. 14, 99 (2005); #doi("10.1080/10586458.2005.10128904").],
  biscani: [F. Biscani and D. Izzo, _Reliable event detection for Taylor methods in astrodynamics_, Mon. Not. R. Astron. Soc. 513,
    4833 (2022); #doi("10.1093/mnras/stac1092").],
  benettin: [G. Benettin, L. Galgani and J.-M. Strelcyn, _Kolmogorov entropy and numerical experiments_, Phys. Rev. A 14, 2338
    (1976); #doi("10.1103/PhysRevA.14.2338").],
  numba: [S. K. Lam, A. Pitrou and S. Seibert, _Numba: a LLVM-based Python JIT compiler_, Proc. LLVM ’15 (2015); #doi("10.1145/2833157.2833162").],
  numpy: [C. R. Harris et al., _Array programming with NumPy_, Nature 585, 357 (2020); #doi("10.1038/s41586-020-2649-2").],
  scipy: [P. Virtanen et al., _SciPy 1.0: fundamental algorithms for scientific computing in Python_, Nat. Methods 17, 261 (2020);
    #doi("10.1038/s41592-019-0686-2").],
  matplotlib: [J. D. Hunter, _Matplotlib: a 2D graphics environment_, Comput. Sci. Eng. 9(3), 90 (2007); #doi("10.1109/MCSE.2007.55").],
  snakemake: [F. Mölder et al., _Sustainable data analysis with Snakemake_, F1000Research 10, 33 (2021); #doi("10.12688/f1000research.29032.2").],
  efron: [B. Efron, _Bootstrap methods: another look at the jackknife_, Ann. Statist. 7, 1 (1979); #doi("10.1214/aos/1176344552").],
  theiler: [J. Theiler, S. Eubank, A. Longtin, B. Galdrikian and J. D. Farmer, _Testing for nonlinearity in time series: the method
    of surrogate data_, Physica D 58, 77 (1992); #doi("10.1016/0167-2789(92)90102-S").],
  prinz: [J.-H. Prinz et al., _Markov models of molecular kinetics: generation and validation_, J. Chem. Phys. 134, 174105 (2011);
    #doi("10.1063/1.3565032").],
  ulam: [S. M. Ulam, _A Collection of Mathematical Problems_ (Interscience, New York, 1960).],
  frahm: [K. M. Frahm and D. L. Shepelyansky, _Ulam method for the Chirikov standard map_, Eur. Phys. J. B (2010); #arxiv("1004.1349").],
  recurrences: [K. M. Frahm and D. L. Shepelyansky, _Poincaré recurrences and Ulam method for the Chirikov standard map_, Eur. Phys. J. B
    (2013); #doi("10.1140/epjb/e2013-40120-6").],
  budisic: [M. Budišić and I. Mezić, _Geometry of the ergodic quotient reveals coherent structures in flows_; #arxiv("1204.2050").],
)

#let cites(..keys) = {
  let numbers = keys.pos().map(key => link(label(key), str(works.keys().position(one => one == key) + 1)))
  box[\[#numbers.join(", ")\]]
}

#let references = {
  set text(size: 8.8pt)
  set par(justify: false, leading: 0.45em)
  grid(columns: 2, column-gutter: 0.6em, row-gutter: 0.6em, ..for (place, (key, work)) in works.pairs().enumerate(start: 1) {
    ([\[#place\]#label(key)], work)
  })
}
