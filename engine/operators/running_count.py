"""`RunningCount`."""

from __future__ import annotations

import numpy as np

from ..columns import Array
from .families.checking import IS_PLAIN
from .families.line import Line, along
from .families.running import LAST, rows_so_far, running
from .record import Crossing


def _counts(data: Array, line: Line, low: Array) -> Array:
    counts = np.append(0.0, np.cumsum(data))
    return np.asarray(counts[line.high] - counts[low])


along(
    "RunningCount(flag)",
    "flag -> number",
    "The count up to and with this row.",
    options=LAST,
    unit=IS_PLAIN,
    compute=lambda call, scope: running(call, scope, _counts),
    reads=lambda call, scope, row: Crossing(rows_so_far(call, scope, row)[1]),
    mistaken_for=("CumCount",),
)
