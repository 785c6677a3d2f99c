"""For each row of one table, the range of another table's rows that goes with it."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...columns import (
    LATEST,
    NO_ROW,
    Array,
    Caveats,
    Grouping,
    Rows,
    Sorted,
    Values,
    anywhere,
    cached_property,
    everywhere,
    is_among,
    is_sorted,
    light_dataclass,
    moved,
    per_row,
    picked,
    put_back,
    strongest_reason,
    united,
)
from ...formula import Call, to_milliseconds
from ..kernels.overlaps import overlapping
from ..kernels.ranges import caveats_within
from ..kernels.stretches import Stretches
from ..keyed_rows import PEERS
from ..links import TIME_OPTIONS, Link
from ..protocols import TableScope, TableView
from .edges import period_runs_on, stretches_of

_EVERY_ROW = slice(None)
_PROBE = 100


@light_dataclass(frozen=True)
class Ranges:
    low: Array
    high: Array
    order: Array | None
    """The other table's rows as the ranges count them; None for their own order."""
    doubt: Values
    """Empty or provisional where what a row is matched on is."""


def relation_of(scope: TableScope, call: Call, link: Link) -> Relation:
    windows = tuple((name, call.options[name].key) for name in TIME_OPTIONS if name in call.options)
    matches = tuple((name, node.key) for name, node in link.matches)
    key = ("relation", link.table, matches, windows)
    return scope.view.keep(key, lambda: Relation(scope, call, link))


class Relation:
    def __init__(self, scope: TableScope, call: Call, link: Link) -> None:
        self._scope, self._call, self._link = scope, call, link
        self._options = {n: node for n, node in call.options.items() if n in TIME_OPTIONS}
        self._size = scope.view.frame.size
        self.shared = [name for name, _ in link.matches]
        self.other: TableView = scope.other(link.table, self._reach)
        self._is_own_order = self.shared == self.other.frame.table.entity_keys

    def _reach(self) -> tuple[int, int]:
        if not self._link.by_time:
            return 0, LATEST
        first, end = (times.spread(self._size) for times in self.window())
        rows = per_row(first.known & end.known, self._size)
        earliest = first.data.min(initial=LATEST, where=rows)
        return int(earliest), int(end.data.max(initial=0, where=rows))

    def window(self, rows: Rows = _EVERY_ROW) -> tuple[Values, Values]:
        """The first instant that each row reads, and the one after its last."""
        view = self._scope.view
        options = {n: self._scope.whole(node).take(rows) for n, node in self._options.items()}
        if not options:
            return Values(view.frame.times[rows]), Values(view.ends[rows])

        def bound(at: str, just_after: str, otherwise: Values) -> Values:
            if not (given := options.get(at) or options.get(just_after)):
                return otherwise
            times = given.as_kind("time").data + (at not in options)
            return Values(np.minimum(np.maximum(times, 0), LATEST), given.why, given.caveats)

        first, end = Values(np.int64(0)), Values(np.int64(LATEST))
        if length := options.get("within"):
            end = Values(view.frame.times[rows] + 1)
            times = end.data - to_milliseconds(length.as_kind("number").data)
            first = Values(np.maximum(times, 0), length.why, length.caveats)
        return bound("since", "after", first), bound("until", "through", end)

    @cached_property
    def _here(self) -> list[Values]:
        return [self._scope.whole(node) for _, node in self._link.matches]

    @cached_property
    def _there(self) -> list[Values]:
        return [self.other.column(name) for name in self.shared]

    @cached_property
    def _grouping(self) -> Grouping:
        return self.other.frame.grouping if self._is_own_order else Grouping(self._there)

    @cached_property
    def _wanted(self) -> Array:
        return self._grouping.find(self._here)

    @cached_property
    def _sorted(self) -> tuple[Sorted, Array | None]:
        """The other rows by group and then by time, and the order that puts them so."""
        frame, grouping = self.other.frame, self._grouping
        if not self._link.by_time:
            keys = per_row(grouping.ids, frame.size)
        elif self._is_own_order:
            return frame.index, None
        else:
            keys = grouping.with_time(grouping.ids, frame.times)
        order = None if is_sorted(keys) else np.argsort(keys, kind="stable")
        return Sorted(keys if order is None else keys[order]), order

    def _keyed(self, times: Array) -> Array:
        return per_row(self._grouping.with_time(self._wanted, times), self._size)

    def _keyed_ends(self) -> Array:
        ends, order = self._grouping.with_time(self._grouping.ids, self.other.ends), self._sorted[1]
        return ends if order is None else ends[order]

    @cached_property
    def ranges(self) -> Ranges:
        starts, order = self._sorted
        window = self.window() if self._link.by_time else ()
        matched = [*self._here, *window, *(values for values in self._there if values.is_void)]
        caveats = united(*(values.caveats for values in matched), self._may_belong())
        doubt = Values(True, strongest_reason(matched), caveats)
        if not window:
            wanted = per_row(self._wanted, self._size)
            return Ranges(starts.before(wanted), starts.before(wanted, "right"), order, doubt)
        first, end = (self._keyed(times.data) for times in window)
        if not self.other.frame.table.has_spans:
            low = starts.before(first)
        elif is_sorted(ends := self._keyed_ends()):
            low = Sorted(ends).before(first, "right")
        else:
            counts, spans = overlapping(starts, ends, first, end)
            high = np.cumsum(counts)
            return Ranges(high - counts, high, spans if order is None else order[spans], doubt)
        high = starts.before(end)
        return Ranges(np.minimum(low, high), high, order, doubt)

    def _may_belong(self) -> Caveats:
        """Another row whose group is provisional could be in any that fits its firm columns."""
        caveats, size = united(*(values.caveats for values in self._there)), self.other.frame.size
        if not caveats:
            return caveats
        firm = [m for m, v in zip(self._link.matches, self._there, strict=True) if not v.caveats]
        wide = Relation(self._scope, self._call, replace(self._link, matches=tuple(firm))).ranges
        if (order := wide.order) is not None:
            caveats, size = moved(caveats, lambda r: r[order] if r.ndim else r), order.size
        return caveats_within(caveats, size, wide.low, wide.high)

    @cached_property
    def has_reading(self) -> Array | None:
        """Which rows have one, if all readings lie on this clock and a row reads only its own."""
        frame, period, other = self._scope.view.frame, self._scope.view.period, self.other.frame
        is_by_keys = self._is_own_order and all(node.key == key for key, node in self._link.matches)
        if set(self._options) != {"within"} or not is_by_keys or frame.size < other.size:
            return None
        if not period or other.table.has_spans or frame.table.keys != other.table.keys:
            return None
        within = self._scope.whole(self._options["within"])
        if within.is_void or within.caveats or within.data.ndim:
            return None
        if not 0 < to_milliseconds(within.data) <= period:
            return None
        pairs = zip(frame.keys.values(), other.keys.values(), strict=True)
        if frame.size == other.size and all(everywhere(a.data == b.data) for a, b in pairs):
            return np.asarray(True)
        if anywhere((other.times[:_PROBE] - frame.times[0]) % period != 0):
            return None
        rows = frame.find(list(other.keys.values()), other.size)
        if rows[0] == NO_ROW or not everywhere(rows[1:] > rows[:-1]):
            return None
        return put_back(np.asarray([True]), rows, frame.size)

    @cached_property
    def in_gaps(self) -> Array:
        """The rows with no reading of their own, where the readings break off."""
        rows = np.flatnonzero(~np.asarray(self.has_reading))
        return put_back(np.atleast_1d(self.reaches_past(rows=rows)), rows, self._size)

    @cached_property
    def _stretches(self) -> Stretches:
        if self._is_own_order:
            return stretches_of(self.other)
        starts = self._sorted[0]
        if self.other.frame.table.has_spans:
            return Stretches.of_spans(starts.keys, self._keyed_ends())
        period = self.other.period
        return Stretches.of_periods(starts, period) if period else Stretches.of_readings(starts)

    @cached_property
    def falls_short(self) -> Array:
        return self.reaches_past()

    def reaches_past(self, since: Array | None = None, rows: Rows = _EVERY_ROW) -> Array:
        """Where the window, from its start or from `since`, holds time that no row covers."""
        coverage, table = self.other.coverage, self.other.frame.table
        is_own_time = table.name == self._scope.view.frame.name and not self._options
        if coverage and "anytime" in self._options and self._link.alias == PEERS:
            by = [node for name, node in self._link.matches if node.key == name]
            return period_runs_on(self._scope, self.other, by)
        if coverage is None or not self._link.by_time or is_own_time:
            return np.asarray(False)
        size = self._size if isinstance(rows, slice) else rows.size
        first, end = (per_row(times.data, size) for times in self.window(rows))
        first = first if since is None else np.maximum(first, since)
        wanted, keyed = picked(self._wanted, rows), self._grouping.with_time
        lacking = ~self._stretches.cover(keyed(wanted, first), keyed(wanted, end))
        if not anywhere(lacking):
            return np.asarray(False)
        # The table does not speak of a name that it never has; and a list says all of its own.
        vouched = np.asarray(wanted < 0)
        if coverage.listed and table.entity_keys[0] not in self.shared:
            vouched = np.asarray(True)
        elif coverage.listed:
            names = self._here[self.shared.index(table.entity_keys[0])]
            vouched = vouched | is_among(names.take(rows).data, coverage.listed)
        if coverage.run is not None:
            vouched = vouched & coverage.run.cover(first, end)
        return np.asarray(lacking & ~vouched)
