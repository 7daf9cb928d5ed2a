"""Catalogue files as a distributor might write them. Their figures are made up for the tests."""

import json
from math import pi

from support import catalog_data


def written(folder, data, name=None):
    path = folder / (name or f"{data['id']}.json")
    path.write_text(json.dumps(data), encoding="utf-8")
    return path


def stronger_p():
    """Rossi P under a new id, with every torque and power a tenth higher."""
    data = {**catalog_data("rossi-p"), "id": "rossi-p-test", "edition": "Test edition"}
    for row in data["tables"]["ratings"]["rows"]:
        row[4:6] = [round(1.1 * figure, 6) for figure in row[4:6]]
    for row in data["tables"]["units"]["rows"]:
        row[3] = round(1.1 * row[3], 6)
    return data


def l_with_ratings_at_1400():
    """Rossi L with a rating at 1400 rpm for i = 4: 80% of that in each size's fastest row."""
    data = catalog_data("rossi-l")
    rows = data["tables"]["ratings"]["rows"]
    fastest = {row[0]: row[4] for row in sorted(rows, key=lambda row: row[2]) if row[1] == 4}
    for size, torque in fastest.items():
        torque = round(0.8 * torque, 2)
        rows.append([size, 4, 1400, round(10 * torque * 350 * pi / 30000, 2), torque])
    return data
