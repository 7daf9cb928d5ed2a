"""A plant's list of drives: one case a row in, one result a row out."""

from gearpick.batch.job import OPTIONS, Batch
from gearpick.batch.template import template_rows

__all__ = ["OPTIONS", "Batch", "template_rows"]
