"""A reconciliation in words and short tables, for the terminal and the page alike."""

from __future__ import annotations

from ...columns import counted, format_duration, listed
from ...comparison import Reconciliation
from ...results import money
from .. import overview
from ..overview import EMPTY
from .console import draw, say

_MOST_DIFFERENCES = 30


def print_reconciliation(found: Reconciliation) -> None:
    table, cells = found.differences, found.cells
    period = f" of {format_duration(cells.length)}" if cells.length else ""
    period = period if cells.edges is None else " as long as the statement's rows"
    figures = listed(column.name for column in found.figures)
    say(f"Compared {figures} in {counted(cells.size, 'period')}{period}.")
    if table.size == 0:
        say("The statement agrees with our figures.", "bold")
        return
    say(f"{counted(table.size, 'difference')}, with {money(found.at_stake)} at stake.", "bold")
    say()
    grid = overview.grid_of(
        table, [name for name in table.columns if name != "at_stake"], _MOST_DIFFERENCES
    )
    for number, row in enumerate(grid.rows):
        if found.ours.definitions[row[2]].unit == "$":
            amounts = (
                table.columns[name].item(number) for name in ("ours", "statement", "difference")
            )
            row[4:7] = [EMPTY if amount is None else money(amount) for amount in amounts]
    grid.note += " --format csv gives them all." * bool(grid.note)
    draw(grid, wraps=False)
