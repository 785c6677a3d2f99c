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
    moved,
    new_array,
    only,
    part_of,
    parts,
    reason,
    united,
)
from ...formula import Call, Family, calls_family, compute, items, walk
from ..protocols import TableScope
from .bounds import bounds_of

_AT_ONCE, _MOST_AT_ONCE = 2, 32
_FEW_CELLS = 50_000
_MOST_CELLS = 700_000
_DENSE_SHARE = 0.2
"""With more of a block still open, it is quicker to compute all its rows than to pick them out."""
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
    """Values are tried a few at a time."""

    def __init__(self, search: Search, block: slice) -> None:
        self._search, self._block, self._size = search, block, block.stop - block.start
        self._top, self._best = np.full(self._size, -np.inf), np.zeros(self._size)
        self._why = np.zeros(self._size, np.int32)
        self._caveats: dict[Caveat, Array] = {}

    def result(self) -> Values:
        search, first = self._search, 0
        while first < search.tried.size and self._is_dense(first):
            end = self._enough(self._top) if first else search.depth
            turn = self._turn(first, end, self._size)
            aside = np.zeros(self._size, bool)
            for rows in parts(self._size, _MOST_CELLS // (turn.stop - first)):
                self._try(turn, rows, aside[rows])
            self._seek(np.flatnonzero(aside), first, turn.stop)
            first = turn.stop
        if first < search.tried.size:
            self._seek(np.flatnonzero(self._top < search.ceilings[first]), first, search.tried.size)
        search.depth = self._enough(self._top)
        none = np.int32(reason("no value meets the condition", Empty.NOT_APPLICABLE))
        why = (self._top == -np.inf) * np.where(self._why, self._why, none)
        is_void = why[0] and (why == why[0]).all()
        result = Values.void(why[0]) if is_void else Values(self._best, why)
        return result.assuming(moved(self._caveats, np.asarray))

    def _is_dense(self, first: int) -> bool:
        is_open = self._top < self._search.ceilings[first]
        return bool(np.count_nonzero(is_open) > self._size * _DENSE_SHARE)

    def _enough(self, tops: Array) -> int:
        """How many of the values settle all but a few of the rows with these merits."""
        some = np.sort(tops[:: tops.size // _SAMPLE + 1])
        return int(np.count_nonzero(self._search.ceilings > some[int(some.size * _DENSE_SHARE)]))

    def _turn(self, first: int, end: int, rows: int) -> slice:
        end = max(end, first + _AT_ONCE, first + _FEW_CELLS // rows)
        return slice(first, min(end, first + _MOST_AT_ONCE, self._search.tried.size))

    def _seek(self, rows: Array, first: int, end: int) -> None:
        """Tries the values from `first` to `end` in those of the rows that stay open."""
        ceilings = self._search.ceilings
        while first < end and (rows := rows[self._top[rows] < ceilings[first]]).size:
            turn = self._turn(first, self._enough(self._top[rows]) if first else 0, rows.size)
            turn = slice(first, min(turn.stop, end))
            for part in parts(rows.size, _MOST_CELLS // (turn.stop - first)):
                self._try(turn, rows[part])
            first = turn.stop

    def _try(self, turn: slice, rows: Rows, aside: Array | None = None) -> None:
        search, places = self._search, part_of(self._block, rows)
        scope = trying(search.call, search.scope, search.tried[turn], places, aside)
        merit, where = merits_of(search.call, scope)
        merits = self._merits(turn, merit, where, rows)
        caveats, highest = united(merit.caveats, where.caveats), merits.max(axis=0)
        if aside is not None:
            caveats, highest[aside] = only(caveats, ~aside), -np.inf
        if caveats:
            self._note_caveats(caveats, turn, merits, rows)
        if turn.start == 0 and (merit.why is not None or where.why is not None):
            # If no value ever fits, the first one's reason is the likeliest to tell why.
            own, other = (np.atleast_2d(values.reasons)[0] for values in (merit, where))
            self._why[rows] = np.where(own, own, other)
        elif turn.start == 0:
            self._why[rows] = 0
        self._take_better(scope, turn, merits, highest, rows)

    def _merits(self, turn: slice, merit: Values, where: Values, rows: Rows) -> Array:
        """A line for each value; one that does not fit has the lowest merit there is."""
        handicaps = self._search.handicaps[turn, None]
        merits = np.empty((handicaps.size, self._top[rows].size))
        np.subtract(merit.as_kind("number").data, handicaps, out=merits)
        if not (allowed := both(where.holds, merit.known)).all():
            np.copyto(merits, -np.inf, where=~allowed)
        return merits

    def _note_caveats(self, caveats: Caveats, turn: slice, merits: Array, rows: Rows) -> None:
        """A value's caveats matter while it could beat those tried before it."""
        tops = np.array(list(accumulate(merits[:-1], np.maximum, initial=self._top[rows])))
        could_win = tops < self._search.ceilings[turn, None]
        for caveat, mask in caveats.items():
            matters = (mask & could_win).any(axis=0)
            self._caveats.setdefault(caveat, np.zeros(self._size, bool))[rows] |= matters

    def _take_better(
        self, scope: TableScope, turn: slice, merits: Array, highest: Array, rows: Rows
    ) -> None:
        count, size = merits.shape
        better = np.flatnonzero(highest > self._top[rows])
        # The first line that has it is found by counting down, as `argmax` is slow across lines.
        countdown = np.arange(count, 0, -1, dtype=np.min_scalar_type(count))[:, None]
        lines = count - ((merits == highest) * countdown).max(axis=0).take(better).astype(np.intp)
        places = part_of(rows, better)
        self._top[places] = highest.take(better)
        self._best[places] = self._search.tried[turn].take(lines)
        cells = lines * size + better
        for rule, results in self._search.at_best.items():
            results[self._block][places] = _plain(compute(rule, scope), merits.shape, cells)


def _plain(values: Values, shape: tuple[int, ...], cells: Array) -> Array:
    """Some of its cells: the firm numbers, and NaN for anything else."""
    if values.data.dtype != np.float64:
        return np.full(cells.size, np.nan)
    some = values.mapped(lambda all_cells: np.broadcast_to(all_cells, shape).take(cells))
    if some.why is None and not some.caveats:
        return some.data
    return np.where(both(some.known, ~some.provisional), some.data, np.nan)
