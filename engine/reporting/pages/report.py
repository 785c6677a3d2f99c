"""What the audit report says. The templates decide how it looks."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from .... import __version__
from ...columns import Array, cached_property
from ...explanation import Step
from ...results import Figure, ResultTable, Run
from .. import overview
from ..overview import TextTable
from ..summary import NAMES_ACROSS, Summary
from .basis import Basis
from .workings import Workings, notable_rows, step_in

_ALL_ROWS_UP_TO, _NOTABLE_ROWS = 300, 40
_OTHER_ROWS = 24
_DAILY_ROWS = 400
_RANKED_ROWS = 5
_FULL_DEPTH, _SHORT_DEPTH = 40, 2
_MOST_COLUMNS = 9


class Report(Summary):
    version = __version__

    def __init__(self, result: Run) -> None:
        super().__init__(result)
        self.workings = Workings()
        self.basis = Basis(result, self.totals)
        self.omissions: list[str] = []
        subject = self.totals.subject
        self._lead = self.totals.tables[subject.name] if subject else []
        self._derive()
        self.rows = self._rows() if self._lead else None

    @property
    def title(self) -> str:
        return f"{self.market} audit report" if self.market else "Audit report"

    @cached_property
    def summary(self) -> TextTable | None:
        """Its amounts lead to the days."""
        if not self.totals.leading:
            return None
        grid = self.of_every_name()
        has_names_across = len(self.names) <= NAMES_ACROSS
        for row in range(len(grid.rows)):
            for column in grid.numeric:
                figure = self.totals.leading[row if has_names_across else column - 1]
                if figure.column.is_money:
                    grid.links[row, column] = "days"
        return grid

    @property
    def findings(self) -> list[tuple[str, str]]:
        wrong = [
            f"Exact arithmetic disagrees with {step.label} = {step.shown()} for {step.row}"
            for step in self.workings.disagreements
        ]
        return [*(("failure", line) for line in wrong), *super().findings]

    @property
    def ranked(self) -> Iterator[tuple[str, TextTable]]:
        for column, rows in self.rankings(_RANKED_ROWS):
            yield column.spec.greatest, overview.titled_grid(rows, rows.defined, rows.size)

    @cached_property
    def days(self) -> TextTable | None:
        subject = self.totals.subject
        return self.by_day(self._lead, _DAILY_ROWS) if subject and subject.time_key else None

    def _notable(self, figures: list[Figure], most: int) -> tuple[Array, str]:
        """Rows worth a look, and the column to look at."""
        with_value = [figure for figure in figures if figure.value] or figures
        amount = self.answer if self.answer and self.answer in figures else with_value[-1]
        measure = next((f.column.name for f in figures if f.column.spec.summary == "mean"), None)
        return notable_rows(amount.table, amount.column.name, measure, most), amount.column.name

    def _derive(self) -> None:
        """Up to three rows of the subject in full, and one of each other table briefly."""
        if self._lead:
            table = self._lead[0].table
            rows, column = self._notable(self._lead, 2)
            first_empty = np.flatnonzero(~table.known(column))[:1]
            self._derive_rows(table, column, np.append(rows, first_empty), _FULL_DEPTH)
        for figures in self.totals.others.values():
            rows, column = self._notable(figures, 1)
            self._derive_rows(figures[0].table, column, rows, _SHORT_DEPTH)

    def _derive_rows(self, table: ResultTable, column: str, rows: Array, depth: int) -> None:
        elsewhere = set(self.totals.others) - {table.name}
        for row in dict.fromkeys(rows.tolist()):
            if step := step_in(self.result, table, column, row):
                self.workings.derive(step, depth, elsewhere)

    def _listed_rows(self) -> ResultTable:
        table = self.result.table(self._lead[0].table.name)
        if table.size <= _ALL_ROWS_UP_TO:
            return table
        rows, _ = self._notable(self._lead, _NOTABLE_ROWS)
        self.omissions.append(
            f"Of the {table.size:,} rows of {table.name}, the {rows.size} most notable are listed:"
            " the largest amounts and the lowest measures. The totals cover them all."
        )
        return table.take(np.sort(rows))

    def _rows(self) -> TextTable:
        table = self._listed_rows()
        main = [figure.column.name for figure in self._lead if not figure.column.spec.section]
        paid = [figure.column.name for figure in self._lead if figure.is_main_money]
        numbers = [name for name in table.defined if table.kinds[name] == "number"]
        shown = [n for n in numbers if n in main or table.definitions[n].spec.show == "always"]
        columns = [*table.keys, *shown]
        grid = overview.titled_grid(table, columns, table.size)
        # Rows of one name together, so that each partition is computed once.
        for row in range(table.size):
            for place, name in enumerate(columns):
                if name in paid and (step := step_in(self.result, table, name, row)):
                    self.workings.enter(step)
                    grid.links[row, place] = self.workings.anchor(step)
        return grid

    def other_rows(self) -> Iterator[tuple[str, str, TextTable]]:
        for name, figures in self.totals.tables.items():
            if figures is self._lead:
                continue
            table = self.result.table(name)
            chief, rest = overview.chief_columns(table, _MOST_COLUMNS - len(table.keys))
            columns = [*table.keys, *(column.name for column in chief)]
            grid = overview.titled_grid(table, columns, _OTHER_ROWS)
            if dropped := [overview.in_sentence(column.title) for column in rest]:
                grid.note += f" Not shown: {overview.series(dropped)}."
            yield name, self.result.definitions[name].spec.title, grid

    @property
    def unlisted_tables(self) -> str:
        return overview.series([n for n in self.tables if n not in self.totals.tables], most=20)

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
