"""Python runs this as it starts, before Pyodide's own modules. It spares them needless work."""

import gc
import sys
from types import ModuleType


class Deferred(ModuleType):
    """Stands in for a module until something in it is first asked for."""

    def __getattr__(self, name: str) -> object:
        if sys.modules.get(self.__name__) is self:
            del sys.modules[self.__name__]
        return getattr(__import__(self.__name__), name)


# Imported by `traceback`, and slow to build its colour themes.
sys.modules["_colorize"] = Deferred("_colorize")
# A start makes little garbage. worker.py turns the collector on again.
gc.disable()
