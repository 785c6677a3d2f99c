"""The figures that sum up a run, as each rule's `summary` asks for them."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..columns import DAY, Array, Empty, Grouping, Values, is_wanting, reason_kind, reason_text
from ..rulebook import MONEY, Column
from .run import Run
from .tables import ResultTable


def combine(column: Column, data: Array, groups: Array, count: int) -> Array:
    """The column's summary of each group of known values; NaN for a group with none."""
    sizes = np.bincount(groups, minlength=count)
    if column.spec.summary == "last":
        combined = np.zeros(count)
        combined[groups] = data
    else:
        combined = np.bincount(groups, data.astype(float), count).astype(float)
    if column.unit == MONEY:
        combined = np.round(combined, 6)
    if column.spec.summary == "mean" or not (column.spec.summary or column.is_additive):
        combined /= np.maximum(sizes, 1)
    return np.where(sizes > 0, combined, np.nan)


def optional(number: float) -> float | None:
    return None if np.isnan(number) else float(number)


@dataclass(frozen=True)
class Figure:
    """One summarised column of a result table."""

    table: ResultTable
    column: Column

    @cached_property
    def _known(self) -> Array:
        return self.table.known(self.column.name)

    @cached_property
    def _why(self) -> Array:
        return np.broadcast_to(self.table.columns[self.column.name].reasons, self.table.size)

    def _combined(self, groups: Array, count: int) -> Array:
        data = self.table.cells(self.column.name)[self._known]
        return combine(
            self.column, data, np.broadcast_to(groups, self.table.size)[self._known], count
        )

    @property
    def value(self) -> float | None:
        if self.column.spec.summary == "last" and len(self.by_name) > 1:
            return None
        return optional(self._combined(np.asarray(0), 1)[0])

    @cached_property
    def by_name(self) -> dict[str, float | None]:
        """For each value of the table's first key that is not a time."""
        key = next((key for key in self.table.keys if self.table.kinds[key] == "text"), None)
        if key is None:
            return {}
        places, names = self.table.labels(key)
        return dict(
            sorted(zip(names, map(optional, self._combined(places, len(names))), strict=True))
        )

    def by_name_and_day(self) -> dict[tuple[str, int], float | None]:
        """Keyed by the name and the day's first instant."""
        table = self.table
        names = [table.columns[key] for key in table.keys if table.kinds[key] == "text"][:1]
        times = [table.cells(key) for key in table.keys if table.kinds[key] == "time"]
        grouping = Grouping(
            [*(names or [Values.of("")]), Values(table.zone.truncate(times[0], DAY))]
        )
        ids, groups = np.unique(np.broadcast_to(grouping.ids, table.size), return_inverse=True)
        name, day = grouping.labels(ids)
        values = self._combined(groups, ids.size)
        return {(name.item(row), day.item(row)): optional(values[row]) for row in range(ids.size)}

    @cached_property
    def left_out(self) -> int:
        """Rows that the figure would have counted, had they a value."""
        return int(is_wanting(self._why).sum())

    @property
    def reason(self) -> str:
        """Why most of those rows are empty."""
        codes = self._why[is_wanting(self._why)]
        codes, firsts, counts = np.unique(codes, return_index=True, return_counts=True)
        return reason_text(int(codes[np.lexsort((firsts, -counts))[0]])) if codes.size else ""

    @cached_property
    def lacks_input(self) -> bool:
        """It has nothing to show, beyond the zeros that need no input."""
        has_news = self.table.cells(self.column.name)[self._known].any()
        return bool((reason_kind(self._why) == Empty.NOT_GIVEN).any()) and not has_news


class Totals:
    def __init__(self, result: Run) -> None:
        self._result = result
        self.tables: dict[str, list[Figure]] = {}
        """The figures that can be shown, table by table."""
        self.lacking: dict[str, list[str]] = {}
        """Each reason why a figure cannot be computed, and the titles of those figures."""
        for name, definition in result.definitions.items():
            columns = {
                column.name: column
                for column in result.columns_of(name)
                if column.spec.summary and not definition.spec.bulk
            }
            if columns:
                self._add(result.table(name, list(columns)), list(columns.values()))

    def _add(self, table: ResultTable, columns: list[Column]) -> None:
        for figure in (Figure(table, column) for column in columns if table.size):
            if figure.lacks_input or (
                figure.left_out and not table.known(figure.column.name).any()
            ):
                self.lacking.setdefault(figure.reason, []).append(figure.column.title)
            elif table.known(figure.column.name).any():
                self.tables.setdefault(table.name, []).append(figure)

    @cached_property
    def leading(self) -> list[Figure]:
        """Those of the first table with any, and of tables of periods with the same keys."""
        first = next((self._result.definitions[name] for name in self.tables), None)
        figures: dict[str, Figure] = {}
        for name, own in self.tables.items():
            table = self._result.definitions[name]
            if first and (table is first or (table.keys == first.keys and table.spec.period)):
                for figure in own:
                    figures.setdefault(figure.column.name, figure)
        return sorted(figures.values(), key=lambda figure: figure.column.unit == MONEY)

    @property
    def others(self) -> dict[str, list[Figure]]:
        led = {figure.table.name for figure in self.leading}
        shown = {figure.column.name for figure in self.leading}
        return {
            name: figures
            for name, figures in self.tables.items()
            if name not in led and not {figure.column.name for figure in figures} <= shown
        }

    @property
    def absent_tables(self) -> dict[str, str]:
        """Inputs that the latest rulebook could do more with, and what they hold."""
        part = self._result.parts[-1]
        return {
            name: table.spec.title
            for name, table in part.rulebook.tables.items()
            if any(column.spec.summary for column in table)
            and not self._result.has_rows(name)
            and not table.spec.rows_from
        }
