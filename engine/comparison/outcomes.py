"""Two runs on the same data, figure by figure."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from ..columns import Array
from ..results import Figure, ResultTable, Run, combine, optional
from ..rulebook import Column, Rulebook
from .cells import CommonPeriods

_MOST_MOVED = 10
_NOISE = 1e-9


@dataclass(eq=False)
class Measure:
    """One column on both sides. Totals cover only the cells that both can compute."""

    column: Column
    cells: CommonPeriods
    old: Array
    new: Array
    reasons: tuple[str, str]
    """Why each side lacks the cells that it lacks."""
    steps: list[dict[str, Any]] = field(default_factory=list)

    @cached_property
    def common(self) -> Array:
        return ~np.isnan(self.old) & ~np.isnan(self.new)

    @property
    def is_money(self) -> bool:
        return self.column.is_money

    def _grouped(self, values: Array, groups: Array, count: int, rows: Array) -> Array:
        rows = rows & ~np.isnan(values)
        return combine(self.column, values[rows], groups[rows], count)

    def total(self, values: Array, rows: Array) -> float | None:
        return optional(self._grouped(values, np.zeros(values.size, np.int64), 1, rows)[0])

    def total_in(self, run: Run) -> float | None:
        """Over the same cells in a third run; None unless that run has them all."""
        table = table_of(run, self.column.table, [self.column.name])
        if not table or not table.size or not set(self.cells.shared_keys) <= set(table.keys):
            return None
        values = self.cells.of(table, self.column)
        return None if np.isnan(values[self.common]).any() else self.total(values, self.common)

    def _pairs(self, groups: Array, count: int) -> list[dict[str, float | None]]:
        """A group with no cell in common shows whichever side has it, and no difference."""
        shared = np.bincount(groups[self.common], minlength=count) > 0
        rows = self.common | ~shared[groups]
        old, new = (self._grouped(values, groups, count, rows) for values in (self.old, self.new))
        moved = np.where(shared, np.round(new - old, 6 if self.is_money else 12) + 0.0, np.nan)
        return [
            {"before": optional(a), "after": optional(b), "difference": optional(d)}
            for a, b, d in zip(old, new, moved, strict=True)
        ]

    @cached_property
    def overall(self) -> dict[str, float | None]:
        return self._pairs(np.zeros(self.old.size, np.int64), 1)[0]

    @property
    def one_sided(self) -> list[dict[str, Any]]:
        sides = (("before", self.old, self.reasons[1]), ("after", self.new, self.reasons[0]))
        return [
            {
                "side": side,
                "rows": int(only.sum()),
                "value": self.total(values, only),
                "reason": why,
            }
            for side, values, why in sides
            if (only := ~np.isnan(values) & ~self.common).any()
        ]

    def by(self, key: str) -> list[dict[str, Any]]:
        groups, labels = self.cells.by_day() if key == "day" else self.cells.by_name()
        pairs = self._pairs(groups, max(len(labels), 1))
        return [{key: label, **pair} for label, pair in zip(labels, pairs, strict=False) if label]

    def _row(self, cell: int) -> dict[str, Any]:
        return {"resource": self.cells.name(cell), "start": self.cells.start(cell)}

    def most_moved(self) -> list[dict[str, Any]]:
        moved = np.round(np.where(self.common, self.new - self.old, 0.0), 6)
        order = np.argsort(-np.abs(moved), kind="stable")[:_MOST_MOVED].tolist()
        return [
            self._row(c)
            | {
                "before": float(self.old[c]),
                "after": float(self.new[c]),
                "difference": float(moved[c]),
            }
            for c in order
            if abs(moved[c]) > _NOISE
        ]

    def flips(self) -> list[dict[str, Any]]:
        """A verdict holds for a cell if it holds for any part of it."""
        words = self.column.spec.verdict or ("true", "false")
        return [
            {"column": self.column.label}
            | self._row(cell)
            | {"before": words[int(self.old[cell] == 0)], "after": words[int(self.new[cell] == 0)]}
            for cell in np.flatnonzero(self.common & ((self.old > 0) != (self.new > 0))).tolist()
        ]


def table_of(result: Run, name: str, columns: list[str]) -> ResultTable | None:
    if name not in result.definitions:
        return None
    own = {column.name for column in result.columns_of(name)}
    return result.table(name, [column for column in columns if column in own])


def measures(
    before: Run, after: Run, is_wanted: Callable[[Column], bool] = lambda column: True
) -> Iterator[Measure]:
    """Every summarised column and every verdict that either side has something to show for."""
    books = [*before.rulebooks, *after.rulebooks]
    for name, definition in (before.definitions | after.definitions).items():
        columns = {
            column.name: column
            for column in (*before.columns_of(name), *after.columns_of(name))
            if (column.spec.summary or column.spec.verdict)
            and is_wanted(column)
            and not definition.spec.bulk
        }
        sides = (
            [table_of(result, name, list(columns)) for result in (before, after)] if columns else []
        )
        if not (tables := [table for table in sides if table and table.size]):
            continue
        periods = [book.period(name) or 0 for book in books if name in book.tables]
        cells = CommonPeriods(tables, max(periods) or None)
        for column in columns.values():
            figures = [
                Figure(t, column) if t and t.size and column.name in t.columns else None
                for t in sides
            ]
            usable = [figure if figure and not figure.lacks_input else None for figure in figures]
            old, new = (
                cells.of(f.table, column) if f else np.full(cells.size, np.nan) for f in usable
            )
            reasons = [
                (f.reason if f else "") or "the other rulebook has no such figure there"
                for f in figures
            ]
            if not (np.isnan(old).all() and np.isnan(new).all()):
                yield Measure(column, cells, old, new, (reasons[0], reasons[1]))


def headline(all_measures: list[Measure], rulebooks: Sequence[Rulebook]) -> Measure | None:
    """The first that a rulebook names as its headline and that both sides compute.

    Failing that, the last money of the first table with any, unless most cannot be compared.
    """
    comparable = {m.column.ref: m for m in all_measures if m.common.any()}
    for ref in (ref for book in rulebooks for ref in book.headline):
        if ref in comparable:
            return comparable[ref]
    money = [measure for measure in comparable.values() if measure.is_money]
    first = [measure for measure in money if measure.column.table == money[0].column.table]
    most = max((measure.common.sum() for measure in first), default=0)
    return next((measure for measure in reversed(first) if 2 * measure.common.sum() > most), None)
