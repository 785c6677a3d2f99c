"""Two runs on the same data, figure by figure."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import groupby, product

import numpy as np

from ..results import Run, all_parts_of
from ..rulebook import Column, Rulebook
from .cells import CommonPeriods, longest_period
from .measure import Measure, Side


def side_of(run: Run, table: str, columns: Iterable[Column]) -> Side | None:
    """Those of the columns that the run has, with the parts of each."""
    if table not in run.definitions:
        return None
    names = []
    for column, book in product(columns, run.rulebooks):
        if own := book.labelled(column.label):
            parts = all_parts_of(own, book) if own.spec.summary == "total" else []
            names += [own.name, *parts]
    return Side(run.table(table, list(dict.fromkeys(names))), run.rulebooks)


def measures(
    before: Run, after: Run, is_wanted: Callable[[Column], bool] = lambda column: True
) -> Iterator[Measure]:
    """Every summarised column and every verdict that either side has something to show for."""
    books = [*before.rulebooks, *after.rulebooks]
    for name, definition in (before.definitions | after.definitions).items():
        columns = {
            column.name: column
            for column in (*before.columns_of(name), *after.columns_of(name))
            if (column.spec.summary or column.spec.verdict) and is_wanted(column)
        }
        if definition.spec.bulk or not columns:
            continue
        sides = [side_of(run, name, columns.values()) for run in (before, after)]
        tables = [side.table for side in sides if side and side.table.size]
        if not tables:
            continue
        cells = CommonPeriods(tables, longest_period(books, name) or None)
        for column in columns.values():
            measure = Measure(column, cells, sides)
            if not np.isnan([measure.old, measure.new]).all():
                yield measure


def totals_in(run: Run, compared: Sequence[Measure]) -> dict[Measure, float | None]:
    """Each over its own cells in a third run, if that run has them all."""
    totals = {}
    for cells, group in groupby(compared, lambda measure: measure.cells):
        together = list(group)
        columns = [column for measure in together for column, _ in measure.terms]
        side = side_of(run, columns[0].table, columns)
        if side and side.table.size and set(cells.shared_keys) <= set(side.table.keys):
            for measure in together:
                if not np.isnan(values := measure.read(side.table)).any():
                    totals[measure] = measure.total(values, measure.common)
    return totals


def headline(all_measures: list[Measure], rulebooks: Sequence[Rulebook]) -> Measure | None:
    """The first that a rulebook names as its headline and that both sides compute.

    Failing that, the last money outside a section in the first table that has any, passing over
    figures that can be compared in no more than half as many cells as the fullest.
    """
    comparable = {m.column.ref: m for m in all_measures if m.common.any()}
    for ref in (ref for book in rulebooks for ref in book.headline):
        if ref in comparable:
            return comparable[ref]
    money = [m for m in comparable.values() if m.is_money and not m.column.spec.section]
    first = [measure for measure in money if measure.column.table == money[0].column.table]
    most = max((measure.common.sum() for measure in first), default=0)
    return next((measure for measure in reversed(first) if 2 * measure.common.sum() > most), None)
