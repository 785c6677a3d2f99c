"""The rows that a table takes from others, as its `rows_from` says."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import product
from typing import Protocol

import numpy as np

from ..columns import HOUR, Array, Values, strongest_reason, unique
from ..rulebook import Ref, RowSource, Rulebook, Table
from .frame import Frame
from .rows import Keys, RowClock, TimeRange


class Tables(Protocol):
    @property
    def rulebook(self) -> Rulebook: ...

    def frame(self, name: str) -> Frame: ...

    def column(self, ref: Ref) -> Values: ...

    def ends(self, frame: Frame) -> Array: ...


def implied_rows(tables: Tables, table: Table, window: TimeRange) -> list[Keys]:
    """A source that lacks an added key implies a row for each of the key's values."""
    book, spec = tables.rulebook, table.spec
    sources = [source for source in spec.rows_from if tables.frame(source.table).size]
    if not sources:
        return []
    fill = book.length(spec.fill) if spec.fill else None
    pad = book.length(spec.pad) if spec.pad else 0
    clock = RowClock(table, book.zone, book.period(table.name), fill, window, pad)
    found = []
    for source in sources:
        theirs = (*book.tables[source.table].keys, *source.keys)
        lacking = {key: values for key, values in table.key_values.items() if key not in theirs}
        for choice in product(*lacking.values()):
            found.append(_from(tables, clock, source, dict(zip(lacking, choice, strict=True))))
    return found


def _from(tables: Tables, clock: RowClock, source: RowSource, fixed: Mapping[str, str]) -> Keys:
    table, period, other = clock.table, clock.period, tables.frame(source.table)
    names = [
        Values.of(fixed[key])
        if key in fixed
        else tables.column((other.name, source.keys.get(key, key)))
        for key in table.entity_keys
    ]
    if any(name.is_void for name in names):
        return Keys([], None, 0)
    if not table.time_key and not source.keys and table.keys == other.table.entity_keys:
        ids = unique(np.atleast_1d(other.grouping.ids))
        return Keys(other.grouping.labels(ids), None, ids.size)
    times, ends = other.times if table.time_key else None, None
    their_period = tables.rulebook.period(other.name)
    if period and other.table.has_spans and (their_period is None or their_period > period):
        ends = tables.ends(other)
    elif times is not None and period and not clock.fill:
        is_one_name = all(name.data.ndim == 0 for name in names)
        if is_one_name and 0 < other.index.step < period:
            # Evenly spaced rows: one from each period will do.
            times = np.append(times[:: min(period, HOUR) // other.index.step or 1], times[-1])
    keys = Keys(names, times, other.size, ends)
    return clock.implied(_named(keys) if any(name.why is not None for name in names) else keys)


def _named(keys: Keys) -> Keys:
    """Without the rows that lack one of their names."""
    rows = np.flatnonzero(strongest_reason(keys.names) == 0)
    times, ends = (None if array is None else array[rows] for array in (keys.times, keys.ends))
    return Keys([name.take(rows) for name in keys.names], times, rows.size, ends)
