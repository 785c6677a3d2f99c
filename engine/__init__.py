"""The public API. Each name is imported when it is first used, so the command starts quickly."""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from .comparison.diff import Diff, diff
    from .errors import RulesError
    from .evaluation.result import Result
    from .evaluation.run import evaluate, load_rulebook
    from .inputs.options import ReadOptions
    from .rulebook.rulebook import Rulebook

__all__ = [
    "Diff",
    "ReadOptions",
    "Result",
    "Rulebook",
    "RulesError",
    "diff",
    "evaluate",
    "load_rulebook",
]

_HOMES = {
    "Diff": "comparison.diff",
    "ReadOptions": "inputs.options",
    "Result": "evaluation.result",
    "Rulebook": "rulebook.rulebook",
    "RulesError": "errors",
    "diff": "comparison.diff",
    "evaluate": "evaluation.run",
    "load_rulebook": "evaluation.run",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f".{_HOMES[name]}", __name__), name)


def __dir__() -> list[str]:
    return __all__
