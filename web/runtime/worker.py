"""The script that PyScript runs in the worker. interpreter.js calls its functions."""

import gc
import sys
from importlib.machinery import ModuleSpec
from typing import Any
from zipimport import zipimporter

REST_ARCHIVE = "/lib/stdlib-rest.zip"


class RestNeeded(BaseException):
    """Not an Exception, so that it passes any handler between an import and `call`."""


class RestOfLibrary:
    """Finds the standard modules that the page downloads only when one of them is first imported."""

    def __init__(self) -> None:
        core = zipimporter(next(path for path in sys.path if path.endswith(".zip")))
        self.modules = frozenset(core.get_data("_rest_modules.txt").decode().split())

    def find_spec(self, name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        if name not in self.modules:
            return None
        try:
            return zipimporter("/".join([REST_ARCHIVE, *name.split(".")[:-1]])).find_spec(name)
        except ImportError:
            raise RestNeeded from None


sys.meta_path.append(RestOfLibrary())
# What is loaded by now stays, and nearly all that a request makes is freed without the collector.
gc.freeze()
gc.set_threshold(50_000)
gc.enable()


def call(request: str | None = None, payload: Any = None) -> str | None:
    """The answer, or None if it takes the rest of the library. No request only imports the handler."""
    try:
        from gearpick_web.worker import handle

        return "null" if request is None else handle(request, None if payload is None else payload.to_bytes())
    except RestNeeded:
        return None


async def install(wheels: str) -> None:
    """Install the wheels at these space-separated paths, which include their own dependencies."""
    import micropip

    await micropip.install([f"emfs:{path}" for path in wheels.split()], deps=False)
