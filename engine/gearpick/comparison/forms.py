"""The declared inputs of a case across catalogues, for each machine and each kind of typed duty."""

from collections.abc import Iterator, Sequence
from copy import copy
from functools import cache
from typing import Any

from gearpick.case import FORMAT
from gearpick.comparison.inputs import DUTY_KEYS, OWN_INPUTS, THRUST_KEYS, is_for_extruders, named_procedures
from gearpick.fields import ESSENTIAL, HIDDEN, LOADS, Field, Group, Text
from gearpick.machines import MACHINES, duty_of
from gearpick.procedures.base import Procedure

FORMS = (*MACHINES, *DUTY_KEYS)
"""Each machine's kind, then `steady` and `servo`."""


def form_example(form: str) -> dict[str, Any]:
    if form in MACHINES:
        return MACHINES[form].example_case
    return {"format": FORMAT, "catalog": "any", **_procedures(form)[0].example}


@cache
def form_inputs(form: str) -> Group:
    """Every key that such a case may hold. Options of a single catalogue are there, but hidden."""
    if form in DUTY_KEYS:
        fields = _merged(_procedures(form))
        return Group("core.field.case", [*fields, *OWN_INPUTS[form].fields.values()])
    machine = MACHINES[form]
    derived = {*DUTY_KEYS[machine.duty], *duty_of(machine.example_case["application"]).inputs}
    has_thrust = not derived.isdisjoint(THRUST_KEYS)
    procedures = _procedures(machine.duty)
    procedures = [each for each in procedures if is_for_extruders(each) == has_thrust] or procedures
    fields = (each for each in _merged(procedures) if derived.isdisjoint((each.key, each.instead_of)))
    return Group("core.field.case", [machine.inputs, *fields, *OWN_INPUTS[machine.duty].fields.values()])


def _procedures(duty: str) -> list[Procedure]:
    return [each for each in named_procedures("any") if each.duty == duty]


def _merged(procedures: Sequence[Procedure]) -> Iterator[Field]:
    declared: dict[str, list[Field]] = {}
    for procedure in procedures:
        for key, field in procedure.inputs.fields.items():
            declared.setdefault(key, []).append(field)
    for key, fields in declared.items():
        field, is_shared = copy(fields[0]), len(fields) == len(procedures)
        if any(_options(each) != _options(field) for each in fields):
            yield Text(field.name, section=HIDDEN)
            continue
        field.required = is_shared and all(each.required for each in fields)
        if any(each.default != field.default for each in fields):
            field.default = None
        if key == "unit" or not (is_shared or field.section in (ESSENTIAL, LOADS)):
            field.section = HIDDEN
        elif not is_shared and key in (*THRUST_KEYS, "bearing_life"):
            field.section = LOADS
        yield field


def _options(field: Field) -> object:
    return type(field), getattr(field, "choices", None)
