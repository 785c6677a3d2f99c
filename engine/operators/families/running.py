"""Running figures: over the rows of a line up to each row, or just the last few of them."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from ...columns import Array, Values, counted, doubted, is_wanting
from ...formula import Call
from ..kernels import ranges
from ..protocols import TableScope
from .line import Line, line_up

LAST = {"last": "number"}
Accumulate = Callable[[Array, Line, Array], Array]
"""Given the line's numbers, the line, and where each row's range begins in it."""


def _wanted(call: Call, scope: TableScope, line: Line) -> tuple[Array | None, Values]:
    if "last" not in call.options:
        return None, Values(True)
    last = scope.whole(call.options["last"]).as_kind("number")
    length = np.clip(np.nan_to_num(last.data), 0, line.rows.size + 1).round().astype(np.int64)
    return line.high - length, last


def running(call: Call, scope: TableScope, accumulate: Accumulate) -> Values:
    operand = scope.whole(call.args[0])
    line = operand if operand.is_not_given else line_up(scope, call)
    if isinstance(line, Values):
        return line
    wanted, last = _wanted(call, scope, line)
    low = line.low if wanted is None else np.maximum(line.low, wanted)
    cells = operand.spread(scope.view.frame.size).take(line.rows)
    data = accumulate(np.where(cells.known, cells.data, 0).astype(float), line, low)
    result = Values(data, last.why, last.caveats)
    if cells.why is not None:
        why = ranges.first_reason(cells.why, is_wanting(cells.why), low, line.high)
        result = result if why is None else result.without(why != 0, why)
    caveats = ranges.caveats_within(cells.caveats, line.rows.size, low, line.high)
    return doubted(result.assuming(caveats), line.doubt(wanted))


def rows_so_far(call: Call, scope: TableScope, row: int) -> tuple[Array, list[str]]:
    """The rows that one row's figure takes in, and a note that says so."""
    if isinstance(line := line_up(scope, call), Values):
        return np.zeros(0, np.int64), []
    wanted, _ = _wanted(call, scope, line)
    first = line.low[row] if wanted is None else max(line.low[row], wanted[row])
    rows = line.rows[first : line.high[row]]
    note = f"over {counted(rows.size, 'row')} of {scope.view.frame.name}, up to and with this one"
    return rows, [note]
