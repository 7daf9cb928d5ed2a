"""One duty, typed or derived from a machine, judged by several catalogues and ranked in one list."""

from gearpick.comparison.compare import compare
from gearpick.comparison.result import Comparison

__all__ = ["Comparison", "compare"]
