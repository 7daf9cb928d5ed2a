"""Runs a catalogue's procedure on a case and ranks the candidates."""

from collections.abc import Iterator, Mapping
from typing import Any

from gearpick.case import Case, require_format
from gearpick.procedures.base import Assessment
from gearpick.result import Candidate, Result


def select(case: Mapping[str, Any]) -> Result:
    """Judge every candidate for a case. Raises InputError, which lists every faulty field."""
    require_format(case)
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
    candidates = sorted(_candidates(assessment), key=lambda candidate: candidate.rank)
    notes = [*assessment.notes, *assessment.typed_figures.notes()]
    return Result([case], candidates, notes, lambda: assessment.suggestions(candidates))


def best_candidate(case: Case) -> Candidate | None:
    """The first of `select_from(case).candidates`, without judging sizes above one that passes."""
    best = None
    for candidate in _candidates(case.procedure.assess(case), stop_at_pass=True):
        if best is None or candidate.rank < best.rank:
            best = candidate
    return best


def _candidates(assessment: Assessment, stop_at_pass: bool = False) -> Iterator[Candidate]:
    passing_size = None
    for unit in assessment.units():
        if passing_size is not None and unit.size > passing_size:
            return
        candidate = assessment.judge(unit)
        if stop_at_pass and candidate.verdict == "pass":
            passing_size = unit.size
        yield candidate
