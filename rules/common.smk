# The validated config, and the helpers that every rule uses.

import json
import math
import shlex
import sys
from contextlib import contextmanager

from hillseq.configuration.model import validate
from hillseq.configuration.files import layered, read_config
from hillseq.errors import InputError
from hillseq.dynamics.limits import Cost
from hillseq.jobs.sources import library_files


@contextmanager
def refusing(prefix=""):
    """Turn a mistake in the config into one line, before any job starts."""
    try:
        yield
    except InputError as error:
        sys.exit(f"config error: {prefix}{error}")


with refusing():
    # Later ones win: the defaults, the working folder's config.yaml, an overlay, the command line.
    sources = [path for path in (ROOT / "config.yaml", Path("config.yaml")) if path.exists()]
    sources += [Path(str(config["overlay"]))] if "overlay" in config else []
    given = {key: value for key, value in config.items() if key != "overlay"}
    CONFIG = validate(layered(*map(read_config, sources), given))

RESULTS = CONFIG["results"]
RUNNER_MB = 400  # on a cluster, Snakemake itself runs inside each job
SMALL_MB = RUNNER_MB + 600  # enough for a job that streams its data, or has little

if workflow.is_main_process and any(Path(".snakemake/locks").glob("*")) and "--unlock" not in sys.argv:
    unlock = [sys.executable, "-m", "snakemake", "--unlock", "--snakefile", str(ROOT / "Snakefile")]
    logger.warning(
        "Another run holds a lock on this folder. If that run was killed, unlock it and run again:\n    "
        + shlex.join([*unlock, "--directory", str(Path.cwd())])
    )

# Every job is a plain script: see hillseq/job.py. Its stderr goes to its log and to the terminal.
RUN = (
    f"{shlex.quote(sys.executable)} {{input.script:q}} {{params.settings:q}} {{threads}}"
    " {input.data:q} {output:q} 2>&1 | tee {log:q} >&2"
)


def job(script, *data):
    """A rule's inputs: its script, the library files that the script imports, and its data."""
    path = ROOT / "scripts" / f"{script}.py"
    return {"script": str(path), "library": library_files(path), "data": list(data)}


def settings(*keys, **more):
    """A rule's own slice of the config. A function, or Snakemake would read the braces as wildcards."""
    text = json.dumps({key: CONFIG[key] for key in keys} | more, sort_keys=True)
    return lambda wildcards: text


def data(name):
    return f"{RESULTS}/data/{name}.parquet"


def log_file(name):
    return f"{RESULTS}/logs/{name}.log"


def figure_files(name):
    stem = f"{RESULTS}/figures/{name}"
    png = report(f"{stem}.png", caption=str(ROOT / f"report/captions/{name}.rst"), category="Figures")
    return [f"{stem}.pdf", png, f"{stem}.csv"]


def table(name):
    return f"{RESULTS}/tables/{name}"


def cloud(size, transient, cycles, **changes):
    """The settings of one ensemble: the fields of hillseq.dynamics.cloud.Cloud."""
    return {
        "size": size,
        "transient": transient,
        "cycles": cycles,
        "energy": CONFIG["energy"],
        "x0": CONFIG["start"]["x0"],
        "width": CONFIG["start"]["width"],
        "section": CONFIG["protocol"]["section"],
        "seed": CONFIG["seed"],
        **CONFIG["integrator"],
        **changes,
    }


def kernel(driving="frozen", section=None, tolerance=CONFIG["integrator"]["tolerance"]):
    """The marker of the job that compiles this variant. As an input, it makes that job go first."""
    return f"{RESULTS}/data/kernels/{driving}-{'x_up' if section == 'x_up' else 'y_up'}-{tolerance}"


def kernels(system, fields):
    """Those of an ensemble's transient and of its recording."""
    driving = "frozen" if fields.get("frozen") else "cycle" if system["eps2"] else "kepler"
    return [kernel(tolerance=fields["tolerance"]), kernel(driving, fields["section"], fields["tolerance"])]


def shard_settings(whole):
    return lambda w: settings(**whole, members=[int(w.first), int(w.last) + 1])(w)
