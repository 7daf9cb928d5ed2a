"""Expected figures are the catalogue's."""

from collections import Counter

import pytest

from gearpick.registry import procedure_for
from support import audit, catalog_data

CATALOG = procedure_for("rep").catalog


def test_stage_groups():
    groups = Counter((row["size"], row["stages"]) for row in CATALOG.table("ratings").rows)
    assert list(groups.values()) == [4, 7, 10, 4, 7, 10, 4, 7, 9, 4, 7, 9]


def test_flanges_of_each_size():
    sizes = Counter(row["size"] for row in CATALOG.table("input_flanges").rows)
    assert sizes == {75: 34, 100: 26, 125: 19, 150: 15}


@pytest.mark.parametrize(
    ("table", "keys", "figures"),
    [
        ("ratings", {"size": 75, "stages": 2, "ratio": 36}, {"rated_torque": 35, "emergency_torque": 110}),
        ("ratings", {"size": 75, "stages": 3, "ratio": 36}, {"rated_torque": 55, "emergency_torque": 150}),
        ("ratings", {"size": 150, "ratio": 343}, {"rated_torque": 450, "accelerating_torque": 750}),
        ("trains", {"size": 125, "stages": 2}, {"rated_speed": 3500, "backlash": 6, "mass": 9.3}),
        ("inertia", {"size": 125, "stages": 2, "ratio": 49, "input_shaft": 22}, {"inertia": 3.659e-4}),
        ("idle_loss", {"size": 150, "stages": 2, "input_speed": 2800}, {"loss": 0.132}),
        ("heat", {"size": 100, "stages": 3}, {"time_constant": 1111, "dissipation": 1.8}),
        ("input_flanges", {"size": 75, "flange": "P03"}, {"F": None, "I": 63, "R": 40, "assembly": 2}),
        ("shaft_lengths", {"size": 150, "flange": "P09", "input_shaft": 19}, {"max_length": 49.8}),
        ("shaft_lengths", {"size": 150, "flange": "P09", "input_shaft": 28}, {"max_length": 89.8}),
        ("output_shafts", {"shaft": "AU12"}, {"AU": 12, "A1": 13.5, "B2": 21}),
        ("clamps", {"size": 100, "input_shaft": 15.87}, {"screw": "M5", "torque": 9.4}),
    ],
)
def test_spot_values(table, keys, figures):
    row = CATALOG.table(table).one(**keys)
    assert {key: row[key] for key in figures} == figures


def test_the_tables_pass_their_audit():
    assert audit(catalog_data("rep")) == []


@pytest.mark.parametrize(
    ("table", "row", "column", "value"),
    [
        ("ratings", 5, "rated_torque", 500),
        ("ratings", 5, "accelerating_torque", 170),
        ("ratings", 5, "emergency_torque", 1400),
        ("ratings", 10, "stages", 3),
        ("trains", 1, "efficiency", 0.98),
        ("trains", 0, "rated_speed", 40000),
        ("sizes", 1, "radial_load", 21000),
        ("sizes", 3, "max_speed", None),
        ("thermal_limits", 0, "power", 5.4),
        ("idle_loss", 2, "loss", 140),
        ("inertia", 30, "inertia", 1.08),
        ("input_flanges", 2, "R", 400),
        ("shaft_lengths", 1, "max_length", 340),
        ("output_shafts", 1, "AU", 41),
        ("clamps", 3, "torque", 48),
    ],
)
def test_the_audit_names_the_table_of_a_slipped_figure(table, row, column, value):
    data = catalog_data("rep")
    keys = [each["key"] for each in data["tables"][table]["columns"]]
    data["tables"][table]["rows"][row][keys.index(column)] = value
    assert any(finding.startswith(table) for finding in audit(data))


@pytest.mark.parametrize("table", CATALOG.data["tables"])
def test_the_audit_misses_no_table(table):
    data = catalog_data("rep")
    del data["tables"][table]
    assert audit(data) == [f"{table}: this table or constant is missing"]


def test_the_audit_finds_a_lost_row():
    data = catalog_data("rep")
    del data["tables"]["heat"]["rows"][0]
    assert audit(data) == ["heat (size 75, stages 1): this row is missing"]


def test_an_edition_with_higher_ratings_is_accepted():
    data = catalog_data("rep")
    for row in data["tables"]["ratings"]["rows"]:
        row[3:] = [round(1.1 * torque) for torque in row[3:]]
    assert audit(data) == []
