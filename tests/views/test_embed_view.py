"""What a frame's address makes of the case, and what its host is told."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import gearpick
from gearpick.registry import catalog_ids, procedure_for
from support import CONVEYOR, ask_view

P_125 = {"catalog": "rossi-p", "unit": {"size": 125, "ratio": 15.6}}


def start(**parameters):
    return ask_view("embed", "start", parameters=parameters)


def named(answer):
    return {fault["field"]: fault["message"] for fault in answer["faults"]}


def test_a_unit_is_pinned_by_its_parts_or_its_designation():
    by_parts = start(catalog="Rossi-P", size="125", ratio="15,6")
    assert (by_parts["fixed"], by_parts["faults"]) == (P_125, [])
    assert by_parts["question"] == "Does Rossi P, size 125, i = 15.6 suit my machine?"
    by_name = start(unit="R 2I 125 OP1B/15,6")
    assert by_name["fixed"] == {**P_125, "design": "OP1B"}
    assert by_name["question"] == "Does R 2I 125 OP1B/15,6 suit my machine?"


def test_a_designation_rules_out_what_would_make_it_another_unit():
    assert start(unit="R 2I 180 EN2Z / 16,6")["fixed"]["gearmotor"] is None
    flanged = start(unit="R C 160 FO1A/3,15", mounting="B3", shaft="hollow", size="80")
    assert named(flanged).keys() == {"mounting", "shaft", "size"}
    assert flanged["example"]["mounting"] == flanged["mountings"][0] == "V1"
    assert "B3" not in flanged["mountings"]


@pytest.mark.parametrize("catalog_id", catalog_ids())
def test_the_example_suits_the_smallest_unit_and_the_largest(catalog_id):
    units = procedure_for(catalog_id).units
    for unit in (units[3], units[-1]):
        answer = start(unit=unit.designation)
        assert answer["faults"] == []
        [only] = gearpick.select(answer["example"]).candidates
        assert (only.unit, only.verdict != "fail") == (unit, True)


@pytest.mark.parametrize(
    ("parameters", "name", "words"),
    [
        ({"size": "126"}, "size", "“126” is not one of"),
        ({"size": "125", "ratio": "99"}, "ratio", "This size has the ratios"),
        ({"ratio": "15.6"}, "ratio", "needs a valid “size”"),
        ({"size": "125", "train": "2E"}, "train", "not a known input"),
        ({"unit": "REP 075 2 C 16"}, "unit", "rep"),
        ({"machine": "crane"}, "machine", "“crane” is not one of"),
        ({"machine": "linear_axis"}, "machine", "servo duty"),
        ({"hours_per_day": "25"}, "hours_per_day", "at most 24"),
        ({"output_torque": "1,400"}, "output_torque", "ambiguous"),
        ({"output_speed": ""}, "output_speed", "no value"),
        ({"langauge": "it"}, "langauge", "Did you mean language?"),
        ({"unit.size": "150"}, "unit.size", "cannot be given"),
        ({"input_pulley": "250"}, "input_pulley", "such as input_pulley."),
        ({"input_pulley.belt": "v"}, "input_pulley.belt", "input_pulley.pitch_diameter: This is needed"),
        ({"load.x": "1"}, "load.x", "not a known input"),
    ],
)
def test_a_bad_parameter_is_named_and_the_others_hold(parameters, name, words):
    answer = start(catalog="rossi-p", starts_per_hour="4", **parameters)
    assert list(named(answer)) == [name]
    assert words in named(answer)[name]
    assert answer["example"]["starts_per_hour"] == "4"
    gearpick.select(answer["example"])


def test_without_a_form_nothing_is_pinned_or_started():
    answer = start(catalog="worm", size="125", output_speed="56")
    assert (answer["example"], answer["fixed"]) == (None, {})
    assert list(named(answer)) == ["catalog", "size", "output_speed"]


def test_starting_values_replace_the_examples_and_their_stand_ins():
    pulley = {"input_pulley.belt": "v", "input_pulley.pitch_diameter": "250"}
    example = start(catalog="rossi-p", output_torque="67 daN m", **pulley)["example"]
    assert "output_power" not in example
    assert (example["output_torque"], example["input_pulley"]["pitch_diameter"]) == ("67 daN m", "250")
    cycle = start(catalog="rep", cycle='[{"duration": 2, "speed": 100, "torque": 20}]')["example"]["cycle"]
    assert cycle == [{"duration": 2, "speed": 100, "torque": 20}]
    axis = start(catalog="rep", machine="linear_axis", **{"application.mass": "75"})
    assert (axis["example"]["application"]["mass"], axis["example"]["catalog"]) == ("75", "rep")


NAMES = [
    "catalog",
    "unit",
    "size",
    "ratio",
    "stages",
    "machine",
    "cycle",
    "load",
    "motor.inertia",
    "name",
    "",
]
TEXTS = [
    "rep",
    "rossi-l",
    "75",
    "80",
    "4",
    "hoist",
    "R C 80 PO1A/4",
    "[",
    "[{}]",
    "[[1]]",
    "",
    "-1",
    "\ud800",
]


@settings(max_examples=60, deadline=None)
@given(st.dictionaries(st.sampled_from(NAMES), st.sampled_from(TEXTS)))
def test_any_address_gives_a_case_that_can_be_judged(parameters):
    answer = start(**parameters)
    assert named(answer).keys() <= parameters.keys()
    if answer["example"]:
        gearpick.select(answer["example"])


def test_the_outcome_is_that_of_the_unit_on_show():
    # 5.5 kW at 56 rpm is 938 N m; with fs = 1.5 × 1.06 that is more than size 125's 1250 N m.
    assert ask_view("embed", "outcome", case=CONVEYOR)["size"] == 150
    chosen = ask_view("embed", "outcome", case=CONVEYOR, chosen="rossi-p_125_15.6")
    assert (chosen["designation"], chosen["verdict"]) == ("R 2I 125 OP1A/15,6", "fail")
    assert chosen["checks"][0]["demand"] == pytest.approx(938 * 1.5 * 1.06, rel=0.003)
    assert ask_view("embed", "outcome", case={**CONVEYOR, "output_speed": 900}) == {"verdict": "fail"}
