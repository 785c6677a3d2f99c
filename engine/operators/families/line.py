"""Operators that run along a table's own rows, in groups and in a stated order."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import numpy as np

from ...columns import (
    FIRM,
    NO_ROW,
    Array,
    Caveats,
    Grouping,
    Rows,
    Values,
    cached_property,
    is_wanting,
    moved,
    per_row,
    resting_on,
    run_starts,
    strongest_reason,
    tolerance,
    united,
)
from ...formula import AS_COMPUTED, Call, Family, Signature, UnitRule, items
from ..kernels import ranges
from ..protocols import TableChecker, TableScope
from ..record import Sees, operator
from .checking import check_operands, with_options
from .edges import group_holds, unbroken_time

_OPTIONS = {"where": "flag", "by": "", "order": "", "opens": "flag", "complete": "flag"}


def along(
    usage: str,
    kinds: str,
    meaning: str,
    *,
    unit: UnitRule,
    options: Mapping[str, str] = {},
    **parts: Any,
) -> None:
    def check(call: Call, checker: TableChecker) -> str:
        for key in (*items(call.options.get("by")), *items(call.options.get("order"))):
            checker.within({}).kind(key)
        if "by" in call.options:
            checker.reads_rows(checker.table.name, [key.key for key in items(call.options["by"])])
        for flag in items(call.options.get("complete")):
            checker.expect_constant(flag)
        checker.reads_ends(checker.table.name)
        return check_operands(call, checker, checker.within({}, backward="carried_from" in parts))

    signature = Signature(kinds, {**_OPTIONS, **options}, check=check)
    operator(
        usage,
        meaning,
        family=Family.SEQUENCE,
        signature=signature,
        unit=with_options(unit),
        sees=_sees,
        **{"exact": AS_COMPUTED, **parts},
    )


def _sees(call: Call, scope: TableScope) -> Sees:
    time_key = scope.view.frame.table.time_key
    if time_key in (None, *(key.key for key in items(call.options.get("by")))):
        return Sees.OWN
    order = [key.key for key in items(call.options.get("order"))]
    return Sees.EARLIER if order[:1] in ([], [time_key]) else Sees.ALL


def line_up(scope: TableScope, call: Call) -> Line | Values:
    """Values stand for a line that cannot be formed for want of an input."""

    def make() -> Line | Values:
        line = Line(scope.narrowed(None, {}), call)
        return line.absence or line

    options = tuple((name, call.options[name].key) for name in _OPTIONS if name in call.options)
    return scope.view.keep(("line", options), make)


class Line:
    """The rows that count, in order, and for each row of the table its place among them."""

    def __init__(self, scope: TableScope, call: Call) -> None:
        self._scope, self._call, self._size = scope, call, scope.view.frame.size
        self._by = items(call.options.get("by"))
        self._where = self._flag("where", True)
        self._keys = [scope.whole(node) for node in items(call.options.get("order"))]
        is_stated = not self._by or self._flag("complete", False).holds
        self._population = (
            Values(True) if is_stated else scope.view.population([key.key for key in self._by])
        )

    def _flag(self, option: str, otherwise: bool) -> Values:
        node = self._call.options.get(option)
        return self._scope.whole(node) if node else Values(otherwise)

    @property
    def absence(self) -> Values | None:
        needed = [self._where, *(self._keys if self._where.holds.any() else ()), self._population]
        return next((values for values in needed if values.is_not_given), None)

    @cached_property
    def _groups(self) -> list[Values]:
        return [self._scope.whole(node) for node in self._by]

    @cached_property
    def _layout(self) -> tuple[Array | slice, Array, Array, Array]:
        """All rows in order; and each row's place there, and where its group begins and ends."""
        frame, size = self._scope.view.frame, self._size
        groups = per_row(Grouping(self._groups).ids if self._by else frame.grouping.ids, size)
        order: Array | slice = slice(None)
        back, places = order, np.arange(size)
        if self._keys or self._by:
            ranks = [_ranks(key, size) for key in reversed(self._keys)]
            if not ranks and frame.table.time_key:
                ranks = [frame.times]
            order = np.lexsort([*ranks, groups])
            back = places = np.argsort(order)
        firsts = run_starts(groups[order] if groups.strides[0] else groups[:1])
        if firsts.size == 1:
            return order, places, per_row(0, size), per_row(size, size)
        sizes = np.diff(firsts, append=size)
        return order, places, np.repeat(firsts, sizes)[back], np.repeat(firsts + sizes, sizes)[back]

    @cached_property
    def counts(self) -> Array:
        """Whether each row is in the line."""
        unordered = strongest_reason(self._keys)
        holds = self._where.holds if unordered is None else self._where.holds & (unordered == 0)
        return per_row(holds, self._size)

    @cached_property
    def _marks(self) -> Array:
        order, places = self._layout[:2]
        if isinstance(order, slice) and self.counts.all():
            return places
        return np.flatnonzero(self.counts[order])

    @cached_property
    def rows(self) -> Array:
        order = self._layout[0]
        return self._marks if isinstance(order, slice) else order[self._marks]

    def _marks_before(self, places: Array) -> Array:
        return places if self._marks.size == self._size else ranges.before(self._marks, places)

    @cached_property
    def low(self) -> Array:
        """Where each row's group begins in the line."""
        return self._marks_before(self._layout[2])

    @cached_property
    def high(self) -> Array:
        """The place after each row, or after the last row before it that counts."""
        return self._marks_before(self._layout[1] + 1)

    @cached_property
    def previous(self) -> Array:
        """The place of the last row that counts before each row."""
        return self._marks_before(self._layout[1]) - 1

    def rows_before(self, rows: Rows = slice(None)) -> Array:
        """The last row that counts before each of some rows, or `NO_ROW`."""
        places = self.previous[rows]
        if not self.rows.size:
            return np.full(places.size, NO_ROW)
        return np.where(places < self.low[rows], NO_ROW, self.rows[places])

    @cached_property
    def is_every_row(self) -> bool:
        """All the rows count, in their own order and in one group."""
        order, _, begins, _ = self._layout
        return isinstance(order, slice) and not begins[-1] and self._marks.size == self._size

    def doubt(self, wanted: Array | None, takes_own_row: bool = True) -> Values:
        """Empty or provisional where it is not certain which rows a figure takes in.

        It takes them from the place `wanted` in the line on, or else all that came before.
        """
        order, places, begins, ends = self._layout
        # A row with no known place could stand anywhere in its group.
        after = places + 1 if takes_own_row else places
        reach = ends if self._keys else after
        unordered, why = strongest_reason(self._keys), self._where.why
        if unordered is not None:
            why = np.where(self._where.holds, unordered, self._where.reasons)
        if why is not None:
            why = per_row(why * is_wanting(why), self._size)[order]
            why = ranges.first_reason(why, why != 0, begins, reach)
        placed = united(self._where.caveats, *(key.caveats for key in self._keys))
        if placed:
            if wanted is not None and not self._keys:
                found = np.append(self._marks, 0)[np.clip(wanted, -1, self._marks.size)]
                begins = np.where(wanted >= self.low, found, begins)
            placed = moved(placed, lambda rows: per_row(rows, self._size)[order])
            placed = ranges.caveats_within(placed, self._size, begins, reach)
        grouped = (values.caveats for values in (*self._groups, self._population))
        return Values(True, why, united(placed, *grouped, self._past_the_rows(wanted)))

    def _past_the_rows(self, wanted: Array | None) -> Caveats:
        view, sees = self._scope.view, _sees(self._call, self._scope)
        if view.coverage is None or sees is Sees.OWN:
            return FIRM
        since, until = unbroken_time(view)
        runs_out = np.asarray(wanted is None or wanted < self.low)
        opens = self._flag("opens", False)
        past = runs_out & ~opens.holds & group_holds(self._scope, self._by, since - 1)
        if sees is Sees.ALL:
            past = past | group_holds(self._scope, self._by, until)
        # One `since` for all rows means that no gap lies between any two.
        if self.rows.size and since.ndim:
            first = self.low if wanted is None else np.maximum(wanted, self.low)
            earliest = view.frame.times[self.rows[np.minimum(first, self.rows.size - 1)]]
            past = past | ((first < self.high) & (earliest < since))
        return united(resting_on(view.coverage.edge, past), moved(opens.caveats, runs_out.__and__))


def _ranks(key: Values, size: int) -> Array:
    """Integers in the key's order. Numbers that differ only by float error tie."""
    if key.is_void:
        return np.zeros(size, np.int64)
    if key.data.dtype != np.float64:
        return per_row(Grouping([key]).ids, size)
    data = per_row(np.where(key.known, key.data, np.finfo(float).max / 4), size)
    order = np.argsort(data)
    ranks = np.empty(size, np.int64)
    ranks[order] = np.append(0, np.cumsum(~tolerance.equal(data[order][1:], data[order][:-1])))
    return ranks
