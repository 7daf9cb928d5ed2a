"""Runs a catalogue's procedure on a case and ranks the candidates."""

from collections.abc import Iterable, Mapping
from itertools import groupby
from operator import itemgetter
from typing import Any

from gearpick.case import Case, require_format
from gearpick.procedures.base import Assessment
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
    return _result(assessment, map(assessment.judge, assessment.units()))


def shortlist(case: Case) -> Result:
    """As `select_from`, with the same leader. But once a unit passes, the others may be left out."""
    assessment = case.procedure.assess(case)
    units = list(assessment.units())
    judged = _judged_until_one_passes(assessment, units)
    if any(each.verdict == "pass" for each in judged.values()):
        return _result(assessment, judged.values())
    return _result(assessment, (judged.get(at) or assessment.judge(unit) for at, unit in enumerate(units)))


def best_candidate(case: Case) -> Candidate | None:
    """The first of `select_from(case).candidates`, judging no more units than it takes to find it."""
    return next(iter(shortlist(case).candidates), None)


def passing_candidate(case: Case) -> Candidate | None:
    """The best candidate if it passes. Units that cannot pass are never judged."""
    assessment = case.procedure.assess(case)
    judged = _judged_until_one_passes(assessment, assessment.units()).values()
    return min((each for each in judged if each.verdict == "pass"), key=_rank, default=None)


def _judged_until_one_passes(assessment: Assessment, units: Iterable[Unit]) -> dict[int, Candidate]:
    """By their places among the units."""
    judged: dict[int, Candidate] = {}
    queue = sorted((assessment.standing(unit), at, unit) for at, unit in enumerate(units))
    for _, equals in groupby(queue, key=itemgetter(0)):
        found = {at: assessment.judge(unit) for _, at, unit in equals if not assessment.cannot_pass(unit)}
        judged |= found
        if any(each.verdict == "pass" for each in found.values()):
            break
    return judged


def _result(assessment: Assessment, judged: Iterable[Candidate]) -> Result:
    candidates = sorted(judged, key=_rank)
    notes = [*assessment.notes, *assessment.typed_figures.notes()]
    return Result([assessment.case], candidates, notes, lambda: assessment.suggestions(candidates))


def _rank(candidate: Candidate) -> tuple[float, ...]:
    return candidate.rank
