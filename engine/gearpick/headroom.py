"""How much more load, or speed, a unit takes before the first check gives way."""

from collections.abc import Callable
from math import floor, sqrt
from typing import Any, NamedTuple

from gearpick.case import Case
from gearpick.checks import VERDICTS, Check
from gearpick.errors import InputError
from gearpick.fields import Values
from gearpick.figures import Figure
from gearpick.result import Candidate
from gearpick.units import PERCENT, SPEED

MOST = 10
"""The factor at which the search stops."""
_PRECISION = 1.005
_LOADS = (
    *("output_torque", "output_power", "peak_torque", "torque_at_lowest_speed"),
    *("backstop_torque", "backstop_peak_torque", "output_radial_load", "output_axial_load"),
    *("pressure", "thrust", "load_inertia", "emergency_torque"),
)
_SHAFT_LOADS = ("radial_load", "axial_load")
_SPEEDS = ("input_speed", "motor_speed", "output_speed", "output_power")

Patch = dict[str, Any]


class Margin(NamedTuple):
    factor: float
    """The most that was seen to hold: 1.25 is a quarter more."""
    check: Check | None
    """As it stands just past that. None if the search ended first, at `MOST` or at an input's own limit."""

    @property
    def percent(self) -> Figure:
        """Rounded down, so that it never promises too much."""
        return Figure(floor(100 * (self.factor - 1) + 1e-9), PERCENT)


class Headroom(NamedTuple):
    load: Margin
    speed: Margin


def headroom(candidate: Candidate) -> Headroom | None:
    """None for a unit that fails already. A check gives way when its verdict gets worse."""
    if candidate.verdict == "fail":
        return None
    return Headroom(_margin(candidate, _more_load), _margin(candidate, _faster))


def _margin(candidate: Candidate, harder: Callable[[Case, float], Patch]) -> Margin:
    case, fields = candidate.case, candidate.procedure.inputs.fields
    # What the selection settled, such as the cooling, is part of the unit as it will be bought.
    settled = {
        key: value for key, value in candidate.summary.items() if isinstance(value, str) and key in fields
    }
    before = {check.id: VERDICTS.index(check.verdict) for check in candidate.checks}
    holds, gives_way, culprit = 1.0, float(MOST), None
    while gives_way / holds > _PRECISION:
        factor = sqrt(holds * gives_way)
        try:
            trial = case.patched(settled | harder(case, factor))
        except InputError:
            gives_way, culprit = factor, None
            continue
        checks = trial.procedure.assess(trial).judge(candidate.unit).checks
        worse = [check for check in checks if VERDICTS.index(check.verdict) > before.get(check.id, 0)]
        if worse:
            gives_way, culprit = factor, max(worse, key=lambda check: check.utilisation)
        else:
            holds = factor
    return Margin(holds, culprit)


def _scaled(values: Values, keys: tuple[str, ...], factor: float) -> Patch:
    return {key: values[key] * factor for key in keys if values.get(key)}


def _more_load(case: Case, factor: float) -> Patch:
    patch = _scaled(case.values, _LOADS, factor)
    if case.procedure.duty == "servo":
        patch["cycle"] = [row | _scaled(row, ("torque", *_SHAFT_LOADS), factor) for row in case["cycle"]]
    return patch


def _faster(case: Case, factor: float) -> Patch:
    """A steady duty keeps its torque. A cycle makes the same moves in less time."""
    if case.procedure.duty == "steady":
        return _scaled(case.values, _SPEEDS, factor)
    if machine := getattr(case, "duty", None):
        return {"cycle": machine.faster(factor)}
    rows = case["cycle"]
    neighbours = zip(rows, [rows[-1], *rows], [*rows[1:], rows[0]], strict=False)
    return {"cycle": [_hurried(row, others, case["load_inertia"], factor) for row, *others in neighbours]}


def _hurried(row: Values, neighbours: list[Values], inertia: float | None, factor: float) -> Values:
    """A typed cycle does not say how much of a ramp's torque is inertial, so the worst estimate counts."""
    start, end = row["speed"]
    hurried = row | {"duration": row["duration"] / factor, "speed": [start * factor, end * factor]}
    if start == end:
        return hurried
    torque = row["torque"]
    inertial = [torque - each["torque"] for each in neighbours if each["speed"][0] == each["speed"][1] != 0]
    if inertia:
        inertial.append(inertia * SPEED.from_default(end - start, "rad/s") / row["duration"])
    hurried["torque"] = max((torque + part * (factor**2 - 1) for part in inertial or [torque]), key=abs)
    return hurried | _scaled(row, _SHAFT_LOADS, max(1, abs(hurried["torque"] / torque)) if torque else 1)
