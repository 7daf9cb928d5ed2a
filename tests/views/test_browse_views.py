"""The catalogue tables, as the worker answers them."""

import re

import pytest

from gearpick.registry import catalog_ids, procedure_for
from support import ask_view, text_of


def browse(path, **settings):
    return ask_view("browse", "show", path=path, **settings)["regions"]["browse"]


@pytest.mark.parametrize("catalog_id", catalog_ids())
def test_every_row_constant_and_note_can_be_reached_and_every_doubt_is_marked(catalog_id):
    data = procedure_for(catalog_id).catalog.data
    assert re.findall(rf'href="#browse={catalog_id}/(\w+)"', browse(catalog_id)) == [
        *data["tables"],
        "constants",
        "notes",
    ]
    for name, table in data["tables"].items():
        pages = [browse(f"{catalog_id}/{name}", language="it", units="us")]
        if len(table["rows"]) > 120:
            pages = [browse(path) for path in re.findall(r'value="#browse=([^"]+)"', pages[0])] or pages
        assert sum(page.count("<tr>") - 1 for page in pages) == len(table["rows"]), name
        marks = [(page, note) for page in pages for note in re.findall(r'data-note="(\w+)"', page)]
        assert len(marks) == sum(isinstance(cell, dict) for row in table["rows"] for cell in row)
        assert all(f'id="note-{note}"' in page for page, note in marks)
    assert browse(f"{catalog_id}/constants", language="de").count("<tr>") == len(data["constants"]) + 1
    assert browse(f"{catalog_id}/notes").count("<li") == len(data["notes"])


def test_figures_are_in_the_readers_units_and_a_range_is_named():
    page = text_of(browse("rossi-p/ratings/150"))
    assert "printed in daN m" in page and "18 1900" in page
    assert "3150 to 4600 ? Doubtful" in text_of(browse("rossi-sm/ratings/57"))


def test_a_wrong_address_leads_to_the_nearest_list():
    assert "no such table" in text_of(browse("rep/none"))
    assert 'href="#browse=rep"' in browse("none/at/all/x")
