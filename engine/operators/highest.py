"""`Highest`."""

from __future__ import annotations

import numpy as np

from ..columns import Values
from .families.aggregate import aggregate, greatest
from .families.aggregation import Counted, Reduction
from .families.checking import KEEPS_UNIT
from .kernels import ranges


def _highest(rows: Counted) -> Values:
    return Values(ranges.fold(np.maximum, rows.operands[0], rows.low, rows.high))


aggregate(
    "Highest(t.x)",
    "ordered -> ordered",
    "The greatest.",
    Reduction(reduce=_highest, heaviest=greatest),
    unit=KEEPS_UNIT,
    mistaken_for=("MaxIf", "MaxIfs"),
)
