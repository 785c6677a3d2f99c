"""`Given`: what the user supplied, which lets two rules each stand in for the other."""

from __future__ import annotations

from ..formula import AS_COMPUTED, Call, Family, Signature
from .families.checking import KEEPS_UNIT, refuse_inside_aggregate
from .protocols import TableChecker, TableScope
from .record import Crossing, cells_in, operator


def _check(call: Call, checker: TableChecker) -> str:
    refuse_inside_aggregate(call, checker)
    return checker.supplied_kind(call.args[0])


def _reads(call: Call, scope: TableScope, row: int) -> Crossing:
    if scope.view.supplied(call.args[0].key).reason_at(row):
        return Crossing()
    return Crossing(cells=cells_in(call.args[0], scope.view, [row]))


operator(
    "Given(x)",
    "The value supplied for this row's column x, without its formula or default.",
    family=Family.ROW,
    signature=Signature("same -> same", check=_check),
    unit=KEEPS_UNIT,
    compute=lambda call, scope: scope.view.supplied(call.args[0].key),
    exact=AS_COMPUTED,
    reads=_reads,
    mistaken_for=("Supplied",),
)
