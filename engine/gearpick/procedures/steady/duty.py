"""The machine's torque is held; each candidate runs at its own output speed."""

from typing import NamedTuple

from gearpick.case import Case
from gearpick.figures import Figure
from gearpick.formula import Formula
from gearpick.messages import Words
from gearpick.procedures.steady.service_factor import ServiceFactor
from gearpick.units import PERCENT, POWER, SPEED, TORQUE

TORQUE_FROM_POWER = Formula("M_2 = 30000 * P_2 / (pi * n_2)", TORQUE)
OUTPUT_SPEED = Formula("n_2 = n_1 / i", SPEED)
INPUT_POWER = Formula("P_1 = M_2 * pi * n_2 / (30000 * eta)", POWER)
AVAILABLE_TORQUE = Formula("M_2motor = M_2 * P_motor / P_1", TORQUE)
REQUIRED_TORQUE = Formula("M_required = M_2 * f_s", TORQUE)
SPEED_DEVIATION = Formula("Delta_n = 100 * abs(n_2 - n_wanted) / n_wanted", PERCENT)


class OperatingPoint(NamedTuple):
    input_speed: Figure
    output_speed: Figure
    torque: Figure
    """The machine's, or the motor's at the output where the oversized-motor rule applies."""
    input_power: Figure
    """The power that goes with `torque`."""
    needed_power: Figure
    """The input power that the machine alone needs."""
    motor_torque: Figure | None
    """What the motor's rated power gives at the output, if the motor is known."""
    service_factor: Figure
    required_torque: Figure
    ask: Words | None


class SteadyDuty:
    def __init__(self, case: Case) -> None:
        self.case = case
        self.torque: Figure = case["output_torque"] or TORQUE_FROM_POWER(
            P_2=case["output_power"], n_2=case["output_speed"]
        )
        self.service_factor = ServiceFactor(case)
        self._speed = float(case["output_speed"])
        self._tolerance: float = case["speed_tolerance"] + 1e-10
        self._points: dict[tuple[float | None, ...], OperatingPoint] = {}

    def at(
        self,
        ratio: float,
        efficiency: float,
        input_speed: Figure | None = None,
        motor_power: Figure | None = None,
    ) -> OperatingPoint:
        """`input_speed` and `motor_power` replace the case's, where the procedure proposes them."""
        power = motor_power or self.case["motor_power"]
        if input_speed:
            # Not kept: equal speeds may come from different pulleys, and each must show its own working.
            return self._point(ratio, efficiency, input_speed, power)
        key = (ratio, efficiency, power)
        if key not in self._points:
            self._points[key] = self._point(ratio, efficiency, self.case["input_speed"], power)
        return self._points[key]

    def at_lowest_speed(self, ratio: float, top: OperatingPoint) -> OperatingPoint | None:
        """The other end of a variable speed. Only its speeds and torques differ from `top`."""
        input_speed = self.case["lowest_input_speed"]
        if not input_speed:
            return None
        output_speed = OUTPUT_SPEED(n_1=input_speed, i=ratio)
        torque = self.case["torque_at_lowest_speed"] or top.torque
        if top.torque is top.motor_torque:
            torque = max(torque, top.torque)
        factor, ask = self.service_factor.at(output_speed, self.case["motor_power"] or top.needed_power)
        return top._replace(
            input_speed=input_speed,
            output_speed=output_speed,
            torque=torque,
            service_factor=factor,
            required_torque=REQUIRED_TORQUE(M_2=torque, f_s=factor),
            ask=ask,
        )

    def deviation(self, output_speed: float) -> Figure:
        return SPEED_DEVIATION(n_2=output_speed, n_wanted=self.case["output_speed"])

    def gives_speed(self, output_speed: float) -> bool:
        return 100 * abs(output_speed - self._speed) / self._speed <= self._tolerance

    def _point(
        self, ratio: float, efficiency: float, input_speed: Figure, motor_power: Figure | None
    ) -> OperatingPoint:
        output_speed = OUTPUT_SPEED(n_1=input_speed, i=ratio)
        torque = self.torque
        input_power = needed_power = INPUT_POWER(M_2=torque, n_2=output_speed, eta=efficiency)
        factor, ask = self.service_factor.at(output_speed, max(motor_power or 0, needed_power))
        motor_torque = None
        if motor_power:
            motor_torque = AVAILABLE_TORQUE(M_2=torque, P_motor=motor_power, P_1=needed_power)
            if motor_power > needed_power and self._spare_power_counts(motor_power):
                torque, input_power = motor_torque, motor_power
        required = REQUIRED_TORQUE(M_2=torque, f_s=factor)
        return OperatingPoint(
            input_speed, output_speed, torque, input_power, needed_power, motor_torque, factor, required, ask
        )

    def _spare_power_counts(self, motor_power: float) -> bool:
        """Spare power is left out only if it is never drawn and starts are too few to raise the factor."""
        if self.case["spare_power"] != "never_used":
            return True
        return self.service_factor.starts_matter(motor_power)
