"""The surroundings for which a catalogue's ratings hold."""

from collections.abc import Iterator

from gearpick.case import Case
from gearpick.catalog import Catalog
from gearpick.checks import Check, ask_maker
from gearpick.errors import Fault
from gearpick.fields import CONDITIONS, Field, Number, Values
from gearpick.figures import Figure
from gearpick.messages import say
from gearpick.units import ALTITUDE, TEMPERATURE

AMBIENT_TEMPERATURE = Number(
    "core.field.ambient_temperature", TEMPERATURE, minimum=-100, maximum=300, default=40, section=CONDITIONS
)
LOWEST_AMBIENT = Number(
    "core.field.lowest_ambient_temperature", TEMPERATURE, minimum=-100, maximum=300, section=CONDITIONS
)
SITE_ALTITUDE = Number("core.field.altitude", ALTITUDE, minimum=-5000, maximum=10000, section=CONDITIONS)


def environment_fields(catalog: Catalog) -> Iterator[Field]:
    """An input is offered only where the catalogue has a limit to hold it against."""
    yield AMBIENT_TEMPERATURE
    if catalog.has("min_ambient_temperature"):
        yield LOWEST_AMBIENT
    if catalog.has("max_altitude"):
        yield SITE_ALTITUDE


def environment_faults(values: Values) -> Iterator[Fault]:
    lowest = values.get(LOWEST_AMBIENT.key)
    if lowest is not None and lowest > values["ambient_temperature"]:
        yield Fault(LOWEST_AMBIENT.key, say("core.error.too_large", limit=values["ambient_temperature"]))


def environment_checks(case: Case) -> Iterator[Check]:
    """Only the limits that are overstepped: the default of 40 °C would otherwise always sit at 100%."""
    catalog, highest = case.procedure.catalog, case["ambient_temperature"]
    lowest = case.values.get(LOWEST_AMBIENT.key)
    for name, value, constant in (
        ("core.check.ambient_temperature", highest, "max_ambient_temperature"),
        (
            "core.check.lowest_ambient_temperature",
            highest if lowest is None else lowest,
            "min_ambient_temperature",
        ),
        ("core.check.altitude", case.values.get("altitude"), "max_altitude"),
    ):
        yield from beyond_scope(catalog, name, value, constant)


def beyond_scope(catalog: Catalog, name: str, value: Figure | None, constant: str) -> Iterator[Check]:
    """A referral to the maker if the value is past a `max_…` or `min_…` constant that the catalogue has."""
    if value is None or not catalog.has(constant):
        return
    limit = Figure(catalog.constant(constant), value.dimension)
    is_floor = constant.startswith("min_")
    if value < limit if is_floor else value > limit:
        reason = say(
            "core.doubt.below_scope" if is_floor else "core.doubt.above_scope", value=value, limit=limit
        )
        yield ask_maker(name, catalog.chapter(constant), reason)
