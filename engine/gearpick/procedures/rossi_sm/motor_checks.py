"""The motor that a unit needs, and the checks on one that is given."""

from collections.abc import Iterator
from typing import NamedTuple

from gearpick.checks import Advice, Check, Unchecked
from gearpick.figures import Figure, Span
from gearpick.formula import Formula
from gearpick.messages import Words, say
from gearpick.procedures.rossi_sm.reducer import Reducer, bounds
from gearpick.procedures.servo.motor import MotorLoad, torque_limit_advice
from gearpick.procedures.servo.procedure import ServoAssessment
from gearpick.units import INERTIA, TORQUE

PEAK, DIRECT = "rossi_sm.check.motor_peak_torque", "rossi_sm.check.motor_acceleration"
THERMAL, OVERLOAD = "rossi_sm.check.motor_thermal_torque", "rossi_sm.check.motor_overload"
TOTAL_INERTIA = Formula("J_1tot = J_1 + J / i ** 2", INERTIA)
INERTIA_FACTOR = Formula("K_J = 1 + J_0 / J_1tot")
PEAK_TORQUE = Formula("M_1max = M_req * K_J / (eta * i)", TORQUE)
RAMP_HEAT = Formula("S_ramps = M_2 ** 2 * t")
OTHER_HEAT = Formula("S_rest = M_2 ** 2 * t")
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
        if self._load_inertia is None or not self._motor["inertia"]:
            source = say("rossi_sm.source.assumed_inertia", ratio=self._assumed_ratio)
            self._assumed_factor = Figure(
                INERTIA_FACTOR(J_0=1, J_1tot=self._assumed_ratio), symbol="K_J", source=source
            )
        self._heat = self._heat_sums(0)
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
        ramps, rest = self._heat
        if self._is_asynchronous and (rated := self._motor["rated_torque"]):
            share = self._catalog.constant("asynchronous_floor")
            ramps, rest = self._heat_sums(LEAST_TORQUE(f=share, M_N1=rated, i=ratio, eta=efficiency))
        return Needs(
            PEAK_TORQUE(M_req=self._required, K_J=factor, eta=efficiency, i=ratio),
            self.load.peak(ratio, efficiency, rotor, reducer.most_inertia),
            THERMAL_TORQUE(
                K_J=factor, S_ramps=ramps, S_rest=rest, t_c=self._cycle.duration, i=ratio, eta=efficiency
            ),
            rotor,
            total,
        )

    def checks(self, reducer: Reducer, needs: Needs) -> list[Check | Unchecked]:
        return [
            self._peak_check(PEAK, needs.by_factor, "4c", ("peak_torque",)),
            self._peak_check(DIRECT, needs.direct, "4e", ("peak_torque", "inertia")),
            self._thermal_check(needs.thermal),
            self._overload_check(reducer, needs),
        ]

    def _peak_check(
        self, name: str, demand: Figure, chapter: str, keys: tuple[str, ...]
    ) -> Check | Unchecked:
        absent = tuple(f"motor.{key}" for key in keys if not self._motor[key])
        # A torque limit with no peak torque proves nothing enough, but it can prove too little.
        is_limit_short = absent == ("motor.peak_torque",) and self._available and demand > self._available
        if self._available is None or (absent and not is_limit_short):
            return Unchecked(name, absent)
        is_limited = self._available != self._motor["peak_torque"]
        advice = Advice(say("rossi_sm.advice.limit_too_low")) if is_limited else None
        return Check(name, demand, self._available, chapter, advice=advice)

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

    def _heat_sums(self, least_moving_torque: float) -> tuple[Figure | float, Figure | float]:
        """Σ M² t over the ramps, where KJ applies, and over the rest."""
        ramps: list[dict[str, float]] = []
        rest: list[dict[str, float]] = []
        for segment in self._cycle.segments:
            torque = max(abs(segment.torque), least_moving_torque if segment.is_moving else 0)
            (ramps if segment.is_ramp else rest).append({"M_2": torque, "t": segment.duration})
        return RAMP_HEAT.total(ramps) if ramps else 0, OTHER_HEAT.total(rest) if rest else 0


def allowed_motor_torque(reducer: Reducer) -> float:
    sure, _ = bounds(reducer.accelerating_torque)
    return sure / (reducer.unit.ratio * reducer.efficiency)
