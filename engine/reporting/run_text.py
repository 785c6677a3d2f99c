"""A run in the terminal: its summary, its inputs, a derivation, a reconciliation."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from ..clock import format_duration
from ..errors import counted, listed, quoted
from ..evaluation.findings import headlines
from ..evaluation.result import Result
from ..evaluation.tables import ResultTable
from ..evaluation.totals import Totals
from ..evaluation.wording import money
from ..inputs.dataset import Dataset
from . import overview
from .console import draw, item, say, section, tell
from .overview import EMPTY, Grid

if TYPE_CHECKING:
    from ..comparison.reconcile import Reconciliation
    from ..evaluation.steps import Step

_NAMES_ACROSS = 4
_FEW = 3
_MOST_NOTES = 8
_MOST_ROWS = 500
_MOST_DIFFERENCES = 30


def print_remarks(result: Result, warnings: list[str]) -> None:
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


def print_summary(result: Result, totals: Totals) -> None:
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


def summary_record(result: Result, totals: Totals) -> dict[str, Any]:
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
            Grid(["", ""], [[f"{name:8}", text] for name, text in lines.items() if text]),
            False,
            2,
            wraps=False,
        )
    for remark in dataset.log.remarks:
        tell(remark.level, remark.text)


def provenance(step: Step) -> str:
    """Where a step's value came from, in a few words."""
    if step.origin is not step and step.origin.status == "supplied":
        return "; ".join(filter(None, [f"from {step.origin.source}", step.cite]))
    words = {
        "supplied": f"supplied in {step.source}",
        "default": "the default for a blank",
        "setting": "set with --set",
        "parameter": "parameter",
        "missing": step.source,
    }
    return "; ".join(
        filter(None, [words.get(step.status), step.cite * (step.status != "supplied")])
    )


def print_explanation(step: Step, depth: int) -> None:
    item(f"{step.title}: {step.shown()}", "bold", 0)
    rows = [["figure", " for ".join(filter(None, [step.label, step.row]))], *_working(step)]
    rows += [
        ["unit", step.unit],
        ["source", f"{step.cite} ({step.source})" if step.formula else provenance(step)],
    ]
    rows += [
        [
            "rulebook",
            f"{step.rulebook.id}, {step.rulebook.title}" + " (what-if)" * step.part.term.is_what_if,
        ]
    ]
    rows += [["reading", reading] for reading in step.readings]
    draw(Grid(["", ""], [row for row in rows if row[1]]), headings=False, indent=2, wraps=False)
    if step.inputs or step.considered:
        section("From")
        _print_inputs(step, depth, 2, {step.identity})
        if depth == 1:
            say()
            say(
                "--depth N follows these further; --depth 99 goes down to every file and line.",
                "dim",
            )


def _working(step: Step) -> list[list[str]]:
    rows = [["because", step.reason]] if step.value is None else []
    if step.formula:
        rows += [
            ["formula", step.formula.text.replace("( ", "(")],
            *(["test", test] for test in step.tests),
        ]
        rows += [["values", step.filled]]
    if crossing := step.crossing:
        rows += [["rows", note] for note in crossing.notes]
    return rows


def _print_inputs(step: Step, depth: int, indent: int, seen: set[Any]) -> None:
    depth += step.is_outright or (step.handed_on is not None and step.handed_on.crossing is None)
    for other in (*step.inputs, *step.considered):
        is_elsewhere = other.row and other.row != step.row
        label = other.label + f" for {other.row}" * bool(is_elsewhere)
        is_repeat = other.identity in seen and bool(other.trace or other.crossing)
        detail = (
            "as above"
            if is_repeat
            else provenance(other)
            if other.value is not None
            else other.reason
        )
        item(f"{label} = {other.shown()}" + f"  ({detail})" * bool(detail), indent=indent)
        # A flag that only chose between inputs is opened last.
        needed = 1 + (other.unit == "flag" and not step.is_outright and step.unit != "flag")
        is_open = other.crossing is not None or (depth > needed and other in step.inputs)
        if is_open and not is_repeat:
            seen.add(other.identity)
            for heading, text in [*_working(other), *(["reading", r] for r in other.readings)]:
                if heading != "because" and (heading != "values" or text != other.shown()):
                    item(f"{heading}: {text}", "dim", indent + 4)
            _print_inputs(other, depth - (other.crossing is None), indent + 2, seen)


def explanation_record(step: Step, depth: int, seen: set[Any]) -> dict[str, Any]:
    is_open = (depth > 0 or step.crossing is not None) and step.identity not in seen
    seen |= {step.identity} if is_open else set()
    return {
        "figure": step.label,
        "title": step.title,
        "row": step.row or None,
        "value": step.shown()
        if step.unit == "time" or isinstance(step.value, tuple)
        else step.value,
        "unit": step.unit,
        "status": step.status,
        "reason": step.reason or None,
        "formula": step.formula.text if step.formula else None,
        "values": step.filled or None,
        "tests": step.tests,
        "notes": step.crossing.notes if step.crossing else [],
        "cite": step.cite or None,
        "source": step.source or None,
        "rulebook": step.rulebook.id,
        "readings": step.readings,
        "inputs": [
            explanation_record(
                other, (depth - (step.crossing is None)) * (other in step.inputs), seen
            )
            for other in ((*step.inputs, *step.considered) if is_open else ())
        ],
    }


def print_reconciliation(found: Reconciliation) -> None:
    table, cells = found.differences, found.cells
    period = f" of {format_duration(cells.length)}" if cells.length else ""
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
        Grid(["Under this reading", "In place of", "Net", "Moved", "In"], rows, (2, 3)), wraps=False
    )
    say()
    say(
        "Net is the change in the total. Moved adds up the gains and the losses of all rows.", "dim"
    )
