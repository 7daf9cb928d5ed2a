"""Finds the catalogues, and the procedure that reads each."""

import json
import os
from functools import cache
from importlib import import_module

from gearpick.catalog import Catalog
from gearpick.errors import quoted, refusal
from gearpick.fields import is_blank
from gearpick.procedures.base import Procedure

# By name, so that a procedure is imported only when a case needs it.
PROCEDURES = {
    "rossi-p": "gearpick.procedures.rossi_p.procedure:RossiP",
    "rossi-gx": "gearpick.procedures.rossi_gx.procedure:RossiGX",
    "rossi-l": "gearpick.procedures.rossi_l.procedure:RossiL",
    "rossi-sm": "gearpick.procedures.rossi_sm.procedure:RossiSM",
    "rep": "gearpick.procedures.rep.procedure:Rep",
}
SCHEMA_FILE = "catalog.schema.json"


def catalog_folder() -> str:
    """Inside the package once it is installed; at the top of a checkout."""
    package = os.path.dirname(__file__)
    installed = os.path.join(package, "catalogs")
    return installed if os.path.isdir(installed) else os.path.join(package, "..", "..", "catalogs")


@cache
def catalog_ids() -> tuple[str, ...]:
    files = [name for name in os.listdir(catalog_folder()) if name.endswith(".json") and name != SCHEMA_FILE]
    ids = {name.removesuffix(".json") for name in files}
    return (*(each for each in PROCEDURES if each in ids), *sorted(ids - PROCEDURES.keys()))


def procedure_for(catalog_id: object) -> Procedure:
    if is_blank(catalog_id):
        raise refusal("core.error.no_catalog", field="catalog", choices=catalog_ids())
    spelling = quoted(catalog_id).strip().lower()
    if spelling not in catalog_ids():
        raise refusal(
            "core.error.not_a_choice", field="catalog", text=quoted(catalog_id), choices=catalog_ids()
        )
    return _load(spelling)


def procedure_of(catalog: Catalog) -> Procedure:
    module, _, name = PROCEDURES[catalog.data["procedure"]].partition(":")
    procedure: Procedure = getattr(import_module(module), name)(catalog)
    return procedure


@cache
def _load(catalog_id: str) -> Procedure:
    with open(os.path.join(catalog_folder(), f"{catalog_id}.json"), encoding="utf-8") as file:
        return procedure_of(Catalog(json.load(file)))
