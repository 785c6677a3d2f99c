"""The supplied tables as one rulebook sees them: its own days, its own periods."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace

import numpy as np

from ..columns import Grouping, RulesError
from ..inputs import Batch, Log, join
from ..rulebook import END, Rulebook, Table
from .periods import Actual, Fitting
from .rows import TimeRange
from .session import window_of


def prepared(
    tables: Mapping[str, Batch],
    rulebook: Rulebook,
    window: TimeRange,
    log: Log,
    actual: Actual | None = None,
) -> dict[str, Batch]:
    data = {}
    for name, batch in tables.items():
        table = rulebook.tables.get(name)
        if table is None or not set(table.keys) <= set(batch.columns):
            continue
        wide = window_of(table, rulebook, window)
        if period := rulebook.period(name):
            fitting = Fitting(rulebook, table, period, log, actual or Actual())
            own = _fitted(batch, fitting, window if table.spec.margin else wide)
            margins = _margins(batch, fitting, window, wide) if table.spec.margin else []
            batch = in_order(table, [own, *margins]) if margins else own
        data[name] = _inside(batch, table, wide)
    return data


def _inside(batch: Batch, table: Table, window: TimeRange) -> Batch:
    if not table.time_key or (inside := window.holds(batch.cells(table.time_key))).all():
        return batch
    return batch.take(inside)


def _fitted(batch: Batch, fitting: Fitting, window: TimeRange) -> Batch:
    table = fitting.table
    return _inside(fitting.fit(_touching(batch, str(table.time_key), window)), table, window)


def _margins(batch: Batch, fitting: Fitting, window: TimeRange, wide: TimeRange) -> list[Batch]:
    """The neighbouring rulebooks' rows, if they fit this one's periods. It does not settle them."""
    found: list[Batch] = []
    if window == TimeRange():
        return found
    for side in (TimeRange(wide.first, window.first), TimeRange(window.end, wide.end)):
        quiet = Log(sheets=fitting.log.sheets)
        with suppress(RulesError):
            actual = replace(fitting.actual, is_binding=True)
            found.append(_fitted(batch, replace(fitting, log=quiet, actual=actual), side))
    return [margin for margin in found if margin.size]


def in_order(table: Table, batches: list[Batch]) -> Batch:
    batch = join([batch for batch in batches if batch.size] or batches[:1])
    grouping = Grouping([batch.columns[key] for key in table.entity_keys])
    keys = grouping.with_time(grouping.ids, batch.cells(str(table.time_key)))
    return batch.take(np.argsort(keys, kind="stable"))


def _touching(batch: Batch, time_key: str, window: TimeRange) -> Batch:
    starts = batch.cells(time_key)
    inside = window.holds(starts)
    if inside.all():
        return batch
    if (ends := batch.columns.get(END)) and not ends.is_void:
        inside = inside | (ends.known & (starts < window.end) & (ends.data > window.first))
    return batch.take(np.asarray(inside))
