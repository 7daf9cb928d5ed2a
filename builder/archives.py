"""Reproducible archives, in the form that web/runtime/archive.js reads."""

import gzip
import io
import zipfile

from builder.workspace import Files


def zip_files(files: Files) -> bytes:
    """A zip without compression, so that Python reads its members at no cost."""
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name in sorted(files):
            member = zipfile.ZipInfo(name)
            member.create_system = 3  # The same bytes on Windows.
            archive.writestr(member, files[name])
    return buffer.getvalue()


def unzip_files(content: bytes) -> Files:
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return {name: archive.read(name) for name in archive.namelist() if not name.endswith("/")}


def pack(files: Files, level: int = 9) -> bytes:
    """The zip, gzipped as a whole: hosts do not compress archives, and the browser unpacks gzip natively."""
    return gzip.compress(zip_files(files), level, mtime=0)
