"""Thermal power, and the least cooling that gives enough of it."""

from collections.abc import Iterator

from gearpick.case import Case
from gearpick.catalog import Row
from gearpick.checks import VERDICTS, Advice, Check, ruled_out, satisfied, worst
from gearpick.figures import Figure, Span
from gearpick.formula import Formula
from gearpick.messages import Words, say
from gearpick.procedures.rossi_l.cooling import COOLINGS, cooling_factor, fan_factor, is_made
from gearpick.procedures.steady.duty import INPUT_POWER, OperatingPoint
from gearpick.result import Unit
from gearpick.units import DAILY_HOURS, POWER

THERMAL_POWER = Formula("P_t = P_tN * f_t", POWER)
COOLED_POWER = Formula("P_tc = P_t * f_c", POWER)
_AUTO = Advice(say("rossi_l.advice.auto_cooling"), {"cooling": "auto"})
HOURS_IN_A_DAY = 24


def most_daily_hours(run: float, rest: float) -> Figure:
    return Figure(HOURS_IN_A_DAY * run / (run + rest), DAILY_HOURS)


class Thermal:
    def __init__(self, case: Case, design: Row, efficiency: Figure) -> None:
        self._case = case
        self._catalog = catalog = case.procedure.catalog
        self._design = design
        self._efficiency = efficiency
        self._chapter = catalog.chapter("thermal_power")
        table, ambient = catalog.table("ambient_factor"), case["ambient_temperature"]
        row, is_beyond = table.next_up("ambient_temperature", ambient)
        column = row["ambient_temperature"]
        row, _ = table.next_up("cyclic_duration", case["cyclic_duration"], ambient_temperature=column)
        entry = [say("core.at_most", high=row[key]) for key in ("ambient_temperature", "cyclic_duration")]
        self._factor = table.cite(row["factor"], "f_t", *entry)
        self._ask: Words | None = None
        if is_beyond:
            self._ask = say("core.doubt.past_last_column", title=table.title, value=ambient, last=column)

    def settle(
        self, unit: Unit, top: OperatingPoint, lowest: OperatingPoint | None
    ) -> tuple[str, list[Check]]:
        """The cooling that the unit gets, and the checks with it."""
        wanted = self._case["cooling"]
        if wanted == "auto":
            return self._least_cooling(unit, top, lowest)
        if is_made(self._catalog, wanted, unit, self._design):
            return wanted, self._checks(unit, wanted, top, lowest)
        made = [name for name in COOLINGS if is_made(self._catalog, name, unit, self._design)]
        reason = say("rossi_l.doubt.no_cooling", made=[say(f"rossi_l.field.cooling.{name}") for name in made])
        refusal = ruled_out("rossi_l.check.cooling", self._catalog.chapter("fans"), reason, _AUTO)
        return "natural", [*self._checks(unit, "natural", top, lowest), refusal]

    def _least_cooling(
        self, unit: Unit, top: OperatingPoint, lowest: OperatingPoint | None
    ) -> tuple[str, list[Check]]:
        """The first with the best verdict; where all fail, the strongest."""
        tried = []
        for name in self._ladder(unit, top.input_speed):
            checks = self._checks(unit, name, top, lowest)
            if worst(checks) == "pass":
                return name, checks
            tried.append((name, checks))
        name, checks = min(tried, key=lambda each: VERDICTS.index(worst(each[1])))
        return tried[-1] if worst(checks) == "fail" else (name, checks)

    def _ladder(self, unit: Unit, input_speed: float) -> Iterator[str]:
        for name, cooling in COOLINGS.items():
            if (
                cooling.is_automatic
                and is_made(self._catalog, name, unit, self._design)
                and (not cooling.fans or fan_factor(self._catalog, cooling.fans, self._design, input_speed))
            ):
                yield name

    def _checks(
        self, unit: Unit, cooling: str, top: OperatingPoint, lowest: OperatingPoint | None
    ) -> list[Check]:
        checks = [self._check("steady.check.thermal_power", unit, cooling, top.input_power, top.input_speed)]
        if lowest:
            # A shaft fan slows down with the unit, so the slow end can be the hotter one.
            power = INPUT_POWER(M_2=lowest.torque, n_2=lowest.output_speed, eta=self._efficiency)
            name = "rossi_l.check.thermal_power_at_lowest_speed"
            checks.append(self._check(name, unit, cooling, power, lowest.input_speed))
        return checks

    def _check(self, name: str, unit: Unit, cooling: str, power: Figure, input_speed: float) -> Check:
        limit, ask = self._limit(unit, cooling, input_speed), self._ask
        if COOLINGS[cooling].has_coil or cooling == "independent":
            ask = say("rossi_l.doubt.on_request")
        check = Check(name, power, limit, self._chapter, ask)
        if power <= check.capacity:
            return check
        run = self._case["longest_run"]
        if run and self._is_exempt(unit, run, is_sure=False):
            if self._is_exempt(unit, run, is_sure=True) and not ask:
                return satisfied(name, self._chapter, say("rossi_l.doubt.short_run", run=run))
            return check._replace(limit=Span(check.capacity, None, self._catalog.note("short_runs")))
        return check._replace(advice=self._advice(unit))

    def _limit(self, unit: Unit, cooling: str, input_speed: float) -> Figure | Span:
        table = self._catalog.table("thermal_power")
        gears = self._design["gears"]
        cell = table.one(size=unit.size, gears=gears)["thermal_power"]
        nominal = table.cite(cell, "P_tN", say("rossi_l.source.gears", gears=gears))
        natural = THERMAL_POWER(P_tN=nominal, f_t=self._factor)
        if cooling == "independent":
            return Span(natural, None)
        if cooling == "electric_fan":
            best = COOLED_POWER(P_t=natural, f_c=self._catalog.constant("electric_fan_factor"))
            return Span(natural, best, say("rossi_l.doubt.electric_fan"))
        factor = cooling_factor(self._catalog, cooling, self._design, input_speed)
        return COOLED_POWER(P_t=natural, f_c=factor) if factor else natural

    def _is_exempt(self, unit: Unit, run: float, *, is_sure: bool) -> bool:
        """Run and rest both grow with size, and are given for the smallest and largest only."""
        units, constant = self._case.procedure.units, self._catalog.constant
        least = constant("short_run_large" if unit.size == units[-1].size else "short_run_small")
        most = constant("short_run_small" if unit.size == units[0].size else "short_run_large")
        longest, rest = (least, most) if is_sure else (most, least)
        return bool(run <= longest and self._case["hours_per_day"] <= most_daily_hours(run, rest))

    def _advice(self, unit: Unit) -> Advice:
        if self._case["cooling"] != "auto" and is_made(self._catalog, "fan", unit, self._design):
            return _AUTO
        if is_made(self._catalog, "independent", unit, self._design):
            return Advice(say("rossi_l.advice.independent"), {"cooling": "independent"})
        return Advice(say("rossi_l.advice.thermal_power"))
