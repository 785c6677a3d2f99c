"""Figures and rows as words and small tables of text, for the terminal and for pages alike.

Templates, users' among them, call this module as `overview`.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import field
from datetime import date

from ..columns import Caveat, counted, light_dataclass
from ..results import Amount, Figure, ResultTable, Run, Totals, money, show
from ..results import series as series
from ..rulebook import CURRENCIES, Column

EMPTY = "–"
LEFT_OUT, PROVISIONAL = "*", "†"
_SEPARATE_DAYS = 3
_MOST_REMEDIES = 3


@light_dataclass
class TextTable:
    """A small table of text."""

    headings: list[str]
    rows: list[list[str]]
    numeric: Sequence[int] = ()
    links: dict[tuple[int, int], str] = field(default_factory=dict)
    """For some cells, by row and column, the anchor or the address that they lead to."""
    note: str = ""
    sections: dict[int, str] = field(default_factory=dict)
    """Headings that stand above some rows."""

    def cells(self, row: int) -> list[tuple[str, str, bool]]:
        """Each with its link, and whether it is a number."""
        return [
            (cell, self.links.get((row, place), ""), place in self.numeric)
            for place, cell in enumerate(self.rows[row])
        ]


def days_of(days: Sequence[date]) -> str:
    if len(days) > 1 and (days[-1] - days[0]).days == len(days) - 1:
        return f"{days[0]} to {days[-1]}"
    if len(days) > _SEPARATE_DAYS:
        return f"{days[0]} to {days[-1]} ({len(days):,} days)"
    return ", ".join(map(str, days))


def to_the_minute(moment: str | None) -> str:
    """An ISO time without its seconds and offset."""
    return (moment or "")[:16].replace("T", " ")


def in_sentence(title: str) -> str:
    """Without its opening capital, unless that is part of an abbreviation or of a longer name."""
    first, *rest = title.split() or [""]
    is_name = not first[1:].islower() or any(word.istitle() for word in rest[:1])
    return title if is_name and len(first) > 1 else title[:1].lower() + title[1:]


def first_rows(most: int, size: int) -> str:
    """The note under a table that may have been cut short."""
    return f"The first {most:,} of {size:,} rows." if size > most else ""


def rules_applied(result: Run) -> TextTable:
    rows = []
    for term in (part.term for part in result.parts):
        labels = ["what-if"] if term.is_what_if else []
        if term.on:
            labels.append(f"as on {term.on}")
        days = f"{days_of(term.days)} ({', '.join(labels)})" if labels else days_of(term.days)
        rows.append([term.rulebook.id, term.rulebook.title, days])
    return TextTable(["Rulebook", "Title", "Operating days"], rows)


def summarised(
    value: float | None, summary: str | None, unit: str, signed: bool = False, currency: str = ""
) -> str:
    """A total, mean or count, or a difference between two."""
    if value is None:
        return EMPTY
    if currency := currency or CURRENCIES.get(unit, ""):
        return money(value, signed, currency)
    sign = "+" if signed and round(value, 4) else ""
    if summary == "count":
        return f"{value:{sign},.0f}"
    if unit == "dimensionless":
        return f"{value:{sign}.4f}"
    return f"{value:{sign},.2f} {'h' if unit == 'duration' else unit}"


def in_unit(column: Column, value: float | None, signed: bool = False) -> str:
    return summarised(value, column.spec.summary, column.unit, signed, column.currency)


def figure_text(figure: Figure, value: float | None) -> str:
    if value is not None and figure.column.unit == "dimensionless" and figure.is_whole:
        return f"{value:,.0f}"
    return in_unit(figure.column, value)


def marks(leaves_out_rows: bool = False, is_provisional: bool = False) -> str:
    return (LEFT_OUT if leaves_out_rows else "") + (PROVISIONAL if is_provisional else "")


def amount_text(figure: Figure, amount: Amount | None) -> str:
    if amount is None:
        return EMPTY
    return figure_text(figure, amount.value) + marks(amount.leaves_out_rows, amount.is_provisional)


def plain_title(figure: Figure) -> str:
    """With how it was summarised, unless it is a total."""
    rows = figure.table.name.replace("_", " ")
    words = {"mean": " (mean)", "last": " (last)", "count": f" ({rows})"}
    return figure.column.title + words.get(figure.column.spec.summary or "", "")


def figure_title(figure: Figure) -> str:
    return plain_title(figure) + marks(bool(figure.left_out), bool(figure.caveats))


def titles(figures: Sequence[Figure], most: int = 6) -> str:
    first, *rest = dict.fromkeys(figure.column.title for figure in figures)
    return series([first, *map(in_sentence, rest)], most=most)


def left_out(totals: Totals, figures: Sequence[Figure] | None = None) -> list[str]:
    """What each starred figure leaves out."""
    groups: dict[tuple[int, int], list[Figure]] = {}
    for figure in totals.shown if figures is None else figures:
        if figure.left_out:
            groups.setdefault((figure.left_out, figure.table.size), []).append(figure)
    notes = []
    for (count, size), group in groups.items():
        reasons = ", or ".join(dict.fromkeys(figure.reason for figure in group))
        empty = "have no value, most often" if count > 1 else "has no value,"
        extent = f"{count:,} of {counted(size, 'row')} {empty}"
        note = f"{LEFT_OUT} {titles(group)}: {extent} because {reasons}."
        if any(figure.from_parts for figure in group):
            note += " A sum still counts the parts that are known there."
        notes.append(note)
    return notes


def _share(figure: Figure) -> str:
    """How much of a figure is provisional."""
    rows, amount = figure.provisional
    if figure.column.spec.summary == "last":
        return "provisional"
    extent = f"{rows:,} of {counted(figure.table.size, 'row')}"
    if amount is None or figure.column.spec.summary == "count":
        return f"provisional in {extent}"
    return f"{figure_text(figure, amount)} of it is provisional, in {extent}"


def said_together(phrases: Iterable[str]) -> list[str]:
    """Phrases that differ in one word become one: "signals and telemetry for any gap"."""
    waiting = [phrase.split() for phrase in dict.fromkeys(phrases)]
    merged = []
    while waiting:
        first = waiting[0]
        families = [_alike_but_at(place, first, waiting) for place in range(len(first))]
        family = max(families, key=len, default=[first])
        words = [series(list(dict.fromkeys(choices))) for choices in zip(*family, strict=True)]
        merged.append(" ".join(words))
        waiting = [other for other in waiting if other not in family]
    return merged


def _alike_but_at(place: int, words: list[str], phrases: list[list[str]]) -> list[list[str]]:
    before, after = words[:place], words[place + 1 :]
    of_its_length = [other for other in phrases if len(other) == len(words)]
    return [one for one in of_its_length if one[:place] == before and one[place + 1 :] == after]


def remedies(caveats: Iterable[Caveat]) -> str:
    inputs = said_together(caveat.remedy for caveat in caveats)
    if len(inputs) > _MOST_REMEDIES:
        inputs[_MOST_REMEDIES:] = [f"and {len(inputs) - _MOST_REMEDIES} more"]
    return f"To settle it: {'; '.join(inputs)}."


def provisional(figure: Figure) -> str:
    """How much of a figure is provisional, and which input would settle it."""
    return f"{PROVISIONAL} {figure.column.title}: {_share(figure)}. {remedies(figure.caveats)}"


def could_compute(totals: Totals) -> list[str]:
    """What more the tables that the run is about would give, and what each figure lacks."""
    lacking = [figure for figure in totals.lacking if totals.is_leading(figure.table.name)]
    if not lacking and not totals.headline:
        lacking = totals.lacking
    groups: dict[str, list[Figure]] = {}
    for figure in lacking:
        groups.setdefault(figure.reason, []).append(figure)
    return [f"{titles(figures, 3)}: {why}" for why, figures in groups.items()]


def _texts(table: ResultTable, name: str) -> list[str]:
    """A column of numbers has one number of decimals throughout."""
    column = table.definitions.get(name)
    unit = column.unit if column else table.kinds[name]
    currency = column.currency if column else ""
    cells = [table.columns[name].item(row) for row in range(table.size)]
    if table.kinds[name] != "number" or currency or unit == "duration":
        different = set(cells) - {None, ""}
        texts = {cell: show(cell, unit, table.zone, currency=currency) for cell in different}
    else:
        numbers = set(cells) - {None}
        decimals = next((n for n in (0, 2) if all(round(x, n) == x for x in numbers)), 4)
        texts = {cell: f"{cell:,.{decimals}f}" for cell in numbers}
    texts |= {None: EMPTY, "": ""}
    assumed = table.columns[name].provisional & table.known(name)
    return [texts[cell] + marks(False, flag) for cell, flag in zip(cells, assumed, strict=True)]


def grid_of(table: ResultTable, columns: Sequence[str], most: int) -> TextTable:
    """Under the names of the columns."""
    shown = table.take(slice(most))
    rows = list(map(list, zip(*(_texts(shown, name) for name in columns), strict=True)))
    numeric = [place for place, name in enumerate(columns) if table.kinds[name] == "number"]
    return TextTable(list(columns), rows, numeric, note=first_rows(most, table.size))


def heading_of(table: ResultTable, name: str) -> str:
    column = table.definitions.get(name)
    if column is None or column.role == "key":
        return name.replace("_", " ").capitalize()
    is_bare = column.kind != "number" or column.is_money
    if is_bare or column.unit in ("dimensionless", "duration"):
        return column.title
    return f"{column.title} ({column.unit})"


def titled_grid(table: ResultTable, columns: Sequence[str], most: int) -> TextTable:
    """Under the titles of the columns."""
    grid = grid_of(table, columns, most)
    grid.headings = [heading_of(table, name) for name in columns]
    return grid


def chief_columns(table: ResultTable, most: int) -> tuple[list[Column], list[Column]]:
    """Of the columns with any value, those that matter most, in their order; and the rest."""
    names = [name for name in table.defined if name not in table.keys]
    filled = [table.definitions[name] for name in names if table.known(name).any()]
    ranked = sorted(filled, key=lambda c: (not c.spec.summary, c.spec.show != "always"))
    return [column for column in filled if column in ranked[:most]], ranked[most:]
