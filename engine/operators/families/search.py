"""Seeking the best of some values. A row is done once no later value could beat its best."""

from __future__ import annotations

from itertools import accumulate

import numpy as np

from ...columns import (
    Array,
    Caveat,
    Caveats,
    Empty,
    Rows,
    Values,
    both,
    everywhere,
    moved,
    new_array,
    only,
    part_of,
    parts,
    picked,
    put_back,
    reason,
    united,
)
from ...formula import Call, Family, calls_family, compute, items, walk
from ..protocols import TableScope
from .bounds import bounds_of

_AT_ONCE, _MOST_AT_ONCE = 2, 32
_FEW_CELLS, _MOST_CELLS = 50_000, 700_000
_STRAGGLERS = 0.15
"""With a larger share of the rows open, it is quicker to compute all than to pick those out."""
_SAMPLE = 500
_TIE = 1e-10
"""Window statistics carry more float error than plain arithmetic; closer than this is a tie."""


def trying(
    call: Call, scope: TableScope, tried: Array, rows: Rows, aside: Array | None = None
) -> TableScope:
    """In it, an expression has a line for each value tried, and a column for each row."""
    return scope.narrowed(rows, {items(call.args[1])[0].key: Values(tried[:, None])}, aside)


def merits_of(call: Call, block: TableScope) -> tuple[Values, Values]:
    """The expression and the condition."""
    condition = call.options.get("where")
    return compute(call.args[0], block), compute(condition, block) if condition else Values(True)


class Search:
    def __init__(self, call: Call, scope: TableScope, tried: Array) -> None:
        self.call, self.scope, self.tried = call, scope, tried
        variable = items(call.args[1])[0].key
        self.handicaps = np.arange(tried.size) * _TIE
        """What is taken off each value's merit, so that a tie goes to the first."""
        highest = bounds_of(call.args[0], scope, {variable: (tried, tried)})[1]
        self.ceilings = np.maximum.accumulate((highest - self.handicaps)[::-1])[::-1]
        self.at_best = {
            node: new_array(scope.view.frame.size, np.dtype(np.float64))
            for node in walk(call.args[0])
            if isinstance(node, Call) and _is_costly_rule(node, variable, scope)
        }
        """What some rules give at each row's best value, or NaN where that is not plain."""
        self.depth = 0
        """How many values most rows of the last block needed. The next is likely to as well."""

    def best_in(self, block: slice) -> Values:
        for results in self.at_best.values():
            results[block] = np.nan
        return _Block(self, block).result()


def _is_costly_rule(call: Call, variable: str, scope: TableScope) -> bool:
    if not call.is_rule or [argument.key for argument in call.args] != [variable]:
        return False
    return calls_family(scope.definition(call)[1], Family.WINDOW)


class _Block:
    """All rows try the first values together. The rest go a few at a time, in the open rows."""

    def __init__(self, search: Search, block: slice) -> None:
        self._search, self._block, self._size = search, block, block.stop - block.start
        self._top, self._best = np.full(self._size, -np.inf), np.zeros(self._size)
        self._why = np.zeros(self._size, np.int32)
        self._caveats: dict[Caveat, Array] = {}

    def result(self) -> Values:
        search, aside = self._search, np.zeros(self._size, bool)
        depth = min(max(search.depth, _AT_ONCE, _FEW_CELLS // self._size), search.tried.size)
        for rows in parts(self._size, _MOST_CELLS // depth):
            self._try(slice(0, depth), rows, aside[rows])
        self._seek(np.flatnonzero(aside), 0, depth)
        if depth < search.tried.size:
            self._seek(np.flatnonzero(self._top < search.ceilings[depth]), depth, search.tried.size)
        search.depth = self._enough(self._top)
        lost = np.flatnonzero(self._top == -np.inf)
        none = reason("no value meets the condition", Empty.NOT_APPLICABLE)
        why = np.where(self._why[lost], self._why[lost], np.int32(none))
        if lost.size == self._size and everywhere(why == why[0]):
            result = Values.void(why[0])
        else:
            result = Values(self._best, put_back(why, lost, self._size))
        return result.assuming(moved(self._caveats, np.asarray))

    def _enough(self, tops: Array) -> int:
        """How many of the values settle the rows with these merits, but for the stragglers."""
        some = np.sort(tops[:: tops.size // _SAMPLE + 1])
        return int(np.count_nonzero(self._search.ceilings > some[int(some.size * _STRAGGLERS)]))

    def _seek(self, rows: Array, first: int, end: int) -> None:
        """Tries the values from `first` to `end` in some rows, for as long as each stays open."""
        while first < end:
            tops = self._top.take(rows)
            is_open = tops < self._search.ceilings[first]
            if not (rows := rows[is_open]).size:
                return
            likely = min(self._enough(tops[is_open]) - first, _MOST_AT_ONCE) if first else 0
            count = min(max(likely, _AT_ONCE, _FEW_CELLS // rows.size), end - first)
            for part in parts(rows.size, _MOST_CELLS // count):
                self._try(slice(first, first + count), rows[part])
            first += count

    def _try(self, turn: slice, rows: Rows, aside: Array | None = None) -> None:
        search, top = self._search, picked(self._top, rows)
        scope = trying(
            search.call, search.scope, search.tried[turn], part_of(self._block, rows), aside
        )
        merit, where = merits_of(search.call, scope)
        merits = _handicapped(merit, where, search.handicaps[turn], top.size)
        caveats, highest = united(merit.caveats, where.caveats), merits.max(axis=0)
        if aside is not None:
            caveats, highest[aside] = only(caveats, ~aside), -np.inf
        if caveats:
            self._note_caveats(caveats, turn, merits, rows)
        if turn.start == 0:
            # If no value ever fits, the first one's reason is the likeliest to tell why.
            own, other = (np.atleast_2d(values.reasons)[0] for values in (merit, where))
            self._why[rows] = np.where(own, own, other)
        better = np.flatnonzero(highest > top)
        lines, places = _first_line_with(highest, merits).take(better), part_of(rows, better)
        self._top[places] = highest.take(better)
        self._best[places] = search.tried[turn].take(lines)
        cells = lines.astype(np.intp) * top.size + better
        for rule, results in search.at_best.items():
            results[self._block][places] = _plain(compute(rule, scope), merits.shape, cells)

    def _note_caveats(self, caveats: Caveats, turn: slice, merits: Array, rows: Rows) -> None:
        """A value's caveats matter while it could beat those tried before it."""
        tops = np.array(list(accumulate(merits[:-1], np.maximum, initial=self._top[rows])))
        could_win = tops < self._search.ceilings[turn, None]
        for caveat, mask in caveats.items():
            matters = (mask & could_win).any(axis=0)
            self._caveats.setdefault(caveat, np.zeros(self._size, bool))[rows] |= matters


def _handicapped(merit: Values, where: Values, handicaps: Array, size: int) -> Array:
    """A line for each value; one that does not fit has the lowest merit there is."""
    merits = np.empty((handicaps.size, size))
    np.subtract(merit.as_kind("number").data, handicaps[:, None], out=merits)
    if not everywhere(allowed := both(where.holds, merit.known)):
        np.copyto(merits, -np.inf, where=~allowed)
    return merits


def _first_line_with(highest: Array, merits: Array) -> Array:
    """It is found by counting down, as `argmax` is slow across lines."""
    count = len(merits)
    countdown = np.arange(count, 0, -1, dtype=np.min_scalar_type(count))[:, None]
    return np.asarray(count - ((merits == highest) * countdown).max(axis=0))


def _plain(values: Values, shape: tuple[int, ...], cells: Array) -> Array:
    """Some of its cells: the firm numbers, and NaN for anything else."""
    if values.data.dtype != np.float64:
        return np.full(cells.size, np.nan)
    some = values.mapped(lambda all_cells: np.broadcast_to(all_cells, shape).take(cells))
    if some.why is None and not some.caveats:
        return some.data
    return np.where(both(some.known, ~some.provisional), some.data, np.nan)
