"""`RunningTotal`."""

from __future__ import annotations

import numpy as np

from ..columns import Array, Values, per_row
from ..formula import AS_COMPUTED, Call, ExactForm
from .families.aggregate import largest_few
from .families.checking import KEEPS_UNIT
from .families.line import Line, along
from .families.running import LAST, rows_so_far, running
from .kernels import ranges
from .protocols import TableScope
from .record import Crossing, cells_in


def _sums_of_the_last(data: Array, line: Line, low: Array) -> Array:
    return ranges.fold(np.add, data, low, line.high)


def _sums(data: Array, line: Line, low: Array) -> Array:
    # By doubling, so that no group's sums depend on another's.
    sums, step, depth = data.copy(), 1, np.arange(data.size) - low[line.rows]
    while step <= depth.max(initial=0):
        sums[step:] += np.where(depth[step:] >= step, sums[:-step], 0.0)
        step *= 2
    return np.where(line.high > low, np.append(sums, 0.0)[line.high - 1], 0.0)


def _running_total(call: Call, scope: TableScope) -> Values:
    return running(call, scope, _sums_of_the_last if "last" in call.options else _sums)


def _reads(call: Call, scope: TableScope, row: int) -> Crossing:
    rows, notes = rows_so_far(call, scope, row)
    terms = scope.whole(call.args[0]).spread(scope.view.frame.size).take(rows)
    known = per_row(terms.known, rows.size)
    rows, data = rows[known], terms.data[known]
    cells = cells_in(call.args[0], scope.view, rows[largest_few(data)])
    return Crossing(notes, cells, data.tolist() if data.size > 1 else [])


along(
    "RunningTotal(x)",
    "number -> number",
    "The sum up to and with this row.",
    options=LAST,
    unit=KEEPS_UNIT,
    compute=_running_total,
    exact=ExactForm(AS_COMPUTED.value, of_terms=sum),
    reads=_reads,
    mistaken_for=("CumSum", "RunningSum", "Cumulative"),
)
