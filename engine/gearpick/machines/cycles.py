"""A servo duty from a move and the machine's response to it."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

from gearpick.figures import Figure
from gearpick.machines.base import Duty, Segments
from gearpick.machines.moves import Move, Phase
from gearpick.messages import Words, say
from gearpick.result import Fact
from gearpick.units import tidy


class Loads(NamedTuple):
    torque: Figure
    radial_load: Figure | None = None
    axial_load: Figure | None = None


Response = Callable[[int, int, float], Loads]
"""Given the stroke whose load is on (1 or −1), the direction of motion (0 at rest) and the acceleration."""
_SHAFT_LOADS = {"radial_load": "machines.fact.radial_load", "axial_load": "machines.fact.axial_load"}


def servo_duty(
    move: Move,
    speed: Figure,
    inertia: Figure,
    respond: Response,
    on_reducer: bool,
    notes: Sequence[Words] = (),
) -> Duty:
    """`speed` is the output shaft's top speed. Shaft loads enter the cycle only if `on_reducer`."""

    def loaded(pace: float) -> list[tuple[Phase, Loads]]:
        return [(phase, _worst(_states(move, phase, respond))) for phase in move.phases(pace)]

    def cycle(phases: list[tuple[Phase, Loads]], pace: float) -> Segments:
        return [_segment(phase, loads, speed * pace, on_reducer) for phase, loads in phases]

    phases = loaded(1)
    greatest = _worst([loads for _, loads in phases])
    facts = [Fact(say("machines.fact.top_speed"), speed), Fact(say("servo.field.load_inertia"), inertia)]
    facts += _torque_facts(phases)
    remarks = [*move.notes, *notes]
    for key, label in _SHAFT_LOADS.items():
        if load := getattr(greatest, key):
            facts.append(Fact(say(label), load))
            remarks += [] if on_reducer else [say("machines.note.own_bearings", load=load)]
    inputs = {"cycle": cycle(phases, 1), "load_inertia": float(inertia)}
    return Duty(inputs, facts, remarks, lambda pace: cycle(loaded(pace), pace))


def _states(move: Move, phase: Phase, respond: Response) -> list[Loads]:
    """The load changes during a pause, so a pause must hold either."""
    strokes = (phase.direction,) if phase.direction else move.directions
    return [respond(stroke, phase.direction, each) for stroke in strokes for each in phase.accelerations]


def _worst(states: Sequence[Loads]) -> Loads:
    return Loads(
        max((each.torque for each in states), key=abs),
        max((each.radial_load for each in states if each.radial_load), default=None),
        max((each.axial_load for each in states if each.axial_load), default=None),
    )


def _segment(phase: Phase, loads: Loads, top_speed: float, on_reducer: bool) -> dict[str, Any]:
    start, end = tidy(phase.start * top_speed), tidy(phase.end * top_speed)
    segment: dict[str, Any] = {
        "duration": tidy(phase.duration),
        "speed": start if start == end else [start, end],
        "torque": loads.torque + 0.0,
    }
    if on_reducer:
        segment |= {key: float(getattr(loads, key)) for key in _SHAFT_LOADS if getattr(loads, key)}
    return segment


def _torque_facts(phases: Sequence[tuple[Phase, Loads]]) -> Iterator[Fact]:
    torques: dict[tuple[str, bool], list[Figure]] = {}
    for phase, loads in phases:
        torques.setdefault((phase.name, phase.direction < 0), []).append(loads.torque)
    for (name, is_return), figures in torques.items():
        label = say("machines.phase.returning", phase=say(name)) if is_return else say(name)
        yield Fact(label, max(figures, key=abs))
