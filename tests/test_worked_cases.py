"""The expected figures in worked.json are model-computed from the catalogues, to five digits."""

import pytest

from support import WORKED, candidate


@pytest.mark.parametrize(
    "worked", WORKED, ids=lambda each: f"{each['case']['catalog']}: {each['case']['name']}"
)
def test_worked_case(worked):
    for expected in worked["expect"]:
        unit = {key: value for key, value in expected.items() if key != "checks"}
        checks = {check["id"]: check for check in candidate(worked["case"], **unit)["checks"]}
        for check_id, figures in expected["checks"].items():
            for key, value in figures.items():
                wanted = pytest.approx(value, rel=0.003) if isinstance(value, float) else value
                assert checks[check_id][key] == wanted, (unit, check_id, key)
