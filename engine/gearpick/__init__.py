"""Picks and verifies gear reducers by their makers' catalogue procedures."""

from gearpick.errors import InputError
from gearpick.result import Result
from gearpick.selection import select

__all__ = ["InputError", "Result", "select"]
__version__ = "0.1.0"
