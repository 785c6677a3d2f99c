"""A run in the terminal: its summary, its inputs and its tables."""

from __future__ import annotations

from typing import Any

from ...columns import counted, listed, quoted
from ...inputs import Dataset
from ...results import ResultTable, Run, Totals, headlines
from .. import overview
from ..overview import TextTable
from .console import draw, item, say, section, tell

_NAMES_ACROSS = 4
_FEW = 3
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


def print_summary(result: Run, totals: Totals) -> None:
    draw(overview.rules_applied(result), headings=False)
    if settings := result.choice.settings:
        item("with " + ", ".join(f"{name}={value}" for name, value in settings.items()), indent=0)
    say()
    if totals.leading:
        draw(overview.by_name(totals.leading, _NAMES_ACROSS))
    if len(totals.others) > _FEW:
        say()
        item(f"More with --table: {', '.join(totals.others)}", indent=0)
    elif totals.others:
        say()
        draw(overview.other_tables(totals), headings=False)
    if not totals.tables:
        sizes = [
            f"{name} ({counted(result.table(name, []).size, 'row')})"
            for name in result
            if name != "findings"
        ]
        item(
            "No scores or credits follow from these inputs."
            + f" With --table: {listed(sizes)}" * bool(sizes),
            indent=0,
        )
    for note in overview.left_out(totals)[:_FEW]:
        item(note, "dim", indent=0)
    found = [line for finding, line in headlines(result.findings) if finding.severity != "warning"]
    more = [f"and {len(found) - _FEW} more: see --table findings"] * (len(found) > _FEW)
    if found:
        section("Findings", [*found[:_FEW], *more])
    if lines := overview.could_compute(totals):
        section("Not computed", lines[: _FEW + 1])


def summary_record(result: Run, totals: Totals) -> dict[str, Any]:
    return {
        "rulebooks": [
            {
                "id": p.rulebook.id,
                "days": [str(day) for day in p.term.days],
                "what_if": p.term.is_what_if,
            }
            for p in result.parts
        ],
        "totals": {
            f.column.label: {
                "value": f.value,
                "summary": f.column.spec.summary,
                "rows_left_out": f.left_out,
                "by_name": f.by_name,
            }
            for figures in totals.tables.values()
            for f in figures
        },
        "findings": [
            {"severity": f.severity, "check": f.check.label, "first": line}
            for f, line in headlines(result.findings)
        ],
        "not_computed": overview.could_compute(totals),
    }


def print_table(table: ResultTable) -> None:
    grid = overview.grid_of(table, list(table.columns), _MOST_ROWS)
    grid.note += " --format csv gives them all." * bool(grid.note)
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
            name + f" <- {quoted(text)}" * (text not in ("", name))
            for name, text in record["columns"].items()
        ]
        step = f", every {record['step']}, {overview.gaps_text(record)}" if record["step"] else ""
        lines = {
            "columns": ", ".join(columns),
            "not read": listed(map(quoted, record["unused"])),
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
