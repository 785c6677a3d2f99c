"""What the audit report says. The templates decide how it looks."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property

import numpy as np

from .... import __version__
from ...columns import Array, listed
from ...explanation import Step
from ...results import REASON, RULEBOOK, Figure, Run, Totals, headlines
from ...rulebook import MONEY
from .. import overview
from ..overview import TextTable
from .basis import Basis
from .workings import Workings, notable_rows, step_at

_LEDGER_ROWS = 300
_OTHER_ROWS = 24
_DAILY_ROWS = 400
_NAMES_ACROSS = 5
_DERIVATIONS = 3
_FULL_DEPTH, _SHORT_DEPTH = 40, 2
_MOST_COLUMNS = 9


class Report:
    version = __version__

    def __init__(self, result: Run) -> None:
        self.result, self.totals = result, Totals(result)
        self.workings, self.basis = Workings(), Basis(result)
        self.omissions: list[str] = []
        self._lead = [f for f in self.totals.leading if f.table is self.totals.leading[-1].table]
        self._derive()
        self.rows = self._rows() if self._lead else None

    @property
    def period(self) -> str:
        return overview.days_of(
            sorted({day for part in self.result.parts for day in part.term.days})
        )

    @cached_property
    def names(self) -> list[str]:
        return sorted({name for figure in self.totals.leading for name in figure.by_name})

    @property
    def answer(self) -> Figure | None:
        """The last money figure that leaves out the fewest rows."""
        money = [figure for figure in self._lead if figure.column.unit == MONEY]
        return min(reversed(money), key=lambda figure: figure.left_out, default=None)

    @property
    def rules_applied(self) -> TextTable:
        return overview.rules_applied(self.result)

    @cached_property
    def summary(self) -> TextTable | None:
        figures = self.totals.leading
        if not figures:
            return None
        if len(self.names) <= _NAMES_ACROSS:
            grid = overview.by_name(figures, _NAMES_ACROSS)
            places = [
                (row, column)
                for row, f in enumerate(figures)
                if f.column.unit == MONEY
                for column in grid.numeric
            ]
        else:
            rows = [
                [name, *(overview.figure_text(f, f.by_name.get(name)) for f in figures)]
                for name in self.names
            ]
            rows.append(
                ["All", *(overview.figure_text(figure, figure.value) for figure in figures)]
            )
            grid = TextTable(
                ["", *map(overview.figure_title, figures)], rows, range(1, len(figures) + 1)
            )
            places = [
                (row, column)
                for column, f in enumerate(figures, 1)
                if f.column.unit == MONEY
                for row in range(len(rows))
            ]
        grid.links = dict.fromkeys(places, "days")
        return grid

    @property
    def findings(self) -> list[tuple[str, str]]:
        found = [(finding.severity, line) for finding, line in headlines(self.result.findings)]
        return [
            (
                "failure",
                f"Exact arithmetic disagrees with {step.label} = {step.shown()} for {step.row}",
            )
            for step in self.workings.disagreements
        ] + found

    @cached_property
    def days(self) -> TextTable | None:
        if not self._lead or "time" not in self._lead[0].table.kinds.values():
            return None
        columns = [figure.by_name_and_day() for figure in self._lead]
        keys = list(columns[0])
        rows = [
            [
                name,
                str(self.result.zone.day(day)),
                *(
                    overview.figure_text(f, c[name, day])
                    for f, c in zip(self._lead, columns, strict=True)
                ),
            ]
            for name, day in keys[:_DAILY_ROWS]
        ]
        grid = TextTable(
            ["", "Day", *map(overview.figure_title, self._lead)], rows, range(2, len(columns) + 2)
        )
        grid.note = (
            f"The first {_DAILY_ROWS} of {len(keys):,} rows." if len(keys) > _DAILY_ROWS else ""
        )
        return grid

    def _notable(self, figures: list[Figure], most: int) -> tuple[Array, str]:
        own = [figure for figure in figures if figure is self.answer]
        amount = max(reversed(own or figures), key=lambda figure: bool(figure.value))
        table = amount.table
        measure = next((f.column.name for f in figures if f.column.spec.summary == "mean"), None)
        return notable_rows(table, amount.column.name, measure, most), amount.column.name

    def _derive(self) -> None:
        groups = [(self._lead, _DERIVATIONS, _FULL_DEPTH)] if self._lead else []
        groups += [(figures, 1, _SHORT_DEPTH) for figures in self.totals.others.values()]
        for figures, count, depth in groups:
            table = figures[0].table
            rows, column = self._notable(figures, min(count, 2))
            for row in dict.fromkeys(
                [*rows.tolist(), *np.flatnonzero(~table.known(column))[:1].tolist()][:count]
            ):
                if step := step_at(self.result, table, column, row):
                    self.workings.derive(step, depth, set(self.totals.others) - {table.name})

    def _rows(self) -> TextTable:
        table = self.result.table(self._lead[0].table.name)
        if table.size > _LEDGER_ROWS:
            rows, _ = self._notable(self._lead, _LEDGER_ROWS)
            self.omissions.append(
                f"Of the {table.size:,} rows of {table.name}, the {rows.size} with the largest "
                "amounts or the lowest scores are listed. The totals cover them all."
            )
            table = table.take(np.sort(rows))
        figures = [f.column.name for f in self._lead if f.column.kind == "number"]
        plain = [
            n
            for n in table.columns
            if n not in (*table.keys, *figures) and table.kinds[n] == "number"
        ]
        shown = [n for n in plain if table.definitions[n].spec.show == "always"]
        columns = [*table.keys, *(name for name in table.columns if name in (*shown, *figures))]
        grid = overview.grid_of(table, columns, table.size)
        # Rows of one name together, so that each partition is computed once.
        for row in range(table.size):
            for place, name in enumerate(columns):
                if name in figures and (step := step_at(self.result, table, name, row)):
                    if table.definitions[name].unit == MONEY:
                        self.workings.enter(step)
                    grid.links[row, place] = self.workings.anchor(step)
        return grid

    def other_rows(self) -> Iterator[tuple[str, str, TextTable]]:
        for name in self.result:
            if name not in self.totals.tables or (self._lead and name == self._lead[0].table.name):
                continue
            table = self.result.table(name)
            values = [
                n
                for n in table.columns
                if n not in (*table.keys, RULEBOOK, REASON) and table.known(n).any()
            ]
            ranked = sorted(
                values,
                key=lambda n: (
                    not table.definitions[n].spec.summary,
                    table.definitions[n].spec.show != "always",
                ),
            )
            kept = ranked[: _MOST_COLUMNS - len(table.keys)]
            columns = [*table.keys, *(n for n in values if n in kept)]
            grid = overview.grid_of(table, columns, _OTHER_ROWS)
            grid.note += f" Not shown: {listed(ranked[len(kept) :])}." * (len(kept) < len(values))
            yield name, self.result.definitions[name].spec.title, grid

    @property
    def unlisted_tables(self) -> str:
        return ", ".join(name for name in self.result if name not in self.totals.tables)

    @cached_property
    def _formulas(self) -> dict[tuple[str, str], Step]:
        return {(step.source, step.cite): step for step in self.workings.ledger}

    @property
    def formulas(self) -> list[Step]:
        """One step for each formula that the ledger uses."""
        return list(self._formulas.values())

    def formula_number(self, step: Step) -> int:
        return list(self._formulas).index((step.source, step.cite)) + 1

    def origins(self, step: Step) -> str:
        """The lines of the input files that lie in a ledger row's own keys and period."""
        return f"({'; '.join([step.rulebook.id, *step.input_lines])})"
