"""The public API. Each name is imported when it is first used, so the command starts quickly."""

from __future__ import annotations

from typing import TYPE_CHECKING

from .on_demand import on_demand

if TYPE_CHECKING:
    from .api import Result, diff, evaluate, load_rulebook, open_run, verify
    from .columns import RulesError
    from .inputs import ReadOptions
    from .reporting.comparisons import Diff
    from .rulebook import Rulebook
else:
    __getattr__ = on_demand(globals(), "columns", "api", "reporting.comparisons")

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


def __dir__() -> list[str]:
    return __all__
