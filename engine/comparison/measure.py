"""One figure on two sides: of two runs, or of a run and a statement."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np

from ..columns import Array, Caveat, cached_property, is_wanting, moved, united
from ..results import CAVEAT, Figure, ResultTable, Sums, assumed, combine, optional, parts_of
from ..rulebook import Column, Rulebook
from .cells import CommonPeriods, caveats_at, commonest_first
from .tables import LEFT_OUT, NAME

SIDES = ("before", "after", "difference")
_MOST_MOVED = 10


class Side(NamedTuple):
    table: ResultTable
    """With all the parts of its totals."""
    rulebooks: Sequence[Rulebook] = ()
    """A statement has none."""

    @property
    def sums(self) -> Sums:
        return Sums(self.table, self.rulebooks)

    def has(self, column: Column) -> bool:
        return self.table.size > 0 and column.name in self.table.columns


class Measure:
    """Totals cover only the cells that both sides compute.

    Where either lacks a sum, the parts of it that both have count, so that it is never shown
    below one of them.
    """

    def __init__(self, column: Column, cells: CommonPeriods, sides: Sequence[Side | None]) -> None:
        self.column, self.cells = column, cells
        self.steps: list[dict[str, Any]] = []
        """What each amendment adds to the difference, once `attribute` has priced them."""
        self._sides = [side if side and side.has(column) else None for side in sides]
        self._whole = [self._whole_cells(side) for side in self._sides]
        self._is_whole = ~np.isnan(self._whole[0] - self._whole[1])
        self.terms = list(self._terms(np.ones(cells.size, bool)))
        """The columns that it adds, each with the cells that it takes from them."""
        self.common: Array = np.any([taken for _, taken in self.terms], axis=0)
        self.old, self.new = map(self._with_parts, self._sides, self._whole)

    def _with_parts(self, side: Side | None, whole: Array) -> Array:
        if side is None or not self.counts_parts:
            return whole
        return np.where(self.common, self.read(side.table), whole)

    def _whole_cells(self, side: Side | None) -> Array:
        """NaN where the side lacks the figure, or has only some of its parts."""
        if side is None or Figure(side.table, self.column).lacks_input:
            return np.full(self.cells.size, np.nan)
        values = self.cells.of(side.table, self.column)
        if self.column.spec.summary == "total":
            for _, rows in side.sums.stand_ins(self.column.name):
                values[self.cells.holding(side.table, rows)] = np.nan
        return values

    def _terms(self, wanted: Array) -> Iterator[tuple[Column, Array]]:
        yield self.column, wanted & self._is_whole
        rest = wanted & ~self._is_whole
        if rest.any() and self._is_whole.any() and self.column.spec.summary == "total":
            for part in self._parts():
                yield from Measure(part, self.cells, self._sides)._terms(rest)

    def _parts(self) -> list[Column]:
        """Those that it has under every rulebook."""
        books = [book for side in filter(None, self._sides) for book in side.rulebooks]
        versions = [(c, book) for book in books if (c := book.labelled(self.column.label))]
        names = set.intersection(*(set(parts_of(*version)) for version in versions))
        return [c for c in versions[-1][1].tables[self.column.table] if c.name in names]

    def read(self, table: ResultTable) -> Array:
        """The common cells of any table, made up as those of the two sides are."""
        terms = [np.where(taken, self.cells.of(table, c), 0) for c, taken in self.terms]
        return np.asarray(np.sum(terms, axis=0))

    @property
    def is_money(self) -> bool:
        return self.column.is_money

    @property
    def counts_parts(self) -> bool:
        return bool((self.common & ~self._is_whole).any())

    @cached_property
    def left_out(self) -> Array:
        """The cells that would have counted, had both sides a value."""
        cells = ~np.isnan(self._whole).all(axis=0) | self.common
        for table, _ in filter(None, self._sides):
            cells |= self.cells.holding(table, is_wanting(table.columns[self.column.name].reasons))
        return np.asarray(cells & ~self._is_whole)

    @cached_property
    def reasons(self) -> list[str]:
        """Why each side lacks the cells that it lacks."""
        figures = [Figure(s.table, self.column, s.sums) if s else None for s in self._sides]
        return [figure.reason if figure else "" for figure in figures]

    @cached_property
    def caveats(self) -> dict[Caveat, Array]:
        """The cells that rest on each, on either side; the commonest first."""
        # With no cell in common, each side shows all of its own.
        shows_all = not self.common.any()
        found = [
            self.cells.caveats(table, column.name, taken | shows_all)
            for table, _ in filter(None, self._sides)
            for column, taken in self.terms
        ]
        return commonest_first(united(*found))

    @property
    def provisional(self) -> dict[str, Any] | None:
        if not self.caveats:
            return None
        cells = np.any(list(self.caveats.values()), axis=0)
        _firm, provisional = self._pairs(cells.astype(np.int64), 2)
        return {
            "rows": int(cells.sum()),
            **{side: provisional[side] for side in SIDES},
            "caveats": [c._asdict() | {"rows": int(own.sum())} for c, own in self.caveats.items()],
        }

    def _grouped(self, values: Array, groups: Array, count: int, rows: Array) -> Array:
        rows = rows & ~np.isnan(values)
        return combine(self.column, values[rows], groups[rows], count)

    def total(self, values: Array, rows: Array) -> float | None:
        return optional(self._grouped(values, np.zeros(values.size, np.int64), 1, rows)[0])

    def _pairs(self, groups: Array, count: int) -> list[dict[str, Any]]:
        """A group with no cell in common shows whichever side has it, and no difference."""

        def tally(cells: Array) -> Array:
            return np.bincount(groups[cells], minlength=count)

        is_compared = tally(self.common) > 0
        rows = self.common | ~is_compared[groups]
        old, new = (self._grouped(values, groups, count, rows) for values in (self.old, self.new))
        gaps = np.round(new - old, 6 if self.is_money else 12) + 0.0
        gaps[~is_compared] = np.nan
        left_out, caveats = tally(self.left_out), moved(self.caveats, tally)
        return [
            _sides(old, new, gaps, group) | _marks(left_out[group], caveats_at(caveats, group))
            for group in range(count)
        ]

    @cached_property
    def overall(self) -> dict[str, Any]:
        return self._pairs(np.zeros(self.cells.size, np.int64), 1)[0]

    @property
    def one_sided(self) -> list[dict[str, Any]]:
        """What each side has in the cells that the other lacks, and the other's reason."""
        found = []
        for side, values, why in zip(SIDES[:2], self._whole, reversed(self.reasons), strict=True):
            only = ~np.isnan(values) & ~self._is_whole
            if only.any():
                rows, value = int(only.sum()), self.total(values, only)
                reason = why or "the other rulebook has no such figure there"
                found.append({"side": side, "rows": rows, "value": value, "reason": reason})
        return found

    def by(self, key: str) -> list[dict[str, Any]]:
        """By day, or else by name."""
        groups, labels = self.cells.by_day() if key == "day" else self.cells.by_name()
        pairs = self._pairs(groups, max(len(labels), 1))
        return [{key: label, **pair} for label, pair in zip(labels, pairs, strict=False) if label]

    def _row(self, cell: int) -> dict[str, Any]:
        place = {NAME: self.cells.name(cell), "start": self.cells.start(cell)}
        return place | _marks(self.left_out[cell], caveats_at(self.caveats, cell))

    def most_moved(self) -> list[dict[str, Any]]:
        gaps = np.round(np.where(self.common, self.new - self.old, 0.0), 6)
        largest = np.argsort(-np.abs(gaps), kind="stable")[:_MOST_MOVED].tolist()
        moving = [cell for cell in largest if abs(gaps[cell]) > 0]
        return [self._row(cell) | _sides(self.old, self.new, gaps, cell) for cell in moving]

    def flips(self) -> list[dict[str, Any]]:
        """A verdict holds for a cell if it holds for any part of it."""
        holds, fails = self.column.spec.verdict or ("true", "false")
        flipped = self.common & ((self.old > 0) != (self.new > 0))
        found = []
        for cell in np.flatnonzero(flipped).tolist():
            before, after = (holds if values[cell] else fails for values in (self.old, self.new))
            row = {"column": self.column.label} | self._row(cell)
            found.append(row | {"before": before, "after": after})
        return found


def _sides(old: Array, new: Array, gaps: Array, place: int) -> dict[str, float | None]:
    return dict(zip(SIDES, map(optional, (old[place], new[place], gaps[place])), strict=True))


def _marks(left_out: int, caveats: list[Caveat]) -> dict[str, Any]:
    marks = {LEFT_OUT: int(left_out), CAVEAT: assumed(caveats)}
    return {name: mark for name, mark in marks.items() if mark}
