"""A table that turns or indexes about its own axis, driven directly by the output shaft."""

from gearpick.calculator.formulas import WEIGHT
from gearpick.fields import Number, Values
from gearpick.figures import Figure
from gearpick.formula import Formula
from gearpick.machines.base import SHAFT, Duty, Machine
from gearpick.machines.cycles import Loads, servo_duty
from gearpick.machines.moves import RETURN, ROTARY_MOVE, Move, load_for
from gearpick.units import GRAVITY, INERTIA, MASS, TORQUE

_TORQUE_OUT = Formula("M_2 = J * alpha + M_f", TORQUE)
_TORQUE_BACK = Formula("M_2 = J * alpha - M_f", TORQUE)


def _derive(values: Values) -> Duty:
    move = Move(values["move"])
    inertias = {way: load_for(values, "inertia", way) for way in move.directions}
    weight = WEIGHT(m=values["carried_mass"], g=GRAVITY) if values["carried_mass"] else None

    def respond(stroke: int, direction: int, acceleration: float) -> Loads:
        if not direction:
            return Loads(values["holding_torque"] or Figure(0, TORQUE), axial_load=weight)
        formula = _TORQUE_OUT if direction > 0 else _TORQUE_BACK
        torque = formula(J=inertias[stroke], alpha=acceleration, M_f=values["friction_torque"])
        return Loads(torque, axial_load=weight)

    return servo_duty(move, move.speed, Figure(max(inertias.values()), INERTIA), respond, on_reducer=True)


MACHINE = Machine(
    "servo",
    [
        Number("machines.rotary_table.inertia", INERTIA, minimum=0, maximum=1e7),
        Number("machines.field.friction_torque", TORQUE, minimum=0, maximum=1e7, default=0),
        ROTARY_MOVE,
        Number("machines.rotary_table.return_inertia", INERTIA, minimum=0, maximum=1e7, section=RETURN),
        Number("machines.rotary_table.holding_torque", TORQUE, minimum=0, maximum=1e7, section=SHAFT),
        Number("machines.rotary_table.carried_mass", MASS, minimum=0, maximum=1e6, section=SHAFT),
    ],
    _derive,
    {
        "application": {
            "kind": "rotary_table",
            "inertia": 2.5,
            "friction_torque": 5,
            "move": {"stations": 4, "time": 0.6, "dwell_time": 1.5},
        },
        "stiffness": "medium",
    },
)
