"""Fitting supplied rows to the periods of a rulebook, which may be longer or shorter than they."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np

from ..columns import (
    DAY,
    HOUR,
    Array,
    Grouping,
    RulesError,
    Values,
    expand,
    format_duration,
    light_dataclass,
    limits,
    per_row,
    reason,
    run_starts,
)
from ..inputs import Batch, Log
from ..rulebook import END, Column, Era, Rulebook, Table

_GLANCE = 1000
"""Rows enough to see that they are not evenly spaced."""


@light_dataclass(frozen=True)
class Actual:
    """The rules that were in force, which tell how long a row of another rulebook's day lasted."""

    eras: Sequence[Era] = ()
    is_binding: bool = False
    """Even for one row, which might otherwise be a sum tried under the rulebook named."""

    def periods(self, table: str, starts: Array) -> Iterator[tuple[Array | slice, int | None]]:
        """The rows of each era, and the table's period then."""
        if not self.eras:
            yield slice(None), None
            return
        firsts = [era.rulebook.zone.midnight(era.first) for era in self.eras]
        low, high = np.searchsorted(firsts, [starts.min(), starts.max()], "right")
        places = None if low == high else np.searchsorted(firsts, starts, "right")
        for place in range(low, high + 1):
            book = self.eras[max(place - 1, 0)].rulebook
            if places is None or (places == place).any():
                period = book.period(table) if table in book.tables else None
                yield slice(None) if places is None else places == place, period


@light_dataclass(frozen=True)
class Fitting:
    rulebook: Rulebook
    table: Table
    period: int
    log: Log
    actual: Actual

    def fit(self, batch: Batch) -> Batch:
        if batch.size == 0:
            return batch
        starts = batch.cells(str(self.table.time_key))
        off_grid = self.rulebook.zone.truncate(starts, self.period) != starts
        if self.period >= DAY or not self.table.has_spans:
            self._refuse(batch, off_grid)
            return batch
        lengths = self._lengths(batch, starts, off_grid)
        batch = Batch(batch.table, dict(batch.columns), batch.origin, batch.cell_origins)
        batch.columns.pop(END, None)
        if (lengths == self.period).all():
            self._refuse(batch, off_grid)
            return batch
        lengths = per_row(lengths, batch.size)
        unit = np.maximum(lengths, 1)
        shorter = (lengths < self.period) & (self.period % unit == 0) & (starts % unit == 0)
        shorter &= (lengths > 0) & (lengths % min(self._combined_lengths, default=self.period) == 0)
        self._refuse(batch, ~shorter & (off_grid | (lengths % self.period != 0)))
        if (lengths > self.period).any():
            batch, lengths = self._repeated(batch, lengths)
        return self._combined(batch, lengths) if shorter.any() else batch

    @property
    def _combined_lengths(self) -> list[int]:
        lengths = map(self.rulebook.length, self.table.spec.combines)
        return sorted(n for n in lengths if n < self.period and self.period % n == 0)

    def _lengths(self, batch: Batch, starts: Array, off_grid: Array) -> Array:
        ends = batch.columns.get(END)
        if ends is not None and not ends.is_void:
            return np.where(ends.known, ends.data - starts, self.period)
        lengths = np.asarray(self.period)
        for rows, then in self.actual.periods(batch.table, starts):
            length = self._length(starts[rows], bool(off_grid[rows].any()), then or self.period)
            if isinstance(rows, slice):
                return np.asarray(length)
            lengths = np.where(rows, length, lengths)
        return lengths

    def _length(self, starts: Array, is_off_grid: bool, then: int) -> int:
        """Of rows with no end, whose days had periods as long as `then`."""
        if is_off_grid:
            fitting = [n for n in self._combined_lengths if not (starts % n).any()]
            return max(fitting, default=self.period)
        name, rules = self.table.name, f"under {self.rulebook.id}"
        way_out = (
            f"but {rules} each lasts {format_duration(self.period)}; if they last longer, add an "
            "'end' column"
        )
        if then > self.period and not (starts % then).any():
            if self.actual.is_binding or starts.min() != starts.max():
                self.log.note(
                    f"rows of {name} last {format_duration(then)}, as on their own days, and were "
                    f"repeated {rules}"
                )
                return then
            self.log.warn(f"rows of {name} lasted {format_duration(then)} on that day, {way_out}")
        step = int(np.gcd.reduce(starts[:_GLANCE] % HOUR, initial=HOUR))
        is_spaced = step > self.period and (np.diff(starts[:_GLANCE]) == step).any()
        if is_spaced and not (starts % step).any():
            self.log.warn(f"the rows of {name} are {format_duration(step)} apart, {way_out}")
        return self.period

    def _refuse(self, batch: Batch, rows: Array) -> None:
        times = batch.cells(str(self.table.time_key))
        self.log.refuse(
            rows,
            lambda row: (
                f"{self.log.where(batch.origin[row])}: the row at "
                f"{self.rulebook.zone.short(int(times[row]))} is not one of the periods of "
                f"{batch.table}, which under {self.rulebook.id} last "
                f"{format_duration(self.period)} and start on the clock"
            ),
        )
        self.log.stop_on_problems()

    def _repeated(self, batch: Batch, lengths: Array) -> tuple[Batch, Array]:
        counts = np.maximum(lengths // self.period, 1)
        if counts.sum() > limits.most_implied_rows(batch.size):
            place = self.log.where(batch.origin[counts.argmax()])
            raise RulesError(f"{place}: this row spans too many periods; check its end")
        rows, pieces = expand(np.zeros(batch.size, np.int64), counts)
        repeated = batch.take(rows)
        repeated.columns["start"] = Values(repeated.cells("start") + pieces * self.period)
        for name, values in repeated.columns.items():
            if name in self.table.columns and self.table.columns[name].is_additive:
                why = reason(f"{batch.table}.{name} was given for a longer period")
                repeated.columns[name] = values.without(counts[rows] > 1, why)
        return repeated, np.minimum(lengths[rows], self.period)

    def _combined(self, batch: Batch, lengths: Array) -> Batch:
        grouping = Grouping([batch.columns[key] for key in self.table.entity_keys])
        starts = batch.cells("start") // self.period * self.period
        firsts = run_starts(grouping.with_time(grouping.ids, starts))
        combined = batch.take(firsts)
        combined.columns["start"] = Values(starts[firsts])
        for name, values in batch.columns.items():
            if name in self.table.columns and name not in self.table.keys and not values.is_void:
                column = self.table.columns[name]
                combined.columns[name] = self._one(
                    column, values.spread(batch.size), firsts, lengths
                )
        return combined

    def _one(self, column: Column, values: Values, firsts: Array, lengths: Array) -> Values:
        """The sum or time-weighted mean of the shorter rows, where they fill the period."""
        is_whole = np.add.reduceat(lengths * values.known, firsts) == self.period
        least = np.minimum.reduceat(values.data, firsts)
        varies = least != np.maximum.reduceat(values.data, firsts)
        length = format_duration(self.period)
        if column.is_additive or (varies & is_whole).any():
            self.log.note(
                f"shorter rows of {self.table.name} were combined into periods of {length} "
                f"under {self.rulebook.id}"
            )
        period = f"the {length} that {self.rulebook.id} settles at once"
        if column.kind == "number":
            weighted = values.data if column.is_additive else values.data * lengths / self.period
            combined = Values(np.add.reduceat(weighted, firsts))
        else:
            why = reason(f"{column.label} changes within {period}")
            combined = Values(least).without(varies, why)
        return combined.without(
            ~is_whole, reason(f"{column.label} was given for only part of {period}")
        )
