"""The positioning error from backlash and feedback, and the backlash class that it calls for."""

from gearpick.case import Case
from gearpick.checks import Advice, Check, Unchecked
from gearpick.figures import Figure, Span
from gearpick.formula import Formula
from gearpick.messages import say
from gearpick.procedures.rossi_sm.reducer import BACKLASH_SYMBOLS, Reducer
from gearpick.procedures.servo.doubts import despite_doubt
from gearpick.procedures.typed_figures import TypedFigures
from gearpick.units import LENGTH

NAME = "rossi_sm.check.positioning_error"
ERROR = Formula("Delta_s = pi * d / 21600 * (Delta_phi + p / i)", LENGTH)


def positioning(case: Case, reducer: Reducer, typed_figures: TypedFigures) -> tuple[str, Check | Unchecked]:
    """The backlash class, and its check. Left to choose, the standard class stays unless 00 does better."""
    wanted = case["backlash_class"]
    if not case["positioning"]:
        return "standard" if wanted == "auto" else wanted, Unchecked(NAME, ("positioning",))
    if wanted == "reduced":
        return wanted, _check(case, reducer, wanted, typed_figures)
    standard = _check(case, reducer, "standard", typed_figures)
    if standard.verdict == "pass":
        return "standard", standard
    reduced = _check(case, reducer, "reduced", typed_figures)
    if wanted == "auto" and (reduced.verdict == "pass" or standard.verdict == "fail"):
        return "reduced", reduced
    if reduced.verdict == "pass":
        standard = standard._replace(
            advice=Advice(say("rossi_sm.advice.reduced_backlash"), {"backlash_class": "reduced"})
        )
    return "standard", standard


def _check(case: Case, reducer: Reducer, grade: str, typed_figures: TypedFigures) -> Check:
    given = case["positioning"]
    diameter = given["pitch_diameter"] or case["drive_element"]["pitch_diameter"]
    precision = given["feedback_precision"]
    if precision is None:
        table = case.procedure.catalog.table("feedback")
        precision = table.cite(table.one(device=given["feedback"])["precision"], "p")

    def error(backlash: float | None) -> Figure:
        return ERROR(d=diameter, Delta_phi=backlash or 0, p=precision, i=reducer.unit.ratio)

    backlash = _backlash(reducer, grade, typed_figures)
    # No gain: the capacity is the user's tolerance, whichever backlash is typed.
    slot = backlash.slot and backlash.slot._replace(gain=0)
    refusal = backlash.reason if slot and slot.refused else None
    limit = Span(given["tolerance"], given["tolerance"], refusal, slot)
    doubt = reducer.backlash[grade].reason
    if backlash.high is None:
        return Check(NAME, error(backlash.low), limit, "4e", ask=doubt)
    return despite_doubt(Check(NAME, error(backlash.high), limit, "4e"), error(backlash.low), doubt)


def _backlash(reducer: Reducer, grade: str, typed_figures: TypedFigures) -> Span:
    """Unlike a rating, a backlash flatters the unit when it is typed too low, never too high."""
    printed = reducer.backlash[grade]
    settled = typed_figures.settle(BACKLASH_SYMBOLS[grade], printed, reducer.unit)
    slot = settled.slot
    if slot and slot.typed and printed.low is not None and slot.typed < printed.low:
        reason = say("rossi_sm.doubt.backlash_refused", figure=slot.typed, least=printed.low)
        return printed._replace(reason=reason, slot=slot._replace(refused=True))
    if slot and slot.typed and slot.refused:
        return typed_figures.settle(BACKLASH_SYMBOLS[grade], printed._replace(high=None), reducer.unit)
    return settled
