"""Has Pyodide compile Python, because only the interpreter that runs bytecode can write it."""

import base64
import json
import tempfile
from pathlib import Path
from typing import Any

from builder.environment import run_node
from builder.workspace import CACHE, NODE_MODULES, ROOT, BuildError, Files, digest, write_whole

PYODIDE = NODE_MODULES / "pyodide"
TASKS = ROOT / "builder" / "pyodide_tasks.py"


def toolchain_key() -> bytes:
    """Changes whenever the same source could give other bytecode."""
    tools = (PYODIDE / "package.json", TASKS, ROOT / "builder/node/pyodide.js")
    return b"".join(path.read_bytes() for path in tools)


def in_pyodide(task: str, argument: object, stdlib: bytes | None = None) -> Any:
    """Call a function of pyodide_tasks.py. A precompiled `stdlib` makes Pyodide start much sooner."""
    with tempfile.TemporaryDirectory() as folder:
        library = PYODIDE / "python_stdlib.zip"
        if stdlib:
            library = Path(folder, "stdlib.zip")
            library.write_bytes(stdlib)
        request = {"tasks": str(TASKS), "task": task, "argument": argument, "stdlib": str(library)}
        return json.loads(run_node("pyodide.js", json.dumps(request)))


def compile_sources(sources: Files, stdlib: bytes | None = None) -> Files:
    """Each x.py as x.pyc. Without a precompiled `stdlib`, the sources are that library."""
    texts = {name: base64.b64encode(source).decode() for name, source in sources.items()}
    answer = in_pyodide("compile_all", {"sources": texts, "library": stdlib is None}, stdlib)
    if answer["errors"]:
        raise BuildError("\n".join(answer["errors"]))
    return {name + "c": base64.b64decode(code) for name, code in answer["compiled"].items()}


def compile_changed(sources: Files, stdlib: bytes) -> Files:
    """Like `compile_sources`, for only the files that no earlier build has compiled."""
    toolchain = toolchain_key()
    places = {
        name: CACHE / "bytecode" / digest(toolchain, name.encode(), source)
        for name, source in sources.items()
    }
    if changed := {name: sources[name] for name, place in places.items() if not place.exists()}:
        for name, code in compile_sources(changed, stdlib).items():
            write_whole(places[name.removesuffix("c")], code)
    return {name + "c": place.read_bytes() for name, place in places.items()}
