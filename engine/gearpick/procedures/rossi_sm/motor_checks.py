"""The motor that a unit needs, and the checks on one that is given."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from gearpick.checks import Advice, Check, Unchecked
from gearpick.figures import Figure, Span
from gearpick.formula import Formula
from gearpick.messages import Words, say
from gearpick.procedures.rossi_sm.motor_heat import heat_sums
from gearpick.procedures.rossi_sm.reducer import Reducer, bounds
from gearpick.procedures.servo.doubts import despite_doubt, unless_lacking
from gearpick.procedures.servo.motor import MotorLoad, torque_limit_advice
from gearpick.procedures.servo.procedure import ServoAssessment
from gearpick.units import INERTIA, TORQUE

PEAK, DIRECT = "rossi_sm.check.motor_peak_torque", "rossi_sm.check.motor_acceleration"
THERMAL, OVERLOAD = "rossi_sm.check.motor_thermal_torque", "rossi_sm.check.motor_overload"
LIMIT = "rossi_sm.check.torque_limit"
TOTAL_INERTIA = Formula("J_1tot = J_1 + J / i ** 2", INERTIA)
INERTIA_FACTOR = Formula("K_J = 1 + J_0 / J_1tot")
PEAK_TORQUE = Formula("M_1max = M_req * K_J / (eta * i)", TORQUE)
THERMAL_TORQUE = Formula("M_1th = sqrt((K_J ** 2 * S_ramps + S_rest) / t_c) / (i * eta)", TORQUE)
LEAST_TORQUE = Formula("M_2 = f * M_N1 * i * eta", TORQUE)
COOLED_TORQUE = Formula("M_fan = f * M_01", TORQUE)
OUTPUT_TORQUE = Formula("M_2max = M_1max * i * eta", TORQUE)


class Needs(NamedTuple):
    """What one unit asks of the motor."""

    by_factor: Figure
    direct: Figure
    thermal: Figure
    rotor: Figure
    """The rotor inertia behind these figures: the motor's, or else the catalogue's first guess."""
    total_inertia: Figure
    """Of load and reducer, at the motor."""

    @property
    def peak(self) -> Figure:
        return max(self.by_factor, self.direct)


class MotorChecks:
    def __init__(self, assessment: ServoAssessment, accelerating_torque: Figure) -> None:
        self._catalog, self._cycle, self._motor = assessment.catalog, assessment.cycle, assessment.motor
        self._available, self._required = assessment.motor_peak, accelerating_torque
        self._load_inertia = assessment.case["load_inertia"]
        self._is_asynchronous = self._motor["kind"] == "asynchronous"
        self._assumed_ratio = self._catalog.constant("assumed_inertia_ratio")
        self._assumed_factor = None
        inertias = {"load_inertia": self._load_inertia, "motor.inertia": self._motor["inertia"]}
        self._absent_inertias = tuple(path for path, inertia in inertias.items() if inertia is None)
        if self._absent_inertias:
            source = say("rossi_sm.source.assumed_inertia", ratio=self._assumed_ratio)
            self._assumed_factor = Figure(
                INERTIA_FACTOR(J_0=1, J_1tot=self._assumed_ratio), symbol="K_J", source=source
            )
        self._heat = heat_sums(self._cycle)
        self._continuous = self._continuous_rating()
        self.load = MotorLoad(self._cycle)

    def notes(self) -> Iterator[Words]:
        if self._assumed_factor:
            yield say("rossi_sm.note.assumed_inertia", ratio=self._assumed_ratio, factor=self._assumed_factor)
        if self._is_asynchronous and self._motor["forced_cooling"]:
            yield say("rossi_sm.note.asynchronous_fan")

    def needs(self, reducer: Reducer) -> Needs:
        ratio, efficiency = reducer.unit.ratio, reducer.efficiency
        total = TOTAL_INERTIA(J_1=reducer.least_inertia, J=self._load_inertia or 0, i=ratio)
        rotor = self._motor["inertia"] or Figure(total / self._assumed_ratio, INERTIA)
        factor = self._assumed_factor or INERTIA_FACTOR(J_0=rotor, J_1tot=total)
        return Needs(
            self._peak_torque(reducer, factor),
            self.load.peak(ratio, efficiency, rotor, reducer.most_inertia),
            self._thermal_torque(reducer, factor),
            rotor,
            total,
        )

    def checks(self, reducer: Reducer, needs: Needs) -> Iterator[Check | Unchecked]:
        peak, limit = self._motor["peak_torque"], self._motor["torque_limit"]
        if peak:
            yield self._with_factor(Check(PEAK, needs.by_factor, peak, "4c"), reducer, self._peak_torque)
        else:
            yield Unchecked(PEAK, ("motor.peak_torque",))
        if limit:
            yield self._with_factor(Check(LIMIT, needs.by_factor, limit, "4c"), reducer, self._peak_torque)
        yield self._direct_check(needs.direct)
        thermal = self._thermal_check(needs.thermal)
        if isinstance(thermal, Check) and self._cycle.has_ramps:
            thermal = self._with_factor(thermal, reducer, self._thermal_torque)
        yield thermal
        yield self._overload_check(reducer, needs)

    def _peak_torque(self, reducer: Reducer, factor: float) -> Figure:
        return PEAK_TORQUE(M_req=self._required, K_J=factor, eta=reducer.efficiency, i=reducer.unit.ratio)

    def _thermal_torque(self, reducer: Reducer, factor: float) -> Figure:
        drive = {"i": reducer.unit.ratio, "eta": reducer.efficiency}
        if self._is_asynchronous and (rated := self._motor["rated_torque"]):
            least = LEAST_TORQUE(f=self._catalog.constant("asynchronous_floor"), M_N1=rated, **drive)
            ramps, rest = (each.with_floor(least) for each in self._heat)
        else:
            ramps, rest = (each.plain for each in self._heat)
        return THERMAL_TORQUE(K_J=factor, S_ramps=ramps, S_rest=rest, t_c=self._cycle.duration, **drive)

    def _with_factor(
        self, check: Check, reducer: Reducer, torque: Callable[[Reducer, float], Figure]
    ) -> Check | Unchecked:
        """A guessed KJ passes no motor, and fails one only if the least there can be, 1, does too."""
        if not self._absent_inertias or check.verdict == "pass":
            return unless_lacking(check, self._absent_inertias)
        least = torque(reducer, 1)
        if check._replace(demand=least).verdict == check.verdict:
            return check
        doubt = say("rossi_sm.doubt.guessed_factor", guess=check.demand)
        return despite_doubt(check, least, doubt)._replace(advice=Advice(say("rossi_sm.advice.inertias")))

    def _direct_check(self, demand: Figure) -> Check | Unchecked:
        absent = tuple(f"motor.{key}" for key in ("peak_torque", "inertia") if not self._motor[key])
        if self._available is None or not self._motor["inertia"]:
            return Unchecked(DIRECT, absent)
        is_limited = self._available != self._motor["peak_torque"]
        advice = Advice(say(f"{LIMIT}.advice")) if is_limited else None
        return unless_lacking(Check(DIRECT, demand, self._available, "4e", advice=advice), absent)

    def _thermal_check(self, demand: Figure) -> Check | Unchecked:
        if self._continuous is None:
            return Unchecked(
                THERMAL, ("motor.rated_torque" if self._is_asynchronous else "motor.stall_torque",)
            )
        longest, cycle_time = self._catalog.constant("max_thermal_cycle"), self._cycle.duration
        ask = say("core.doubt.above_scope", value=cycle_time, limit=longest) if cycle_time > longest else None
        check = Check(THERMAL, demand, self._continuous, self._catalog.chapter("max_thermal_cycle"), ask)
        has_fan_to_gain = not self._is_asynchronous and not self._motor["forced_cooling"] and not ask
        if has_fan_to_gain and 1 < check.utilisation <= self._catalog.constant("forced_cooling_factor"):
            return check._replace(advice=Advice(say("rossi_sm.advice.fan"), {"motor.forced_cooling": True}))
        return check

    def _overload_check(self, reducer: Reducer, needs: Needs) -> Check | Unchecked:
        if self._available is None:
            return Unchecked(OVERLOAD, ("motor.peak_torque",))
        demand = OUTPUT_TORQUE(M_1max=self._available, i=reducer.unit.ratio, eta=reducer.efficiency)
        limit = Span(reducer.accelerating_torque.low, None, say("rossi_sm.doubt.overload"))
        check = Check(OVERLOAD, demand, limit, "4d")
        if check.verdict == "pass":
            return check
        return check._replace(advice=torque_limit_advice(allowed_motor_torque(reducer), needs.peak))

    def _continuous_rating(self) -> Span | None:
        stall, rated = self._motor["stall_torque"], self._motor["rated_torque"]
        if self._is_asynchronous:
            return Span.of(rated) if rated else None
        if not stall and not rated:
            return None
        rating = Span.of(stall) if stall else Span(rated, None, say("rossi_sm.doubt.no_stall_torque"))
        if self._motor["forced_cooling"]:
            return rating.scaled(COOLED_TORQUE, "M_01", f=self._catalog.constant("forced_cooling_factor"))
        return rating


def allowed_motor_torque(reducer: Reducer) -> float:
    sure, _ = bounds(reducer.accelerating_torque)
    return sure / (reducer.unit.ratio * reducer.efficiency)
