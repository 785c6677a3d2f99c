"""Reducing ranges of an array. A result depends on its own range alone, wherever that lies."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np

from ...columns import (
    Array,
    Caveats,
    everywhere,
    expand,
    is_sorted,
    limits,
    moved,
    per_row,
    run_starts,
    tolerance,
)

Reducer = Callable[[Array, Array], Array]
"""Given ranges that are distinct, sorted and not empty, the result for each."""


class TooMuchWork(Exception):
    """Its text follows the name of the rule."""


def each_once(low: Array, high: Array, reducer: Reducer, dtype: Any) -> Array:
    """Rows that share a range share the work. An empty range gives 0."""
    are_apart = low.size and everywhere(high > low) and everywhere(low[1:] >= high[:-1])
    if are_apart and high[-1] <= limits.ROWS_SCANNED:
        return np.asarray(reducer(low, high), dtype)
    result = np.zeros(low.shape, dtype)
    filled = np.flatnonzero(high > low)
    if filled.size == 0:
        return result
    ranges = low[filled] * (int(high.max()) + 1) + high[filled]
    if not is_sorted(ranges):
        order = np.argsort(ranges, kind="stable")
        filled, ranges = filled[order], ranges[order]
    firsts = run_starts(ranges)
    low, high = low[filled[firsts]], high[filled[firsts]]
    if (high - low).sum() > limits.ROWS_SCANNED:
        raise TooMuchWork(f"reads more than the limit of {limits.ROWS_SCANNED:,} rows")
    found = reducer(low, high)
    is_shared = firsts.size < filled.size
    result[filled] = found.repeat(np.diff(firsts, append=filled.size)) if is_shared else found
    return result


def fold(operation: np.ufunc, data: Array, low: Array, high: Array) -> Array:
    def reducer(low: Array, high: Array) -> Array:
        if everywhere(low[1:] == high[:-1]):
            return np.asarray(operation.reduceat(data[: high[-1]], low))
        edges = np.column_stack([low, high]).ravel()
        return np.asarray(operation.reduceat(np.append(data, data[:1]), edges)[::2])

    return each_once(low, high, reducer, data.dtype)


def members(low: Array, high: Array) -> tuple[Array, Array, Array]:
    """Every member of every range, which range it is of, and where each range's members begin."""
    counts = high - low
    if counts.sum() > limits.ROW_PAIRS:
        raise TooMuchWork(f"pairs more than the limit of {limits.ROW_PAIRS:,} rows")
    owners, places = expand(low, counts)
    return places, owners, np.cumsum(counts) - counts


def median(data: Array, low: Array, high: Array) -> Array:
    def reducer(low: Array, high: Array) -> Array:
        places, owners, firsts = members(low, high)
        ordered = data[places][np.lexsort((data[places], owners))]
        counts = high - low
        return np.asarray((ordered[firsts + (counts - 1) // 2] + ordered[firsts + counts // 2]) / 2)

    least = fold(np.minimum, data, low, high)
    varied = least != fold(np.maximum, data, low, high)
    return np.where(varied, each_once(low, np.where(varied, high, low), reducer, np.float64), least)


def first_extreme(operation: np.ufunc, data: Array, low: Array, high: Array) -> Array:
    """The place of the first least, or first greatest, value of each range."""

    def reducer(low: Array, high: Array) -> Array:
        places, owners, firsts = members(low, high)
        is_best = tolerance.equal(data[places], operation.reduceat(data[places], firsts)[owners])
        return np.asarray(np.minimum.reduceat(np.where(is_best, places, data.size), firsts))

    return each_once(low, high, reducer, np.int64)


def before(marks: Array, places: Array) -> Array:
    """How many of the marked places, which are sorted, lie before each place."""
    if marks.size < 64 or places.size < marks[-1] // 16:
        return np.asarray(np.searchsorted(marks, places))
    counts = np.zeros(max(int(marks[-1]) + 1, int(places.max())) + 1, np.int64)
    counts[marks + 1] = 1
    return np.asarray(np.cumsum(counts, out=counts)[places])


def count(flags: Array, low: Array, high: Array) -> Array:
    """How many flags of each range are true, found from whichever kind is the rarer."""
    if flags.size and not flags.strides[0]:
        return np.asarray((high - low) * flags[0])
    if np.count_nonzero(flags) > flags.size // 2:
        return np.asarray(high - low - count(~flags, low, high))
    marks = np.flatnonzero(flags)
    return np.asarray(before(marks, high) - before(marks, low))


def first_reason(why: Array, faulty: Array, low: Array, high: Array) -> Array | None:
    """For each range, the reason of its first faulty member, or 0."""
    marks = np.flatnonzero(faulty)
    if marks.size == 0:
        return None
    first = marks[np.minimum(before(marks, low), marks.size - 1)]
    return np.where((first >= low) & (first < high), why[first], np.int32(0))


def caveats_within(caveats: Caveats, size: int, low: Array, high: Array) -> Caveats:
    """For each range, the caveats of its members."""
    return moved(caveats, lambda rows: count(per_row(rows, size), low, high) > 0)
