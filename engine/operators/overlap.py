"""`Overlap`."""

from __future__ import annotations

from ..columns import HOUR, Values
from ..formula import AS_COMPUTED, Call, Family, FormulaError, Signature, unit_rule
from .families.members import PairScope
from .protocols import TableChecker
from .record import Crossing, operator


def _check(call: Call, checker: TableChecker) -> str:
    other = checker.link and checker.tables[checker.link.table]
    if not (other and other.has_spans and checker.table.has_spans):
        raise FormulaError("Overlap() belongs in an aggregate between spans", call.span)
    return "number"


def _overlap(call: Call, pairs: PairScope) -> Values:
    view = pairs.outer.view
    return Values(pairs.shared_time(view.frame.times, view.ends) / HOUR)


operator(
    "Overlap()",
    "In an aggregate, the time two rows share.",
    family=Family.AGGREGATE,
    signature=Signature("-> number", check=_check),
    unit=unit_rule("duration"),
    compute=_overlap,
    exact=AS_COMPUTED,
    reads=lambda call, scope, row: Crossing(),
)
