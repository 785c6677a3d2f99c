"""Fitting supplied rows to the periods of a rulebook, which may be longer or shorter than they."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from .. import limits
from ..clock import DAY, HOUR, Array, format_duration
from ..errors import RulesError
from ..formula.values import Values, reason
from ..index import Grouping, expand, run_starts
from ..inputs.batch import Batch
from ..inputs.log import Log
from ..rulebook.definitions import END, Column, Table
from ..rulebook.rulebook import Rulebook

_GLANCE = 1000
"""Rows enough to see that they are not evenly spaced."""


@dataclass(frozen=True)
class Fitting:
    rulebook: Rulebook
    table: Table
    period: int
    log: Log

    def fit(self, batch: Batch) -> Batch:
        if batch.size == 0:
            return batch
        starts = batch.cells(str(self.table.time_key))
        off_grid = self.rulebook.zone.truncate(starts, self.period) != starts
        if self.period == DAY or not self.table.has_spans:
            self._refuse(batch, off_grid)
            return batch
        lengths = self._lengths(batch, starts, off_grid)
        batch = Batch(batch.table, dict(batch.columns), batch.origin, batch.cell_origins)
        batch.columns.pop(END, None)
        if (lengths == self.period).all():
            self._refuse(batch, off_grid)
            return batch
        lengths = np.broadcast_to(lengths, batch.size)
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
        if off_grid.any():
            fitting = [n for n in self._combined_lengths if not (starts % n).any()]
            return np.asarray(max(fitting, default=self.period))
        step = int(np.gcd.reduce(starts[:_GLANCE] % HOUR, initial=HOUR))
        is_spaced = step > self.period and (np.diff(starts[:_GLANCE]) == step).any()
        if not is_spaced or (starts % step).any():
            return np.asarray(self.period)
        zone, (first, last) = self.rulebook.zone, self.rulebook.dates
        if step == HOUR and not first <= zone.day(int(starts.max())) <= last:
            self.log.note(
                f"under {self.rulebook.id} each row of {batch.table} was taken as an hour"
            )
            return np.asarray(HOUR)
        self.log.warn(
            f"the rows of {batch.table} are {format_duration(step)} apart, but under "
            f"{self.rulebook.id} each lasts {format_duration(self.period)}; if they last longer, "
            "add an 'end' column"
        )
        return np.asarray(self.period)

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
        if counts.sum() > limits.IMPLIED_ROWS + limits.IMPLIED_ROWS_EACH * batch.size:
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
        self.log.note(
            f"shorter rows of {batch.table} were combined into each "
            f"{format_duration(self.period)} under {self.rulebook.id}"
        )
        return combined

    def _one(self, column: Column, values: Values, firsts: Array, lengths: Array) -> Values:
        """The sum or time-weighted mean of the shorter rows, where they fill the period."""
        is_whole = np.add.reduceat(lengths * values.known, firsts) == self.period
        varies = np.zeros(firsts.size, bool)
        if column.kind == "number":
            weighted = values.data if column.is_additive else values.data * lengths / self.period
            data = np.add.reduceat(weighted, firsts)
        else:
            data = np.minimum.reduceat(values.data, firsts)
            varies = data != np.maximum.reduceat(values.data, firsts)
        period = f"the {format_duration(self.period)} that {self.rulebook.id} settles at once"
        combined = Values(data).without(varies, reason(f"{column.label} changes within {period}"))
        return combined.without(
            ~is_whole, reason(f"{column.label} was given for only part of {period}")
        )
