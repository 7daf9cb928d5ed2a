"""Finds the loads and requirements of a case that a catalogue cannot check, so that none vanishes."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from gearpick.checks import Advice, ask_maker
from gearpick.errors import InputError
from gearpick.fields import DESIGN, Field
from gearpick.messages import Words, say
from gearpick.procedures.base import Procedure
from gearpick.result import Candidate

# Inputs that only steer one catalogue's own method. Any other counts as a demand, also one added later.
_OWN_METHOD = frozenset(
    (
        *("stiffness", "starts_per_hour", "radial_load_factor", "motor_speed", "figures"),
        *("backlash_class", "precision_class"),
        *("cooling", "water_temperature", "air_speed", "cyclic_duration", "longest_run", "ventilation"),
    )
)
# Design options are a catalogue's own too, but for those that the machine's shaft dictates.
_INTERFACES = frozenset(("bore", "shaft"))


def uncovered(
    procedure: Procedure, inputs: Mapping[str, Any], others: Sequence[Procedure]
) -> Iterator[Words]:
    """The names of what these inputs demand and this catalogue has no check for."""
    for key, value in inputs.items():
        if key in procedure.inputs.fields:
            continue
        field = next((each.inputs.fields[key] for each in others if key in each.inputs.fields), None)
        if field is None:
            yield say(f"comparison.load.{key}")
        elif _is_demand(field, value):
            yield field.label


def _is_demand(field: Field, value: object) -> bool:
    if field.key in _OWN_METHOD or (field.section == DESIGN and field.key not in _INTERFACES):
        return False
    try:
        read = field.read(value)
    except InputError:
        return True
    return read is not False and read != field.default


def with_referral(candidate: Candidate, loads: Sequence[Words]) -> Candidate:
    """The candidate with one more check, which keeps it from passing."""
    check = ask_maker(
        "comparison.check.not_covered",
        candidate.procedure.catalog.chapter("ratings"),
        say("comparison.reason.cannot_check", loads=loads),
        Advice(say("comparison.advice.not_covered")),
    )
    return Candidate(
        candidate.case,
        candidate.unit,
        (*candidate.checks, check, *candidate.not_checked),
        designation=candidate.designation,
        preference=candidate.preference,
        summary=candidate.summary,
        notes=candidate.notes,
        findings=candidate.findings,
    )
