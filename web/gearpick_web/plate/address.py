"""`#nameplate=<text>&key=code`: what was typed, then what was chosen."""

from collections.abc import Mapping

from gearpick.nameplate import Plate
from gearpick_web.widgets import link_to

CATALOG, REPLACE = "catalog", "replace"


def address(text: str, choices: Mapping[str, str]) -> str:
    chosen = (link_to(key, code).replace("#", "&", 1) for key, code in choices.items())
    return link_to("nameplate", text) + "".join(chosen)


def address_of(plate: Plate) -> str:
    """With the stated additions, such as the mounting position, which a designation leaves out."""
    kept = {
        key: code
        for key, code in plate.stated.items()
        if not plate.grammar.is_in_sequence(key) and key not in plate.conflicts
    }
    return address(plate.designation, {CATALOG: plate.catalog.id, **kept})
