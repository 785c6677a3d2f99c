"""`AllOf`."""

from __future__ import annotations

from ..columns import Values
from ..formula import unit_rule
from .families.aggregate import aggregate, least
from .families.aggregation import Counted, Reduction
from .kernels import ranges


def _all_of(rows: Counted) -> Values:
    return Values(ranges.count(~rows.operands[0], rows.low, rows.high) == 0)


aggregate(
    "AllOf(t.flag)",
    "flag -> flag",
    "Whether it holds for every row.",
    Reduction(reduce=_all_of, heaviest=least, over_no_rows=True, settled_by=False),
    unit=unit_rule(None),
    mistaken_for=("All",),
)
