"""`Rank`."""

from __future__ import annotations

from ..columns import Empty, Values, doubted, reason
from ..formula import Call
from .families.checking import IS_PLAIN
from .families.line import along, line_up
from .families.running import rows_so_far
from .protocols import TableScope
from .record import Crossing, cells_in


def _rank(call: Call, scope: TableScope) -> Values:
    if isinstance(line := line_up(scope, call), Values):
        return line
    unranked = reason("this row is not ranked", Empty.NOT_APPLICABLE)
    ranks = Values((line.high - line.low).astype(float)).without(~line.counts, unranked)
    return doubted(ranks, line.doubt(None))


def _reads(call: Call, scope: TableScope, row: int) -> Crossing:
    order = call.options.get("order")
    _, notes = rows_so_far(call, scope, row)
    return Crossing(notes, cells_in(order, scope.view, [row]) if order else [])


along(
    "Rank()",
    "-> number",
    "This row's place, from 1.",
    unit=IS_PLAIN,
    compute=_rank,
    reads=_reads,
    mistaken_for=("RowNumber",),
)
