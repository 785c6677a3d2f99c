"""The supplied tables as one rulebook sees them: its own days, its own periods."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from ..columns import DAY
from ..inputs import Batch, Dataset
from ..rulebook import END, Rulebook, Table
from .across_terms import is_divided
from .keyed import keyed
from .periods import Actual, Fitting
from .rows import TimeRange
from .terms import Term


def window_of(table: Table, rulebook: Rulebook, window: TimeRange) -> TimeRange:
    """The rows of a table that a rulebook needs in order to settle a window."""
    if table.spec.bulk:
        return window.widened(rulebook.length(table.spec.bulk))
    if not is_divided(table):
        return TimeRange()
    if (period := rulebook.period(table.name) or 0) > DAY and window.first:
        return TimeRange(int(rulebook.zone.truncate(np.array(window.first), period)), window.end)
    return window


def prepared(tables: Mapping[str, Batch], term: Term, dataset: Dataset) -> dict[str, Batch]:
    data, rulebook = {}, term.rulebook
    for name, batch in tables.items():
        table = rulebook.tables.get(name)
        if table is None or not set(table.keys) - set(table.key_values) <= set(batch.columns):
            continue
        window = window_of(table, rulebook, term.window)
        batch = _touching(batch, table, window)
        batch = keyed(batch, table, dataset.schema.tables[name], dataset.log)
        if period := rulebook.period(name):
            fitting = Fitting(rulebook, table, period, dataset.log, term.actual or Actual())
            batch = fitting.fit(batch)
        data[name] = _inside(batch, table, window)
    return data


def _inside(batch: Batch, table: Table, window: TimeRange) -> Batch:
    if not table.time_key or (inside := window.holds(batch.cells(table.time_key))).all():
        return batch
    return batch.take(inside)


def _touching(batch: Batch, table: Table, window: TimeRange) -> Batch:
    if not table.time_key or (inside := window.holds(starts := batch.cells(table.time_key))).all():
        return batch
    if (ends := batch.columns.get(END)) and not ends.is_void:
        inside = inside | (ends.known & (starts < window.end) & (ends.data > window.first))
    return batch.take(np.asarray(inside))
