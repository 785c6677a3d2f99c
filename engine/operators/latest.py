"""`Latest`."""

from __future__ import annotations

import numpy as np

from ..columns import Empty, Values
from .families.aggregate import aggregate
from .families.aggregation import Reduction
from .families.checking import KEEPS_UNIT

aggregate(
    "Latest(t.x)",
    "same -> same",
    "The last value, passing over empty ones.",
    Reduction(
        reduce=lambda rows: Values(rows.operands[0][rows.high - 1]),
        heaviest=lambda weights: np.array([weights.size - 1]),
        over_no_rows=Empty.UNKNOWN,
        takes_last=True,
    ),
    unit=KEEPS_UNIT,
    mistaken_for=("Last",),
)
