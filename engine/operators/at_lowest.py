"""`AtLowest`."""

from __future__ import annotations

import numpy as np

from ..columns import Values
from .families.aggregate import aggregate, least
from .families.aggregation import Counted, Reduction
from .families.checking import KEEPS_UNIT
from .kernels import ranges


def _at_lowest(rows: Counted) -> Values:
    x, y = rows.operands
    return Values(x[ranges.first_extreme(np.minimum, y, rows.low, rows.high)])


aggregate(
    "AtLowest(t.x, t.y)",
    "same number -> same",
    "x in the first row where y is least.",
    Reduction(reduce=_at_lowest, heaviest=least),
    unit=KEEPS_UNIT,
)
