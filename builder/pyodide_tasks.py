"""Build steps that run inside Pyodide. Whatever is imported here counts in `loaded_files`."""

import ast
import base64
import importlib.util
import marshal
import sys
from typing import Any

UNCHECKED_HASH = (1).to_bytes(4, "little")


def _with_bare_functions(tree: ast.Module) -> ast.Module:
    """Drop functions' annotations and docstrings: each set of annotations would compile to a function."""
    for node in ast.walk(tree):
        if isinstance(node, ast.arg):
            node.annotation = None
        elif isinstance(node, ast.FunctionDef | ast.AsyncFunctionDef):
            node.returns = None
            if ast.get_docstring(node, clean=False) and len(node.body) > 1:
                del node.body[0]
    return tree


def _pyc(name: str, source: bytes, library: bool) -> bytes:
    # Pyodide's own modules read their docstrings as they start.
    optimize = 2 if library and not name.startswith(("pyodide/", "_pyodide/")) else 0
    program = source if library else _with_bare_functions(ast.parse(source, name))
    code = compile(program, name, "exec", dont_inherit=True, optimize=optimize)
    header = importlib.util.MAGIC_NUMBER + UNCHECKED_HASH + importlib.util.source_hash(source)
    return header + marshal.dumps(code)


def compile_all(request: dict[str, Any]) -> dict[str, object]:
    compiled, errors = {}, []
    for name, source in request["sources"].items():
        try:
            compiled[name] = base64.b64encode(
                _pyc(name, base64.b64decode(source), request["library"])
            ).decode()
        except SyntaxError as error:
            errors.append(f"{name}, line {error.lineno}: {error.msg}")
    return {"compiled": compiled, "errors": errors}


def loaded_files(modules: list[str]) -> list[str]:
    """The members of the standard library's zip that are in use once these modules are imported."""
    for module in modules:
        importlib.import_module(module)
    paths = (str(getattr(module, "__file__", "")) for module in list(sys.modules.values()))
    return sorted(path.partition(".zip/")[2] for path in paths if path.endswith(".pyc"))
