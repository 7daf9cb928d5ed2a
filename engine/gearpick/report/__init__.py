"""The calculation report on one candidate, for reading, printing and signing."""

from gearpick.report.document import Report

__all__ = ["Report"]
