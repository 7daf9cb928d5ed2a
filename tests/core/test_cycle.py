import pytest

from gearpick.procedures.servo.cycle import Cycle
from gearpick.procedures.servo.inputs import CYCLE


def cycle(*speeds):
    return Cycle(CYCLE.read([{"duration": 1, "speed": speed, "torque": 1} for speed in speeds]))


@pytest.mark.parametrize(
    ("speeds", "starts", "jumps"),
    [
        (([0, 90], 90, [90, 0], 0), 1, []),
        ((90,), 0, []),
        ((90, 0), 1, [1, 2]),
        (([0, 90], [90, -90], [-90, 0]), 2, []),
        (([0, 90], [90, 0], [0, -90], [-90, 0]), 2, []),
        ((90, -90), 2, [1, 2]),
        (([30, 90], [90, 30]), 0, []),
    ],
)
def test_starts_and_jumps(speeds, starts, jumps):
    assert (cycle(*speeds).starts, cycle(*speeds).jumps) == (starts, jumps)


def test_the_mean_speed_of_a_reversal_is_that_of_its_two_triangles():
    # 0.75 s at a mean of 45 rpm, then 0.25 s at a mean of 15 rpm.
    assert cycle([90, -30]).segments[0].mean_speed == pytest.approx(37.5)
