"""`AnyOf`."""

from __future__ import annotations

from ..columns import Values
from ..formula import unit_rule
from .families.aggregate import aggregate, greatest
from .families.aggregation import Counted, Reduction
from .kernels import ranges


def _any_of(rows: Counted) -> Values:
    return Values(ranges.count(rows.operands[0], rows.low, rows.high) > 0)


aggregate(
    "AnyOf(t.flag)",
    "flag -> flag",
    "Whether it holds for some row.",
    Reduction(reduce=_any_of, heaviest=greatest, over_no_rows=False, settled_by=True),
    unit=unit_rule(None),
    mistaken_for=("Any",),
)
