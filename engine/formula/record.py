"""The record of a function: all that the engine knows of it. Nothing is dispatched on a name."""

from __future__ import annotations

import pkgutil
from collections.abc import Callable
from enum import Enum
from importlib import import_module
from typing import Any, ClassVar

from ..columns import Values, light_dataclass
from .protocols import Bounds, Exact, Exactly, Notation, Tracer, Unit, Units
from .signatures import Signature
from .tree import Call, FormulaError, Node, walk

COMPARISON, SUM, PRODUCT, SIGN, POWER, ATOM = range(6)
"""How tightly a piece of notation binds."""
UnitRule = Callable[[Call, Units], Unit]
SheetForm = Callable[[Call, Callable[[Node], str]], str | None]
"""A call as a spreadsheet formula, given those of its parts; None if a sheet cannot compute it."""


class Family(Enum):
    ARITHMETIC = "Arithmetic and comparison"
    ROW = "Within a row"
    CALENDAR = "Calendar"
    CURVE = "Curves and lists"
    AGGREGATE = "Across the matching rows of a table"
    SEQUENCE = "Along the rows of the same table"
    WINDOW = "Windows of periods, from this row on"
    SEARCH = "Search"


@light_dataclass(frozen=True)
class ExactForm:
    value: Callable[[Call, Exactly], Exact]
    symbolic: Callable[..., Any] | None = None
    """Given SymPy and its operands as expressions, an expression that SymPy can reason about."""
    of_terms: Callable[[list[Exact]], Exact] | None = None
    """For a call that crosses rows, its value from the numbers that it took in."""


@light_dataclass(frozen=True)
class Display:
    write: Callable[[Call, Notation], str]
    sheet: SheetForm | None = None
    level: int = ATOM
    stacked_level: int | None = None
    """Its level in a notation that stacks it, if that differs."""


@light_dataclass(frozen=True, kw_only=True)
class Function:
    name: str
    usage: str
    meaning: str
    family: Family
    signature: Signature
    unit: UnitRule
    compute: Callable[[Call, Any], Values]
    exact: ExactForm
    display: Display
    explain: Callable[[Call, Tracer], Node]
    bounds: Callable[[Call, Callable[[Node], Bounds]], Bounds] | None = None
    """Lets a search stop early."""
    slip: Callable[[Call], FormulaError | None] = lambda call: None
    """A way of writing it that runs, but is seldom what was meant."""
    mistaken_for: tuple[str, ...] = ()
    """What other languages call it."""
    crosses_rows: ClassVar[bool] = False

    def __post_init__(self) -> None:
        if FUNCTIONS.setdefault(self.name, self) is not self:
            raise ValueError(f"two functions are called {self.name}")


FUNCTIONS: dict[str, Function] = {}
"""A record enters as it is made."""


def load_records(package: str) -> dict[str, Function]:
    """Imports each module of a package, so that a new file needs no mention anywhere else."""
    for module in pkgutil.iter_modules(import_module(package).__path__):
        import_module(f"{package}.{module.name}")
    return FUNCTIONS


def record_of(node: Node) -> Function | None:
    """None for anything but a call of a function of the language."""
    return FUNCTIONS[node.function] if isinstance(node, Call) and not node.is_rule else None


def calls_family(root: Node, family: Family) -> bool:
    return any(record.family is family for record in filter(None, map(record_of, walk(root))))


def crosses_rows(function: str) -> bool:
    return function in FUNCTIONS and FUNCTIONS[function].crosses_rows
