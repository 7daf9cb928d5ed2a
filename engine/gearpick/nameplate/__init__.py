"""Reads designations as people copy them from a plate."""

from gearpick.nameplate.lookup import Lookup, decode
from gearpick.nameplate.plate import Plate
from gearpick.nameplate.resolve import resolve_unit

__all__ = ["Lookup", "Plate", "decode", "resolve_unit"]
