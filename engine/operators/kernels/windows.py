"""The cells of sliding windows, each row's at its own lag. Past the ends they mean nothing."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from ...columns import Array, Rows, Values, extremes, per_row, row_numbers

NO_LAG = np.zeros((1, 1), np.int64)
"""Lags come in lines. A line holds one for all rows, or one for each."""


class Windows:
    """One column's windows. An empty cell is NaN."""

    def __init__(self, values: Values, size: int, width: int) -> None:
        self.width, self.size = width, size
        data = per_row(values.data, size)
        data = data if values.why is None else np.where(values.known, data, np.nan)
        self._data = np.ascontiguousarray(data, np.float64)

    def cells(self, places: Rows, lag: int = 0) -> Array:
        return np.asarray(ahead(self._data, places, NO_LAG + lag)[0])

    def at(self, rows: Array) -> Array:
        """The window of each row, in a line of its own."""
        cells = self._data if self.size >= self.width else self.cells(slice(0, self.width))
        # NumPy picks items faster than it picks lines.
        lines = _sliding(cells, self.width).view(f"V{cells.itemsize * self.width}")[:, 0]
        return np.asarray(lines[rows.clip(0, len(lines) - 1)][:, None].view(np.float64))

    def each(self, statistic: Callable[[Array, int], Array], rows: Rows, lags: Array) -> Array:
        """A statistic that slides along cells, for the window of each row at each lag."""
        excerpt = Excerpt(rows, lags, self.width)
        return excerpt.lagged(statistic(self.cells(excerpt.places, excerpt.least), self.width))


class Excerpt:
    """The places of some rows' windows, end to end, with room for all their lags.

    Rows that lie close together share their places. Cells are taken `least` rows further on.
    """

    def __init__(self, rows: Rows, lags: Array, width: int) -> None:
        self._lines = len(lags)
        if lags.shape[1] > 1:
            rows, lags = (row_numbers(rows) + lags).ravel(), NO_LAG
        self.least = int(lags.min())
        self.offsets = lags - self.least
        self.places, self.begins = _covered(rows, width + int(self.offsets.max()))

    def lagged(self, statistics: Array) -> Array:
        """From one for each window along the excerpt, to a line for each lag."""
        return ahead(statistics, self.begins, self.offsets).reshape(self._lines, -1)


def ahead(column: Array, rows: Rows, lags: Array) -> Array:
    """A line for each lag: the cells that lie so many rows further on. It may be a view."""
    if isinstance(rows, slice) and lags.shape[1] == 1:
        firsts, size = (lags[:, 0] + rows.start).tolist(), rows.stop - rows.start
        step = firsts[1] - firsts[0] if len(firsts) > 1 else 1
        is_even = step > 0 and firsts == list(range(firsts[0], firsts[-1] + 1, step))
        if is_even and firsts[0] >= 0 and firsts[-1] + size <= column.size:
            return _sliding(column, size)[firsts[0] : firsts[-1] + 1 : step]
    return column.take(row_numbers(rows) + lags, mode="clip")


def _sliding(column: Array, width: int) -> Array:
    """It is `sliding_window_view`, less its slow set-up."""
    shape, strides = (column.size - width + 1, width), (column.itemsize,) * 2
    return np.ndarray(shape, column.dtype, np.ascontiguousarray(column), strides=strides)


def _covered(rows: Rows, width: int) -> tuple[Rows, Rows]:
    """The places, and where each row's window begins among them."""
    if isinstance(rows, slice):
        return slice(rows.start, rows.stop + width - 1), slice(0, rows.stop - rows.start)
    fresh = np.append(width, rows[1:] - rows[:-1])
    fresh[(fresh < 0) | (fresh > width)] = width
    begins, (first, last) = np.cumsum(fresh) - width, extent(rows)
    if begins[-1] >= last - first:
        return slice(first, last + width), rows - first
    cells = np.repeat(rows - begins, fresh)
    return cells + np.arange(cells.size), begins


def extent(rows: Rows) -> tuple[int, int]:
    """The first and the last of some rows."""
    if isinstance(rows, slice):
        return rows.start, rows.stop - 1
    return extremes(rows) if rows.size else (0, 0)
