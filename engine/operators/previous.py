"""`Previous`."""

from __future__ import annotations

import numpy as np

from ..columns import NO_ROW, Array, Empty, Values, doubted, reason
from ..formula import Call, compute
from .families.checking import KEEPS_UNIT
from .families.line import along, line_up
from .protocols import TableScope
from .record import Crossing, cells_in


def _previous(call: Call, scope: TableScope) -> Values:
    if isinstance(line := line_up(scope, call), Values):
        return line
    doubt = scope.view.keep(("doubt", line), lambda: line.doubt(line.previous, takes_own_row=False))
    if isinstance(rows := scope.rows, slice) and rows.start and line.is_every_row:
        before = compute(call.args[0], scope.narrowed(slice(rows.start - 1, rows.stop - 1), {}))
        return before if before.is_not_given else doubted(before, doubt.take(rows))
    if scope.rows is None:
        operand, places = scope.whole(call.args[0]), line.rows_before()
    else:
        # Only the rows wanted are read, so that a recurrence can go a few rows at a time.
        earlier, doubt = line.rows_before(scope.rows), doubt.take(scope.rows)
        operand = compute(call.args[0], scope.narrowed(np.maximum(earlier, 0), {}))
        places = np.where(earlier == NO_ROW, NO_ROW, np.arange(earlier.size))
    if operand.is_not_given:
        return operand
    return doubted(
        operand.pick(places, reason("there is no earlier row", Empty.NOT_APPLICABLE)), doubt
    )


def _carried_from(call: Call, scope: TableScope) -> Array:
    line = line_up(scope, call)
    return (
        np.full(scope.view.frame.size, NO_ROW) if isinstance(line, Values) else line.rows_before()
    )


def _reads(call: Call, scope: TableScope, row: int) -> Crossing:
    return Crossing(cells=cells_in(call.args[0], scope.view, [_carried_from(call, scope)[row]]))


along(
    "Previous(x)",
    "same -> same",
    "x in the row before. A rule may reach itself this way.",
    unit=KEEPS_UNIT,
    compute=_previous,
    reads=_reads,
    by_block=True,
    carried_from=_carried_from,
    mistaken_for=("Lag", "Prior", "Prev"),
)
