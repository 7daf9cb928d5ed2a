"""Finds the input shaft (AE) and flange (P) that take a motor, or the dimension that rules it out."""

from collections.abc import Iterator, Sequence
from math import inf

from gearpick.catalog import Catalog, Row
from gearpick.checks import Advice, Check, Unchecked, ask_maker, ruled_out, satisfied
from gearpick.fields import Values
from gearpick.figures import Figure, Span
from gearpick.messages import Words, say
from gearpick.procedures.rep.design import missing_codes, named_design, options_of
from gearpick.procedures.rep.designation import shaft_code
from gearpick.procedures.typed_figures import TypedFigures
from gearpick.result import Unit
from gearpick.units import tidy

FIT = "rep.check.motor_fit"
SHAFT_LENGTH = "rep.check.motor_shaft_length"
FIT_KEYS = ("shaft_diameter", "pilot_diameter", "bolt_circle")


class MotorFit:
    """One motor on one size. `design` holds the codes that are settled."""

    def __init__(self, catalog: Catalog, size: int, values: Values, motor: Values) -> None:
        self._catalog, self._size, self._motor = catalog, size, motor
        self._chapter = catalog.chapter("input_flanges")
        self._obstacles: list[Words] = []
        self.design = named_design(catalog, size, values)
        self.alternatives: Sequence[Row] = ()
        """The other flanges that fit, which differ in their holes or outline."""
        options = options_of(catalog, size, values)
        self.missing_codes = missing_codes(options, values)
        if not self.missing_codes:
            self._find_bore(options.bores)
            self._find_flange(options.flanges)
        self._fit_check = self._judge_fit()

    def checks(self, unit: Unit, typed_figures: TypedFigures) -> Iterator[Check | Unchecked]:
        yield self._fit_check
        length, flange = self._motor["shaft_length"], self.design.flange
        if length and flange and self.design.bore:
            yield self._length_check(length, flange, unit, typed_figures)
        elif not (self._obstacles or self.missing_codes):
            yield Unchecked(SHAFT_LENGTH, self._absent((*FIT_KEYS, "shaft_length")))

    def _find_bore(self, bores: Sequence[Figure]) -> None:
        diameter = self._motor["shaft_diameter"]
        if not diameter:
            return
        nearest = min(bores, key=lambda bore: abs(bore - diameter))
        if tidy(abs(nearest - diameter)) <= self._catalog.constant("fit_tolerance"):
            self.design = self.design._replace(bore=nearest)
        else:
            self._obstacles.append(say("rep.fit.no_bore", diameter=diameter, nearest=shaft_code(nearest)))

    def _find_flange(self, flanges: Sequence[Row]) -> None:
        pilot, circle = self._motor["pilot_diameter"], self._motor["bolt_circle"]
        if not (pilot or circle):
            return
        by_pilot = self._within(flanges, "R", pilot, "fit_tolerance")
        by_circle = self._within(flanges, "I", circle, "bolt_circle_tolerance")
        fitting = [row for row in by_pilot if row in by_circle]
        if not fitting:
            self._obstacles.append(self._flange_obstacle(flanges, by_pilot, by_circle))
        elif pilot and circle:
            best, *others = sorted(fitting, key=self._misfit)
            self.design = self.design._replace(flange=best)
            self.alternatives = [row for row in others if not self._misfit(row)[0]]

    def _within(self, flanges: Sequence[Row], letter: str, wanted: float | None, allowed: str) -> list[Row]:
        tolerance = self._catalog.constant(allowed)
        return [row for row in flanges if not wanted or tidy(abs(row[letter] - wanted)) <= tolerance]

    def _flange_obstacle(self, flanges: Sequence[Row], by_pilot: list[Row], by_circle: list[Row]) -> Words:
        pilot, circle = self._motor["pilot_diameter"], self._motor["bolt_circle"]

        def distance(row: Row) -> float:
            return sum(abs(row[letter] - given) for letter, given in (("R", pilot), ("I", circle)) if given)

        half_right = [*(by_pilot if pilot else ()), *(by_circle if circle else ())]
        nearest = min(half_right or flanges, key=distance)
        if nearest in by_pilot:
            fault = say("rep.fit.no_bolt_circle", circle=circle)
        elif nearest in by_circle:
            fault = say("rep.fit.no_pilot", pilot=pilot)
        else:
            fault = say("rep.fit.no_flange", pilot=pilot, circle=circle)
        return say(
            "rep.fit.nearest", fault=fault, flange=nearest["flange"], pilot=nearest["R"], circle=nearest["I"]
        )

    def _misfit(self, flange: Row) -> tuple[float, float]:
        """How far the shaft's length is from fitting; then the thickness, as a thin flange grips most."""
        length = self._motor["shaft_length"]
        if not (length and self.design.bore):
            return 0, flange["S"]
        row = self._lengths(flange)
        longest = Span.of(row["max_length"]).low
        if longest is None:
            return inf, flange["S"]
        return max(0, length - longest, float(_may_not_reach(length, row))), flange["S"]

    def _lengths(self, flange: Row) -> Row:
        table = self._catalog.table("shaft_lengths")
        return table.one(size=self._size, flange=flange["flange"], input_shaft=self.design.bore)

    def _judge_fit(self) -> Check | Unchecked:
        bore, flange = self.design.bore, self.design.flange
        if self.missing_codes:
            reason = say("rep.fit.not_made", codes=self.missing_codes)
            return ruled_out("rep.check.design", self._chapter, reason)
        if self._obstacles:
            first, *rest = self._obstacles
            both = say("rep.fit.both", first=first, second=rest[0]) if rest else first
            return ruled_out(FIT, self._chapter, both)
        needs = self._absent(FIT_KEYS)
        if needs or bore is None or flange is None:
            return Unchecked(FIT, needs)
        found = say("rep.fit.found", shaft=shaft_code(bore), flange=flange["flange"])
        return satisfied(FIT, self._chapter, found)

    def _length_check(self, length: Figure, flange: Row, unit: Unit, typed_figures: TypedFigures) -> Check:
        row = self._lengths(flange)
        if _may_not_reach(length, row):
            return ask_maker(SHAFT_LENGTH, self._chapter, say("rep.fit.short", length=length, depth=row["H"]))
        longest = row["max_length"]
        if isinstance(longest, Figure):
            entry = flange["flange"], shaft_code(row["input_shaft"])
            longest = self._catalog.table("shaft_lengths").cite(longest, "L_max", *entry)
        limit = typed_figures.settle("Lmax", longest, unit)
        advice = Advice(say("rep.advice.long_shaft", flange=flange["flange"], longest=limit))
        return Check(SHAFT_LENGTH, length, limit, self._chapter, advice=advice if limit.is_clear else None)

    def _absent(self, keys: Sequence[str]) -> tuple[str, ...]:
        return tuple(f"motor.{key}" for key in keys if not self._motor[key])


def _may_not_reach(length: float, row: Row) -> bool:
    """H grows with the flange's thickness, so it is taken as the depth at which the clamp starts."""
    return length <= (Span.of(row["H"]).high or 0)
