"""Each expectation is the catalogue's formula worked through with the case's own figures."""

from math import cos, hypot, pi, radians, sqrt, tan

import pytest
from pytest import approx

import gearpick
from gearpick.case import apply_patch
from gearpick.messages import ENGLISH
from gearpick.registry import procedure_for
from support import candidates, faults

UNIT = {"size": 84, "train": "2E", "ratio": 20}
MOTOR = {"rated_speed": 3000, "peak_torque": 4.2, "stall_torque": 1.9, "inertia": 1.2e-4}
FLANGE = {"shaft_diameter": 14, "shaft_length": 30, "pilot_diameter": 60, "bolt_circle": 75}
KJ = 1 + 1.2e-4 / (0.456e-4 + 0.5 / 400)


def move(speed=120, ramp=0.2, run=1.6, dwell=2, torque=60, **loads):
    """By default 900 starts an hour, half of the time in motion."""
    return [
        {"duration": ramp, "speed": [0, speed], "torque": torque, **loads},
        {"duration": run, "speed": speed, "torque": 20, **loads},
        {"duration": ramp, "speed": [speed, 0], "torque": -10, **loads},
        {"duration": dwell, "speed": 0, "torque": 0},
    ]


def case(**changes):
    base = {"catalog": "rossi-sm", "cycle": move(), "load_inertia": 0.5, "stiffness": "medium", "unit": UNIT}
    return apply_patch(base, changes)


def judged(**changes):
    [found] = candidates(case(**changes))
    return found


def checked(check_id, **changes):
    return {each["id"]: each for each in judged(**changes)["checks"]}[check_id]


def reading(check_id, **changes):
    found = checked(check_id, **changes)
    return found["demand"], found["capacity"], found["capacity_max"], found["verdict"]


def verdict(check_id, **changes):
    return checked(check_id, **changes)["verdict"]


def motor_facts(**changes):
    sections = gearpick.select(case(**changes)).candidates[0].findings()
    return {ENGLISH.text(fact.label): fact.value for fact in sections[1].facts}


def equivalent(accelerating, running, braking, exponent, rated_output_speed=200):
    wear = accelerating**exponent * 60 * 0.2 + running**exponent * 120 * 1.6 + braking**exponent * 60 * 0.2
    return approx((wear / (rated_output_speed * 4)) ** (1 / exponent))


def typed(figure, value, unit):
    return {"unit": unit, "figures": [{"figure": figure, **unit, "value": value}]}


def test_the_example_passes_without_a_motor_and_ranks_the_easiest_ratio_first():
    example = procedure_for("rossi-sm").example_case
    first = candidates(example)[0]
    assert "motor" not in example
    assert (first["designation"], first["verdict"]) == ("MR 2E 84 FC2L N i = 25", "pass")
    assert first["input_speed"] == approx(114.6 * 25)
    assert first["motor_peak_torque"] == approx(55 * 1.18 * 1.25 / (0.95 * 25))
    assert first["motor_continuous_torque"] == approx(sqrt((1.25**2 * 610 + 937.5) / 3.9) / (0.95 * 25))


@pytest.mark.parametrize(
    ("stiffness", "cycle_time", "factor", "expected"),
    [
        ("high", 7.2, 1, "pass"),
        ("high", 7.1, 1.06, "pass"),
        ("high", 3600 / 2800, 1.25, "pass"),
        ("medium", 3600 / 2800, 1.4, "pass"),
        ("high", 0.9, 1.32, "pass"),
        ("high", 0.8, 1.32, "consult"),
        ("medium", 1.2, 1.4, "consult"),
        ("low", 1.8, 1.5, "pass"),
        ("low", 1.7, 1.5, "consult"),
        (None, 7.2, 1.25, "pass"),
    ],
)
def test_service_factor(stiffness, cycle_time, factor, expected):
    cycle = move(ramp=0.1, run=0.1, dwell=cycle_time - 0.3)
    assert reading("accelerating_torque", cycle=cycle, stiffness=stiffness) == (
        approx(60 * factor),
        110,
        110,
        expected,
    )


def test_equivalent_torque_is_normalised_by_the_rated_speed():
    assert reading("equivalent_torque") == (equivalent(60, 20, 10, 4.75), 75, 75, "pass")


@pytest.mark.parametrize(("torque", "expected"), [(20, "pass"), (22.5, "consult"), (24, "fail")])
def test_a_lost_rated_speed_brackets_the_equivalent_torque(torque, expected):
    # At 272.5 rpm, M2eq is the torque itself for nN1 = 3150, and 0.923 of it for 4600.
    steady = {
        "cycle": [{"duration": 1, "speed": 3150 / 11.56, "torque": torque}],
        "motor": {"rated_speed": 4000},
    }
    unit = {"size": 57, "train": "2E", "ratio": 11.56}
    assert verdict("equivalent_torque", **steady, unit=unit) == expected
    assert verdict("equivalent_torque", **steady, **typed("nN1", 4600, unit)) == (
        "fail" if torque == 24 else "pass"
    )


@pytest.mark.parametrize(
    ("speed", "expected"), [(200, "pass"), (201, "consult"), (300, "consult"), (301, "fail")]
)
def test_input_speed(speed, expected):
    assert reading("input_speed", cycle=move(speed)) == (speed * 20, 4000, 6000, expected)


@pytest.mark.parametrize(
    ("run", "dwell", "expected"),
    [(5.6, 4, "pass"), (5.7, 4, "consult"), (1199.6, 2000, "pass"), (1200, 2000, "consult")],
)
def test_s5_duty(run, dwell, expected):
    assert verdict("duty_cycle", cycle=move(run=run, dwell=dwell)) == expected


def test_emergency_torque_and_surroundings():
    assert reading("emergency_torque", emergency_torque=231) == (231, 230, 230, "fail")
    for surroundings in ({"ambient_temperature": 41}, {"lowest_ambient_temperature": -1}, {"altitude": 1001}):
        assert judged(**surroundings)["verdict"] == "consult"


@pytest.mark.parametrize(
    ("kind", "k"), [("timing_belt", 1.5), ("v_belt", 2.5), ("friction_wheel", 3.55), ("spur_gear", 1.1)]
)
def test_a_drive_element_adds_to_the_radial_load(kind, k):
    element = {"kind": kind, "pitch_diameter": 200}
    loads = [100 + k * 2 * torque / 0.2 for torque in (60, 20, 10)]
    found = reading("output_radial_load", drive_element=element, cycle=move(radial_load=100))
    assert found == (equivalent(*loads, 3.33), 4000, 4000, "pass")


def test_size_57_has_ball_bearings():
    found = checked("output_radial_load", cycle=move(radial_load=500), unit={**UNIT, "size": 57})
    assert found["demand"] == equivalent(500, 500, 500, 3, rated_output_speed=230)


def test_a_helical_gear_pushes_both_ways_and_needs_kr():
    element = {"kind": "helical_gear", "pitch_diameter": 100, "pressure_angle": 20, "helix_angle": 15}
    tangential = (1200, 400, 200)
    radial = equivalent(*(hypot(f, f * tan(radians(20)) / cos(radians(15))) for f in tangential), 3.33)
    axial = equivalent(*(f * tan(radians(15)) for f in tangential), 3.33)
    assert reading("output_radial_load", drive_element=element) == (radial, 0, 4000, "consult")
    assert reading("output_radial_load", drive_element=element, radial_load_factor=0.8)[1:] == (
        3200,
        3200,
        "pass",
    )
    assert reading("output_axial_load", drive_element=element) == (axial, 4000, 4000, "pass")


def helical(diameter, helix):
    gear = {"kind": "helical_gear", "pitch_diameter": diameter, "pressure_angle": 20, "helix_angle": helix}
    return {"drive_element": gear}


@pytest.mark.parametrize(("helix", "expected"), [(19, "pass"), (25, "consult")])
def test_the_load_ratio_of_a_helical_gear_follows_the_printed_k(helix, expected):
    # e = tan β / (tan α / cos β) = sin β / tan 20°: 0.89 and 1.16.
    assert verdict("output_axial_load", **helical(100, helix), radial_load_factor=0.5) == expected


@pytest.mark.parametrize(("diameter", "expected"), [(10, "consult"), (3, "fail")])
def test_a_helical_gear_fails_only_by_the_printed_k(diameter, expected):
    # At 10 mm Fr2eq is 4470 N by the resultant and 1580 N by the printed k; at 3 mm that is 5250 N.
    assert verdict("output_radial_load", **helical(diameter, 15), radial_load_factor=1) == expected


def test_the_advice_says_where_to_read_kr():
    loads = {"cycle": move(radial_load=1000, axial_load=250), "output_load_position": 0.75}
    assert "x/E = 0.75 and e = 0.25" in checked("output_radial_load", **loads)["advice"]


@pytest.mark.parametrize(
    ("load", "position", "expected"),
    [
        (4000, 0.5, "pass"),
        (4000, 0, "pass"),
        (100, 0.6, "consult"),
        (4001, 0.5, "consult"),
        (7000, 0.5, "fail"),
        (7000, 0.2, "consult"),
        (7000, 0.9, "fail"),
    ],
)
def test_radial_load_by_position(load, position, expected):
    assert (
        verdict("output_radial_load", cycle=move(radial_load=load), output_load_position=position) == expected
    )


def test_a_load_held_at_rest_counts_though_it_wears_nothing():
    cycle = move()
    cycle[3] |= {"radial_load": 5000, "axial_load": 5000}
    assert reading("output_radial_load", cycle=cycle)[::3] == (0, "consult")
    assert reading("output_axial_load", cycle=cycle)[::3] == (0, "consult")


def test_shaft_loads_that_the_catalogue_refers_to_the_maker():
    equal = move(radial_load=500, axial_load=500)
    assert verdict("output_axial_load", cycle=equal) == "pass"
    assert verdict("output_axial_load", cycle=move(radial_load=500, axial_load=501)) == "consult"
    assert verdict("output_axial_load", cycle=equal, offset_axial_load=True) == "consult"
    groove = {"cycle": move(radial_load=500), "groove_side_load": True}
    assert verdict("output_radial_load", **groove) == "pass"
    assert verdict("output_radial_load", **groove, unit={**UNIT, "train": "2EC"}) == "consult"


def test_a_typed_rating_settles_a_lost_one():
    unit, cycle = {"size": 112, "train": "2EC", "ratio": 20}, move(radial_load=6000)
    assert reading("output_radial_load", cycle=cycle, unit=unit)[1:] == (4000, None, "consult")
    assert verdict("output_radial_load", cycle=cycle, **typed("Fr2", 6300, unit)) == "pass"


def test_an_option_for_a_load_that_is_absent_gets_a_note():
    notes = gearpick.select(case(output_load_position=0, groove_side_load=False)).to_dict()["notes"]
    assert "Not used, as there is no such load on the shaft: Position of the radial load." in notes


def positioning(tolerance):
    return {"tolerance": tolerance, "pitch_diameter": 100, "feedback": "resolver"}


@pytest.mark.parametrize(
    ("tolerance", "backlash", "code", "expected"),
    [(0.1, 6, "N", "pass"), (0.09, 4, "00", "pass"), (0.06, 4, "00", "fail")],
)
def test_positioning_chooses_the_backlash_class(tolerance, backlash, code, expected):
    error = approx(pi * 100 / 21600 * (backlash + 10 / 20))
    assert reading("positioning_error", positioning=positioning(tolerance)) == (
        error,
        tolerance,
        tolerance,
        expected,
    )
    assert judged(positioning=positioning(tolerance))["designation"] == f"MR 2E 84 FC2L {code} i = 20"


def test_a_fixed_backlash_class_is_kept_and_the_other_advised():
    found = checked("positioning_error", positioning=positioning(0.09), backlash_class="standard")
    assert (found["verdict"], found["patch"]) == ("fail", {"backlash_class": "reduced"})


def test_positioning_with_a_lost_backlash():
    unbounded, bounded = {**UNIT, "size": 57}, {"size": 112, "train": "E", "ratio": 10}
    wide = positioning(5)
    assert verdict("positioning_error", positioning=wide, unit=unbounded) == "consult"
    assert verdict("positioning_error", positioning=wide, **typed("ΔφN", 6, unbounded)) == "pass"
    assert verdict("positioning_error", positioning=wide, **typed("ΔφN", 0.1, unbounded)) == "consult"
    # Class 00 has at most 3′, and the resolver adds 1′: between 0.0145 and 0.0582 mm.
    for tolerance, expected in ((0.06, "pass"), (0.05, "consult"), (0.01, "fail")):
        assert verdict("positioning_error", positioning=positioning(tolerance), unit=bounded) == expected


def test_a_backlash_typed_above_the_catalogues_is_believed():
    unit = {"size": 112, "train": "E", "ratio": 10}
    given = {"positioning": positioning(0.1), "backlash_class": "standard", **typed("ΔφN", 8, unit)}
    assert reading("positioning_error", **given)[::3] == (approx(pi * 100 / 21600 * 9), "fail")


def test_motor_torques():
    alpha = 2400 * pi / 30 / 0.2
    assert reading("motor_peak_torque", motor=MOTOR) == (approx(60 * 1.18 * KJ / 19), 4.2, 4.2, "pass")
    assert checked("motor_acceleration", motor=MOTOR)["demand"] == approx(60 / 19 + 1.656e-4 * alpha)
    thermal = sqrt((KJ**2 * (3600 + 100) * 0.2 + 400 * 1.6) / 4) / 19
    assert reading("motor_thermal_torque", motor=MOTOR) == (approx(thermal), 1.9, 1.9, "pass")


def test_the_direct_sum_catches_what_kj_misses():
    heavy = {"motor": MOTOR, "unit": {**UNIT, "size": 181}, "cycle": move(ramp=0.1)}
    assert verdict("motor_peak_torque", **heavy) == "pass"
    assert reading("motor_acceleration", **heavy)[::3] == (approx(60 / 19 + 23.7e-4 * 2400 * pi / 3), "fail")


def test_the_hardest_segment_may_be_a_short_stop_with_little_load():
    cycle = move()
    cycle[2]["duration"] = 0.01
    demand = checked("motor_acceleration", motor=MOTOR, cycle=cycle)["demand"]
    assert demand == approx(10 / 19 + 1.656e-4 * 2400 * pi / 0.3)


def test_an_asynchronous_motor_runs_with_at_least_half_its_rated_torque():
    motor = {**MOTOR, "kind": "asynchronous", "rated_torque": 3, "forced_cooling": True}
    least = 0.5 * 3 * 19
    thermal = sqrt((KJ**2 * (3600 + least**2) * 0.2 + least**2 * 1.6) / 4) / 19
    assert reading("motor_thermal_torque", motor=motor) == (approx(thermal), 3, 3, "pass")


def test_an_asynchronous_motor_at_rest_counts_with_its_holding_torque_alone():
    cycle = [
        {"duration": 1, "speed": speed, "torque": torque} for speed, torque in ((50, 40), (90, -5), (0, 10))
    ]
    found = checked("motor_thermal_torque", motor={"kind": "asynchronous", "rated_torque": 3}, cycle=cycle)
    assert found["demand"] == approx(sqrt((40**2 + 28.5**2 + 10**2) / 3) / 19)


def test_forced_cooling_and_long_cycles():
    small = case(motor={**MOTOR, "stall_torque": 0.9})
    advice = gearpick.select(small).suggestions[-1]
    cooled = apply_patch(small, advice.patch)["motor"]
    assert reading("motor_thermal_torque", motor=cooled)[1:] == (1.17, 1.17, "pass")
    assert verdict("motor_thermal_torque", motor=MOTOR, cycle=move(dwell=599)) == "consult"


def test_one_tap_limits_a_strong_motor():
    strong = {**MOTOR, "peak_torque": 10}
    assert reading("motor_overload", motor=strong) == (190, 110, None, "consult")
    assert checked("motor_overload", motor=strong)["patch"] == {"motor.torque_limit": 5.78}
    assert judged(motor={**strong, "torque_limit": 5.78})["verdict"] == "pass"
    throttled = {**strong, "torque_limit": 3}
    assert reading("motor_peak_torque", motor=throttled)[1:] == (10, 10, "pass")
    assert reading("torque_limit", motor=throttled) == (approx(60 * 1.18 * KJ / 19), 3, 3, "fail")


def test_a_torque_limit_alone_can_fail_but_not_pass_the_motor():
    assert verdict("torque_limit", motor={"torque_limit": 3}) == "fail"
    unchecked = judged(motor={"torque_limit": 5})["not_checked"]
    assert {"id": "motor_peak_torque", "needs": ["motor.peak_torque"]} in unchecked


@pytest.mark.parametrize("absent", ["load_inertia", "motor.inertia"])
def test_a_guessed_kj_passes_no_motor_and_fails_only_the_hopeless(absent):
    # 60 × 1.18 / 19 is 3.73 N m, and 4.66 with the first guess of 1.25.
    def motor(peak):
        return {"motor": {**MOTOR, "peak_torque": peak}, absent: None}

    unchecked = judged(**motor(4.7))["not_checked"]
    assert {"id": "motor_peak_torque", "needs": [absent]} in unchecked
    assert {"id": "motor_thermal_torque", "needs": [absent]} in unchecked
    assert verdict("motor_peak_torque", **motor(4.2)) == "consult"
    assert verdict("motor_peak_torque", **motor(3.7)) == "fail"


@pytest.mark.parametrize(("torque", "is_short"), [(60, False), (90, True)])
def test_without_a_motor_a_pass_states_the_torque_limit_that_it_rests_on(torque, is_short):
    # 110 / 19 allows 5.78 N m; 90 × 1.18 × 1.25 / 19 needs 6.99.
    [note] = judged(cycle=move(torque=torque))["notes"]
    assert ("5.78" in note, "short of" in note) == (True, is_short)


def test_inertia_match_and_braking():
    facts = motor_facts(motor=MOTOR)
    omega = 2400 * pi / 30
    watts = (10 * 0.95 / 20 + 1.656e-4 * omega / 0.2) * omega
    assert facts["Optimum ratio for this motor"] == approx(sqrt(0.5 / 1.2e-4))
    assert facts["Inertia ratio, load to rotor"] == approx(12.956 / 1.2)
    assert facts["Braking resistor: peak power"] == approx(watts / 1000)
    assert facts["Braking energy per cycle"] == approx(watts * 0.1)


def test_a_reversal_brakes_only_until_it_passes_rest():
    whole = [
        {"duration": 0.4, "speed": [120, -40], "torque": -30},
        {"duration": 1, "speed": [-40, 120], "torque": 0},
    ]
    split = [
        {"duration": 0.3, "speed": [120, 0], "torque": -30},
        {"duration": 0.1, "speed": [0, -40], "torque": -30},
        whole[1],
    ]
    assert motor_facts(motor=MOTOR, cycle=whole) == approx_numbers(motor_facts(motor=MOTOR, cycle=split))


def approx_numbers(facts):
    return {label: approx(value) if isinstance(value, float) else value for label, value in facts.items()}


def test_the_catalogues_example_designation():
    motor = {"shaft_diameter": 28, "shaft_length": 60, "pilot_diameter": 180, "bolt_circle": 215}
    unit = {"size": 143, "train": "2EC", "ratio": 50}
    found = judged(motor=motor, unit=unit, shaft="hollow", backlash_class="reduced", accessory="R")
    assert found["designation"] == "MR 2EC 143 FO2H 00 i = 50 28x70 M12 215 180 ,R"


def test_motor_fit():
    assert verdict("motor_fit", motor=FLANGE) == "pass"
    long = checked("motor_fit", motor={**FLANGE, "shaft_length": 31})
    assert long["verdict"] == "consult"
    assert "The nearest is 14x30 M5 75 60. Motor shaft length" in long["reason"]
    assert verdict("motor_fit", motor={"shaft_diameter": 24}) == "consult"
    assert "motor_fit" in [each["id"] for each in judged(motor={"shaft_diameter": 14})["not_checked"]]
    restored = {**FLANGE, "pilot_diameter": 70, "bolt_circle": 90}
    assert verdict("motor_fit", motor=restored, unit={**UNIT, "train": "2EC"}) == "consult"


@pytest.mark.parametrize(
    ("option", "trains"),
    [
        ({"arrangement": "coaxial"}, {"E", "2E"}),
        ({"shaft": "hollow"}, {"EC", "2EC"}),
        ({"mounting": "B51"}, {"EC", "2EC"}),
    ],
)
def test_design_options_narrow_the_candidates(option, trains):
    assert {each["train"] for each in candidates(case(unit=None, **option))} == trains
    other = ({"2E", "2EC"} - trains).pop()
    assert verdict("design", unit={**UNIT, "train": other}, **option) == "fail"


def test_no_candidate_is_explained():
    too_fast = gearpick.select(case(unit=None, cycle=move(1500))).to_dict()
    assert too_fast["candidates"] == []
    assert "4500" in too_fast["suggestions"][0]["text"]


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        (
            {"drive_element": {"kind": "helical_gear", "pitch_diameter": 80, "pressure_angle": 20}},
            "drive_element.helix_angle",
        ),
        (
            {"drive_element": {"kind": "v_belt", "pitch_diameter": 80, "helix_angle": 20}},
            "drive_element.helix_angle",
        ),
        ({"positioning": {"tolerance": 1, "feedback_precision": 0}}, "positioning.pitch_diameter"),
        ({"accessory": "RB"}, "accessory"),
        ({"arrangement": "coaxial", "shaft": "hollow"}, "shaft"),
    ],
)
def test_inputs_that_contradict_each_other(changes, field):
    assert list(faults(case(**changes))) == [field]
