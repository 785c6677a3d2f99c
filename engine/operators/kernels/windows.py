"""Statistics of sliding windows, each row's at its own lag."""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from ...columns import Array, Rows, Values, in_blocks, per_row
from . import moments

AtLags = Callable[[Rows, Array], Array]
"""Given rows and lags, a line of their statistic for each. A lag is one number, or one a row."""
BLOCK = 100_000
_CONSTANT = 1e-10
"""A spread below this share of the mean is float error in a constant."""


class Windows:
    """Statistics of one column's windows. They are NaN where a window is not complete."""

    def __init__(self, values: Values, stretches: Array, width: int) -> None:
        self.width, self.size = width, stretches.size
        self.stretches = stretches
        data = per_row(values.data, self.size)
        self._data = data if values.why is None else np.where(values.known, data, np.nan)
        whole = max(self.size - width + 1, 0)
        self._broken = np.flatnonzero(stretches[:whole] != stretches[width - 1 :])

    def cells(self, places: Rows, lag: Array | int = 0) -> Array:
        return ahead(self._data, places, lag)

    @cached_property
    def _lines(self) -> Array:
        cells = self._data if self.size >= self.width else self.cells(slice(0, self.width))
        return np.asarray(sliding_window_view(cells, self.width))

    def at(self, rows: Rows) -> Array:
        """The window of each row, in a line of its own. Those past the ends mean nothing."""
        lines = self._lines
        if isinstance(rows, slice) and rows.stop <= len(lines):
            return np.asarray(lines[rows])
        return np.asarray(lines[listed(rows).clip(0, len(lines) - 1)])

    def is_unbroken(self, first: int, last: int) -> bool:
        return first >= 0 and last < self.size and self.stretches[first] == self.stretches[last]

    def _each(self, count: int, statistic: Callable[[Array], tuple[Array, ...]]) -> Array:
        results = np.empty((count, self.size))

        def work(rows: slice) -> None:
            with np.errstate(all="ignore"):
                found = statistic(self.cells(covered(rows, self.width)[0]))
            for line, cells in zip(results, found, strict=True):
                line[rows] = cells

        in_blocks(self.size, BLOCK, work)
        results[:, self._broken] = results[:, max(self.size - self.width + 1, 0) :] = np.nan
        return results

    @cached_property
    def _spread(self) -> Array:
        def statistic(data: Array) -> tuple[Array, Array]:
            mean, squares = moments.mean_and_squares(data, self.width)
            lengths = np.sqrt(squares, out=squares)
            is_constant = lengths <= np.abs(mean) * (_CONSTANT * np.sqrt(self.width - 1))
            lengths[is_constant] = np.inf
            return mean, np.reciprocal(lengths, out=lengths)

        return self._each(2, statistic)

    @property
    def means(self) -> Array:
        return np.asarray(self._spread[0])

    @property
    def weights(self) -> Array:
        """What scales a window's distances from its mean to a length of 1; 0 for a constant."""
        return np.asarray(self._spread[1])

    @cached_property
    def slope(self) -> Array:
        return np.asarray(self._each(1, lambda data: (moments.slopes(data, self.width),))[0])


def targets(windows: Windows, rows: Rows, steps: Array) -> tuple[Array, Array, Array]:
    """Each row, the row its lag leads to, and whether that is in the same stretch."""
    own = listed(rows)
    wanted = own + steps
    found = np.clip(wanted, 0, windows.size - 1)
    return own, found, (found == wanted) & (windows.stretches[found] == windows.stretches[own])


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
            result[~targets(windows, block, lags)[2]] = np.nan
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


def lagged(windows: Windows, statistic: Array, rows: Rows, steps: Array) -> Array:
    if steps.ndim == 0 and steps == 0:
        return statistic[rows]
    return by_lag(
        rows, steps, windows, lambda rows, lags: np.array([ahead(statistic, rows, n) for n in lags])
    )
