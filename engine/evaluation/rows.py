"""Which rows a table has: those supplied, and those that the rows of other tables imply."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..columns import (
    LATEST,
    NO_ROW,
    TIME_BITS,
    TIME_MASK,
    Array,
    Grouping,
    RulesError,
    Sorted,
    Values,
    Zone,
    concatenate,
    expand,
    extremes,
    light_dataclass,
    limits,
    per_row,
    unique,
)
from ..inputs import Batch
from ..rulebook import Table
from .frame import Frame


@light_dataclass(frozen=True)
class TimeRange:
    """The instants from `first` up to `end`."""

    first: int = 0
    end: int = LATEST

    def widened(self, reach: int) -> TimeRange:
        return TimeRange(self.first - reach, self.end + reach)

    def holds(self, times: Array) -> Array:
        if times.size == 0:
            return np.asarray(True)
        first, last = extremes(times)
        if first >= self.first and last < self.end:
            return np.asarray(True)
        return np.asarray((times >= self.first) & (times < self.end))


@light_dataclass(frozen=True)
class Keys:
    """Rows by their keys alone."""

    names: list[Values]
    times: Array | None
    size: int
    ends: Array | None = None


@light_dataclass(frozen=True)
class RowClock:
    """How the rows of a table lie on the clock."""

    table: Table
    zone: Zone
    period: int | None
    fill: int | None
    window: TimeRange
    pad: int = 0

    def implied(self, source: Keys) -> Keys:
        """The different rows here that rows of another table fall in."""
        grouping = Grouping(source.names)
        ids = grouping.ids
        if source.times is None or not self.table.time_key:
            found = unique(np.atleast_1d(ids))
            return Keys(grouping.labels(found), None, found.size)
        starts = source.times
        if self.period and self.fill:
            keys = self._filled(grouping.with_time(ids, starts), self.period, self.fill)
        elif self.period:
            if source.ends is not None and (source.ends - starts).max() > 1:
                owners, starts = self._covered(starts, source.ends, self.period)
                ids = ids if ids.ndim == 0 else ids[owners]
            keys = unique(grouping.with_time(ids, self.zone.truncate(starts, self.period)))
        else:
            keys = unique(grouping.with_time(ids, starts))
        return self._within_window(grouping, keys)

    def _within_window(self, grouping: Grouping, keys: Array) -> Keys:
        is_one = grouping.ids.ndim == 0
        times = keys if is_one else keys & TIME_MASK
        if self.period and not (inside := self.window.holds(times)).all():
            keys, times = keys[inside], times[inside]
        ids = np.asarray(0) if is_one else keys >> TIME_BITS
        return Keys(grouping.labels(ids), times, times.size)

    def _covered(self, starts: Array, ends: Array, period: int) -> tuple[Array, Array]:
        """The start of every period that each span touches, and whose span that is."""
        zone = self.zone
        first = zone.period_number(np.maximum(starts, self.window.first), period)
        last = zone.period_number(np.minimum(ends, self.window.end) - 1, period)
        touches = (ends > self.window.first) & (starts < self.window.end)
        counts = np.where(touches, last - first + 1, 0)
        if (counts == 1).all():
            return np.arange(first.size), zone.period_start(first, period)
        self._check_count(counts, starts.size)
        owners, numbers = expand(first, counts)
        return owners, zone.period_start(numbers, period)

    def _filled(self, keys: Array, period: int, fill: int) -> Array:
        """Every period from the first row of a stretch to its last."""
        step = Sorted(keys).step
        if step == period <= fill and not self.pad and (keys[0] & TIME_MASK) % period == 0:
            return keys
        is_even = 0 < step <= fill
        steps = keys[:0] if is_even else np.diff(keys)
        if steps.size and steps.min() < 0:
            keys = np.sort(keys)
            steps = np.diff(keys)
        pad = -(-self.pad // period) * period
        breaks = np.flatnonzero(steps > max(fill, 2 * pad))
        first, last = keys[np.append(0, breaks + 1)], keys[np.append(breaks, -1)]
        first, last = first - pad, last + pad
        past = (first & TIME_MASK) % period
        first = first - past
        if not self.table.has_spans:  # An instant before the first row is not among them.
            first = np.where(past > 0, first + period, first)
        counts = (last - first) // period + 1
        self._check_count(counts, keys.size)
        if counts.size == 1:
            return np.arange(first[0], last[0] + 1, period)
        owners, places = expand(np.zeros_like(counts), counts)
        return np.asarray(first[owners] + places * period)

    def _check_count(self, counts: Array, implying: int) -> None:
        most = limits.most_implied_rows(implying)
        if counts.sum() > most:
            raise RulesError(
                f"{implying:,} rows span so much time that {self.table.name} would have "
                f"{counts.sum():,} rows, past the limit of {most:,}; check their dates"
            )


def keys_of(table: Table, columns: dict[str, Values], size: int) -> Keys:
    times = per_row(columns[table.time_key].data, size) if table.time_key else None
    return Keys([columns[key] for key in table.entity_keys], times, size)


def build_frame(table: Table, given: Batch | None, implied: Sequence[Keys]) -> Frame:
    parts = [part for part in implied if part.size]
    if given is not None and given.size:
        own = Frame(table, {key: given.columns[key] for key in table.keys}, given.size, given)
        if not parts or table.spec.repeats:
            return own
        frame = _united(table, [keys_of(table, own.keys, own.size), *parts])
        if frame.size == own.size:
            return own
        frame.given, frame.given_rows = given, own.find(list(frame.keys.values()), frame.size)
        return frame
    frame = _united(table, parts)
    frame.given, frame.given_rows = given, None if given is None else np.full(frame.size, NO_ROW)
    return frame


def _united(table: Table, parts: Sequence[Keys]) -> Frame:
    if not parts:
        nothing = [Values(np.zeros(0, np.int32))] * len(table.entity_keys)
        return _frame(table, Keys(nothing, np.zeros(0, np.int64), 0))
    if len(parts) == 1:
        return _frame(table, parts[0])
    names = [
        concatenate([(part.names[place], part.size) for part in parts])
        for place in range(len(table.entity_keys))
    ]
    grouping = Grouping(names)
    if not table.time_key:
        ids = unique(np.atleast_1d(grouping.ids))
        return _frame(table, Keys(grouping.labels(ids), None, ids.size))
    times = np.concatenate([np.asarray(part.times) for part in parts])
    keys = unique(grouping.with_time(grouping.ids, times))
    return _frame(table, Keys(grouping.labels(keys >> TIME_BITS), keys & TIME_MASK, keys.size))


def _frame(table: Table, rows: Keys) -> Frame:
    named = dict(zip(table.entity_keys, rows.names, strict=True))
    return Frame(
        table, {key: named.get(key) or Values(rows.times) for key in table.keys}, rows.size
    )
