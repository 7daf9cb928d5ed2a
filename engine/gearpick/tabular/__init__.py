"""Tables as people save them: delimited text and xlsx workbooks, in and out."""

from gearpick.errors import refusal
from gearpick.files import decode, require_size
from gearpick.tabular.delimited import TextSheet
from gearpick.tabular.sheet import MAX_MEGABYTES, Sheet

_ZIP = b"PK\x03\x04"
_OLD_OFFICE = b"\xd0\xcf\x11\xe0"


def is_workbook(data: bytes) -> bool:
    """Whether reading this file needs openpyxl."""
    return data.startswith(_ZIP)


def open_sheet(data: bytes, name: str | None = None) -> Sheet:
    """The file's table, told by its content. Of a workbook, the named sheet or else the first in use."""
    require_size(len(data), MAX_MEGABYTES)
    if data.startswith(_OLD_OFFICE):
        raise refusal("tabular.error.old_workbook")
    if is_workbook(data):
        from gearpick.tabular.workbook import read_workbook

        return read_workbook(data, name)
    return TextSheet(decode(data))
