"""Statistics of sliding windows, each row's at its own lag."""

from __future__ import annotations

from collections.abc import Callable
from threading import get_ident

import numpy as np

from ...columns import Array, Rows, Values, cached_property, in_blocks, per_row
from . import moments

AtLags = Callable[[Rows, Array], Array]
"""Given rows and lags, a line of their statistic for each. A lag is one number, or one a row."""
BLOCK = 100_000
_MARGIN = 256
_CONSTANT = 1e-10
"""A spread below this share of the mean is float error in a constant."""


class Windows:
    """One column's windows. Their statistics are worked out for a block of rows at a time."""

    def __init__(self, values: Values, ends: Array, width: int) -> None:
        """`ends` has the row after each unbroken stretch."""
        self.width, self.size, self.ends = width, int(ends[-1]), ends
        data = per_row(values.data, self.size)
        self._data = data if values.why is None else np.where(values.known, data, np.nan)
        self._latest: dict[int, Statistics] = {}

    def cells(self, places: Rows, lag: Array | int = 0) -> Array:
        return ahead(self._data, places, lag)

    @cached_property
    def _lines(self) -> Array:
        """Each window as one item, since NumPy picks items faster than it picks lines."""
        cells = self._data if self.size >= self.width else self.cells(slice(0, self.width))
        return np.ndarray(
            cells.size - self.width + 1,
            f"V{cells.itemsize * self.width}",
            np.ascontiguousarray(cells),
            strides=cells.itemsize,
        )

    def at(self, rows: Rows) -> Array:
        """The window of each row, in a line of its own. Those past the ends mean nothing."""
        lines = self._lines
        if not isinstance(rows, slice) or rows.stop > len(lines):
            rows = listed(rows).clip(0, len(lines) - 1)
        return np.asarray(lines[rows][:, None].view(np.float64))

    def stretch(self, rows: Array) -> tuple[Array, Array]:
        """The first row of each row's stretch, and the one after its last."""
        places = np.searchsorted(self.ends, rows, "right")
        return np.append(0, self.ends)[places], self.ends.take(places, mode="clip")

    def is_unbroken(self, first: int, last: int) -> bool:
        return first >= 0 and bool(last < self.stretch(np.asarray(first))[1])

    def around(self, rows: Rows, lags: Array | int = 0) -> Statistics:
        """Each thread keeps the last block's, since a search comes back to it with further lags."""
        first, last = extent(rows)
        first = min(max(first + int(np.min(lags)), 0), self.size - 1)
        last = min(max(last + int(np.max(lags)), 0), self.size - 1)
        known = self._latest.get(get_ident())
        if known is None or first < known.rows.start or last >= known.rows.stop:
            wider = slice(max(first - _MARGIN, 0), min(last + _MARGIN, self.size))
            known = self._latest[get_ident()] = Statistics(self, wider)
        return known


class Statistics:
    """Of the windows of some rows in a row. They are NaN where a window is not complete."""

    def __init__(self, windows: Windows, rows: slice) -> None:
        self.rows, self._width = rows, windows.width
        self._cells = windows.cells(covered(rows, windows.width)[0])
        self._broken = slice(0)
        if not windows.is_unbroken(rows.start, rows.stop + windows.width - 2):
            self._broken = listed(rows) + windows.width > windows.stretch(listed(rows))[1]

    def at(self, statistic: Array, rows: Rows, lag: Array | int = 0) -> Array:
        return ahead(statistic, rows, lag - self.rows.start)

    @cached_property
    def spread(self) -> tuple[Array, Array]:
        """The means, and what scales the distances from them to a length of 1; 0 for a constant."""
        with np.errstate(all="ignore"):
            means, squares = moments.mean_and_squares(self._cells, self._width)
            lengths = np.sqrt(squares, out=squares)
            lengths[lengths <= np.abs(means) * (_CONSTANT * np.sqrt(self._width - 1))] = np.inf
            means[self._broken] = lengths[self._broken] = np.nan
            return means, np.reciprocal(lengths, out=lengths)

    @cached_property
    def slopes(self) -> Array:
        with np.errstate(all="ignore"):
            slopes = moments.slopes(self._cells, self._width)
        slopes[self._broken] = np.nan
        return slopes


def targets(windows: Windows, rows: Rows, steps: Array) -> tuple[Array, Array]:
    """The row that each row's lag leads to, and whether that is in the same stretch."""
    own = listed(rows)
    wanted, (first, end) = own + steps, windows.stretch(own)
    return wanted, (wanted >= first) & (wanted < end)


def ahead(column: Array, rows: Rows, lag: Array | int) -> Array:
    """The cells that lie `lag` rows further on. Those beyond the column's ends mean nothing."""
    if isinstance(rows, slice) and np.ndim(lag) == 0:
        first, end = rows.start + lag, rows.stop + lag
        if first >= 0 and end <= column.size:
            return column[first:end]
    places: Array = listed(rows) + lag
    return column.take(places, mode="clip")


def listed(rows: Rows) -> Array:
    return np.arange(rows.start, rows.stop) if isinstance(rows, slice) else rows


def covered(rows: Rows, width: int) -> tuple[Rows, Rows]:
    """The cells of some rows' windows end to end, and where each window begins among them.

    Rows that lie close together share their cells.
    """
    if isinstance(rows, slice):
        return slice(rows.start, rows.stop + width - 1), slice(None)
    fresh = np.diff(rows, prepend=rows[0] - width)
    fresh[(fresh < 0) | (fresh > width)] = width
    begins = np.cumsum(fresh) - width
    cells = np.repeat(rows - begins, fresh)
    return cells + np.arange(cells.size), begins


def by_lag(rows: Rows, steps: Array, windows: Windows, statistic: AtLags) -> Array:
    """`steps` holds a lag for each row, or a line for each lag that a search tries."""
    size = rows.stop - rows.start if isinstance(rows, slice) else rows.size
    is_shared = steps.ndim == 0 or steps.shape[1:] == (1,)
    lines = np.atleast_2d(steps)
    lines = lines if is_shared else np.broadcast_to(lines, (len(lines), size))

    def computed(part: slice) -> Array:
        block = part_of(rows, part)
        lags = lines if is_shared else lines[:, part]
        result = statistic(block, lags[:, 0] if is_shared else lags)
        first, last = extent(block)
        if not windows.is_unbroken(first + lags.min(initial=0), last + lags.max(initial=0)):
            result[~targets(windows, block, lags)[1]] = np.nan
        return result

    parts = in_blocks(size, BLOCK, computed) or [np.zeros((len(lines), 0))]
    result = parts[0] if len(parts) == 1 else np.concatenate(parts, axis=1)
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
        return np.array([near.at(of(near), rows, lag) for lag in lags])

    return by_lag(rows, steps, windows, at_lags)
