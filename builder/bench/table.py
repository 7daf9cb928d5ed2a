"""Figures beside their targets, as a Markdown table."""

from collections.abc import Mapping, Sequence
from math import ceil, inf
from typing import NamedTuple


class Line(NamedTuple):
    label: str
    value: float
    unit: str = ""
    most: float = inf
    least: float = -inf
    note: str = ""

    @property
    def target(self) -> str:
        return f"≤ {self._amount(self.most)}" if self.most < inf else f"≥ {self._amount(self.least)}"

    @property
    def outcome(self) -> str:
        verdict = "met" if self.least <= self.value <= self.most else "**missed**"
        return f"{self._amount(self.value)}, {verdict}" + (f" ({self.note})" if self.note else "")

    def _amount(self, value: float) -> str:
        number = f"{value:,.0f}" if abs(value) >= 100 else f"{value:.3g}"
        return f"{number} {self.unit}".strip()


def percentile(values: Sequence[float], percent: int) -> float:
    """By nearest rank, so it is always a value that was measured."""
    return sorted(values)[ceil(len(values) * percent / 100) - 1]


def table(columns: Mapping[str, Sequence[Line]]) -> str:
    """A row for each label, and a column for each set of conditions."""
    targets = {line.label: line.target for lines in columns.values() for line in lines}
    outcomes = [{line.label: line.outcome for line in lines} for lines in columns.values()]
    rows = [["", "target", *columns], ["---"] * (len(columns) + 2)]
    rows += (
        [label, target, *(each.get(label, "–") for each in outcomes)] for label, target in targets.items()
    )
    return "\n".join(f"| {' | '.join(row)} |" for row in rows)
