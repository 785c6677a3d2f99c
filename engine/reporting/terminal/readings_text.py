"""The open questions, ranked by the money that they move."""

from __future__ import annotations

from ...results import ResultTable, money
from ..overview import EMPTY, TextTable
from .console import draw, say


def print_readings(table: ResultTable) -> None:
    rows = []
    for row in range(table.size):
        cell = {name: values.item(row) for name, values in table.columns.items()}
        amounts = (
            [EMPTY, EMPTY]
            if cell["moved"] is None
            else [money(cell["difference"], True), money(cell["moved"])]
        )
        apart = (
            f", {cell['rows_not_compared']:,.0f} rows not compared"
            if cell["rows_not_compared"]
            else ""
        )
        figure = (cell["figure"] or "no money was computed") + apart
        rows.append(
            [
                f"{cell['reading']}={cell['other']}",
                cell["ours"],
                *amounts,
                figure * bool(cell["moved"] != 0 or apart),
            ]
        )
    draw(
        TextTable(["Under this reading", "In place of", "Net", "Moved", "In"], rows, (2, 3)),
        wraps=False,
    )
    say()
    say(
        "Net is the change in the total. Moved adds up the gains and the losses of all rows.", "dim"
    )
