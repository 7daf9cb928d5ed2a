"""Bundles the scripts and styles."""

import base64
import json
from pathlib import Path
from typing import NamedTuple

from builder.environment import run_node
from builder.workspace import Files


class Bundle(NamedTuple):
    files: Files
    """By their names in assets/."""
    entries: dict[str, str]
    """From "main.js" to its name in assets/."""
    preload: list[str]
    """The chunks that main.js imports before it can run, then PyScript."""
    service_worker: str
    element: str
    """The script for host pages."""
    packages: list[str]
    """The npm packages whose code is in the bundle."""


def bundle(web: Path, runtime_listing: dict[str, object]) -> Bundle:
    entries = [*sorted(web.glob("shell/entries/*.js")), *sorted(web.glob("styles/entries/*.css"))]
    request = {"entries": list(map(str, entries)), "runtime": runtime_listing}
    answer = json.loads(run_node("bundle.js", json.dumps(request)))
    answer["files"] = {name: base64.b64decode(content) for name, content in answer["files"].items()}
    return Bundle(**answer)
