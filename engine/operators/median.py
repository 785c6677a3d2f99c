"""`Median`."""

from __future__ import annotations

from ..columns import Values
from .families.aggregate import aggregate, largest_few
from .families.aggregation import Counted, Reduction
from .families.checking import KEEPS_UNIT
from .kernels import ranges


def _median(rows: Counted) -> Values:
    return Values(ranges.median(rows.operands[0], rows.low, rows.high))


aggregate(
    "Median(t.x)",
    "number -> number",
    "The middle value.",
    Reduction(reduce=_median, heaviest=largest_few),
    unit=KEEPS_UNIT,
)
