"""A run in the terminal: its remarks, its inputs and its tables."""

from __future__ import annotations

from typing import Any

from ...columns import counted, listed, quoted
from ...inputs import Dataset
from ...results import ResultTable, Run
from .. import overview
from ..overview import TextTable
from .console import draw, item, tell

_MOST_NOTES = 8
_MOST_ROWS = 500


def print_remarks(result: Run, warnings: list[str]) -> None:
    """To standard error. Call it once the work is done, so that it knows what was relied on."""
    for warning in warnings:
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


def print_survey(dataset: Dataset) -> None:
    from ..surveys import survey_records

    for record in survey_records(dataset):
        rows = counted(record["rows"], "row")
        layout = f", as {record['layout']}" if record["layout"] else ""
        item(f"{record['file']} -> {record['table']}, {rows}{layout}", "bold", 0)
        facts = [[f"{name:8}", text] for name, text in _facts(record).items() if text]
        draw(TextTable(["", ""], facts), headings=False, indent=2, wraps=False)
    for remark in dataset.log.remarks:
        tell(remark.level, remark.text)


def _facts(record: dict[str, Any]) -> dict[str, str]:
    from ..surveys import spacing

    columns = [
        name if heading in ("", name) else f"{name} <- {quoted(heading)}"
        for name, heading in record["columns"].items()
    ]
    step = f", every {spacing(record)}" if record["step"] else ""
    return {
        "columns": ", ".join(columns),
        "not read": listed(map(quoted, record["unused"])),
        "applied": "; ".join(record["understood"]),
        "names": listed(record["names"]),
        "span": f"{record['first']} to {record['last']}{step}" if record["first"] else "",
        "blanks": ", ".join(f"{name} {count:,}" for name, count in record["blanks"].items()),
    }
