"""Logs that record a value only when it changes: each value stands until the next."""

from __future__ import annotations

from dataclasses import field

import numpy as np

from ...columns import SECOND, Array, Grouping, RulesError, Values, expand, light_dataclass, select
from ...rulebook import Table
from ..batch import Batch, blank, marked_bad, sheets_of

_MOST_ADDED = 20_000_000


@light_dataclass
class Holding:
    period: int = 0
    """How often the rules look at a log. Values further apart than this leave a gap."""
    lengths: list[int] = field(default_factory=list)
    """By sheet, the longest that its values stand."""
    interleaved: set[str] = field(default_factory=set)
    """The tables whose columns were logged apart, and so perhaps at different instants."""
    horizons: dict[str, int] = field(default_factory=dict)
    """By table, how long other inputs show that its last values were still wanted."""

    def applied(self, batch: Batch, table: Table) -> Batch:
        """To rows that are sorted by their keys."""
        if not batch.size or not self.period:
            return batch
        if any(self.lengths):
            batch = self._with_rows_in_gaps(batch, table)
        elif table.name not in self.interleaved:
            return batch
        keys = time_keys(batch, table)
        for name, values in list(batch.columns.items()):
            if name not in table.keys and values.why is not None:
                self._fill(batch, name, keys)
        return batch

    def _with_rows_in_gaps(self, batch: Batch, table: Table) -> Batch:
        times, keys = batch.cells("time"), time_keys(batch, table)
        # Sampling needs a row each period. Other logs may be summed at their own rate.
        own_rate = max(int(np.gcd.reduce(times, initial=self.period)), SECOND)
        step = self.period if table.spec.bulk else own_rate
        is_last = np.append(np.diff(keys - times) != 0, True)
        following = np.where(is_last, self.horizons.get(table.name, 0), np.roll(times, -1))
        last = np.minimum(following - 1, times + np.array(self.lengths)[sheets_of(batch.origin)])
        added = np.where(following - times > step, last // step - times // step, 0)
        if not added.any():
            return batch
        if added.sum() > _MOST_ADDED:
            raise RulesError(
                f"holding the values of {table.name} makes more than the limit of"
                f" {_MOST_ADDED:,} rows; shorten --hold, or run fewer days at once"
            )
        rows, places = expand(np.zeros(batch.size, np.int64), added + 1)
        longer, is_added = batch.take(rows), places > 0
        for name, values in longer.columns.items():
            if name not in table.keys:
                longer.columns[name] = values.without(is_added, blank(table.name, name))
        longer.columns["time"] = Values(
            np.where(is_added, (times[rows] // step + places) * step, times[rows])
        )
        return longer

    def _fill(self, batch: Batch, name: str, keys: Array) -> None:
        """A value that was marked bad stands like any other, so it ends the one before."""
        values = batch.columns[name].spread(batch.size)
        speaks = values.known | (values.reasons == marked_bad(batch.table, name))
        if speaks.all() or not speaks.any():
            return
        spoken, origin = np.flatnonzero(speaks), batch.origin_of(name)
        lengths = np.array(self.lengths)[sheets_of(origin[spoken])]
        if batch.table in self.interleaved:
            is_followed = np.append(np.diff(keys[spoken]) <= self.period, False)
            lengths = np.maximum(lengths, np.where(is_followed, self.period, 0))
        latest = np.cumsum(speaks) - 1
        source = spoken[latest]
        is_held = (latest >= 0) & (keys - keys[source] <= lengths[latest])
        batch.columns[name] = select([(is_held, values.take(source)), (~is_held, values)])
        batch.cell_origins[name] = np.where(is_held, origin[source], origin)


def time_keys(batch: Batch, table: Table) -> Array:
    """The times, set far apart for each name."""
    grouping = Grouping([batch.columns[key] for key in table.entity_keys])
    return grouping.with_time(grouping.ids, batch.cells(str(table.time_key)))
