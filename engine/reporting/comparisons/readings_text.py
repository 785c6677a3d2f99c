"""The open questions, ranked by the money that they move."""

from __future__ import annotations

from typing import Any

from ...columns import counted
from ...results import CAVEAT, Figure, ResultTable, Run
from ...rulebook import Column
from ..overview import EMPTY, TextTable, in_unit, provisional
from .passages import Passage, marks_of, print_passages

_HEADINGS = ["Under this reading", "In place of", "Net", "Moved", "In"]


def print_readings(table: ResultTable, run: Run) -> None:
    columns = {column.label: column for book in run.rulebooks for column in book.columns}
    records = [_record(table, row) for row in range(table.size)]
    still = [r for r in records if r["moved"] == 0 and not r["rows_not_compared"]]
    rows = [
        [f"{r['reading']}={r['other']}", r["ours"], *_effect(r, columns.get(r["figure"]))]
        for r in records
        if r not in still
    ]
    if not rows:
        print_passages([Passage(answer="No other reading moves any money in these inputs.")])
        return
    notes = ["Net is the change in the total. Moved adds up the gains and the losses of all rows."]
    if still:
        choices = ", ".join(f"{r['reading']}={r['other']}" for r in still)
        notes.append(f"No money moves under {choices}.")
    if any("*" in row[-1] for row in rows):
        notes.append("* Without the rows that lack the figure under either reading.")
    if first := next((r for r in records if r.get(CAVEAT) and r["moved"]), None):
        column = columns[first["figure"]]
        if (figure := Figure(run.table(column.table, [column.name]), column)).caveats:
            notes.append(provisional(figure))
    print_passages([Passage(table=TextTable(_HEADINGS, rows, (2, 3))), Passage(notes=notes)])


def _record(table: ResultTable, row: int) -> dict[str, Any]:
    return {name: values.item(row) for name, values in table.columns.items()}


def _effect(record: dict[str, Any], column: Column | None) -> list[str]:
    if column is None:
        return [EMPTY, EMPTY, "no money was computed"]
    amounts = [in_unit(column, record["difference"], True), in_unit(column, record["moved"])]
    figure = column.title + marks_of(record)
    if apart := int(record["rows_not_compared"]):
        return [*amounts, f"{figure}, {counted(apart, 'row')} not compared"]
    return [*amounts, figure]
