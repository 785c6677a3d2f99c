"""The record of a function that reads other rows."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import field
from enum import Enum, auto
from typing import Any, ClassVar, NamedTuple

from ..columns import NO_ROW, Array, light_dataclass
from ..formula import Call, Function, Name, Node, as_call, as_written, walk
from .protocols import TableScope, TableView


class Sees(Enum):
    """Which rulebooks' rows of its own table an operator runs along."""

    OWN = auto()
    EARLIER = auto()
    ALL = auto()


class Cell(NamedTuple):
    view: TableView
    column: str
    row: int


@light_dataclass
class Crossing:
    """What an operator read for one row: how many rows, which it left out, which weigh most."""

    notes: list[str] = field(default_factory=list)
    cells: list[Cell] = field(default_factory=list)
    """The heaviest first."""
    terms: list[float] = field(default_factory=list)
    """Every number that a sum or a mean took in."""


@light_dataclass(frozen=True, kw_only=True)
class Operator(Function):
    reads: Callable[[Call, TableScope, int], Crossing]
    sees: Callable[[Call, TableScope], Sees] = lambda call, scope: Sees.OWN
    by_block: bool = False
    """It computes just the scope's rows. Others compute the whole table, which is then shared."""
    carried_from: Callable[[Call, TableScope], Array] | None = None
    """For one that lets a rule reach itself, the row from which each row takes its value."""
    adds_up: bool = False
    """Its result over some rows is the sum of its results over any split of them."""
    crosses_rows: ClassVar[bool] = True


def operator(usage: str, meaning: str, **parts: Any) -> Operator:
    name = usage.partition("(")[0]
    return Operator(
        name=name, usage=usage, meaning=meaning, display=as_call(), explain=as_written, **parts
    )


def cells_in(
    node: Node, view: TableView, rows: Iterable[int], alias: str | None = None
) -> list[Cell]:
    """The cells of one table that an expression names, in each of some rows."""
    names = dict.fromkeys(n.name for n in walk(node) if isinstance(n, Name) and n.table == alias)
    columns = [name for name in names if name in view.frame.table.columns]
    return [Cell(view, name, int(row)) for row in rows if row != NO_ROW for name in columns]
