"""The study's answers, each in a plain sentence with its interval."""

import re
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from hillseq.driving._names import WHOLE_SURFACE
from hillseq.driving._part import Triple, triple

NOT_RESOLVED, NOT_MEASURED = "not resolved", "not measured"
_QUESTIONS = "chaotic", "sticky", "spreading", "linear response", "plateau", "direction"
_BAND = 0.2  # of the exponent, round 1 for linear response and round 0 for a plateau
_MOST_MISFIT = 1.5  # the factor by which ⟨ΔE²⟩ may stray from a power law
_SURE = 1.5  # half widths of an interval, or about three standard errors
_ALIKE = 0.25  # of ⟨ΔE²⟩, and of its root for ⟨ΔE⟩: what counts as no effect of the direction
_LONG_TAIL = 2.0  # the `tail_ratio` of a power law with the exponent 3.3
_MOST_LOST = 0.5  # of the orbits; beyond it, those that are left do not speak for the ensemble


class Finding(NamedTuple):
    """One of the study's questions, with its short `answer` and a `sentence`."""

    question: str
    answer: str
    sentence: str


def _shown(estimate: Triple, form: str = ".3g") -> str:
    value, low, high = (re.sub("^-", "−", format(number, "z" + form)) for number in estimate)
    return f"{value} [{low}, {high}]"


def _chaos(attrs: Mapping[str, Any]) -> tuple[str, str]:
    share, verb = triple(attrs, "chaotic_fraction"), "are" if attrs["filled"].endswith("starts") else "is"
    sentence = (
        f"{'With θ frozen, ' * attrs['driven']}{_shown(share, '.1%')} of {attrs['filled']} {verb} chaotic."
    )
    if lost := attrs["ended_early"]:
        sentence += f" Of the {attrs['size']} orbits, {lost} escaped or broke down before the test ended."
    return NOT_RESOLVED if lost > _MOST_LOST * attrs["size"] else f"{share[0]:.0%}", sentence


def _stickiness(attrs: Mapping[str, Any], pulses: Any, why_none: str) -> tuple[str, str]:
    """Judge the frozen sea by its long waits for a colour, and by the paper's runs of one colour."""
    if not attrs["has_sea"] and attrs["ended_early"] > _MOST_LOST * attrs["size"]:
        return NOT_RESOLVED, "Stickiness is not resolved, since too few orbits last."
    if not attrs["has_sea"]:
        return "no", "With hardly any chaotic orbits, there is no sea that could be sticky."
    if pulses is None:
        return NOT_MEASURED, f"Stickiness is not measured: {why_none}."
    case = next((case for case in pulses.analyses if case != "driven"), None)
    if case is None:
        return NOT_MEASURED, "Stickiness is not measured, since the frozen pulses could not be analysed."
    rows, share = pulses.table[pulses.table.case == case], 1 / pulses.analyses[case].bins
    values = {(row.region, row.quantity): (row.value, row.low, row.high) for row in rows.itertuples()}
    repeats, tails = ([values[colour, name] for colour in ("red", "blue")] for name in ("P_s", "tail_ratio"))
    cluster = pulses._colours_cluster(case)
    if any(low > _LONG_TAIL for _, low, _ in tails):
        answer, claim = "yes", "The sea is sticky: its recurrence times have a long tail"
        claim += ", and its pulses cluster by colour" * cluster
    elif not all(high < 1.5 * _LONG_TAIL for *_, high in tails):
        answer, claim = NOT_RESOLVED, "Whether the sea is sticky is not resolved"
        claim += ", although its pulses cluster by colour" * cluster
    elif cluster:
        answer = "briefly"
        claim = "The sea is sticky only briefly: its pulses cluster by colour, but recur without a long tail"
    else:
        answer, claim = "no", "The sea is not found to be sticky"
    sentence = (
        f"{claim}. Red follows red with probability {_shown(repeats[0], '.3f')} and blue follows blue with"
        f" {_shown(repeats[1], '.3f')}, against {share:g} for independent pulses."
    )
    if known := [tail for tail in tails if np.isfinite(tail).all()]:
        ratio = _shown(max(known), ".2g")
        sentence += f" The tail ratio of the recurrence times is {ratio}, against 1 for an exponential."
    return answer, sentence


class _SlowEnd:
    """What a rate scan shows at its slowest rates."""

    def __init__(self, scan: Any) -> None:
        self.laws = {
            row.quantity: (row.value, row.low, row.high) for row in scan.details["laws"].itertuples()
        }
        self.rate = scan.table.rate.min()
        slowest = scan.table[scan.table.rate == self.rate]
        self.row, self.least = slowest.iloc[0], scan.attrs["least_gain"]
        self.lost = float((slowest.escaped + slowest.failed).sum() / slowest["size"].sum())
        self.is_adiabatic = bool(slowest.mean_square_gain.max() < self.least**2)
        self.exponent = self.laws["exponent"]
        self.is_power_law = self.laws["misfit factor"][0] < _MOST_MISFIT
        power = _shown(self.exponent, ".2f") + ("" if self.is_power_law else ", though not evenly")
        self.law = f"over the three slowest rates, ⟨ΔE²⟩ goes as the rate to the power {power}"

    def has_exponent(self, value: float) -> bool | None:
        """Whether the exponent lies near this value; None if that is not resolved."""
        _, low, high = self.exponent
        if low > value + _BAND or high < value - _BAND:
            return False
        return True if value - _BAND < low and high < value + _BAND and self.is_power_law else None


def _speed(slow: _SlowEnd, spreading: Any) -> tuple[str, str]:
    where = f"One cycle at the rate {slow.rate:.3g}, the slowest,"
    if slow.is_adiabatic:
        return (
            "not at all",
            f"{where} changes the energy by less than {slow.least:.1g}, which is all we can resolve.",
        )
    square = triple(slow.row, "mean_square_gain")
    sentence = f"{where} gives ⟨ΔE²⟩ = {_shown(square)} and ⟨ΔE⟩ = {_shown(triple(slow.row, 'mean_gain'))}."
    if slow.lost:
        sentence += f" This leaves out {slow.lost:.1%} of the orbits, which escaped or broke down."
    if spreading is not None and np.isfinite(spreading.attrs.get("growth_per_cycle", np.nan)):
        growth = _shown(triple(spreading.attrs, "growth_per_cycle"))
        sentence += (
            f" In later cycles at the rate {spreading.attrs['rate']:.3g}, Var E grows by {growth} in each."
        )
    return f"{np.sqrt(square[0]):.2g} in a cycle", sentence


def _linear_response(slow: _SlowEnd, scan: Any, transport: Any) -> tuple[str, str]:
    if slow.is_adiabatic:
        return "no", "Linear response does not apply: the slowest cycle is adiabatic, and nothing diffuses."
    holds, evidence = slow.has_exponent(1), f"{slow.law}, where linear response has 1."
    if transport is not None and transport.converged:
        excess = transport.excess(scan).query("rate == rate.min()").iloc[0]
        _, low, high = ratio = triple(excess, "ratio")
        evidence += (
            f" At the slowest rate it is {_shown(ratio, '.2f')} times what frozen orbits predict;"
            f" the excess, Var₀, is {_shown(triple(excess, 'excess'), '.2g')}."
        )
        holds = False if low > 1 + _BAND or high < 1 - _BAND else holds
    elif transport is not None:
        evidence += " Frozen orbits give no diffusion coefficient."
    answer, claim = {
        True: ("yes", "Linear response holds"),
        False: ("no", "Linear response fails"),
        None: (NOT_RESOLVED, "Whether linear response holds is not resolved"),
    }[holds]
    return answer, f"{claim}: {evidence}"


def _plateau(slow: _SlowEnd) -> tuple[str, str]:
    if slow.is_adiabatic:
        return (
            "no",
            "There is no plateau: as the driving slows, the spreading falls below what we can resolve.",
        )
    answer, claim = {
        True: ("yes", "The spreading levels off as the driving slows"),
        False: ("no", "The spreading does not level off at these rates"),
        None: (NOT_RESOLVED, "Whether the spreading levels off is not resolved"),
    }[slow.has_exponent(0)]
    return answer, f"{claim}: {slow.law}, where a plateau has 0."


def _direction(slow: _SlowEnd) -> tuple[str, str]:
    if slow.is_adiabatic:
        return "no", "The direction does not matter: the slowest cycle is adiabatic both ways."
    gain, square = (slow.laws[f"forward less reversed {name}"] for name in ("mean_gain", "mean_square_gain"))
    if not any((*gain, *square)):
        return "no", "The direction does not matter: the cycle is its own reverse."
    size = slow.row["mean_square_gain"]
    if any(abs(value) > _SURE * (high - low) / 2 for value, low, high in (gain, square)):
        answer, claim = "yes", "The direction of the cycle matters"
    elif max(map(abs, gain)) < _ALIKE * np.sqrt(size) and max(map(abs, square)) < _ALIKE * size:
        answer, claim = "no", "No effect of the direction is found"
    else:
        answer, claim = NOT_RESOLVED, "Whether the direction matters is not resolved"
    differences = f"{_shown(gain, '.2g')} in ⟨ΔE⟩ and {_shown(square, '.2g')} in ⟨ΔE²⟩"
    return answer, f"{claim}: at the slowest rate, forward less reversed is {differences}."


def findings_of(
    attrs: Mapping[str, Any], parts: Mapping[str, Any], left_out: Mapping[str, str]
) -> list[Finding]:
    """Answer the six questions from the `parts` that were measured."""
    if not attrs:
        reason = f"There is no study: {left_out['rate_scan']}."
        return [Finding(question, NOT_MEASURED, reason) for question in _QUESTIONS]
    if (scan := parts.get("rate_scan")) is None:
        of_the_scan = 4 * [(NOT_MEASURED, f"There is no rate scan: {left_out['rate_scan']}.")]
    elif (slow := _SlowEnd(scan)).lost > _MOST_LOST:
        reason = f"The slow limit is not resolved: {slow.lost:.0%} of the orbits escape or break down."
        of_the_scan = 4 * [(NOT_RESOLVED, reason)]
    else:
        transport = parts.get("transport") if attrs["filled"] == WHOLE_SURFACE else None
        of_the_scan = [
            _speed(slow, parts.get("spreading")),
            _linear_response(slow, scan, transport),
            _plateau(slow),
            _direction(slow),
        ]
    answers = [
        _chaos(attrs),
        _stickiness(attrs, parts.get("pulses"), left_out.get("pulses", "")),
        *of_the_scan,
    ]
    return [Finding(question, *answer) for question, answer in zip(_QUESTIONS, answers, strict=True)]
