"""The licences of the other people's code that the site ships."""

import json
import re
from collections.abc import Iterator

from builder.archives import unzip_files
from builder.bytecode import PYODIDE
from builder.wheels import package_wheels
from builder.workspace import NODE_MODULES

LICENCE_FILE = re.compile(r"(^|/)(LICEN[CS]E|NOTICE)[^/]*$")
PREFACE = """Gearpick's site includes the following software by others.

PyScript and polyscript are bundled without their editors, terminals, page watcher and DOM package.
Python's standard library is compiled to bytecode, without docstrings and some unused modules."""
# Pyodide's npm package carries no licence files.
PYODIDE_NOTICE = """Mozilla Public License 2.0. Its text is below, under micropip.
Source code: https://github.com/pyodide/pyodide/tree/{version}

Pyodide contains CPython {python}, Copyright (c) 2001 Python Software Foundation; All Rights Reserved,
under the PSF License Version 2. Its text is below, under et_xmlfile. The notices of the libraries that
CPython incorporates are at https://docs.python.org/3/license.html

Pyodide is built with Emscripten, Copyright (c) 2010-2014 Emscripten authors, under the MIT License:
https://github.com/emscripten-core/emscripten/blob/main/LICENSE"""


def _pyodide() -> tuple[str, str]:
    version = json.loads((PYODIDE / "package.json").read_bytes())["version"]
    python = json.loads((PYODIDE / "pyodide-lock.json").read_bytes())["info"]["python"]
    return f"Pyodide {version}", PYODIDE_NOTICE.format(version=version, python=python)


def _npm_package(name: str) -> tuple[str, str]:
    folder = NODE_MODULES / name
    about = json.loads((folder / "package.json").read_bytes())
    texts = [path.read_text("utf-8") for path in sorted(folder.iterdir()) if LICENCE_FILE.search(path.name)]
    return f"{name} {about['version']}", "\n\n".join(texts) or f"{about['license']}, by {about['author']}"


def _wheels() -> Iterator[tuple[str, str]]:
    for wheels in package_wheels().values():
        for name, wheel in wheels.items():
            texts = [text.decode() for path, text in unzip_files(wheel).items() if LICENCE_FILE.search(path)]
            yield " ".join(name.split("-")[:2]), "\n\n".join(texts)


def third_party_notices(npm_packages: list[str]) -> bytes:
    notices = [_pyodide(), *map(_npm_package, npm_packages), *_wheels()]
    sections = (f"{'=' * 78}\n{title}\n{'=' * 78}\n\n{text.strip()}" for title, text in notices)
    return ("\n\n".join([PREFACE, *sections]) + "\n").encode()
