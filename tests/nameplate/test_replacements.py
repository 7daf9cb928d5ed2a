"""Replacements are of like ratio and surely of at least the old unit's ratings."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from gearpick.messages import ENGLISH
from gearpick.nameplate import decode
from gearpick.registry import procedure_for
from gearpick.replacements import replacements

STEADY = [unit for each in ("rossi-p", "rossi-gx", "rossi-l") for unit in procedure_for(each).units]


def found(text, speed):
    return {each.plate.designation: each for each in replacements(decode(text).plate, speed)}


def test_the_same_kind_leads_and_the_shafts_are_compared():
    new = found("R 2I 150 OP1A/16", 1400)
    assert next(iter(new)) == "R 2I 180 OP1A/17,4"
    assert "R 2I 150 OP1A/16" not in new
    # 16 / 17.4 − 1
    assert new["R 2I 180 OP1A/17,4"].speed_change == pytest.approx(-8.05, abs=0.01)
    differences = {
        ENGLISH.text(label): (old, now) for label, old, now in new["R 2I 125 EH2Z / 15,8"].differences
    }
    assert "60\u00a0mm" in ENGLISH.text(differences["Output shaft"][0])
    assert "Kind of reducer" in differences


def test_a_backstop_or_a_thrust_bearing_must_be_matched():
    assert "R 2I 180 OP1B/17,4" in found("R 2I 150 OP1B/16", 1400)
    assert {each.plate.catalog.id for each in found("R 2I 150 OP1B/16", 1400).values()} == {"rossi-p"}
    assert {each.plate.catalog.id for each in found("R 2I 100 EH2Z / 16,1", 1400).values()} == {"rossi-gx"}


def test_a_lost_rating_is_never_enough():
    assert found("R C 80 PO1A/1", 1400) == {}


def test_a_unit_that_may_not_run_so_fast_is_left_out():
    assert {each.plate.catalog.id for each in found("R 2I 85 OP1A/20", 1800).values()} == {"rossi-gx"}


def test_servo_units_are_replaced_across_makers_with_the_layout_told():
    new = found("MR 2E 84 FC2L N i = 16", 3000)
    # 115, 180 and 360 N m against 75, 110 and 230; REP 075 has less.
    assert "REP 100 2 C 16" in new and "REP 075 2 C 16" not in new
    assert (
        ENGLISH.text(list(new["MR 2EC 112 FO2L N i = 16"].differences[0]))
        == "Shaft layout, Coaxial, Right-angle"
    )


@given(st.sampled_from(STEADY), st.sampled_from([90, 710, 1400, 1800]))
def test_the_least_of_a_replacement_reaches_the_most_of_the_old_unit(unit, speed):
    old = decode(unit.designation).plate
    for new in (each.plate for each in replacements(old, speed)):
        assert abs(unit.ratio / new.unit.ratio - 1) <= 0.1001
        assert new.procedure.rated_torque(new.unit, speed).low >= old.procedure.rated_torque(unit, speed).high
