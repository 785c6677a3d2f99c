"""`AtHighest`."""

from __future__ import annotations

import numpy as np

from ..columns import Values
from .families.aggregate import aggregate, greatest
from .families.aggregation import Counted, Reduction
from .families.checking import KEEPS_UNIT
from .kernels import ranges


def _at_highest(rows: Counted) -> Values:
    x, y = rows.operands
    return Values(x[ranges.first_extreme(np.maximum, y, rows.low, rows.high)])


aggregate(
    "AtHighest(t.x, t.y)",
    "same number -> same",
    "x in the first row where y is greatest.",
    Reduction(reduce=_at_highest, heaviest=greatest),
    unit=KEEPS_UNIT,
)
