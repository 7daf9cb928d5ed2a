"""The frame of a servo procedure: the cycle, the motor, and which ratios are candidates."""

from collections.abc import Iterable, Iterator, Sequence

from gearpick.case import Case
from gearpick.checks import Advice, Check, Unchecked
from gearpick.errors import Fault
from gearpick.fields import Values
from gearpick.figures import Figure, Span
from gearpick.formula import Formula
from gearpick.messages import say
from gearpick.procedures.base import Assessment, Procedure
from gearpick.procedures.environment import environment_checks
from gearpick.procedures.servo.cycle import Cycle
from gearpick.procedures.servo.inputs import SERVOMOTOR, servo_faults
from gearpick.result import Candidate, Unit
from gearpick.units import SPEED

TOP_INPUT_SPEED = Formula("n_1max = n_2max * i", SPEED)


class ServoProcedure(Procedure):
    """The catalogue must have the constant `assumed_motor_speed` and a table `ratings`."""

    duty = "servo"

    def faults(self, values: Values) -> Iterator[Fault]:
        yield from super().faults(values)
        yield from servo_faults(values)


class ServoAssessment(Assessment):
    def __init__(self, case: Case) -> None:
        super().__init__(case)
        self.cycle = Cycle(case["cycle"])
        self.motor: Values = case["motor"] or SERVOMOTOR.read({})
        self.motor_speed: Figure = self.motor["rated_speed"] or self.catalog.constant("assumed_motor_speed")
        limits = [torque for torque in (self.motor["peak_torque"], self.motor["torque_limit"]) if torque]
        self.motor_peak: Figure | None = min(limits, default=None)
        """The most that the motor gives as the drive is set."""
        self._top_speeds: dict[float, Figure] = {}
        self._scope_checks = list(environment_checks(case))
        if not self.motor["rated_speed"]:
            self.notes.append(say("servo.note.assumed_speed", speed=self.motor_speed))
        continuous = max(self.motor["stall_torque"] or 0, self.motor["rated_torque"] or 0)
        if self.motor["peak_torque"] and continuous > self.motor["peak_torque"]:
            self.notes.append(say("servo.note.above_peak"))
        if self.cycle.jumps:
            self.notes.append(say("servo.note.speed_step", segments=self.cycle.jumps[:10]))

    def top_input_speed(self, unit: Unit) -> Figure:
        if unit.ratio not in self._top_speeds:
            self._top_speeds[unit.ratio] = TOP_INPUT_SPEED(n_2max=self.cycle.top_speed, i=unit.ratio)
        return self._top_speeds[unit.ratio]

    def is_offered(self, unit: Unit) -> bool:
        """Whether the unit is made in the design that the case asks for."""
        return True

    def suits(self, unit: Unit) -> bool:
        return self.top_input_speed(unit) <= self.motor_speed and self.is_offered(unit)

    def suggestions(self, candidates: Sequence[Candidate]) -> Iterable[Advice]:
        from gearpick.procedures.servo.suggestions import suggest

        return suggest(self, candidates)

    def emergency_check(self, rating: Figure | Span, chapter: str) -> Check | Unchecked:
        name, torque = "servo.check.emergency_torque", self.case["emergency_torque"]
        return Check(name, torque, rating, chapter) if torque else Unchecked(name, ("emergency_torque",))

    def scope_checks(self, unit: Unit) -> Iterator[Check]:
        """Referrals to the maker, and for a named unit whether the motor is fast enough for its ratio."""
        yield from self._scope_checks
        needed = self.top_input_speed(unit)
        if needed > self.motor_speed:
            # A speed that is only assumed rules nothing out.
            limit = Span(self.motor_speed, self.motor["rated_speed"])
            yield Check("servo.check.motor_speed", needed, limit, self.catalog.chapter("assumed_motor_speed"))
