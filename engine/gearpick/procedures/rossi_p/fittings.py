"""Whether the backstop, the bore and the accessories suit the machine."""

from collections.abc import Iterator
from math import isclose

from gearpick.case import Case
from gearpick.catalog import Catalog
from gearpick.checks import Advice, Check, Unchecked, ruled_out, satisfied
from gearpick.figures import Figure
from gearpick.formula import Formula
from gearpick.messages import Words, say
from gearpick.result import Unit
from gearpick.units import TORQUE

BACKSTOP_TORQUE = Formula("M_1 = M_back / i", TORQUE)
BACKSTOP_PEAK_LIMIT = Formula("M_1max = k * M_N1", TORQUE)
BORE_ROUNDING = 0.01
"""In mm: enough for a metric shaft that was stated in inches."""


def has_backstop(catalog: Catalog, design: str) -> bool:
    return bool(catalog.table("designs").one(design=design)["backstop"] != "none")


def backstop_designs(catalog: Catalog) -> list[str]:
    return [each for each in catalog.table("designs").distinct("design") if has_backstop(catalog, each)]


def lacks_direction(case: Case) -> bool:
    """The case needs a backstop but does not say which way it must run free."""
    return bool(case["backstop_torque"] or case["backstop_peak_torque"]) and not case["design"]


def backstop_rating(catalog: Catalog, unit: Unit) -> Figure:
    table = catalog.table("backstop")
    return table.cite(table.one(size=unit.size)["rated_torque"], "M_N1")


def backstop_checks(case: Case, unit: Unit) -> Iterator[Check | Unchecked]:
    catalog, steady, peak = case.procedure.catalog, case["backstop_torque"], case["backstop_peak_torque"]
    chapter = catalog.chapter("backstop")
    if steady:
        demand = BACKSTOP_TORQUE(M_back=steady, i=unit.ratio)
        yield Check("rossi_p.check.backstop", demand, backstop_rating(catalog, unit), chapter)
    else:
        yield Unchecked("rossi_p.check.backstop", ("backstop_torque",))
    if peak:
        factor = catalog.constant("backstop_overload_factor")
        limit = BACKSTOP_PEAK_LIMIT(k=factor, M_N1=backstop_rating(catalog, unit))
        yield Check("rossi_p.check.backstop_peak", BACKSTOP_TORQUE(M_back=peak, i=unit.ratio), limit, chapter)
    elif steady:
        yield Unchecked("rossi_p.check.backstop_peak", ("backstop_peak_torque",))


def backstop_notes(case: Case, unit: Unit, running_torque: Figure) -> Iterator[Words]:
    catalog = case.procedure.catalog
    if lacks_direction(case):
        yield say("rossi_p.note.choose_direction", designs=backstop_designs(catalog))
    elif case["design"] and has_backstop(catalog, case["design"]) and not case["backstop_torque"]:
        held = Figure(backstop_rating(catalog, unit) * unit.ratio, TORQUE)
        if held < running_torque:
            yield say("rossi_p.note.weak_backstop", held=held)


def bore_check(case: Case, unit: Unit) -> Check | Unchecked:
    name, shaft = "rossi_p.check.bore", case["bore"]
    if not shaft:
        return Unchecked(name, ("bore",))
    table = case.procedure.catalog.table("hollow_shaft")
    bore = table.one(size=unit.size)["D"]
    if isclose(shaft, bore, abs_tol=BORE_ROUNDING):
        return satisfied(name, table.chapter, say("rossi_p.reason.bore_fits", bore=bore))
    advice = Advice(say("rossi_p.advice.bore", bore=bore), {"bore": float(bore)})
    return ruled_out(name, table.chapter, say("rossi_p.reason.bore_differs", bore=bore, shaft=shaft), advice)


def motor_mount_check(
    case: Case, unit: Unit, proposed_frame: str | None, least_frame: str | None
) -> Check | Unchecked | None:
    if not case["motor_mount"]:
        return None
    name, table = "rossi_p.check.motor_mount", case.procedure.catalog.table("motor_mount")
    most = table.one(size=unit.size)["frame"]
    if frame := max(filter(None, (case["motor_frame"], proposed_frame)), key=frame_order, default=None):
        outcome = satisfied if frame_order(frame) <= frame_order(most) else ruled_out
        return outcome(name, table.chapter, say("rossi_p.reason.frame", frame=frame, most=most))
    if least_frame and frame_order(least_frame) > frame_order(most):
        return ruled_out(name, table.chapter, say("rossi_p.reason.least_frame", frame=least_frame, most=most))
    return Unchecked(name, ("motor_frame",))


def torque_arm_check(case: Case, unit: Unit) -> Check | None:
    if not case["elastic_torque_arm"]:
        return None
    name, table = "rossi_p.check.elastic_torque_arm", case.procedure.catalog.table("motor_mount")
    if table.one(size=unit.size)["arm_min"] is None:
        return ruled_out(name, table.chapter, say("rossi_p.reason.no_elastic_arm"))
    return satisfied(name, table.chapter, say("rossi_p.reason.elastic_arm"))


def frame_order(frame: str) -> tuple[int, int]:
    """IEC frames go by shaft height, then by length: S, M, L."""
    height, length = frame.split()
    return int(height), "SML".find(length[0])
