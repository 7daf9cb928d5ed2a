"""A motor flanged to the reducer: whether it fits, what it changes, and whether the flange bears it."""

from collections.abc import Iterator

from gearpick.catalog import Catalog, Row
from gearpick.checks import Check, Unchecked, ask_maker, ruled_out, satisfied
from gearpick.fields import Values
from gearpick.figures import Figure, Span
from gearpick.formula import Formula
from gearpick.messages import say
from gearpick.procedures.rossi_gx import tables
from gearpick.result import Unit
from gearpick.units import GRAVITY, TORQUE

BENDING_MOMENT = Formula("M_b = m * g * (X + HF) / 1000", TORQUE)
LEAST_BENDING_MOMENT = Formula("M_b = m * g * X / 1000", TORQUE)
FIT = "rossi_gx.check.motor_fit"
BENDING = "rossi_gx.check.flange_bending_moment"


def changed_ratios(catalog: Catalog, motor: Values | None) -> list[Row]:
    """The ratios that the maker builds differently for this motor's shaft."""
    rows = catalog.table("gearmotor_ratios").rows
    return [row for row in rows if motor and motor["shaft_diameter"] <= row["max_shaft_diameter"]]


def as_listed(catalog: Catalog, wanted: Values, motor: Values | None) -> Values:
    """The named unit, with the ratio under which the rating table lists it."""
    for row in changed_ratios(catalog, motor):
        if (row["size"], row["gearmotor_ratio"]) == (wanted["size"], wanted["ratio"]):
            return {**wanted, "ratio": row["ratio"]}
    return wanted


def gearmotor_checks(catalog: Catalog, unit: Unit, motor: Values, model: str) -> Iterator[Check | Unchecked]:
    fit, chapter = tables.motor_fit(catalog, unit.size, motor), catalog.chapter("motor_fits")
    if fit is None:
        rows = catalog.table("motor_fits").where(size=unit.size, legible=True)
        fits = [f"{row['shaft_diameter']:g}×{row['flange_diameter']:g}" for row in rows]
        reason = say("rossi_gx.reason.other_fits", fits=fits) if fits else say("rossi_gx.reason.no_gearmotor")
        yield ruled_out(FIT, chapter, reason)
        return
    if not fit["legible"]:
        yield ask_maker(FIT, chapter, say("rossi_gx.reason.fit_illegible"))
    elif tables.ratio_row(catalog, unit)["gearmotor_on_request"]:
        yield ask_maker(FIT, catalog.chapter("ratios"), say("rossi_gx.reason.reducer_only"))
    elif model == "long" and catalog.table("gearmotors").one(size=unit.size)["long_on_request"]:
        yield ask_maker(FIT, chapter, say("rossi_gx.reason.long_gearmotor"))
    else:
        yield satisfied(FIT, chapter, say("rossi_gx.reason.fits"))
    yield _bending_check(catalog, unit.size, motor, fit["HF"])


def _bending_check(catalog: Catalog, size: int, motor: Values, arm: Figure | Span) -> Check | Unchecked:
    if needs := tuple(f"gearmotor.{key}" for key in ("mass", "centre_of_gravity") if not motor[key]):
        return Unchecked(BENDING, needs)
    table = catalog.table("gearmotors")
    limit = table.cite(table.one(size=size)["bending_moment"], "M_bmax")
    weight = {"m": motor["mass"], "g": GRAVITY, "X": motor["centre_of_gravity"]}
    if isinstance(arm, Span):
        return Check(BENDING, LEAST_BENDING_MOMENT(**weight), limit, table.chapter, arm.reason)
    moment = BENDING_MOMENT(**weight, HF=catalog.table("motor_fits").cite(arm, "HF"))
    return Check(BENDING, moment, limit, table.chapter)
