"""When no unit passes a servo duty: why, and what would let one pass."""

from collections.abc import Iterator, Sequence
from math import ceil

from gearpick.checks import Advice
from gearpick.figures import Figure
from gearpick.messages import say
from gearpick.procedures.servo.procedure import ServoAssessment
from gearpick.result import Candidate
from gearpick.units import SPEED

# Each trial is a whole selection, and this runs while the user types.
MOST_TRIALS = 3


def suggest(assessment: ServoAssessment, candidates: Sequence[Candidate]) -> Iterator[Advice]:
    if any(candidate.verdict == "pass" for candidate in candidates):
        return
    if assessment.case["unit"] and (other := assessment.trial({"unit": None})):
        yield Advice(say("core.suggest.other_unit", designation=other.designation), {"unit": None})
    if not candidates:
        yield from _no_ratio(assessment)
    sole_remedies = [remedies[0] for each in candidates if len(remedies := _remedies(each)) == 1]
    for message, patch in [remedy for remedy in sole_remedies if remedy.patch][:MOST_TRIALS]:
        if patch and (best := assessment.trial(patch)):
            yield Advice(say("core.suggest.then_passes", advice=message, designation=best.designation), patch)
            return


def _remedies(candidate: Candidate) -> list[Advice]:
    return [remedy for check in candidate.checks if (remedy := check.remedy)]


def _no_ratio(assessment: ServoAssessment) -> Iterator[Advice]:
    offered = [unit for unit in assessment.eligible_units() if assessment.is_offered(unit)]
    if not offered:
        yield Advice(say("servo.suggest.no_design"))
        return
    lowest = min(offered, key=lambda unit: unit.ratio)
    yield Advice(
        say(
            "servo.suggest.no_ratio",
            ratio=lowest.ratio,
            needed=Figure(ceil(assessment.top_input_speed(lowest)), SPEED),
            reached=Figure(assessment.motor_speed / lowest.ratio, SPEED),
        )
    )
