"""`ArgMax`: the best of a range of values, sought in a block of rows at a time."""

from __future__ import annotations

import numpy as np

from ..columns import (
    Array,
    Caveat,
    Empty,
    Rows,
    Values,
    both,
    by_blocks,
    counted,
    limits,
    moved,
    per_row,
    reason,
    tolerance,
)
from ..formula import (
    AS_COMPUTED,
    Call,
    Family,
    FormulaError,
    Name,
    Signature,
    Unit,
    Units,
    compute,
    expect,
    items,
)
from .families.bounds import bounds_of
from .families.checking import refuse_inside_aggregate
from .protocols import TableChecker, TableScope
from .record import Crossing, operator

_BLOCK_ROWS = 100_000
_AT_ONCE = 2
_FEW_CELLS = 400_000
_DENSE_SHARE = 0.5
"""With more of a block still open, it is quicker to compute all its rows than to pick them out."""
_TIE = 1e-10
"""Window statistics carry more float error than plain arithmetic; closer than this is a tie."""
_RUNNERS_UP = 3


def _check(call: Call, checker: TableChecker) -> str:
    refuse_inside_aggregate(call, checker)
    span = items(call.args[1])
    if len(span) != 4 or not isinstance(span[0], Name) or span[0].table:
        raise FormulaError("expected (name, first, last, step)", call.args[1].span)
    if checker.variables:
        raise FormulaError("a search cannot stand in a search or a rule with arguments", call.span)
    for bound in span[1:]:
        expect(bound, "number", checker)
        checker.expect_constant(bound)
    searching = checker.within({span[0].name: "number"})
    expect(call.args[0], "number", searching)
    for condition in call.options.values():
        expect(condition, "flag", searching)
    return "number"


def _unit(call: Call, units: Units) -> Unit:
    name, *bounds = items(call.args[1])
    unit = units.same(bounds)
    for part in (call.args[0], *call.options.values()):
        units.with_variable(name.key, unit).of(part)
    return unit


def _candidates(call: Call, scope: TableScope) -> Array:
    first, last, step = (float(scope.whole(node).data) for node in items(call.args[1])[1:])
    count = float(tolerance.floor(np.asarray((last - first) / step))) + 1 if step > 0 else 0
    if not 1 <= count <= limits.CANDIDATES:
        raise scope.error(
            f"the search in {scope.subject} tries 1 to {limits.CANDIDATES:,} rising values"
        )
    return first + step * np.arange(int(count))


def _merits(call: Call, scope: TableScope, tried: Array, rows: Rows) -> tuple[Values, Values]:
    """The expression and the condition: a line for each value tried, a column for each row."""
    block = scope.narrowed(rows, {items(call.args[1])[0].key: Values(tried[:, None])})
    condition = call.options.get("where")
    return compute(call.args[0], block), compute(condition, block) if condition else Values(True)


def _arg_max(call: Call, scope: TableScope) -> Values:
    tried = _candidates(call, scope)
    highest = bounds_of(call.args[0], scope, {items(call.args[1])[0].key: (tried, tried)})[1]
    ceilings = np.maximum.accumulate(per_row(highest, tried.size)[::-1])[::-1]

    def search(block: slice) -> Values:
        return _Search(call, scope, block, tried, ceilings).result()

    return by_blocks(scope.view.frame.size, _BLOCK_ROWS, search)


class _Search:
    """Values are tried a few at a time. A row is done once no later value could beat its best."""

    def __init__(
        self, call: Call, scope: TableScope, block: slice, tried: Array, ceilings: Array
    ) -> None:
        self._call, self._scope, self._block = call, scope, block
        self._tried, self._ceilings, self._size = tried, ceilings, block.stop - block.start
        self._top, self._best = np.full(self._size, -np.inf), np.zeros(self._size)
        self._caveats: dict[Caveat, Array] = {}

    def result(self) -> Values:
        first, why = 0, np.asarray(np.int32(0))
        while first < self._tried.size:
            is_open = self._top < self._ceilings[first]
            if not (count := int(np.count_nonzero(is_open))):
                break
            is_dense = count > self._size * _DENSE_SHARE
            rows: Rows = slice(None) if is_dense else np.flatnonzero(is_open)
            at_once = max(_AT_ONCE, _FEW_CELLS // (self._size if is_dense else count))
            turn = slice(first, first + at_once)
            places = self._block if isinstance(rows, slice) else rows + self._block.start
            merit, where = _merits(self._call, self._scope, self._tried[turn], places)
            self._take_better(turn, merit, where, rows, is_open[rows])
            if first == 0 and (self._top == -np.inf).any():
                # If no value ever fits, the first one's reason is the likeliest to tell why.
                why = np.atleast_2d(np.where(merit.known, where.reasons, merit.reasons))[0]
            first = turn.stop
        none = np.int32(reason("no value meets the condition", Empty.NOT_APPLICABLE))
        why = np.where(self._top == -np.inf, np.where(why, why, none), np.int32(0))
        is_void = why[0] and (why == why[0]).all()
        result = Values.void(why[0]) if is_void else Values(self._best, why)
        return result.assuming(moved(self._caveats, np.asarray))

    def _take_better(
        self, turn: slice, merit: Values, where: Values, rows: Rows, is_open: Array
    ) -> None:
        tried = self._tried[turn]
        shape = (tried.size, is_open.size)
        allowed = np.broadcast_to(both(where.holds, merit.known), shape)
        data = np.broadcast_to(merit.as_kind("number").data, shape)
        top, best = self._top[rows], self._best[rows]
        for line, (value, ceiling) in enumerate(zip(tried, self._ceilings[turn], strict=True)):
            for caveat, mask in (*merit.caveats.items(), *where.caveats.items()):
                matters = np.broadcast_to(mask, shape)[line] & (top < ceiling)
                self._caveats.setdefault(caveat, np.zeros(self._size, bool))[rows] |= matters
            is_better = (data[line] > top + _TIE) & allowed[line] & is_open
            np.copyto(top, data[line], where=is_better)
            np.copyto(best, value, where=is_better)
        if not isinstance(rows, slice):
            self._top[rows], self._best[rows] = top, best


def _reads(call: Call, scope: TableScope, row: int) -> Crossing:
    tried = _candidates(call, scope.narrowed(None, {}))
    merit, where = _merits(call, scope, tried, slice(row, row + 1))
    allowed = np.broadcast_to(where.holds & merit.known, (tried.size, 1)).ravel()
    merits = np.broadcast_to(merit.as_kind("number").data, (tried.size, 1)).ravel()[allowed]
    best = ", ".join(f"{round(value, 6):.10g}" for value in np.sort(merits)[::-1][:_RUNNERS_UP])
    note = f"{counted(tried.size, 'value')} tried, {merits.size:,} meet the condition"
    return Crossing([f"{note}; the best give {best}" if merits.size else note])


operator(
    "ArgMax(x, (name, first, last, step))",
    "The first value of the variable that makes x greatest, passing over empty ones.",
    family=Family.SEARCH,
    signature=Signature("number range -> number", {"where": "flag"}, check=_check),
    unit=_unit,
    compute=_arg_max,
    exact=AS_COMPUTED,
    reads=_reads,
    mistaken_for=("Maximize", "ArgMin"),
)
