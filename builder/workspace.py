"""Where things are, and how steps run tools and share a cache with builds running beside them."""

import hashlib
import os
import subprocess
import sys
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
CACHE = ROOT / ".cache"
NODE_MODULES = ROOT / "node_modules"

Files = dict[str, bytes]
"""Contents by relative POSIX path."""


class BuildError(Exception):
    """A failure that its message explains without a traceback."""


def digest(*parts: bytes) -> str:
    """A short hash for cache keys and file names."""
    return hashlib.sha256(b"".join(hashlib.sha256(part).digest() for part in parts)).hexdigest()[:12]


def read_tree(folder: Path) -> Files:
    """Every file under a folder, less caches and hidden files. A missing folder is empty."""
    names = (path.relative_to(folder) for path in sorted(folder.rglob("*")) if path.is_file())
    return {
        name.as_posix(): (folder / name).read_bytes()
        for name in names
        if not any(part.startswith(".") or part == "__pycache__" for part in name.parts)
    }


def write_whole(path: Path, content: bytes) -> None:
    """Write so that a reader sees the old file or the new one, never a part."""
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f".{path.name}.{os.urandom(4).hex()}")
    draft.write_bytes(content)
    draft.replace(path)


def run(command: Sequence[str | Path], *, stdin: str = "", env: Mapping[str, str] | None = None) -> str:
    """Run a tool in the project's root and return what it printed."""
    done = subprocess.run(
        command,
        cwd=ROOT,
        input=stdin,
        env={**os.environ, "PYTHONUTF8": "1", **(env or {})},
        capture_output=True,
        encoding="utf-8",
        errors="replace",
    )
    if done.returncode:
        raise BuildError(f"{' '.join(map(str, command))} failed:\n{done.stdout}{done.stderr}".rstrip())
    return done.stdout


def _try_lock(descriptor: int) -> bool:
    try:
        if sys.platform == "win32":
            import msvcrt

            msvcrt.locking(descriptor, msvcrt.LK_NBLCK, 1)
        else:
            import fcntl

            fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except (BlockingIOError, PermissionError):
        return False
    return True


@contextmanager
def locked(name: str) -> Iterator[None]:
    """Hold a lock across processes. The system frees it if its holder dies."""
    CACHE.mkdir(exist_ok=True)
    with (CACHE / f"{name}.lock").open("ab") as file:
        while not _try_lock(file.fileno()):
            time.sleep(0.05)
        yield


def cached(kind: str, key: str, make: Callable[[], bytes]) -> bytes:
    """What `make` gave for this key, made once however many builds ask."""
    path = CACHE / kind / key
    if not path.exists():
        with locked(kind):
            if not path.exists():
                write_whole(path, make())
    return path.read_bytes()
