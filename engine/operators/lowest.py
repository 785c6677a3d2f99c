"""`Lowest`."""

from __future__ import annotations

import numpy as np

from ..columns import Values
from .families.aggregate import aggregate, least
from .families.aggregation import Counted, Reduction
from .families.checking import KEEPS_UNIT
from .kernels import ranges


def _lowest(rows: Counted) -> Values:
    return Values(ranges.fold(np.minimum, rows.operands[0], rows.low, rows.high))


aggregate(
    "Lowest(t.x)",
    "ordered -> ordered",
    "The least.",
    Reduction(reduce=_lowest, heaviest=least),
    unit=KEEPS_UNIT,
    mistaken_for=("MinIf", "MinIfs", "Earliest"),
)
