"""A diff's outcomes as short tables, for the terminal and the page alike."""

from __future__ import annotations

from functools import partial
from typing import Any

from ...columns import counted, listed
from ...comparison import NAME, SIDES, Diff, Measure
from ...results import CAVEAT, how_many_provisional
from ..overview import PROVISIONAL, TextTable, in_unit, remedies, to_the_minute
from ..terminal.console import item
from .changes_text import by_amendment, change_counts, print_changes
from .passages import Passage, marks_of, print_passages

_LONGEST_BAR = 12


def title_of(diff: Diff) -> str:
    sides = zip((diff.before, diff.after), diff.days, strict=True)
    title = " -> ".join(f"{book.id} on {day}" if day else book.id for book, day in sides)
    settings = ", ".join(f"{name}={value}" for name, value in diff.after.settings.items())
    return f"{title} with {settings}" if settings else title


def _pair(measure: Measure, row: dict[str, Any]) -> list[str]:
    """Before, after, and the difference with its marks."""
    show = partial(in_unit, measure.column)
    return [show(row["before"]), show(row["after"]), show(row["difference"], True) + marks_of(row)]


def _marked(measure: Measure) -> str:
    return measure.column.title + marks_of(measure.overall)


def _is_leading(diff: Diff, measure: Measure) -> bool:
    return diff.headline is None or measure.column.table == diff.headline.column.table


def totals_grid(diff: Diff) -> TextTable:
    """The figures of the table with the headline; the note names any others that moved."""
    grid = TextTable(["", "Before", "After", "Difference"], [], (1, 2, 3))
    others = []
    for name, measure in sorted(diff.figures.items(), key=lambda pair: pair[1].column.spec.section):
        column = measure.column
        cells = _pair(measure, {side: measure.overall[side] for side in SIDES})
        if _is_leading(diff, measure):
            if column.spec.section and column.spec.section not in grid.sections.values():
                grid.sections[len(grid.rows)] = column.spec.section
            table = "" if name == column.name else f" ({column.table})"
            grid.rows.append([_marked(measure) + table, *cells])
        elif measure.overall["difference"] and name == column.name:
            others.append(f"{_marked(measure)} {cells[-1]}")
    grid.note = f"Also moved: {listed(others, 3)}" if others else ""
    return grid


def footnotes(diff: Diff) -> list[str]:
    """What the marks mean, for the figures that are shown."""
    shown = [m for m in diff.figures.values() if _is_leading(diff, m) or m.overall["difference"]]
    neither: dict[tuple[int, str], list[str]] = {}
    for measure in shown:
        if rows := int(measure.left_out.sum()) - sum(side["rows"] for side in measure.one_sided):
            why = next(filter(None, measure.reasons), "")
            neither.setdefault((rows, why), []).append(measure.column.title)
    notes = _one_sided_notes(diff) + [
        f"* Neither side has {listed(titles)} in {counted(rows, 'row')}: {why}"
        for (rows, why), titles in neither.items()
    ]
    if any(measure.counts_parts for measure in shown):
        notes.append("* There a sum still counts the parts of it that both sides have.")
    if first := next((m for m in (diff.headline, *shown) if m and m.caveats), None):
        notes.append(_provisional(first))
    return notes


def _provisional(measure: Measure) -> str:
    share = measure.provisional or {}
    extent = f"{share['rows']:,} of {counted(measure.cells.size, 'row')}"
    if measure.column.spec.summary == "total":
        before, after, _ = _pair(measure, share)
        extent += f": {before} before and {after} after"
    title = measure.column.title
    return f"{PROVISIONAL} {title} is provisional in {extent}. {remedies(measure.caveats)}"


def _one_sided_notes(diff: Diff) -> list[str]:
    books = {"before": diff.before, "after": diff.after}
    notes: dict[tuple[str, str], list[str]] = {}
    for measure in diff.figures.values():
        column = measure.column
        is_shared = all(column.table in book.tables for book in books.values())
        for side in measure.one_sided:
            why = f", in {counted(side['rows'], 'row')} of {column.table}: {side['reason']}"
            figure = f"{column.title} {in_unit(column, side['value'])}"
            notes.setdefault((side["side"], why if is_shared else ""), []).append(figure)
    return [
        f"* Only {books[side].id} ({side}) computes {listed(figures)}{why}"
        for (side, why), figures in notes.items()
    ]


def waterfall_title(measure: Measure) -> str:
    return f"{_marked(measure)}, amendment by amendment"


def waterfall_grid(measure: Measure, bars: bool) -> TextTable:
    column = measure.column
    moving = [step for step in measure.steps if step["difference"]]
    largest = max((abs(step["difference"]) for step in moving), default=1)
    rows = [["Before", in_unit(column, measure.overall["before"]), "", ""]]
    for step in moving:
        mark = "+" if step["difference"] > 0 else "-"
        bar = mark * max(1, round(abs(step["difference"]) / largest * _LONGEST_BAR)) if bars else ""
        rows.append([step["name"], in_unit(column, step["difference"], True), bar, step["title"]])
    if still := len(measure.steps) - len(moving):
        others = counted(still, "other amendment" if moving else "amendment")
        rows.append([others, in_unit(column, 0), "", ""])
    rows.append(["After", in_unit(column, measure.overall["after"]), "", ""])
    return TextTable(["Step", "Amount", "", "What it does"], rows, (1,))


def breakdown_grid(diff: Diff, key: str, most: int) -> TextTable:
    """The headline figure and the first mean of its table, by name or by day."""
    lead = diff.headline or next(iter(diff.figures.values()))
    records = lead.by(key)
    kept = sorted(records, key=lambda row: -abs(row["difference"] or 0))[:most]
    rows = [[row[key], *_pair(lead, row)] for row in records if row in kept]
    first = "Day" if key == "day" else lead.cells.name_title
    headings = [first, f"{lead.column.title} before", "after", "Difference"]
    neighbours = [m for m in diff.figures.values() if m.cells is lead.cells and m is not lead]
    if mean := next((measure for measure in neighbours if not measure.is_money), None):
        beside = {row[key]: _pair(mean, row)[:2] for row in mean.by(key)}
        rows = [row + beside[row[0]] for row in rows]
        headings += [f"{mean.column.title} before", "after"]
    note = f"The {most} that moved most, of {len(records):,}." if len(records) > most else ""
    return TextTable(headings, rows, range(1, 6), note=note)


def moved_grid(measure: Measure, most: int) -> TextTable:
    rows = [
        [row[NAME], to_the_minute(row["start"]), *_pair(measure, row)]
        for row in measure.most_moved()[:most]
    ]
    headings = [measure.cells.name_title, "Start", "Before", "After", "Difference"]
    return TextTable(headings, rows, (2, 3, 4))


def flip_lines(diff: Diff) -> list[str]:
    kinds: dict[tuple[str, str, str], list[dict[str, Any]]] = {}
    for flip in diff.flips:
        kinds.setdefault((flip["column"], flip["before"], flip["after"]), []).append(flip)
    lines = []
    for (label, before, after), flips in kinds.items():
        place = " at ".join(filter(None, [flips[0][NAME], to_the_minute(flips[0]["start"])]))
        rows = f"{counted(len(flips), 'row')} of {label.partition('.')[0]}"
        rows += how_many_provisional([CAVEAT in flip for flip in flips])
        lines.append(f"{before} -> {after}: {rows}, first {place}")
    return lines


def summary(diff: Diff) -> list[Passage]:
    title = Passage(answer=title_of(diff))
    if not diff.edits and not any(m.overall["difference"] for m in diff.measures):
        return [title, Passage(points=[("No changes: the two rulebooks say the same.", "")])]
    if diff.results is None:
        points = [(heading, change_counts(changes)) for heading, changes in by_amendment(diff)]
        return [title, Passage(points=points)]
    rules = f"{counted(len(diff.edits), 'change')} to the rules: run it without inputs to see them."
    return [title, *_outcomes(diff), Passage(notes=[*diff.notes, rules])]


def _outcomes(diff: Diff) -> list[Passage]:
    lead = diff.headline
    if diff.figures:
        passages = [Passage(table=totals_grid(diff), notes=footnotes(diff))]
        if lead and lead.steps:
            passages.append(Passage(waterfall_title(lead), table=waterfall_grid(lead, bars=True)))
        passages += [Passage(table=breakdown_grid(diff, key, 10)) for key in (NAME, "day")]
        if lead:
            passages.append(Passage("Moved most", table=moved_grid(lead, 5)))
    else:
        passages = [Passage(points=[("These inputs give no figure to compare.", "")])]
    flips = [(line, "") for line in flip_lines(diff)]
    passages.append(Passage("Verdicts that flipped", points=flips))
    return [one for one in passages if one.points or (one.table and one.table.rows)]


def print_diff(diff: Diff) -> None:
    if diff.results is None and diff.changes:
        item(title_of(diff), "bold", 0)
        print_changes(diff)
    else:
        print_passages(summary(diff))
