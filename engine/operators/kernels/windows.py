"""Statistics of sliding windows, each row's at its own lag."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from threading import get_ident

import numpy as np

from ...columns import Array, Rows, Sorted, Values, cached_property, in_blocks, per_row
from . import moments

AtLags = Callable[[Rows, Array], Array]
"""Given rows and lags, a line of their statistic for each. A lag is one number, or one a row."""
BLOCK = 100_000
NO_LAG = np.zeros((1, 1), np.int64)
_MARGIN = 256
_CONSTANT = 1e-10
"""A spread below this share of the mean is float error in a constant."""


class Windows:
    """One column's windows. Their statistics are worked out for a block of rows at a time."""

    def __init__(self, values: Values, ends: Array, width: int) -> None:
        """`ends` has the row after each unbroken stretch."""
        self.width, self.size = width, int(ends[-1])
        self._firsts, self._ends = np.append(0, ends), Sorted(ends)
        data = per_row(values.data, self.size)
        data = data if values.why is None else np.where(values.known, data, np.nan)
        self._data = np.ascontiguousarray(data, np.float64)
        self._latest: dict[int, Statistics] = {}

    def cells(self, places: Rows, lags: Array = NO_LAG) -> Array:
        return ahead([self._data], places, lags)[0]

    def at(self, rows: Array) -> Array:
        """The window of each row, in a line of its own. Those past the ends mean nothing."""
        cells = self._data if self.size >= self.width else self.cells(slice(0, self.width))[0]
        # NumPy picks items faster than it picks lines.
        lines = _sliding(cells, self.width).view(f"V{cells.itemsize * self.width}")[:, 0]
        return np.asarray(lines[rows.clip(0, len(lines) - 1)][:, None].view(np.float64))

    def stretch(self, rows: Array) -> tuple[Array, Array]:
        """The first row of each row's stretch, and the one after its last."""
        places = self._ends.before(rows, "right")
        return self._firsts.take(places), self._ends.keys.take(places, mode="clip")

    def is_unbroken(self, first: int, last: int) -> bool:
        return first >= 0 and bool(last < self.stretch(np.asarray(first))[1])

    def around(self, rows: Rows, lags: Array = NO_LAG) -> Statistics:
        """Each thread keeps the last block's, since a search comes back to it with further lags."""
        first, last = extent(rows)
        first = min(max(first + int(lags.min()), 0), self.size - 1)
        last = min(max(last + int(lags.max()), 0), self.size - 1)
        known = self._latest.get(get_ident())
        if known is None or first < known.rows.start or last >= known.rows.stop:
            wider = slice(max(first - _MARGIN, 0), min(last + _MARGIN, self.size))
            known = self._latest[get_ident()] = Statistics(self, wider)
        return known


class Statistics:
    """Of the windows of some rows in a row. They are NaN where a window is not complete."""

    def __init__(self, windows: Windows, rows: slice) -> None:
        self.rows, self.width = rows, windows.width
        self._cells = windows.cells(covered(rows, windows.width)[0])[0]
        self._broken: Rows = slice(0)
        if not windows.is_unbroken(rows.start, rows.stop + windows.width - 2):
            self._broken = listed(rows) + windows.width > windows.stretch(listed(rows))[1]

    def at(self, statistics: Sequence[Array], rows: Rows, lags: Array = NO_LAG) -> list[Array]:
        return ahead(statistics, rows, lags - self.rows.start)

    @cached_property
    def spread(self) -> tuple[Array, Array]:
        """The means, and what scales the distances from them to a length of 1; 0 for a constant."""
        with np.errstate(all="ignore"):
            means, squares = moments.mean_and_squares(self._cells, self.width)
            lengths = np.sqrt(squares, out=squares)
            lengths[lengths <= np.abs(means) * (_CONSTANT * np.sqrt(self.width - 1))] = np.inf
            means[self._broken] = lengths[self._broken] = np.nan
            return means, np.reciprocal(lengths, out=lengths)

    @cached_property
    def slopes(self) -> Array:
        with np.errstate(all="ignore"):
            slopes = moments.slopes(self._cells, self.width)
        slopes[self._broken] = np.nan
        return slopes


def stays_within(windows: Windows, rows: Rows, steps: Array) -> Array:
    """Whether the row that each row's lag leads to is in the same stretch."""
    own = listed(rows)
    first, end = windows.stretch(own)
    fits = steps < end - own
    return np.asarray(fits if steps.min(initial=0) >= 0 else fits & (steps >= first - own))


def ahead(columns: Sequence[Array], rows: Rows, lags: Array) -> list[Array]:
    """Of each column, a line for each lag: the cells that lie so many rows further on.

    Those beyond the columns' ends mean nothing.
    """
    if isinstance(rows, slice) and lags.shape[1] == 1:
        firsts, size = (lags[:, 0] + rows.start).tolist(), rows.stop - rows.start
        step = firsts[1] - firsts[0] if len(firsts) > 1 else 1
        is_even = step > 0 and firsts == list(range(firsts[0], firsts[-1] + 1, step))
        if is_even and firsts[0] >= 0 and firsts[-1] + size <= columns[0].size:
            lines = slice(firsts[0], firsts[-1] + 1, step)
            return [_sliding(column, size)[lines] for column in columns]
    places = listed(rows) + lags
    return [column.take(places, mode="clip") for column in columns]


def _sliding(column: Array, width: int) -> Array:
    """It is `sliding_window_view`, less its slow set-up."""
    shape, strides = (column.size - width + 1, width), (column.itemsize,) * 2
    return np.ndarray(shape, column.dtype, np.ascontiguousarray(column), strides=strides)


def listed(rows: Rows) -> Array:
    return np.arange(rows.start, rows.stop) if isinstance(rows, slice) else rows


def covered(rows: Rows, width: int) -> tuple[Rows, Rows]:
    """The cells of some rows' windows end to end, and where each window begins among them.

    Rows that lie close together share their cells.
    """
    if isinstance(rows, slice):
        return slice(rows.start, rows.stop + width - 1), slice(rows.stop - rows.start)
    fresh = np.diff(rows, prepend=rows[0] - width)
    fresh[(fresh < 0) | (fresh > width)] = width
    begins = np.cumsum(fresh) - width
    cells = np.repeat(rows - begins, fresh)
    return cells + np.arange(cells.size), begins


def by_lag(rows: Rows, steps: Array, windows: Windows, statistic: AtLags) -> Array:
    """`steps` holds a lag for each row, or a line for each lag that a search tries."""
    size = rows.stop - rows.start if isinstance(rows, slice) else rows.size
    lines = np.atleast_2d(steps)

    def computed(part: slice) -> Array:
        block, lags = part_of(rows, part), lines if lines.shape[1] == 1 else lines[:, part]
        result = statistic(block, lags)
        first, last = extent(block)
        if not windows.is_unbroken(first + lags.min(initial=0), last + lags.max(initial=0)):
            np.copyto(result, np.nan, where=~stays_within(windows, block, lags))
        return result

    if 0 < size < 2 * BLOCK:
        result = computed(slice(0, size))
    else:
        result = np.empty((len(lines), size))
        in_blocks(size, BLOCK, lambda part: np.copyto(result[:, part], computed(part)))
    return result if steps.ndim == 2 else result[0]


def part_of(rows: Rows, part: slice) -> Rows:
    if not isinstance(rows, slice):
        return rows[part]
    return slice(rows.start + part.start, rows.start + part.stop)


def extent(rows: Rows) -> tuple[int, int]:
    """The first and the last of some rows."""
    if isinstance(rows, slice):
        return rows.start, rows.stop - 1
    return (int(rows.min()), int(rows.max())) if rows.size else (0, 0)


def lagged(windows: Windows, of: Callable[[Statistics], Array], rows: Rows, steps: Array) -> Array:
    def at_lags(rows: Rows, lags: Array) -> Array:
        near = windows.around(rows, lags)
        return near.at([of(near)], rows, lags)[0].copy()

    return by_lag(rows, steps, windows, at_lags)
