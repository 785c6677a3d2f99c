"""The public API. Each name is imported when it is first used, so the command starts quickly."""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from .api import Result, diff, evaluate, load_rulebook, open_run, verify
    from .columns import RulesError
    from .inputs import ReadOptions
    from .reporting.comparisons import Diff
    from .rulebook import Rulebook

__all__ = [
    "Diff",
    "ReadOptions",
    "Result",
    "Rulebook",
    "RulesError",
    "diff",
    "evaluate",
    "load_rulebook",
    "open_run",
    "verify",
]

_HOMES = {
    "Diff": "reporting.comparisons",
    "ReadOptions": "inputs",
    "Result": "api",
    "Rulebook": "rulebook",
    "RulesError": "columns",
    "diff": "api",
    "evaluate": "api",
    "load_rulebook": "api",
    "open_run": "api",
    "verify": "api",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f".{_HOMES[name]}", __name__), name)


def __dir__() -> list[str]:
    return __all__
