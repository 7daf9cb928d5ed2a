"""What a host page fixes: the catalogue, and a unit or a size."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from gearpick.errors import Fault, InputError, refusal
from gearpick.procedures.base import Procedure
from gearpick.registry import procedure_for
from gearpick.result import Unit

# The parameters that name a unit part by part, each narrowing the ones before.
UNIT_KEYS = ("size", "ratio", "support", "train", "stages")


class Pin(NamedTuple):
    procedure: Procedure | None = None
    inputs: Mapping[str, Any] = {}
    """`unit`, and the design options that a designation states."""
    units: tuple[Unit, ...] = ()
    """Those that the pin leaves; none where no unit or size is pinned."""
    designation: str = ""

    @property
    def fixed(self) -> dict[str, Any]:
        return {"catalog": self.procedure.catalog.id, **self.inputs} if self.procedure else {}


def read_pin(parameters: Mapping[str, str]) -> tuple[Pin, list[Fault]]:
    """A faulty parameter is left out, and the others still hold."""
    pin, faults = Pin(), []
    for name in ("catalog", "unit", *UNIT_KEYS):
        if name not in parameters:
            continue
        try:
            pin = _narrowed(pin, name, parameters[name])
        except InputError as error:
            faults.append(Fault(name, error.faults[0].message))
    return pin, faults


def _narrowed(pin: Pin, name: str, text: str) -> Pin:
    if name == "catalog":
        return Pin(procedure_for(text))
    if name == "unit":
        return _designated(pin, text)
    if "unit" in pin.inputs and name in pin.inputs["unit"]:
        raise refusal("embed.error.in_designation")
    if pin.procedure is None:
        raise refusal("embed.error.needs", other="catalog")
    if name != "size" and not pin.units:
        raise refusal("embed.error.needs", other="size")
    return _with_part(pin, pin.procedure, name, text)


def _with_part(pin: Pin, procedure: Procedure, name: str, text: str) -> Pin:
    unit = procedure.inputs.fields["unit"].read({**pin.inputs.get("unit", {}), name: text})
    if unit[name] is None:
        raise refusal("core.error.required")
    if not (units := procedure.matching(unit)):
        if name == "ratio":
            raise refusal("core.error.no_such_ratio", ratios=sorted({each.ratio for each in pin.units}))
        raise refusal("core.error.no_such_unit")
    stated = {key: value for key, value in unit.items() if value is not None}
    designation = units[0].designation if len(units) == 1 and "ratio" in stated else ""
    return Pin(procedure, {**pin.inputs, "unit": stated}, tuple(units), designation)


def _designated(pin: Pin, text: str) -> Pin:
    raise NotImplementedError
