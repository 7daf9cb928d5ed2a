"""Turns a drive's recording, or a table of segments, into a duty cycle."""

from gearpick.traces.file import Trace, TraceFile
from gearpick.traces.options import OPTIONS

__all__ = ["OPTIONS", "Trace", "TraceFile"]
