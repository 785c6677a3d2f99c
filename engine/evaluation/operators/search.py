"""`ArgMax`: the best of a range of values, all tried at once on a block of rows at a time."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from ... import limits
from ...clock import Array
from ...formula import tolerance
from ...formula.numeric import compute
from ...formula.tree import Call, items
from ...formula.values import Empty, Values, reason
from .blocks import in_blocks

if TYPE_CHECKING:
    from ..scope import RowScope

_BLOCK_CELLS = 100_000
_TIE = 1e-10
"""Window statistics carry more float error than plain arithmetic; closer than this is a tie."""


def candidates(scope: RowScope, call: Call) -> Array:
    first, last, step = (float(scope.whole(node).data) for node in items(call.args[1])[1:])
    count = float(tolerance.floor(np.asarray((last - first) / step))) + 1 if step > 0 else 0
    if not 1 <= count <= limits.CANDIDATES:
        message = f"the search in {scope.subject} tries 1 to {limits.CANDIDATES:,} rising values"
        raise scope.column.place.error(message)
    return first + step * np.arange(int(count))


def merits(scope: RowScope, call: Call, tried: Array, rows: slice) -> tuple[Values, Values]:
    """The expression and the condition: a line for each value tried, a column for each row."""
    block = scope.narrowed(rows, {items(call.args[1])[0].key: Values(tried[:, None])})
    condition = call.options.get("where")
    return compute(call.args[0], block), compute(condition, block) if condition else Values(True)


def arg_max(scope: RowScope, call: Call) -> Values:
    session, size = scope.session, scope.frame.size
    tried = candidates(scope, call)
    best, why = np.zeros(size), np.zeros(size, np.int32)
    none = np.int32(reason("no value meets the condition", Empty.NOT_APPLICABLE))
    countdown = np.arange(tried.size, 0, -1, dtype=np.uint16)[:, None]
    # Threads must not meet in a column that is still being computed.
    uses = session.rulebook.analysis.uses
    pending = list(uses[scope.column.ref].columns)
    for ref in pending:
        if session.rulebook.column(ref).spec.of:
            pending += uses[ref].columns
        else:
            session.column(ref)

    def work(rows: slice) -> None:
        merit, where = merits(scope, call, tried, rows)
        shape = (tried.size, rows.stop - rows.start)
        allowed = np.broadcast_to(
            where.holds if merit.why is None else where.holds & merit.known, shape
        )
        data = np.broadcast_to(merit.as_kind("number").data, shape).copy()
        np.copyto(data, -np.inf, where=~allowed)
        top = data.max(axis=0)
        places = ((data >= top - _TIE) * countdown).max(axis=0)
        best[rows] = tried[tried.size - places]
        if (lost := top == -np.inf).any():
            # A row that no value could be tried on is empty for the first value's reason.
            unusable = np.broadcast_to(np.where(merit.known, where.reasons, merit.reasons), shape)
            why[rows] = np.where(lost, np.where(unusable.all(axis=0), unusable[0], none), 0)

    in_blocks(size, max(_BLOCK_CELLS // tried.size, 1), work)
    if why[0] and (why == why[0]).all():
        return Values.void(why[0])
    return Values(best, why)
