"""`ArgMax`: the best of a range of values, sought in a block of rows at a time."""

from __future__ import annotations

import numpy as np

from ..columns import Array, Values, by_blocks, counted, limits, tolerance
from ..formula import (
    AS_COMPUTED,
    Call,
    Family,
    FormulaError,
    Name,
    Signature,
    Unit,
    Units,
    expect,
    items,
)
from .families.checking import refuse_inside_aggregate
from .families.search import Search, merits_of, trying
from .protocols import TableChecker, TableScope
from .record import Crossing, operator

_BLOCK_ROWS = 250_000
_RUNNERS_UP = 3


def _check(call: Call, checker: TableChecker) -> str:
    refuse_inside_aggregate(call, checker)
    span = items(call.args[1])
    if len(span) != 4 or not isinstance(span[0], Name) or span[0].table:
        raise FormulaError("expected (name, first, last, step)", call.args[1].span)
    if checker.variables:
        raise FormulaError("a search cannot stand in a search or a rule with arguments", call.span)
    for bound in span[1:]:
        expect(bound, "number", checker)
        checker.expect_constant(bound)
    searching = checker.within({span[0].name: "number"})
    expect(call.args[0], "number", searching)
    for condition in call.options.values():
        expect(condition, "flag", searching)
    return "number"


def _unit(call: Call, units: Units) -> Unit:
    name, *bounds = items(call.args[1])
    unit = units.same(bounds)
    for part in (call.args[0], *call.options.values()):
        units.with_variable(name.key, unit).of(part)
    return unit


def _candidates(call: Call, scope: TableScope) -> Array:
    first, last, step = (float(scope.whole(node).data) for node in items(call.args[1])[1:])
    count = float(tolerance.floor(np.asarray((last - first) / step))) + 1 if step > 0 else 0
    if not 1 <= count <= limits.CANDIDATES:
        raise scope.error(
            f"the search in {scope.subject} tries 1 to {limits.CANDIDATES:,} rising values"
        )
    return first + step * np.arange(int(count))


def _arg_max(call: Call, scope: TableScope) -> Values:
    search = Search(call, scope, _candidates(call, scope))
    best = by_blocks(scope.view.frame.size, _BLOCK_ROWS, search.best_in)
    for rule, results in search.at_best.items():
        scope.remember(rule.function, best.data, results)
    return best


def _reads(call: Call, scope: TableScope, row: int) -> Crossing:
    tried = _candidates(call, scope.narrowed(None, {}))
    merit, where = merits_of(call, trying(call, scope, tried, slice(row, row + 1)))
    allowed = np.broadcast_to(where.holds & merit.known, (tried.size, 1)).ravel()
    merits = np.broadcast_to(merit.as_kind("number").data, (tried.size, 1)).ravel()[allowed]
    best = ", ".join(f"{round(value, 6):.10g}" for value in np.sort(merits)[::-1][:_RUNNERS_UP])
    note = f"{counted(tried.size, 'value')} tried, {merits.size:,} meet the condition"
    return Crossing([f"{note}; the best give {best}" if merits.size else note])


operator(
    "ArgMax(x, (name, first, last, step))",
    "The first value of the variable that makes x greatest, passing over empty ones.",
    family=Family.SEARCH,
    signature=Signature("number range -> number", {"where": "flag"}, check=_check),
    unit=_unit,
    compute=_arg_max,
    exact=AS_COMPUTED,
    reads=_reads,
    mistaken_for=("Maximize", "ArgMin"),
)
