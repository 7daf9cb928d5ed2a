"""Runs a catalogue's procedure on a case and ranks the candidates."""

from collections.abc import Mapping
from itertools import groupby
from typing import Any

from gearpick.case import Case, require_format
from gearpick.result import Candidate, Result, Unit


def select(case: Mapping[str, Any]) -> Result:
    """Judge every candidate for a case. Raises InputError, which lists every faulty field."""
    require_format(case)
    if isinstance(case.get("unit"), str) and case["unit"].strip():
        from gearpick.nameplate import resolve_unit

        case = resolve_unit(case)
    if needs_comparison(case):
        from gearpick.comparison import compare

        return compare(case)
    return select_from(Case(case))


def needs_comparison(case: Mapping[str, Any]) -> bool:
    """Whether the case starts from a machine or names several catalogues."""
    catalog = case.get("catalog")
    return "application" in case or isinstance(catalog, list) or str(catalog).strip().lower() == "any"


def select_from(case: Case) -> Result:
    assessment = case.procedure.assess(case)
    candidates = sorted(map(assessment.judge, assessment.units()), key=_rank)
    notes = [*assessment.notes, *assessment.typed_figures.notes()]
    return Result([case], candidates, notes, lambda: assessment.suggestions(candidates))


def best_candidate(case: Case) -> Candidate | None:
    """The first of `select_from(case).candidates`, judging no more units than it takes to find it."""
    assessment = case.procedure.assess(case)
    judged: list[Candidate] = []
    put_off: list[Unit] = []
    for _, units in groupby(assessment.units(), key=lambda unit: unit.size):
        for unit in units:
            if assessment.cannot_pass(unit):
                put_off.append(unit)
            else:
                judged.append(assessment.judge(unit))
        if any(candidate.verdict == "pass" for candidate in judged):
            return min(judged, key=_rank)
    return min([*map(assessment.judge, put_off), *judged], key=_rank, default=None)


def _rank(candidate: Candidate) -> tuple[float, ...]:
    return candidate.rank
