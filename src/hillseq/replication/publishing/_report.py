"""The report: the tables and figures of one run, put through a template."""

import base64
import json
import platform
import subprocess
from importlib.metadata import version
from pathlib import Path
from typing import Any

import jinja2
import pandas as pd

from hillseq import __version__
from hillseq.replication._appendix_d import KEY
from hillseq.replication._words import in_words
from hillseq.replication.claims import ALTERNATIVES, OTHER_DATA, appendix_id
from hillseq.replication.publishing._rounding import rounded, with_interval
from hillseq.replication.verdicts import KINDS, VERDICTS

_PACKAGES = ["numba", "llvmlite", "numpy", "scipy", "matplotlib", "pandas", "pyarrow"]


def _read(path: Path) -> pd.DataFrame:
    """Read a table of results, and add the texts that readers see. Columns that it lacks are empty."""
    table = pd.read_csv(path)
    others = ["null", "check", *ALTERNATIVES]
    texts = ["region", "verdict", "kind", "null", "check", "meets", "ensemble", "other", "robust"]
    texts += [f"{other}_verdict" for other in others]
    table = table.assign(
        **{name: table[name].astype(object).fillna("") if name in table else "" for name in texts}
    )
    for other in others:
        numbers = table.reindex(columns=[f"{other}_{part}" for part in ("value", "low", "high")])
        table[f"{other}_shown"] = [
            "not fixed" if (low, high) == (0, 1) else rounded(value, low, high)  # such as Q_s without a trap
            for value, low, high in numbers.to_numpy(float)
        ]
    return table.assign(
        ours=[with_interval(row) for row in table.itertuples()],
        paper=["" if pd.isna(value) else f"{value:.4g}" for value in table.paper],
    )


def _tally(verdicts: pd.Series) -> dict[str, int]:
    return {word: int(verdicts.eq(word).sum()) for word in VERDICTS}


def _robustness(claims: pd.DataFrame) -> dict[str, int]:
    """Count the claims that agree: `robust`, `dependent` on an alternative, `unresolved`, or `untried`."""
    robust = claims.robust[claims.verdict == "agrees"]
    answers = {"robust": "yes", "dependent": "no", "unresolved": "unresolved", "untried": ""}
    return {name: int(robust.eq(answer).sum()) for name, answer in answers.items()}


def _rows(path: Path) -> list[Any]:
    """Read a table that earlier releases did not write, with each value and its interval as `ours`."""
    table = pd.read_csv(path) if path.exists() else pd.DataFrame()
    return list(table.assign(ours=[with_interval(row) for row in table.itertuples()]).itertuples())


def _sampled_columns(path: Path) -> pd.DataFrame:
    """Read the columns that fixed-step sampling adds to Appendix D: its value, and what explains it."""
    table = pd.read_csv(path).fillna({"region": ""})
    spread = table[["value", "lower_quartile", "upper_quartile"]].to_numpy()
    return table[[*KEY, "recovered", "cause", "case_within"]].assign(
        sampled=[rounded(*numbers) for numbers in spread],
        below_paper=[f"{share:.0%}" if share >= 0 else "" for share in table.below_paper],
    )


def scores(tables: Path, sampled: Path | None = None) -> dict[str, Any]:
    """Gather what the templates show of a folder of tables, and of the table of fixed-step sampling."""
    claims, appendix, variants = (
        _read(tables / f"{name}.csv") for name in ("claims", "appendix_d", "sensitivity")
    )
    # A variant that changes only one case is completed by the default protocol's other case.
    whole = {
        name: pd.concat([rows, appendix[~appendix.case.isin(rows.case)]]).verdict
        for name, rows in variants[variants.variant != "paper_size"].groupby("variant", sort=False)
    }
    agreeing, by_id = claims[claims.verdict == "agrees"], claims.set_index("id")
    nulls = [
        by_id.null_shown[appendix_id(row.case, row.region, row.quantity)] for row in appendix.itertuples()
    ]
    by_phase_alone = (agreeing.check == OTHER_DATA["clock"]) & (agreeing.check_verdict == "agrees")
    appendix, recovery = appendix.assign(null_shown=nulls), None
    if sampled:
        appendix = appendix.merge(_sampled_columns(sampled), on=KEY)
        recovery = {
            "medians": appendix.recovered.sum(),
            "typical": appendix.groupby("case").case_within.first().sum(),
        }
    return {
        "recovery": recovery,
        "is_sampled": claims.meets.ne("").any(),
        "judged": claims.verdict.ne("").any(),
        "claims": list(claims.itertuples()),
        "counts": _tally(claims.verdict),
        "kinds": {kind: _tally(claims.verdict[claims.kind == kind]) for kind in KINDS},
        "robustness": {kind: _robustness(claims[claims.kind == kind]) for kind in KINDS},
        "dependent": list(claims[claims.robust == "no"].itertuples()),
        "unresolved": list(claims[claims.robust == "unresolved"].itertuples()),
        "freezing": _rows(tables / "drive_then_freeze.csv"),
        "slope_ranges": _rows(tables / "c_s_slopes.csv"),
        "weak": list(agreeing[by_phase_alone | (agreeing.null_verdict == "agrees")].itertuples()),
        "appendix": list(appendix.itertuples()),
        "variants": {name: _tally(verdicts) for name, verdicts in whole.items()},
        "matching": [name for name, verdicts in whole.items() if not verdicts.eq("differs").any()],
    }


def caption_of(file: Path) -> str:
    return " ".join(file.read_text("utf-8").split())


def figure_entry(png: Path, caption: Path, method: Path | None = None) -> dict[str, Any]:
    """Gather a figure, its caption, and the paragraphs of the file `method`, if that exists."""
    paragraphs = method.read_text("utf-8").split("\n\n") if method and method.exists() else []
    number = png.stem[3:5] if png.stem.startswith("fig") else ""
    name = in_words(png.stem).replace("_", ": ")
    return {
        "name": png.stem,
        "title": f"Fig. {int(number)}" if number else name[0].upper() + name[1:],
        "target": f"fig{number}" if number else png.stem,
        "caption": caption_of(caption),
        "method": [" ".join(paragraph.split()) for paragraph in paragraphs],
        "base64": base64.b64encode(png.read_bytes()).decode(),
    }


def _commit(root: Path) -> str:
    """Name the commit of the checkout at `root`, but not of a repository that holds an installed copy."""
    if not (root / ".git").exists():
        return "unknown"
    try:
        command = ["git", "--git-dir=.git", "describe", "--always", "--dirty"]
        return subprocess.run(command, cwd=root, capture_output=True, text=True, check=True).stdout.strip()
    except (OSError, subprocess.CalledProcessError):
        return "unknown"


def provenance(root: Path, config: dict[str, Any], snakemake: str | None = None) -> dict[str, Any]:
    """Describe what made a run: its commit, CPU, versions and config.

    `snakemake` is Snakemake's version, for a job whose own environment does not have it.
    """
    info = Path("/proc/cpuinfo")
    names = [
        line.split(":")[1]
        for line in (info.read_text() if info.exists() else "").splitlines()
        if "model name" in line
    ]
    facts = {
        "commit": _commit(root),
        "CPU": (names or [platform.machine()])[0].strip(),
        "Python": platform.python_version(),
        "hillseq": __version__,
        "snakemake": snakemake or version("snakemake"),
    }
    return {
        "facts": facts | {name: version(name) for name in _PACKAGES},
        "config": "\n".join(
            f"{key}: {json.dumps(value, ensure_ascii=False)}" for key, value in config.items()
        ),
    }


def _environment(*folders: Path) -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(folders),
        autoescape=jinja2.select_autoescape(["html"]),
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.filters["words"] = in_words
    return environment


def render(template: Path, **context: Any) -> str:
    """Fill a Jinja template, which may import others from its own folder and from the one above."""
    return _environment(template.parent, template.parent.parent).get_template(template.name).render(context)


def notes_of(folder: Path) -> Any:
    """Load `notes.j2`, whose attributes are the sentences that the report, article and README share."""
    return _environment(folder).get_template("notes.j2").module
