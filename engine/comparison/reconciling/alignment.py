"""A run and a statement side by side, on their common periods."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from ...columns import Array, Caveat, Caveats, Values, cached_property, reason, resting_on
from ...inputs import blank
from ...results import RULEBOOK, ResultTable, Run
from ...rulebook import Column, Ref, terms_of
from ..cells import CommonPeriods, caveats_at, longest_period
from ..measure import Measure, Side
from ..outcomes import side_of
from ..questions import Question, can_reach, questions_of
from .statement import NOISE, Periods, Statement

_PARTLY_COVERED = Caveat(
    "nothing is due for the rest of the statement's period", "inputs for the whole of that period"
)


class Sides(NamedTuple):
    """One column in each cell; NaN where a side has no value."""

    ours: Array
    theirs: Array
    differs: Array


@dataclass(eq=False)
class Alignment:
    run: Run
    statement: Statement
    tolerance: float
    """In money. Other figures may differ by the rounding of the statement's own digits."""

    @property
    def table(self) -> str:
        return self.statement.rows.name

    @cached_property
    def ours(self) -> ResultTable:
        side = side_of(self.run, self.table, self.statement.columns)
        assert side is not None
        return side.table

    def measure(self, figure: Column) -> Measure:
        """With ours as the side before, and the statement's as the side after."""
        sides = Side(self._marked, self.run.rulebooks), Side(self.statement.rows)
        measure = Measure(figure, self.cells, sides)
        if figure.is_additive:  # A row of 0 that the other side does not list takes nothing away.
            ours, theirs, _ = self.sides[figure.name]
            is_idle = ((ours == 0) & ~self.stated) | ((theirs == 0) & ~self.computed)
            measure.left_out = measure.left_out & ~is_idle
        return measure

    @cached_property
    def caveats(self) -> dict[str, Caveats]:
        """For each figure, the cells in which ours rests on each caveat."""
        figures = self.statement.figures
        return {f.name: self.cells.caveats(self._marked, f.name, self.stated) for f in figures}

    def caveats_at(self, column: Column, cell: int) -> list[Caveat]:
        return caveats_at(self.caveats.get(column.name, {}), cell)

    @cached_property
    def _marked(self) -> ResultTable:
        """Ours, provisional wherever the inputs cover only a part of the statement's period."""
        partly = resting_on(_PARTLY_COVERED, ~self._covered()[self.cells.places(self.ours)])
        if not partly:
            return self.ours
        columns = dict(self.ours.columns)
        for name in columns.keys() & {figure.name for figure in self.statement.figures}:
            columns[name] = columns[name].spread(self.ours.size).assuming(partly)
        return replace(self.ours, columns=columns)

    def _covered(self) -> Array:
        """The cells that our rows fill, or in which a list says that there were no more."""
        cells, ours = self.cells, self.ours
        if not cells.length:
            return np.ones(cells.size, bool)
        starts, ends = cells.starts, cells.ends
        covered = np.zeros(cells.size, bool)
        periods = {}
        for part in self.run.parts:
            if self.table not in part.rulebook.tables:
                continue
            view = part.session.view(self.table)
            periods[part.rulebook.id] = view.period or 0
            if view.coverage and view.coverage.run and view.coverage.listed:
                is_listed = np.isin(cells.keys[cells.name_keys[0]].data, view.coverage.listed)
                covered |= is_listed & view.coverage.run.cover(starts, ends)
        books, ids = ours.labels(RULEBOOK)
        lengths = np.array([periods[book] for book in ids])[books]
        covered |= np.bincount(cells.places(ours), lengths, cells.size) >= ends - starts
        return covered

    @cached_property
    def cells(self) -> CommonPeriods:
        own = longest_period(self.run.rulebooks, self.table)
        tables = [self.ours, self.statement.rows]
        options = [
            CommonPeriods(tables, max(own, length) if own else None, edges)
            for length, edges in self.statement.periods
        ]
        return options[0] if len(options) == 1 else min(options, key=self._misfit)

    def _misfit(self, cells: CommonPeriods) -> float:
        """How far the statement's rows are from what we have in their periods, if anything."""
        figure = max(self.statement.figures, key=lambda column: column.is_additive)
        gaps = np.nan_to_num(cells.of(self.ours, figure)) - cells.of(self.statement.rows, figure)
        return round(float(np.nansum(np.abs(gaps))), 6)

    @cached_property
    def stated(self) -> Array:
        """The cells that the statement has."""
        return self.cells.has(self.statement.rows)

    @cached_property
    def computed(self) -> Array:
        """The cells that we have."""
        return self.cells.has(self.ours)

    def allowance(self, column: Column) -> float:
        return NOISE + (self.tolerance if column.is_money else self.statement.rounding[column.name])

    @cached_property
    def sides(self) -> dict[str, Sides]:
        sides = {}
        for column in self.statement.columns:
            ours = self.cells.of(self.ours, column)
            theirs = self.cells.of(self.statement.rows, column)
            sides[column.name] = Sides(ours, theirs, np.abs(ours - theirs) > self.allowance(column))
        return sides

    def needs(self, column: Column) -> set[Ref]:
        """All that a column is computed from, under any rulebook of the run."""
        books = [book for book in self.run.rulebooks if book.labelled(column.label)]
        return {ref for book in books for ref in book.analysis.needs([column.ref])} - {column.ref}

    @cached_property
    def questions(self) -> list[Question]:
        """Those of the run that could move the statement's figures."""
        figures = [figure.ref for figure in self.statement.figures]
        return [one for one in questions_of(self.run) if can_reach(self.run, one, figures)]

    @cached_property
    def outermost(self) -> list[Column]:
        """The money that is no part of other money on the statement, or else its first figure."""
        money = [column for column in self.statement.figures if column.is_money]
        terms = {column: self._terms(column) for column in money}

        def is_part(one: Column, whole: Column) -> bool:
            is_alias = terms[one] == terms[whole] and one.ref in self.needs(whole)
            return terms[one] < terms[whole] or is_alias

        outer = [one for one in money if not any(is_part(one, whole) for whole in money)]
        return outer or self.statement.figures[:1]

    def _terms(self, column: Column) -> set[Ref]:
        versions = ((book.labelled(column.label), book) for book in self.run.rulebooks)
        return {ref for version, book in versions if version for ref in terms_of(version, book)}

    def supposing(self, taken: Mapping[Column, Array], figure: Column) -> Array:
        """Our figure, had we the statement's values of some columns in some cells."""
        places = self.cells.places(self.ours)
        columns = {}
        for column, cells in taken.items():
            theirs = Values(self.sides[column.name].theirs[places])
            is_kept = ~cells[places] | (places < 0)
            columns[column.name] = theirs.without(is_kept, reason("our own value stands"))
        supposed = self.run.supposing(self.table, columns)
        return self.cells.of(supposed.table(self.table, [figure.name]), figure)

    def restated(self, changed: Mapping[str, Array], later_by: int = 0) -> Alignment:
        """With the statement as one row for each cell, and some columns or its clock changed."""
        cells = self.cells
        rows = np.flatnonzero(self.stated)
        columns = {key: values.take(rows) for key, values in cells.keys.items()}
        columns[self.statement.time_key] = Values(cells.starts[rows] + later_by)
        for name, sides in self.sides.items():
            data = changed.get(name, sides.theirs)[rows]
            columns[name] = Values(data).without(np.isnan(data), blank(self.table, name))
        table = replace(self.statement.rows, size=rows.size, columns=columns, keys=list(cells.keys))
        periods = [Periods(cells.length or 0, cells.edges)]
        other = replace(self, statement=replace(self.statement, rows=table, periods=periods))
        other.ours = self.ours  # Spares assembling it again.
        return other
