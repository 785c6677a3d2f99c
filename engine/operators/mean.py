"""`Mean`."""

from __future__ import annotations

import numpy as np

from ..columns import Values
from ..formula import AS_COMPUTED, ExactForm
from .families.aggregate import aggregate, largest_few
from .families.aggregation import Counted, Reduction
from .families.checking import KEEPS_UNIT
from .kernels import ranges


def _mean(rows: Counted) -> Values:
    total = ranges.fold(np.add, rows.operands[0], rows.low, rows.high)
    return Values(total / np.maximum(rows.high - rows.low, 1))


aggregate(
    "Mean(t.x)",
    "number -> number",
    "The mean.",
    Reduction(reduce=_mean, heaviest=largest_few),
    unit=KEEPS_UNIT,
    exact=ExactForm(AS_COMPUTED.value, of_terms=lambda terms: sum(terms) / len(terms)),
    mistaken_for=("Average", "Avg", "AverageIf"),
)
