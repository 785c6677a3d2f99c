"""Names of a package whose modules load when one is first used, so that commands start quickly."""

from __future__ import annotations

from collections.abc import Callable
from importlib import import_module
from typing import Any


def on_demand(package: dict[str, Any], *modules: str) -> Callable[[str], Any]:
    """A `__getattr__`, given the package's globals. It looks in each of the modules in turn."""

    def find(name: str) -> Any:
        for module in modules if name in package["__all__"] else ():
            if name in (found := vars(import_module(f".{module}", package["__name__"]))):
                return package.setdefault(name, found[name])
        raise AttributeError(f"module {package['__name__']!r} has no attribute {name!r}")

    return find
