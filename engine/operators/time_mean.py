"""`TimeMean`."""

from __future__ import annotations

import numpy as np

from ..columns import Empty, Values, reason
from .families.aggregate import aggregate, largest_few
from .families.aggregation import Counted, Reduction
from .families.checking import KEEPS_UNIT
from .kernels import ranges


def _time_mean(rows: Counted) -> Values:
    (x, lengths), low, high = rows.operands, rows.low, rows.high
    first, end = rows.aggregation.relation.window()
    covered = ranges.fold(np.add, lengths, low, high)
    mean = ranges.fold(np.add, x * lengths, low, high) / np.maximum(covered, 1)
    # One value stays itself to the last digit.
    mean = np.where(high - low == 1, x[np.minimum(low, x.size - 1)], mean)
    why = reason(f"{rows.aggregation.subject} does not cover the whole period")
    return Values(mean).without(covered < end.data - first.data, why)


aggregate(
    "TimeMean(t.x)",
    "number -> number",
    "The time-weighted mean; empty over any gap.",
    Reduction(
        reduce=_time_mean, heaviest=largest_few, over_no_rows=Empty.UNKNOWN, weighs_by_time=True
    ),
    unit=KEEPS_UNIT,
)
