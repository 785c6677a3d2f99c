"""`Count`."""

from __future__ import annotations

from ..columns import Values
from .families.aggregate import aggregate, greatest
from .families.aggregation import Counted, Reduction
from .families.checking import IS_PLAIN
from .kernels import ranges


def _count(rows: Counted) -> Values:
    return Values(ranges.count(rows.operands[0], rows.low, rows.high).astype(float))


aggregate(
    "Count(t.flag)",
    "flag -> number",
    "How many rows it holds for.",
    Reduction(reduce=_count, heaviest=greatest, over_no_rows=0.0),
    unit=IS_PLAIN,
    adds_up=True,
    mistaken_for=("CountIf", "CountIfs"),
)
