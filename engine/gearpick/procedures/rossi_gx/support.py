"""The extruder support: the screw's thrust, the bearing's life and the shank in its bore."""

from collections.abc import Iterator

from gearpick.case import Case
from gearpick.catalog import Catalog
from gearpick.checks import Check, Unchecked, ask_maker, ruled_out, satisfied
from gearpick.figures import Figure, Span
from gearpick.formula import Formula
from gearpick.messages import say
from gearpick.procedures.rossi_gx import tables
from gearpick.result import Unit
from gearpick.units import FORCE, LIFE

THRUST_INPUTS = ("screw_diameter", "pressure")
THRUST = Formula("F_ad = p / 10 * pi * D_screw**2 / 4", FORCE)
RATING_LIFE = Formula("L_10 = 10**6 / (60 * n_2) * (C / F_ad)**(10 / 3)", LIFE)


def screw_thrust(case: Case) -> Figure | None:
    if case["pressure"]:
        return THRUST(p=case["pressure"], D_screw=case["screw_diameter"])
    given: Figure | None = case["thrust"]
    return given


def rating_life(catalog: Catalog, unit: Unit, thrust: Figure, output_speed: Figure) -> Figure:
    row = tables.support_row(catalog, "supports", unit)
    load_rating = catalog.table("supports").cite(row["load_rating"], "C", row["bearing"])
    return RATING_LIFE(n_2=output_speed, C=load_rating, F_ad=thrust)


def life_check(case: Case, life: Figure | None) -> Check | Unchecked:
    name, wanted = "rossi_gx.check.thrust_bearing_life", case["bearing_life"]
    if life is None or wanted is None:
        return Unchecked(
            name, (THRUST_INPUTS if life is None else ()) + (() if wanted else ("bearing_life",))
        )
    return Check(name, wanted, life, case.procedure.catalog.chapter("supports"))


def shank_checks(case: Case, unit: Unit) -> Iterator[Check | Unchecked]:
    """The printed bore is the standard one, not a limit: the maker cuts others on request."""
    catalog, name = case.procedure.catalog, "rossi_gx.check.shank_diameter"
    bore, chapter = (
        tables.support_row(catalog, "support_dimensions", unit),
        catalog.chapter("support_dimensions"),
    )
    diameter, length = case["shank_diameter"], case["shank_length"]
    if diameter is None:
        yield Unchecked(name, ("shank_diameter",))
    elif diameter == bore["D"]:
        yield satisfied(name, chapter, say("rossi_gx.reason.standard_bore", bore=bore["D"]))
    else:
        yield ask_maker(name, chapter, say("rossi_gx.reason.other_bore", bore=bore["D"], shank=diameter))
    if length:
        depth = Span(bore["E"], None, say("rossi_gx.reason.deeper_bore") if length > bore["E"] else None)
        yield Check("rossi_gx.check.shank_length", length, depth, chapter)
    if case["shoulder_on_bottom"]:
        yield ask_maker("rossi_gx.check.shoulder_on_bottom", chapter, say("rossi_gx.reason.needs_approval"))
    if case["screw_extraction"]:
        yield _extraction_check(catalog, unit)


def _extraction_check(catalog: Catalog, unit: Unit) -> Check:
    name, table = "rossi_gx.check.screw_extraction", catalog.table("extraction_supports")
    if unit.variant["support"] == "H" and table.where(size=unit.size):
        return ask_maker(name, table.chapter, say("rossi_gx.reason.extraction_unrated"))
    sizes = table.distinct("size")
    return ruled_out(
        name, table.chapter, say("rossi_gx.reason.no_extraction", least=sizes[0], most=sizes[-1])
    )
