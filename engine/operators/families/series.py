"""A column that windows slide along: where they break, and the caveats that they take in."""

from __future__ import annotations

import numpy as np

from ...columns import (
    FIRM,
    Array,
    Caveats,
    Rows,
    Sorted,
    Values,
    both,
    moved,
    per_row,
    resting_on,
    row_numbers,
    united,
)
from ..kernels.windows import Windows, ahead, extent
from ..protocols import TableView
from .edges import stretches_of


class Series:
    def __init__(self, view: TableView, values: Values, width: int) -> None:
        size = view.frame.size
        self.windows = Windows(values, size, width)
        self._edge = view.coverage.edge if view.coverage else None
        ends = np.append(view.frame.index.before(stretches_of(view).firsts[1:]), size)
        self._breaks, self._ends = np.append(0, ends), Sorted(ends)
        self._caveats = moved(values.caveats, self._reaching)
        turns = _turns(~values.known | values.provisional, size)
        self._flaws = np.sort([np.append(self._breaks, turns[side::2]) for side in (0, 1)])
        """Where each run of empty or provisional cells begins, and ends. A break does both."""

    def _reaching(self, marked: Array) -> Array:
        """The windows that begin at a marked row, or just before it in its stretch."""
        marks = np.flatnonzero(per_row(marked, self.windows.size))
        firsts = np.maximum(marks - self.windows.width + 1, self._stretch(marks)[0])
        return _within(firsts, marks + 1, self.windows.size)

    def _stretch(self, rows: Array) -> tuple[Array, Array]:
        """The first row of each row's stretch, and the one after its last."""
        places = self._ends.before(rows, "right")
        return self._breaks.take(places), self._ends.keys.take(places, mode="clip")

    def near_flaws(self, rows: Rows, lags: Array) -> Array:
        """The rows that could meet a break, or an empty or provisional cell, at any of the lags."""
        (first, last), (begins, ends) = extent(rows), self._flaws
        back, on = -int(lags.min(initial=0)), int(lags.max(initial=0)) + self.windows.width - 1
        met = slice(ends.searchsorted(first - back, "right"), begins.searchsorted(last + on + 1))
        if met.start >= met.stop:
            return np.asarray(False)
        near = _within(begins[met] - on - first, ends[met] + back - first, last - first + 1)
        return near if isinstance(rows, slice) else near.take(rows - first)

    def at(self, rows: Rows, lags: Array, known: Array) -> tuple[Array, Caveats]:
        """Whether each window breaks off, and the caveats of the cells that it holds or lacks."""
        own = row_numbers(rows)
        first, end = self._stretch(own)
        has_begun = lags >= first - own
        is_broken = ~has_begun | (lags + self.windows.width > end - own)
        beyond = resting_on(self._edge, both(is_broken, known)) if self._edge else FIRM
        if not self._caveats:
            return is_broken, beyond
        is_read = both(has_begun & (lags < end - own), known)
        held = moved(self._caveats, lambda mask: ahead(mask, rows, lags) & is_read)
        return is_broken, united(held, beyond)


def _turns(flags: Array, size: int) -> Array:
    """The first row of each run of true flags, and the row after it."""
    if not flags.ndim:
        return np.array([0, size] if flags else [], np.int64)
    return np.flatnonzero(np.diff(flags, prepend=False, append=False))


def _within(firsts: Array, ends: Array, size: int) -> Array:
    """Whether each row lies in one of some ranges, whose firsts and ends both rise."""
    edges = np.zeros(2 * firsts.size + 2, np.int64)
    edges[1:-1:2], edges[2:-1:2], edges[-1] = firsts, ends, size
    edges = np.minimum(np.maximum.accumulate(edges), size)
    return np.repeat(np.arange(edges.size - 1) % 2 == 1, edges[1:] - edges[:-1])
