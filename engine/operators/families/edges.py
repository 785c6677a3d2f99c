"""Where the rows that were given stop, so that a figure which reaches further is provisional."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ...columns import TIME_MASK, Array, is_among, per_row, run_starts
from ...formula import Node
from ..kernels.stretches import Stretches
from ..protocols import TableScope, TableView


def stretches_of(view: TableView) -> Stretches:
    """The time that each name's rows cover, keyed as the table's index is."""
    frame = view.frame

    def make() -> Stretches:
        if frame.table.has_spans:
            ends = frame.grouping.with_time(frame.grouping.ids, view.ends)
            return Stretches.of_spans(frame.index.keys, ends)
        if view.period:
            return Stretches.of_periods(frame.index, view.period)
        return Stretches.of_readings(frame.index)

    return view.keep("stretches", make)


def _is_listed(view: TableView) -> Array:
    coverage, frame = view.coverage, view.frame
    if coverage is None or not coverage.listed:
        return np.asarray(False)
    return is_among(frame.keys[frame.table.entity_keys[0]].data, coverage.listed)


def may_lack_row(view: TableView, rows: Array, times: Array) -> Array:
    """Whether the names of some rows could have had a row at these times, where they have none."""
    coverage = view.coverage
    if coverage is None:
        return np.zeros(rows.size, bool)
    keys = view.frame.index.keys[rows] - view.frame.times[rows] + times
    is_known = stretches_of(view).cover(keys, keys + 1)
    if coverage.run is not None:
        is_listed = per_row(_is_listed(view), view.frame.size)[rows]
        is_known |= is_listed & coverage.run.cover(times, times + 1)
    return ~is_known


def unbroken_time(view: TableView) -> tuple[Array, Array]:
    """The time around each row in which none of its name's rows is missing.

    A series of readings is broken by any gap. Periods, which a name may sit out, are broken by a
    day that the whole run lacks.
    """
    frame, coverage = view.frame, view.coverage
    if coverage is None or coverage.run is None or not frame.table.has_spans:
        first, end = stretches_of(view).around(frame.index.keys)
        return first & TIME_MASK, end & TIME_MASK
    first, end = coverage.run.around(frame.times)
    heads = run_starts(per_row(frame.grouping.ids, frame.size))
    counts = np.diff(heads, append=frame.size)
    own_first = np.repeat(frame.times[heads], counts)
    own_end = np.repeat(view.ends[heads + counts - 1], counts)
    is_listed = _is_listed(view)
    return (
        np.minimum(np.where(is_listed, first, np.maximum(first, own_first)), frame.times),
        np.where(is_listed, end, np.minimum(end, own_end)),
    )


def group_holds(scope: TableScope, by: Sequence[Node], times: Array) -> Array:
    """Whether a row at these times could be in each row's group, which may be a day, say."""
    could = np.asarray(True)
    for node in by:
        own, then = scope.whole(node), scope.at_times(node, times)
        if not then.is_void and not own.is_void:
            could = could & (~then.known | (then.data == own.data))
    return could


def period_runs_on(scope: TableScope, other: TableView, by: Sequence[Node]) -> Array:
    """Where peers are grouped by some period of the calendar, and the rows hold only part of it."""
    frame = scope.view.frame
    if not any(scope.at_times(node, frame.times).data.ndim for node in by):
        return np.asarray(False)
    rows = other.frame.find(list(frame.keys.values()), frame.size)
    since, until = (per_row(times, other.frame.size)[rows] for times in unbroken_time(other))
    return np.asarray(group_holds(scope, by, since - 1) | group_holds(scope, by, until))
