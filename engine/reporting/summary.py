"""The answer of a run, as the terminal, the report, the explorer and a notebook all give it."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from datetime import date
from typing import Any

import numpy as np

from ..columns import DAY, Caveat, Grouping, Values, cached_property
from ..results import FINDINGS, Figure, ResultTable, Run, Totals, headlines, row_sources
from ..rulebook import Column, Rulebook
from . import overview
from .overview import TextTable

NAMES_ACROSS = 5
"""As many as a page has room for."""
DayLink = Callable[[date, dict[str, str]], str]
"""The address of a day, for some names by key."""


class Summary:
    def __init__(self, result: Run) -> None:
        self.result = result
        self.totals = Totals(result)
        self.dates = sorted({day for part in result.parts for day in part.term.days})

    @property
    def market(self) -> str:
        return self.result.rulebooks[-1].market

    @property
    def period(self) -> str:
        return overview.days_of(self.dates)

    @cached_property
    def names(self) -> list[str]:
        return sorted({name for figure in self.totals.leading for name in figure.amounts})

    @property
    def answer(self) -> Figure | None:
        return self.totals.headline

    @property
    def rules_applied(self) -> TextTable:
        return overview.rules_applied(self.result)

    def by_name(self, most: int) -> TextTable:
        """Figures down the side and names across: all of them, or those with the most money."""
        figures, names = self.totals.leading, self.names
        if len(names) > most:
            sizes = (self.answer or figures[-1]).by_name
            names = sorted(names, key=lambda name: -abs(sizes.get(name) or 0))[: most - 1]
        rows = [
            [overview.figure_title(f), *(overview.figure_text(f, f.by_name.get(n)) for n in names)]
            for f in figures
        ]
        headings = ["", *names]
        if len(self.names) != 1:
            headings.append(f"All {len(self.names):,}" if names != self.names else "All")
            for row, figure in zip(rows, figures, strict=True):
                row.append(overview.figure_text(figure, figure.value))
        sections = [figure.column.spec.section for figure in figures]
        firsts = {sections.index(section): section for section in sections if section}
        return TextTable(headings, rows, range(1, len(headings)), sections=firsts)

    def of_every_name(self) -> TextTable:
        """Names across, or down the side if they are many."""
        if len(self.names) <= NAMES_ACROSS:
            return self.by_name(NAMES_ACROSS)
        figures = self.totals.leading
        rows = [
            [name, *(overview.amount_text(f, f.amounts.get(name)) for f in figures)]
            for name in self.names
        ]
        rows.append(["All", *(overview.amount_text(f, f.overall) for f in figures)])
        headings = ["", *map(overview.plain_title, figures)]
        return TextTable(headings, rows, range(1, len(headings)))

    def by_day(
        self, figures: Sequence[Figure], most: int, link: DayLink | None = None
    ) -> TextTable:
        """Figures of one table with a time, for each name and day."""
        table = figures[0].table
        keys, zone = table.entity_keys, table.zone
        times = table.cells(str(self.result.definitions[table.name].time_key))
        days = Values(zone.truncate(times, DAY))
        grouping = Grouping([*(table.columns[key] for key in keys), days])
        ids, groups = np.unique(np.broadcast_to(grouping.ids, table.size), return_inverse=True)
        *labels, midnights = grouping.labels(ids)
        amounts = {figure: figure.by_group(groups, ids.size) for figure in figures}
        headings = [overview.heading_of(table, key) for key in keys]
        headings += ["Day", *map(overview.plain_title, figures)]
        grid = TextTable(headings, [], range(len(keys) + 1, len(headings)))
        grid.note = overview.first_rows(most, ids.size)
        for row in range(min(ids.size, most)):
            names = [label.item(row) for label in labels]
            day = zone.day(midnights.item(row))
            texts = [overview.amount_text(figure, amounts[figure][row]) for figure in figures]
            grid.rows.append([*names, str(day), *texts])
            if link:
                grid.links[row, len(keys)] = link(day, dict(zip(keys, names, strict=True)))
        return grid

    @property
    def others(self) -> TextTable:
        """The figures of the tables that the run is not mainly about."""
        grid = TextTable(["", "All"], [], (1,))
        for name, figures in self.totals.others.items():
            grid.sections[len(grid.rows)] = self.result.definitions[name].spec.title
            grid.rows += [
                [overview.figure_title(f), overview.figure_text(f, f.value)] for f in figures
            ]
        return grid

    def rankings(self, most: int) -> Iterator[tuple[Column, ResultTable]]:
        """The rows in which some columns are greatest, beside the means, which tend to say why."""
        for name in filter(self.totals.is_leading, self.result.definitions):
            columns = {column.name: column for column in self.result.columns_of(name)}
            means = [column.name for column in columns.values() if column.spec.summary == "mean"]
            for column in (column for column in columns.values() if column.spec.greatest):
                table = self.result.table(name, [*means, column.name])
                sizes = table.numbers(column.name, 0.0)
                greatest = np.argsort(-sizes, kind="stable")[:most]
                if (sizes > 0).any():
                    yield column, table.take(greatest[sizes[greatest] > 0])

    def provisional(self, figures: Sequence[Figure]) -> list[str]:
        """A line for each provisional figure, unless those before it have told its story.

        The largest totals of money come first, and one with other provisional rows has its own.
        """

        def weight(figure: Figure) -> tuple[bool, float]:
            return figure is self.answer, abs(figure.value or 0) if figure.is_main_money else 0

        lines = []
        caveats_told: set[Caveat] = set()
        extents_told: set[tuple[str, int]] = set()
        for figure in sorted((f for f in figures if f.caveats), key=weight, reverse=True):
            extent = figure.table.name, figure.provisional.rows
            is_other_money = figure.is_main_money and extent not in extents_told
            if is_other_money or not caveats_told.issuperset(figure.caveats):
                lines.append(overview.provisional(figure))
                caveats_told.update(figure.caveats)
                extents_told.add(extent)
        return lines

    @property
    def provisional_shares(self) -> TextTable:
        rows = []
        for figure in (figure for figure in self.totals.shown if figure.caveats):
            count, amount = figure.provisional
            amounts = [overview.figure_text(figure, value) for value in (figure.value, amount)]
            extent = f"{count:,} of {figure.table.size:,}"
            rows.append([overview.plain_title(figure), *amounts, extent])
        return TextTable(["Figure", "In all", "Provisional", "Rows"], rows, (1, 2, 3))

    @property
    def caveats(self) -> TextTable:
        """Each assumption that a figure rests on."""
        affected: dict[Caveat, list[Figure]] = {}
        for figure in self.totals.shown:
            for caveat in figure.caveats:
                affected.setdefault(caveat, []).append(figure)
        rows = [[*caveat, overview.titles(figures, 3)] for caveat, figures in affected.items()]
        return TextTable(["We assume that", "What would settle it", "Figures"], rows)

    def footnotes(self, figures: Sequence[Figure]) -> list[str]:
        """What the marks on some figures mean."""
        return [*overview.left_out(self.totals, figures), *self.provisional(figures)]

    @property
    def findings(self) -> list[tuple[str, str]]:
        """The severity and the first case of each check that failed."""
        return [(finding.severity, line) for finding, line in headlines(self.result.findings)]

    @cached_property
    def not_computed(self) -> list[str]:
        lines = overview.could_compute(self.totals)
        book = self.result.rulebooks[-1]
        if self.answer or any(self.result.has_rows(table) for table, _ in book.headline):
            return lines
        # No headline has so much as a row, so name the inputs that each would start from.
        titles: dict[str, str] = {}
        for table, name in book.headline:
            titles.setdefault(table, book.column((table, name)).title)
        for table, title in titles.items():
            inputs = overview.series(_inputs_of(book, table), "or")
            lines.append(f"{title}: the inputs have no {inputs}")
        return lines

    @property
    def tables(self) -> list[str]:
        return [name for name in self.result if name != FINDINGS]

    def to_dict(self) -> dict[str, Any]:
        """As `rules eval --format json` writes it."""
        return {
            "rulebooks": [
                {
                    "id": part.rulebook.id,
                    "days": [str(day) for day in part.term.days],
                    "what_if": part.term.is_what_if,
                }
                for part in self.result.parts
            ],
            "totals": {figure.column.label: _record(figure) for figure in self.totals.figures},
            "findings": [
                {"severity": finding.severity, "check": finding.check.label, "first": line}
                for finding, line in headlines(self.result.findings)
            ],
            "not_computed": self.not_computed,
            "headline": self.answer.column.label if self.answer else None,
            "notes": self.footnotes(self.totals.shown),
        }


def _inputs_of(book: Rulebook, name: str) -> list[str]:
    """The tables that a user would give for it."""
    sources = reversed(row_sources(book, name)[1:])
    return [*(table for table in sources if not book.tables[table].spec.rows_from), name]


def _record(figure: Figure) -> dict[str, Any]:
    return {
        "value": figure.value,
        "summary": figure.column.spec.summary,
        "rows_left_out": figure.left_out,
        "by_name": figure.by_name,
        "title": figure.column.title,
        "unit": figure.column.unit,
        "left_out_because": figure.reason or None,
        "from_parts_of_rows_left_out": figure.from_parts,
        "provisional": figure.provisional._asdict(),
        "caveats": [
            {"assumption": caveat.assumption, "remedy": caveat.remedy, "rows": rows}
            for caveat, rows in figure.caveats.items()
        ],
    }
