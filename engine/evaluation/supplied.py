"""The supplied tables as one rulebook sees them: its own days, its own periods."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from ..inputs.batch import Batch
from ..inputs.log import Log
from ..rulebook.definitions import END
from ..rulebook.rulebook import Rulebook
from .periods import Actual, Fitting
from .rows import Window
from .session import window_of


def prepared(
    tables: Mapping[str, Batch],
    rulebook: Rulebook,
    window: Window,
    log: Log,
    actual: Actual | None = None,
) -> dict[str, Batch]:
    data = {}
    for name, batch in tables.items():
        table = rulebook.tables.get(name)
        if table is None or not set(table.keys) <= set(batch.columns):
            continue
        if period := rulebook.period(name):
            own = window_of(table, rulebook, window)
            batch = Fitting(rulebook, table, period, log, actual or Actual()).fit(
                _touching(batch, str(table.time_key), own)
            )
        if table.time_key:
            inside = window_of(table, rulebook, window).holds(batch.cells(table.time_key))
            batch = batch if inside.all() else batch.take(inside)
        data[name] = batch
    return data


def _touching(batch: Batch, time_key: str, window: Window) -> Batch:
    starts = batch.cells(time_key)
    inside = window.holds(starts)
    if inside.all():
        return batch
    if (ends := batch.columns.get(END)) and not ends.is_void:
        inside = inside | (ends.known & (starts < window.end) & (ends.data > window.first))
    return batch.take(np.asarray(inside))
