"""Statistics of sliding windows, each row's at its own lag."""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from ...columns import Array, Rows, Values, in_blocks, limits
from . import moments

OfRun = Callable[[slice, int], Array]
OfRows = Callable[[Array, Array], Array]
BLOCK = 100_000
_COMMON_SHARE = 0.04
_CONSTANT = 1e-10
"""A spread below this share of the mean is float error in a constant."""


class Windows:
    """Statistics of one column's windows. They are NaN where a window is not complete."""

    def __init__(self, values: Values, stretches: Array, width: int) -> None:
        self.width, self.size = width, stretches.size
        self.stretches = stretches
        data = np.broadcast_to(values.data, self.size)
        self._data = data if values.why is None else np.where(values.known, data, np.nan)
        self._whole = max(self.size - width + 1, 0)
        self._broken = np.flatnonzero(stretches[: self._whole] != stretches[width - 1 :])

    def run(self, first: int, count: int) -> Array:
        """The cells that `count` windows cover, from a row on."""
        cells = self._data[first : first + count + self.width - 1]
        lacking = count + self.width - 1 - cells.size
        return np.append(cells, np.full(lacking, np.nan)) if lacking else cells

    def at(self, rows: Array) -> Array:
        """The window of each row, in a line of its own. Those past the end are not to be used."""
        cells = self._data if self._whole else self.run(0, 1)
        return np.asarray(
            sliding_window_view(cells, self.width)[np.minimum(rows, max(self._whole - 1, 0))]
        )

    def _each(self, count: int, statistic: Callable[[Array], tuple[Array, ...]]) -> Array:
        results = np.empty((count, self.size))

        def work(rows: slice) -> None:
            with np.errstate(all="ignore"):
                for result, values in zip(
                    results, statistic(self.run(rows.start, rows.stop - rows.start)), strict=True
                ):
                    result[rows] = values

        in_blocks(self.size, BLOCK, work)
        results[:, self._broken] = np.nan
        return results

    @cached_property
    def spread(self) -> Array:
        """The means and the sample standard deviations."""

        def statistic(data: Array) -> tuple[Array, Array]:
            mean, squares = moments.mean_and_squares(data, self.width)
            deviation = np.sqrt(squares / (self.width - 1))
            deviation[deviation <= _CONSTANT * np.abs(mean)] = 0.0
            return mean, deviation

        return self._each(2, statistic)

    @cached_property
    def slope(self) -> Array:
        return np.asarray(self._each(1, lambda data: (moments.slopes(data, self.width),))[0])


def targets(windows: Windows, rows: Rows, steps: Array) -> tuple[Array, Array, Array]:
    """Each row, the row its lag leads to, and whether that is in the same stretch."""
    own = np.arange(rows.start, rows.stop) if isinstance(rows, slice) else rows
    wanted = own + steps
    found = np.clip(wanted, 0, windows.size - 1)
    return own, found, (found == wanted) & (windows.stretches[found] == windows.stretches[own])


def by_lag(rows: Rows, steps: Array, windows: Windows, of_run: OfRun, of_rows: OfRows) -> Array:
    """A lag that many rows of a block share is computed for the block; other rows one by one."""

    def picked(rows: Rows, steps: Array) -> Array:
        own, found, exists = targets(windows, rows, steps)
        values = of_rows(*(np.broadcast_to(a, exists.shape).ravel() for a in (own, found)))
        return np.where(exists, values.reshape(exists.shape), np.nan)

    def whole(block: slice, lag: int) -> Array:
        inside = slice(block.start, max(min(block.stop, windows.size - lag), block.start))
        values = of_run(inside, lag) if inside.stop > inside.start else np.zeros(0)
        here, there = (
            windows.stretches[inside],
            windows.stretches[inside.start + lag : inside.stop + lag],
        )
        if here.size and here[0] != there[-1]:
            values = np.where(here == there, values, np.nan)
        return (
            np.append(values, np.full(block.stop - inside.stop, np.nan))
            if inside != block
            else values
        )

    if not isinstance(rows, slice):
        return picked(rows, steps)
    if steps.ndim == 2:
        is_shared = steps.shape[1] == 1 and steps.min() >= 0
        return (
            np.array([whole(rows, lag) for lag in steps[:, 0]])
            if is_shared
            else picked(rows, steps)
        )
    result, lags = np.empty(rows.stop - rows.start), np.broadcast_to(steps, rows.stop - rows.start)

    def work(part: slice) -> None:
        block, own = slice(rows.start + part.start, rows.start + part.stop), lags[part]
        left = np.ones(own.size, bool)
        counts = np.bincount(np.clip(own, 0, limits.WINDOW_ROWS))
        for lag in np.flatnonzero(counts > own.size * _COMMON_SHARE):
            np.putmask(result[part], shares := own == lag, whole(block, int(lag)))
            left &= ~shares
        rest = np.flatnonzero(left)
        result[part][rest] = picked(rest + block.start, own[rest])

    in_blocks(result.size, BLOCK, work)
    return result


def lagged(windows: Windows, statistic: Array, rows: Rows, steps: Array) -> Array:
    if steps.ndim == 0 and steps == 0:
        return statistic[rows]
    return by_lag(
        rows,
        steps,
        windows,
        lambda block, lag: statistic[block.start + lag : block.stop + lag],
        lambda _, found: statistic[found],
    )
