"""Units that can stand in for another: of like ratio, and surely of at least its ratings."""

from collections.abc import Iterator, Mapping, Sequence
from math import inf
from typing import NamedTuple

from gearpick.figures import Figure, Span
from gearpick.messages import Words, say
from gearpick.nameplate.grammar import grammar_of
from gearpick.nameplate.plate import Plate
from gearpick.procedures.base import Procedure
from gearpick.procedures.steady.procedure import SteadyProcedure
from gearpick.registry import catalog_ids, procedure_for
from gearpick.result import Shaft
from gearpick.units import PERCENT, SPEED, tidy

RATIO_TOLERANCE = Figure(10, PERCENT)
MOST_OF_A_CATALOG = 4
USUAL_SPEEDS = {"steady": Figure(1400, SPEED), "servo": Figure(3000, SPEED)}
UNKNOWN = Span(None, None)


class Difference(NamedTuple):
    label: Words
    old: object
    new: object
    """Either may be unknown, and then the two are not known to be the same."""


class Replacement(NamedTuple):
    plate: Plate
    ratings: Mapping[str, Span]
    speed_change: Figure
    """Of the output shaft, in percent."""
    differences: Sequence[Difference]


def ratings_at(plate: Plate, input_speed: float) -> dict[str, Span]:
    """By message key."""
    ratings = {f"nameplate.rating.{key}": rating for key, rating in plate.traits.ratings.items()}
    if isinstance(plate.procedure, SteadyProcedure):
        ratings["nameplate.rating.rated_torque"] = plate.procedure.rated_torque(plate.unit, input_speed)
    ratings |= plate.grammar.special_ratings(plate.unit, plate.codes)
    return {key: Span.of(rating) for key, rating in ratings.items()}


def replacements(
    old: Plate, input_speed: float, procedures: Sequence[Procedure] | None = None
) -> list[Replacement]:
    """Those in the same layout first, then those of the same kind, then the least torque to spare."""
    needed = ratings_at(old, input_speed)
    # A servo unit's torques hold up to its rated speed, so the old one promised no more than that.
    old_speed = Span.of(old.grammar.sure_speed(old.unit)).high if old.procedure.duty == "servo" else None
    speed = min(input_speed, old_speed or inf)
    found: list[Replacement] = []
    for procedure in procedures or map(procedure_for, catalog_ids()):
        if procedure.duty == old.procedure.duty:
            rated = ((new, ratings_at(new, input_speed)) for new in _of_like_ratio(old, procedure, speed))
            sure = [_replacement(old, new, ratings) for new, ratings in rated if _covers(ratings, needed)]
            found += _nearest_of_each_size(sure)[:MOST_OF_A_CATALOG]
    return sorted(found, key=lambda each: _rank(old, each))


def _of_like_ratio(old: Plate, procedure: Procedure, speed: float) -> Iterator[Plate]:
    grammar = grammar_of(procedure)
    is_same_kind = type(procedure) is type(old.procedure)
    for unit in procedure.units:
        is_itself = procedure is old.procedure and unit == old.unit
        if is_itself or abs(_speed_change(old, unit.ratio)) > RATIO_TOLERANCE:
            continue
        if (Span.of(grammar.sure_speed(unit)).low or 0) >= speed:
            yield Plate(grammar, unit, old.stated if is_same_kind else {})


def _covers(ratings: Mapping[str, Span], needed: Mapping[str, Span]) -> bool:
    """The least that the new unit can be rated reaches the most that the old one could be."""
    return all(
        most.high is not None and (ratings.get(key, UNKNOWN).low or 0) >= most.high
        for key, most in needed.items()
    )


def _nearest_of_each_size(found: Sequence[Replacement]) -> list[Replacement]:
    nearest: dict[tuple[int, str], Replacement] = {}
    for each in sorted(
        found, key=lambda each: (each.plate.unit.size, abs(each.speed_change), len(each.differences))
    ):
        nearest.setdefault((each.plate.unit.size, each.plate.traits.layout), each)
    return list(nearest.values())


def _rank(old: Plate, new: Replacement) -> tuple[float, ...]:
    torque = new.ratings["nameplate.rating.rated_torque"].low or 0
    is_other_kind = type(new.plate.procedure) is not type(old.procedure)
    return new.plate.traits.layout != old.traits.layout, is_other_kind, torque


def _speed_change(old: Plate, ratio: float) -> Figure:
    return Figure(tidy(100 * (old.unit.ratio / ratio - 1)), PERCENT)


def _replacement(old: Plate, new: Plate, ratings: Mapping[str, Span]) -> Replacement:
    return Replacement(new, ratings, _speed_change(old, new.unit.ratio), list(_differences(old, new)))


def _differences(old: Plate, new: Plate) -> Iterator[Difference]:
    before, after = old.traits, new.traits
    if before.layout != after.layout:
        layouts = (say(f"nameplate.code.{each.layout}") for each in (before, after))
        yield Difference(say("nameplate.part.layout"), *layouts)
    if type(old.procedure) is not type(new.procedure):
        yield Difference(say("nameplate.part.kind"), old.catalog.title, new.catalog.title)
    for name, one, other in (
        ("core.sheet.input_shaft", before.input_shaft, after.input_shaft),
        ("core.sheet.output_shaft", before.output_shaft, after.output_shaft),
    ):
        if one != other or not (one and one.diameter):
            yield Difference(say(name), described(one), described(other))
    if before.mass != after.mass:
        yield Difference(say("core.fact.mass"), before.mass or UNKNOWN, after.mass or UNKNOWN)
    if before.backlash and before.backlash != after.backlash:
        yield Difference(say("core.fact.backlash"), before.backlash, after.backlash or UNKNOWN)


def described(shaft: Shaft | None) -> object:
    if shaft is None:
        return UNKNOWN
    kind = say("nameplate.shaft.hollow" if shaft.hollow else "nameplate.shaft.solid")
    if shaft.diameter is None:
        return say("nameplate.shaft.unknown", kind=kind)
    words: list[Words] = [say("nameplate.shaft.diameter", kind=kind, diameter=shaft.diameter)]
    if shaft.fit:
        words.append(shaft.fit)
    if shaft.length:
        words.append(say("nameplate.shaft.length", length=shaft.length))
    if shaft.key:
        words.append(say("nameplate.shaft.key", size=shaft.key))
    return words
