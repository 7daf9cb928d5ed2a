"""The case that one catalogue is given, and its faults in the terms of the case that the user wrote."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from gearpick.case import FORMAT, Case, Input, stated_inputs
from gearpick.errors import Fault, InputError
from gearpick.fields import is_blank
from gearpick.machines import machine_of
from gearpick.machines.base import Duty
from gearpick.messages import Words, say
from gearpick.procedures.base import Procedure
from gearpick.procedures.typed_figures import MAX_FIGURES
from gearpick.registry import procedure_for


class DerivedCase(Case):
    """`source` is a plain case of one catalogue."""

    def __init__(self, procedure: Procedure, typed: Mapping[str, Any], duty: Duty | None) -> None:
        """`typed` is what the user wrote, `application` included."""
        self.duty = duty
        self._application = typed.get("application")
        derived = dict(duty.inputs) if duty else {}
        start_torque = derived.pop("peak_torque", None)
        source: dict[str, Any] = {"format": FORMAT, "catalog": procedure.catalog.id}
        source |= {
            key: value for key, value in {**typed, **derived}.items() if key in procedure.inputs.fields
        }
        rows = _own_figures(procedure, source.get("figures"))
        if rows is not None:
            figures = source.pop("figures")
            source |= {"figures": [figures[index] for index in rows]} if rows else {}
        try:
            super().__init__(source, procedure)
            if start_torque and start_torque > self._peak_torque():
                super().__init__({**source, "peak_torque": start_torque}, procedure)
        except InputError as error:
            machines = duty.inputs.keys() - typed.keys() if duty else set()
            raise InputError(_as_written(fault, machines, rows) for fault in error.faults) from None

    def inputs(self) -> Iterator[Input]:
        """The machine's come first."""
        if self._application:
            group = machine_of(self._application).inputs
            yield from stated_inputs(group, self._application, group.read(self._application), "application.")
        yield from super().inputs()

    def _peak_torque(self) -> float:
        """A gentle start must not take the place of the shocks that the kind of load implies."""
        from gearpick.procedures.steady.torque_checks import peak_torque

        return peak_torque(self, self["output_torque"]) or 0


def figure_faults(figures: object, suited: Sequence[Procedure]) -> Iterator[Fault]:
    """Sizes and symbols recur across catalogues, so a typed figure must say whose it is."""
    if not isinstance(figures, list | tuple) or len(figures) > MAX_FIGURES:
        return
    for index, row in enumerate(figures):
        if not isinstance(row, Mapping) or (len(suited) == 1 and is_blank(row.get("catalog"))):
            continue
        try:
            procedure_for(row.get("catalog"))
        except InputError as error:
            yield Fault(f"figures.{index}.catalog", error.faults[0].message)


def stray_figures(figures: object, cases: Sequence[Case]) -> Iterator[Words]:
    """A note if some typed figures belong to a catalogue that does not judge this case."""
    if isinstance(figures, list | tuple):
        used = sum(len(case["figures"] or ()) for case in cases)
        if used < len(figures):
            yield say("comparison.note.stray_figures", count=len(figures) - used)


def _own_figures(procedure: Procedure, figures: object) -> list[int] | None:
    """The places of the rows that are not another catalogue's; None if this is no list to choose from."""
    if not isinstance(figures, list | tuple) or len(figures) > MAX_FIGURES:
        return None
    owners = (row.get("catalog") if isinstance(row, Mapping) else None for row in figures)
    return [
        index
        for index, owner in enumerate(owners)
        if is_blank(owner) or (isinstance(owner, str) and owner.strip().lower() == procedure.catalog.id)
    ]


def _as_written(fault: Fault, machines: set[str], rows: list[int] | None) -> Fault:
    key, *rest = fault.field.split(".")
    if key in machines:
        return Fault("application", say("comparison.error.duty", key=fault.field, problem=fault.message))
    if key == "figures" and rest and rows:
        return fault._replace(field=".".join((key, str(rows[int(rest[0])]), *rest[1:])))
    return fault
