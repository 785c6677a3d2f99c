"""The figures that sum up a run, as each rule's `summary` asks for them."""

from __future__ import annotations

from ..columns import cached_property
from ..rulebook import Column, Rulebook, Table
from .figure import Figure
from .run import Run
from .sums import Sums, all_parts_of


def row_sources(book: Rulebook, name: str) -> list[str]:
    """The tables whose rows, if given, give a table rows: itself first."""
    found = [name]
    for table in found:
        sources = [source.table for source in book.tables[table].spec.rows_from]
        found += [source for source in sources if source not in found]
    return found


def idle_tables(run: Run, book: Rulebook) -> set[str]:
    """Those to which the inputs give no rows, whatever is computed."""
    given = {table for table, _ in run.dataset.given}
    return {name for name in book.tables if given.isdisjoint(row_sources(book, name))}


def _has_value(figure: Figure) -> bool:
    return any(amount.value is not None for amount in (figure.overall, *figure.amounts.values()))


class Totals:
    def __init__(self, result: Run) -> None:
        self.result = result
        self.tables: dict[str, list[Figure]] = {}
        """The figures that can be shown, table by table."""
        self.lacking: list[Figure] = []
        """Those that cannot be computed, though their table has rows."""
        for name, definition in result.definitions.items():
            columns = {c.name: c for c in result.columns_of(name) if c.spec.summary}
            if columns and not definition.spec.bulk:
                self._add(name, list(columns.values()))

    def _parts(self, column: Column) -> list[str]:
        """Under any rulebook of the run."""
        return [
            part
            for book in self.result.rulebooks
            for version in book.tables.get(column.table, ())
            if version.name == column.name and version.spec.summary == "total"
            for part in all_parts_of(version, book)
        ]

    def _add(self, name: str, columns: list[Column]) -> None:
        needed = [one for column in columns for one in (column.name, *self._parts(column))]
        table = self.result.table(name, needed)
        if table.size == 0:
            return
        sums = Sums(table, self.result.rulebooks)
        for column in columns:
            figure = Figure(table, column, sums)
            has_values = table.known(column.name).any()
            if figure.lacks_input or (figure.left_out and not has_values):
                self.lacking.append(figure)
            elif has_values:
                self.tables.setdefault(name, []).append(figure)

    @property
    def figures(self) -> list[Figure]:
        return [figure for figures in self.tables.values() for figure in figures]

    @cached_property
    def headline(self) -> Figure | None:
        """The first that the rulebook names, or else the widest sum in the first table of money."""
        shown = {figure.column.ref: figure for figure in self.figures}
        for ref in self.result.rulebooks[-1].headline:
            if ref in shown:
                return shown[ref]
        totals = [figure for figure in self.figures if figure.is_main_money]
        first = [figure for figure in totals if figure.table is totals[0].table]
        return max(first, key=lambda figure: len(set(self._parts(figure.column))), default=None)

    @cached_property
    def subject(self) -> Table | None:
        """The table that the run is mainly about."""
        main = self.headline or next(iter(self.figures), None)
        return self.result.definitions[main.table.name] if main else None

    def is_leading(self, name: str) -> bool:
        """The table is the subject, or one of periods with the same keys."""
        table, subject = self.result.definitions[name], self.subject
        if subject is None:
            return False
        return table is subject or (table.keys == subject.keys and bool(table.spec.period))

    @cached_property
    def leading(self) -> list[Figure]:
        """Section by section. Of two figures with one name, that of the earlier table stands."""
        figures: dict[str, Figure] = {}
        for figure in self.figures:
            if self.is_leading(figure.table.name) and _has_value(figure):
                figures.setdefault(figure.column.name, figure)

        def place(figure: Figure) -> tuple[str, bool]:
            section = figure.column.spec.section
            # Money ends the main figures, and opens a section.
            return section, figure.column.is_money != bool(section)

        return sorted(figures.values(), key=place)

    @cached_property
    def others(self) -> dict[str, list[Figure]]:
        """The figures of each other table, unless the leading ones have all of its names."""
        shown = {figure.column.name for figure in self.leading}
        return {
            name: figures
            for name, figures in self.tables.items()
            if not self.is_leading(name) and not {f.column.name for f in figures} <= shown
        }

    @property
    def other_figures(self) -> list[Figure]:
        return [figure for figures in self.others.values() for figure in figures]

    @property
    def shown(self) -> list[Figure]:
        """Each figure once, the headline first."""
        figures = [*self.leading, *self.other_figures]
        return sorted(figures, key=lambda figure: figure is not self.headline)
