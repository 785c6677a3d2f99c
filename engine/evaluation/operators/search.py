"""`ArgMax`: the best of a range of values, sought in a block of rows at a time."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from ...columns import Array, Empty, Rows, Values, in_blocks, limits, reason, tolerance
from ...formula import Call, compute, items
from .bounds import bounds

if TYPE_CHECKING:
    from ..scope import RowScope

_BLOCK_ROWS = 200_000
_AT_ONCE = 3
_FEW_CELLS = 30_000
_DENSE_SHARE = 0.06
"""With more of a block still open, it is quicker to compute all its rows than to pick them out."""
_TIE = 1e-10
"""Window statistics carry more float error than plain arithmetic; closer than this is a tie."""


def candidates(scope: RowScope, call: Call) -> Array:
    first, last, step = (float(scope.whole(node).data) for node in items(call.args[1])[1:])
    count = float(tolerance.floor(np.asarray((last - first) / step))) + 1 if step > 0 else 0
    if not 1 <= count <= limits.CANDIDATES:
        message = f"the search in {scope.subject} tries 1 to {limits.CANDIDATES:,} rising values"
        raise scope.column.place.error(message)
    return first + step * np.arange(int(count))


def merits(scope: RowScope, call: Call, tried: Array, rows: Rows) -> tuple[Values, Values]:
    """The expression and the condition: a line for each value tried, a column for each row."""
    block = scope.narrowed(rows, {items(call.args[1])[0].key: Values(tried[:, None])})
    condition = call.options.get("where")
    return compute(call.args[0], block), compute(condition, block) if condition else Values(True)


def arg_max(scope: RowScope, call: Call) -> Values:
    search = _Search(scope, call)
    in_blocks(scope.frame.size, _BLOCK_ROWS, search.work)
    why = search.why
    return Values.void(why[0]) if why[0] and (why == why[0]).all() else Values(search.best, why)


class _Search:
    """Values are tried a few at a time. A row is done once no later value could beat its best."""

    def __init__(self, scope: RowScope, call: Call) -> None:
        self._scope, self._call = scope, call
        self._tried = tried = candidates(scope, call)
        highest = bounds(call.args[0], scope, {items(call.args[1])[0].key: (tried, tried)})[1]
        self._ceilings = np.maximum.accumulate(np.broadcast_to(highest, tried.size)[::-1])[::-1]
        self._none = np.int32(reason("no value meets the condition", Empty.NOT_APPLICABLE))
        self.best, self.why = np.zeros(scope.frame.size), np.zeros(scope.frame.size, np.int32)

    def work(self, block: slice) -> None:
        size = block.stop - block.start
        top, best, why = np.full(size, -np.inf), self.best[block], self.why[block]
        first = 0
        while first < self._tried.size:
            is_open = top < self._ceilings[first]
            if not (count := np.count_nonzero(is_open)):
                break
            rows: Rows = slice(None) if count > size * _DENSE_SHARE else np.flatnonzero(is_open)
            width = size if isinstance(rows, slice) else count
            tried = self._tried[first : first + max(_AT_ONCE, _FEW_CELLS // width)]
            places = block if isinstance(rows, slice) else rows + block.start
            merit, where = merits(self._scope, self._call, tried, places)
            self._take_better(tried, merit, where, (top, best), rows, is_open[rows])
            if first == 0 and (top == -np.inf).any():
                # If no value ever fits, the first one's reason is the likeliest to tell why.
                unusable = np.where(merit.known, where.reasons, merit.reasons)
                why[:] = np.broadcast_to(unusable, (tried.size, size))[0]
            first += tried.size
        if (lost := top == -np.inf).any():
            why[:] = np.where(lost, np.where(why, why, self._none), 0)
        else:
            why[:] = 0

    def _take_better(
        self,
        tried: Array,
        merit: Values,
        where: Values,
        state: tuple[Array, Array],
        rows: Rows,
        is_open: Array,
    ) -> None:
        shape = (tried.size, is_open.size)
        allowed = np.broadcast_to(
            where.holds if merit.why is None else where.holds & merit.known, shape
        )
        data = np.broadcast_to(merit.as_kind("number").data, shape)
        top, best = state[0][rows], state[1][rows]
        for value, line, fits in zip(tried, data, allowed, strict=True):
            better = np.flatnonzero((line > top + _TIE) & fits & is_open)
            top[better], best[better] = line[better], value
        if not isinstance(rows, slice):
            state[0][rows], state[1][rows] = top, best
