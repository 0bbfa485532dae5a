"""The files by which the workflow's jobs hand on a study's plan and records."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np

from hillseq.driving._experiment import Experiment, Plan, Prediction, Records, Run, joined
from hillseq.store.tables import read_parameters, read_table, write_table

_PLAN, _RECORDS = "study plan", "study records"


def _write_arrays(path: Path, arrays: Records, kind: str, parameters: Mapping[str, Any]) -> None:
    """Store groups of named arrays as one row of lists. Their names and shapes go with the parameters."""
    listed = [(group, name, array) for group, own in arrays.items() for name, array in own.items()]
    columns: dict[str, Any] = {
        str(place): [array.astype(float).ravel()] for place, (*_, array) in enumerate(listed)
    }
    layout = [[group, name, array.dtype.name, array.shape] for group, name, array in listed]
    write_table(path, columns or {"none": np.zeros(1)}, kind, {**parameters, "layout": layout})


def _read_arrays(path: Path, kind: str) -> Records:
    (columns, parameters), arrays = read_table(path, kind), Records()
    for place, (group, name, dtype, shape) in enumerate(parameters["layout"]):
        arrays.setdefault(group, {})[name] = columns[str(place)][0].astype(dtype).reshape(shape)
    return arrays


def write_plan(path: Path, plan: Plan) -> None:
    starts = {
        part: {name: run.starts for name, run in own.runs.items()} for part, own in plan.experiments.items()
    }
    experiments = {
        part: {
            "notes": own.notes,
            "runs": [[name, run._asdict() | {"starts": None}] for name, run in own.runs.items()],
        }
        for part, own in plan.experiments.items()
    }
    parameters = {"attrs": plan.attrs, "left_out": plan.left_out, "experiments": experiments}
    _write_arrays(path, starts, _PLAN, parameters | {"limit": plan.limit and plan.limit._asdict()})


def read_plan(path: Path) -> Plan:
    starts, stored = _read_arrays(path, _PLAN), read_parameters(path, _PLAN)
    experiments = {
        part: Experiment(
            {name: Run(**run | {"starts": starts[part][name]}) for name, run in own["runs"]}, own["notes"]
        )
        for part, own in stored["experiments"].items()
    }
    limit = Prediction(**stored["limit"]) if stored.get("limit") else None
    return Plan(stored["attrs"], experiments, stored["left_out"], limit)


def write_records(path: Path, part: str, records: Records) -> None:
    """Store one share of a part's records."""
    _write_arrays(path, records, _RECORDS, {"part": part})


def read_records(plan: Plan, shards: Sequence[Path]) -> dict[str, tuple[dict[str, Any], Records]]:
    """Return the notes and the joined records of each planned part among the `shards`, which are in order."""
    shares: dict[str, list[Records]] = {}
    for shard in shards:
        shares.setdefault(read_parameters(shard, _RECORDS)["part"], []).append(_read_arrays(shard, _RECORDS))
    return {
        part: (plan.experiments[part].notes, joined(own))
        for part, own in shares.items()
        if part in plan.experiments
    }
