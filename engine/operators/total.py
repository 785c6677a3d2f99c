"""`Total`."""

from __future__ import annotations

import numpy as np

from ..columns import Values
from ..formula import AS_COMPUTED, ExactForm
from .families.aggregate import aggregate, largest_few
from .families.aggregation import Counted, Reduction
from .families.checking import KEEPS_UNIT
from .kernels import ranges


def _total(rows: Counted) -> Values:
    return Values(ranges.fold(np.add, rows.operands[0], rows.low, rows.high))


aggregate(
    "Total(t.x)",
    "number -> number",
    "The sum; 0 over no rows.",
    Reduction(reduce=_total, heaviest=largest_few, over_no_rows=0.0),
    unit=KEEPS_UNIT,
    adds_up=True,
    exact=ExactForm(AS_COMPUTED.value, of_terms=sum),
    mistaken_for=("Sum", "SumIf", "SumIfs", "SumProduct", "Summation"),
)
