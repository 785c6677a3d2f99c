"""A diff as short tables, for the terminal and the page alike."""

from __future__ import annotations

from collections import Counter
from itertools import groupby
from typing import Any

from ...columns import counted, listed
from ...comparison import Change, Diff, Measure
from ...results import money
from ..overview import TextTable, summarised, to_the_minute
from .console import draw, item, say, section

_BAR = 24
_SIDES = ("before", "after", "difference")


def title_of(diff: Diff) -> str:
    settings = ", ".join(f"{name}={value}" for name, value in diff.after.settings.items())
    sides = zip((diff.before, diff.after), diff.days, strict=True)
    names = [book.id + f" on {day}" * bool(day) for book, day in sides]
    return " -> ".join(names) + f" with {settings}" * bool(settings)


def _pair(measure: Measure, row: dict[str, Any]) -> list[str]:
    column = measure.column
    return [
        summarised(row[side], column.spec.summary, column.unit, side == "difference")
        for side in _SIDES
    ]


def _is_leading(diff: Diff, measure: Measure) -> bool:
    return diff.headline is None or measure.column.table == diff.headline.column.table


def totals_grid(diff: Diff) -> TextTable:
    """The figures of the table with the headline; the note names any others that moved."""
    rows, others = [], []
    for name, measure in diff.figures.items():
        column, cells = measure.column, _pair(measure, measure.overall)
        if _is_leading(diff, measure):
            title = column.title + f" ({column.table})" * (name != column.name)
            rows.append([title + "*" * bool(measure.one_sided), *cells])
        elif measure.overall["difference"] and name == column.name:
            others.append(f"{column.label} {cells[-1]}")
    note = f"Also moved: {listed(others, 3)}" if others else ""
    return TextTable(["", "Before", "After", "Difference"], rows, (1, 2, 3), note=note)


def one_sided_notes(diff: Diff) -> list[str]:
    books = {"before": diff.before, "after": diff.after}
    notes: dict[tuple[str, str], list[str]] = {}
    for measure in diff.figures.values():
        column = measure.column
        for side in measure.one_sided:
            amount = summarised(side["value"], column.spec.summary, column.unit)
            is_shared = all(column.table in book.tables for book in books.values())
            why = f", in {counted(side['rows'], 'row')} of {column.table}: {side['reason']}"
            notes.setdefault((side["side"], why * is_shared), []).append(f"{column.name} {amount}")
    return [
        f"* Only {books[side].id} ({side}) computes {listed(figures)}{why}"
        for (side, why), figures in notes.items()
    ]


def waterfall_grid(measure: Measure, bars: bool) -> TextTable:
    moving = [step for step in measure.steps if step["difference"]]
    largest = max((abs(step["difference"]) for step in moving), default=1)
    rows = [["Before", money(measure.overall["before"] or 0), "", ""]]
    for step in moving:
        bar = ("+" if step["difference"] > 0 else "-") * max(
            1, round(abs(step["difference"]) / largest * _BAR / 2)
        )
        rows.append([step["name"], money(step["difference"], True), bar * bars, step["title"]])
    if still := len(measure.steps) - len(moving):
        rows.append(
            [counted(still, "other amendment" if moving else "amendment"), money(0), "", ""]
        )
    rows.append(["After", money(measure.overall["after"] or 0), "", ""])
    return TextTable(["Step", "Amount", "", "What it does"], rows, (1,))


def breakdown_grid(diff: Diff, key: str, most: int) -> TextTable:
    """The headline figure and the first mean, by resource or by day."""
    lead = diff.headline or next(iter(diff.figures.values()))
    means = [
        m
        for m in diff.figures.values()
        if m.column.table == lead.column.table and not m.is_money and m is not lead
    ]
    beside = {row[key]: _pair(means[0], row)[:2] for row in means[0].by(key)} if means else {}
    records = lead.by(key)
    kept = sorted(records, key=lambda row: -abs(row["difference"] or 0))[:most]
    rows = [
        [row[key], *_pair(lead, row), *beside.get(row[key], [])] for row in records if row in kept
    ]
    headings = [f"{means[0].column.name.capitalize()} before", "after"] if beside else []
    note = f"The {most} that moved most, of {len(records):,}." if len(records) > most else ""
    before = "Before" if lead.is_money else f"{lead.column.name.capitalize()} before"
    return TextTable(
        [key.capitalize(), before, "After", "Difference", *headings], rows, range(1, 6), note=note
    )


def moved_grid(measure: Measure, most: int) -> TextTable:
    rows = [
        [row["resource"], to_the_minute(row["start"]), *_pair(measure, row)]
        for row in measure.most_moved()[:most]
    ]
    return TextTable(["Resource", "Start", "Before", "After", "Difference"], rows, (2, 3, 4))


def flip_lines(diff: Diff) -> list[str]:
    counts = Counter((flip["column"], flip["before"], flip["after"]) for flip in diff.flips)
    firsts = {
        (flip["column"], flip["before"], flip["after"]): flip for flip in reversed(diff.flips)
    }
    return [
        f"{key[1]} -> {key[2]}: {counted(count, 'row')} of {key[0].partition('.')[0]}, "
        f"first {firsts[key]['resource']} at {to_the_minute(firsts[key]['start'])}"
        for key, count in counts.items()
    ]


def change_counts(diff: Diff) -> str:
    counts = Counter(change.change for change in diff.changes)
    return ", ".join(f"{count} {change}" for change, count in counts.items()) or "nothing differs"


def by_amendment(diff: Diff) -> list[tuple[str, list[Change]]]:
    titles = {a.name: a.spec.title for book in (diff.before, diff.after) for a in book.amendments}
    return [
        (": ".join(filter(None, [name, titles.get(name.removeprefix("undo "))])), list(changes))
        for name, changes in groupby(diff.changes, lambda change: change.amendment)
    ]


def print_diff(diff: Diff) -> None:
    item(title_of(diff), "bold", 0)
    if not diff.changes and not any(m.overall["difference"] for m in diff.measures):
        say("No changes: the two rulebooks say the same.")
    elif diff.results is None:
        _print_changes(diff)
    else:
        _print_outcomes(diff)


def _print_outcomes(diff: Diff) -> None:
    say()
    if not diff.figures:
        say("These inputs give no figure to compare.")
    else:
        draw(totals_grid(diff))
    for note in one_sided_notes(diff):
        item(note, "dim", 0)
    if measure := diff.headline:
        section(f"{measure.column.title}, amendment by amendment")
        draw(waterfall_grid(measure, bars=True), headings=False, indent=2, wraps=False)
    for key in ("resource", "day") if diff.figures else ():
        if (grid := breakdown_grid(diff, key, 10)).rows:
            say()
            draw(grid)
    if measure and (grid := moved_grid(measure, 5)).rows:
        section("Moved most")
        draw(grid, headings=False, indent=2)
    if diff.flips:
        section("Verdicts that flipped", flip_lines(diff))
    say()
    for note in [*diff.notes, f"Rules: {change_counts(diff)}. Run it without inputs to see them."]:
        item(note, "dim", 0)


def _print_changes(diff: Diff) -> None:
    say(change_counts(diff))
    for heading, changes in by_amendment(diff):
        section(heading)
        for change in changes:
            verdict = f", {change.meaning}" if change.meaning and change.change == "changed" else ""
            item(f"{change.change} {change.kind} {change.name}: {change.title}{verdict}")
            sides = (
                ("-", change.before, change.cite_before, "red"),
                ("+", change.after, change.cite_after, "green"),
            )
            for sign, text, cite, colour in sides:
                if text is not None:
                    item(
                        f"{sign} {text}" + f"  ({cite})" * bool(cite and cite not in text),
                        colour,
                        6,
                    )
            if change.affects and change.change == "changed":
                item(f"affects {listed(change.affects, 5)}", "dim", 6)
