"""Whether the motor can drive the cycle through a unit (chapter 1.12)."""

from collections.abc import Iterator
from typing import NamedTuple

from gearpick.checks import Check, Unchecked
from gearpick.fields import Values
from gearpick.figures import Figure
from gearpick.formula import Formula
from gearpick.messages import say
from gearpick.procedures.rep.ratings import Ratings
from gearpick.procedures.servo.motor import MotorLoad
from gearpick.units import TORQUE

PEAK = "rep.check.motor_peak_torque"
THERMAL = "rep.check.motor_thermal_torque"
TORQUE_AT_SPEED = Formula("M_th = M_0 + (M_N - M_0) * min(1, n_2E * i / n_N)", TORQUE)
_RMS = say("rep.source.rms")


class MotorNeed(NamedTuple):
    peak: Figure
    continuous: Figure


def motor_need(load: MotorLoad, unit: Ratings, rotor: float, reducer: float) -> MotorNeed:
    drive = unit.ratio, unit.efficiency, rotor, reducer
    return MotorNeed(load.peak(*drive), Figure(load.continuous(*drive), TORQUE, "M_1th", _RMS))


def motor_checks(
    motor: Values, peak: Figure | None, need: MotorNeed, ratio: float, mean_speed: Figure, chapter: str
) -> Iterator[Check | Unchecked]:
    yield Check(PEAK, need.peak, peak, chapter) if peak else Unchecked(PEAK, ("motor.peak_torque",))
    is_synchronous = motor["kind"] == "synchronous"
    stall, rated = motor["stall_torque"] if is_synchronous else None, motor["rated_torque"]
    limit = rated or stall
    if stall and rated and motor["rated_speed"]:
        limit = TORQUE_AT_SPEED(M_0=stall, M_N=rated, n_2E=mean_speed, i=ratio, n_N=motor["rated_speed"])
    if limit:
        yield Check(THERMAL, need.continuous, limit, chapter)
    else:
        yield Unchecked(THERMAL, ("motor.stall_torque" if is_synchronous else "motor.rated_torque",))
