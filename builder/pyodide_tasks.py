"""Build steps that run inside Pyodide. Whatever is imported here counts in `loaded_files`."""

import base64
import importlib.util
import marshal
import sys
from typing import Any

UNCHECKED_HASH = (1).to_bytes(4, "little")


def _pyc(name: str, source: bytes, strip: bool) -> bytes:
    # Pyodide's own modules read their docstrings as they start.
    optimize = 2 if strip and not name.startswith(("pyodide/", "_pyodide/")) else 0
    code = compile(source, name, "exec", dont_inherit=True, optimize=optimize)
    header = importlib.util.MAGIC_NUMBER + UNCHECKED_HASH + importlib.util.source_hash(source)
    return header + marshal.dumps(code)


def compile_all(request: dict[str, Any]) -> dict[str, object]:
    compiled, errors = {}, []
    for name, source in request["sources"].items():
        try:
            compiled[name] = base64.b64encode(_pyc(name, base64.b64decode(source), request["strip"])).decode()
        except SyntaxError as error:
            errors.append(f"{name}, line {error.lineno}: {error.msg}")
    return {"compiled": compiled, "errors": errors}


def loaded_files(modules: list[str]) -> list[str]:
    """The members of the standard library's zip that are in use once these modules are imported."""
    for module in modules:
        importlib.import_module(module)
    paths = (str(getattr(module, "__file__", "")) for module in list(sys.modules.values()))
    return sorted(path.partition(".zip/")[2] for path in paths if path.endswith(".pyc"))
