"""A run in the terminal: its remarks, its inputs and its tables."""

from __future__ import annotations

from typing import Any

from ...columns import counted, listed, quoted
from ...inputs import Dataset
from ...results import ResultTable, Run
from .. import overview
from ..overview import TextTable
from ..surveys import gaps_text
from .console import draw, item, tell

_MOST_NOTES = 8
_MOST_ROWS = 500


def print_remarks(result: Run, warnings: list[str]) -> None:
    """To standard error. Call it once the work is done, so that it knows what was relied on."""
    for warning in warnings or [r.text for r in result.remarks if r.level == "warning"]:
        tell("warning", warning)
    notes = [remark.text for remark in result.remarks if remark.level == "note"]
    for note in notes[:_MOST_NOTES]:
        tell("note", note)
    if notes[_MOST_NOTES:]:
        tell("note", f"and {len(notes) - _MOST_NOTES:,} more; `rules inspect` lists them")
    if result.assumptions:
        tell("note", " ".join(result.assumptions))


def print_table(table: ResultTable) -> None:
    grid = overview.grid_of(table, list(table.columns), _MOST_ROWS)
    if grid.note:
        grid.note += " --format csv gives them all."
    draw(grid, wraps=False)


def print_survey(dataset: Dataset, records: list[dict[str, Any]]) -> None:
    for record in records:
        layout = f", as {record['layout']}" if record["layout"] else ""
        item(
            f"{record['file']} -> {record['table']}, {counted(record['rows'], 'row')}{layout}",
            "bold",
            0,
        )
        columns = [
            name if text in ("", name) else f"{name} <- {quoted(text)}"
            for name, text in record["columns"].items()
        ]
        step = f", every {record['step']}, {gaps_text(record)}" if record["step"] else ""
        lines = {
            "columns": ", ".join(columns),
            "not read": listed(map(quoted, record["unused"])),
            "applied": "; ".join(record["understood"]),
            "names": listed(record["names"]),
            "span": f"{record['first']} to {record['last']}{step}" if record["first"] else "",
            "blanks": ", ".join(f"{name} {count:,}" for name, count in record["blanks"].items()),
        }
        draw(
            TextTable(["", ""], [[f"{name:8}", text] for name, text in lines.items() if text]),
            False,
            2,
            wraps=False,
        )
    for remark in dataset.log.remarks:
        tell(remark.level, remark.text)
