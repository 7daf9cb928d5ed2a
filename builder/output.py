"""Puts a built site into its folder."""

import functools
import gzip
from pathlib import Path

from builder.workspace import BuildError, Files, cached, digest, locked, write_whole

# Lists what a build wrote, so that the next one removes nothing else.
RECORD = ".gearpick-files"
ALREADY_COMPRESSED = (".bin", ".png")


def compressed_copies(files: Files) -> Files:
    """A .gz and a .br beside each file, for hosts that send them as they are."""
    import brotli

    methods = {"gz": functools.partial(gzip.compress, mtime=0), "br": brotli.compress}
    return {
        f"{name}.{extension}": cached(extension, digest(content), functools.partial(compress, content))
        for name, content in files.items()
        if not name.endswith(ALREADY_COMPRESSED)
        for extension, compress in methods.items()
    }


def _written_before(out: Path) -> set[str]:
    if (out / RECORD).exists():
        return set((out / RECORD).read_text("utf-8").splitlines())
    if out.is_file() or any(not path.name.startswith(".") for path in out.glob("*")):
        raise BuildError(f"{out} holds files that no build put there. Choose an empty or new folder.")
    return set()


def write_site(out: Path, files: Files) -> None:
    with locked(f"out-{digest(bytes(out.resolve()))[:2]}"):
        before = _written_before(out)
        write_whole(out / RECORD, "\n".join(sorted({*before, *files})).encode())
        for name, content in files.items():
            write_whole(out / name, content)
        for name in before.difference(files):
            (out / name).unlink(missing_ok=True)
        write_whole(out / RECORD, "\n".join(sorted(files)).encode())
