"""The answer of a run in words and short tables, for the terminal and the report alike."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import Any

from ..columns import counted, format_duration, listed
from ..inputs import Dataset, Survey, survey
from ..results import Figure, ResultTable, Run, Totals, money, show
from ..rulebook import MONEY, Column

EMPTY = "–"
_SEPARATE_DAYS = 3


@dataclass
class TextTable:
    """A small table of text."""

    headings: list[str]
    rows: list[list[str]]
    numeric: Sequence[int] = ()
    links: dict[tuple[int, int], str] = field(default_factory=dict)
    """For some cells, by row and column, the anchor that they lead to."""
    note: str = ""
    sections: dict[int, str] = field(default_factory=dict)
    """Headings that stand above some rows."""


def days_of(days: Sequence[date]) -> str:
    if len(days) > _SEPARATE_DAYS:
        is_unbroken = (days[-1] - days[0]).days == len(days) - 1
        return f"{days[0]} to {days[-1]}" + f" ({len(days):,} days)" * (not is_unbroken)
    return ", ".join(map(str, days))


def to_the_minute(moment: str | None) -> str:
    """An ISO time without its seconds and offset."""
    return (moment or "")[:16].replace("T", " ")


def rules_applied(result: Run) -> TextTable:
    rows = []
    for part in result.parts:
        term, book = part.term, part.rulebook
        labels = ["what-if"] * term.is_what_if + [f"as on {term.on}"] * bool(term.on)
        rows.append(
            [book.id, book.title, days_of(term.days) + f" ({', '.join(labels)})" * bool(labels)]
        )
    return TextTable(["Rulebook", "Title", "Operating days"], rows)


def summarised(value: float | None, summary: str | None, unit: str, signed: bool = False) -> str:
    if value is None:
        return EMPTY
    if unit == MONEY:
        return money(value, signed)
    sign = "+" * (signed and round(value, 4) != 0)
    if summary == "count":
        return f"{value:{sign},.0f}"
    return f"{value:{sign}.4f}" if unit == "dimensionless" else f"{value:{sign},.2f} {unit}"


def in_unit(column: Column, value: float | None, signed: bool = False) -> str:
    """A total, mean or count of a column, or a difference between two."""
    if value is None:
        return EMPTY
    if column.is_money:
        return money(value, signed, column.currency)
    sign = "+" if signed and round(value, 4) else ""
    if column.spec.summary == "count":
        return f"{value:{sign},.0f}"
    if column.unit == "dimensionless":
        return f"{value:{sign}.4f}"
    return f"{value:{sign},.2f} {column.unit}"


def figure_text(figure: Figure, value: float | None) -> str:
    return summarised(value, figure.column.spec.summary, figure.column.unit)


def figure_title(figure: Figure) -> str:
    words = {"mean": " (mean)", "last": " (last)", "count": f" ({figure.table.name})"}
    return (
        figure.column.title
        + words.get(figure.column.spec.summary or "", "")
        + "*" * bool(figure.left_out)
    )


def by_name(figures: Sequence[Figure], most: int) -> TextTable:
    """Figures down the side and names across: all of them, or those with the most money."""
    names = sorted({name for figure in figures for name in figure.by_name})
    sizes = figures[-1].by_name
    shown = (
        names
        if len(names) <= most
        else sorted(names, key=lambda n: -abs(sizes.get(n) or 0))[: most - 1]
    )
    has_all = len(names) != 1
    rows = [
        [
            figure_title(figure),
            *(figure_text(figure, figure.by_name.get(name)) for name in shown),
            *[figure_text(figure, figure.value)] * has_all,
        ]
        for figure in figures
    ]
    everyone = f"All {len(names):,}" if len(shown) < len(names) else "All"
    return TextTable(["", *shown, *[everyone] * has_all], rows, range(1, len(shown) + 2))


def left_out(totals: Totals) -> list[str]:
    """What each starred figure leaves out."""
    notes: dict[str, list[str]] = {}
    for figure in (*totals.leading, *(f for figures in totals.others.values() for f in figures)):
        if figure.left_out:
            rows = f"{figure.left_out:,} of {figure.table.size:,} rows of {figure.table.name}"
            notes.setdefault(f"{rows}, most often because {figure.reason}", []).append(
                figure.column.name
            )
    return [f"* {listed(names)}: without {note}" for note, names in notes.items()]


def other_tables(totals: Totals) -> TextTable:
    rows = [
        [
            name,
            ", ".join(
                f"{f.column.name}{'*' * bool(f.left_out)} {figure_text(f, f.value)}"
                for f in figures
            ),
        ]
        for name, figures in totals.others.items()
    ]
    return TextTable(["Table", "Totals, means and counts"], rows)


def could_compute(totals: Totals) -> list[str]:
    lines = [f"{listed(dict.fromkeys(titles), 3)}: {why}" for why, titles in totals.lacking.items()]
    if absent := [
        name for name in totals.absent_tables if f"{name} was not given" not in totals.lacking
    ]:
        lines.append(f"More with {listed(absent)}: see `rules show`")
    return lines


def _texts(table: ResultTable, name: str) -> list[str]:
    """A column of numbers has one number of decimals throughout."""
    unit = table.definitions[name].unit if name in table.definitions else table.kinds[name]
    cells = [table.columns[name].item(row) for row in range(table.size)]
    if table.kinds[name] != "number" or unit in (MONEY, "duration"):
        return [EMPTY if c is None else "" if c == "" else show(c, unit, table.zone) for c in cells]
    numbers = [cell for cell in cells if cell is not None]
    decimals = next((n for n in (0, 2) if all(round(x, n) == x for x in numbers)), 4)
    return [EMPTY if cell is None else f"{cell:,.{decimals}f}" for cell in cells]


def grid_of(table: ResultTable, columns: Sequence[str], most: int) -> TextTable:
    shown = table.take(slice(most))
    rows = list(map(list, zip(*(_texts(shown, name) for name in columns), strict=True)))
    numeric = [place for place, name in enumerate(columns) if table.kinds[name] == "number"]
    note = f"The first {most:,} of {table.size:,} rows." if table.size > most else ""
    return TextTable(list(columns), rows, numeric, note=note)


def survey_records(dataset: Dataset) -> list[dict[str, Any]]:
    return [_record(one, dataset) for one in survey(dataset)]


def _record(one: Survey, dataset: Dataset) -> dict[str, Any]:
    record, gaps = one.record, one.gaps
    return {
        "file": one.file,
        "table": record.table,
        "layout": record.layout or None,
        "rows": record.rows,
        "columns": record.columns,
        "unused": record.unused,
        "names": sorted(one.names),
        "first": dataset.zone.iso(one.first) if one.is_timed else None,
        "last": dataset.zone.iso(one.last) if one.is_timed else None,
        "step": format_duration(one.step) if one.step else None,
        "gaps": sum(count for _, count in gaps),
        "longest_gap": format_duration(gaps[0][0]) if gaps else None,
        "blanks": {name: count for name, count in one.blanks.items() if count},
    }


def gaps_text(record: dict[str, Any]) -> str:
    return (
        f"{counted(record['gaps'], 'gap')}, the longest {record['longest_gap']}"
        if record["gaps"]
        else "no gaps"
    )
