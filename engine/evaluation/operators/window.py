"""`StdDev`, `Slope` and `Correlation`, over an unbroken window of rows from each row on."""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from ...columns import Array, Empty, Rows, Values, in_blocks, limits, reason
from ...formula import Call, Node, compute, to_milliseconds
from . import moments

if TYPE_CHECKING:
    from ..scope import RowScope

OfRun = Callable[[slice, int], Array]
OfRows = Callable[[Array, Array], Array]
_BLOCK = 100_000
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

        in_blocks(self.size, _BLOCK, work)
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


def over_window(scope: RowScope, call: Call) -> Values:
    period = int(scope.session.rulebook.period(scope.frame.name) or 0)
    width = window_rows(scope, call)
    columns = [_windows(scope, node, width, period) for node in call.args[:-1]]
    windows = [column for column in columns if isinstance(column, Windows)]
    lag = compute(call.options["lag"], scope) if "lag" in call.options else Values(0.0)
    for absent in (*columns, lag):
        if isinstance(absent, Values) and absent.is_void:
            return absent
    steps = to_milliseconds(lag.data)
    steps //= period
    rows = slice(0, scope.frame.size) if scope.rows is None else scope.rows
    y = windows[-1]
    if call.function == "Correlation":
        data = _correlation(windows[0], y, rows, steps)
    else:
        data = _lagged(y, y.spread[1] if call.function == "StdDev" else y.slope, rows, steps)
    result = Values(data, lag.why)
    if not np.isnan(data.sum()):
        return result
    why = reason("the window is not complete", Empty.NOT_APPLICABLE)
    return result.without(np.isnan(data) & lag.known, why)


def window_rows(scope: RowScope, call: Call) -> int:
    period = int(scope.session.rulebook.period(scope.frame.name) or 0)
    key = ("width", call.args[-1].key)
    length = scope.session.keep(key, lambda: int(to_milliseconds(scope.whole(call.args[-1]).data)))
    if length % period or not 2 <= length // period <= limits.WINDOW_ROWS:
        message = f"a window of {scope.subject} is 2 to {limits.WINDOW_ROWS:,} whole periods"
        raise scope.column.place.error(message)
    return length // period


def _windows(scope: RowScope, node: Node, width: int, period: int) -> Windows | Values:
    frame = scope.frame

    def stretches() -> Array:
        if frame.index.step == period:
            return np.broadcast_to(np.int32(0), frame.size)
        return np.cumsum(np.append(False, np.diff(frame.index.keys) != period), dtype=np.int32)

    def make() -> Windows | Values:
        values = scope.whole(node)
        if values.is_void:
            return values
        return Windows(values, scope.session.keep(("stretches", frame.name), stretches), width)

    return scope.session.keep(("windows", frame.name, node.key, width), make)


def _targets(windows: Windows, rows: Rows, steps: Array) -> tuple[Array, Array, Array]:
    """Each row, the row its lag leads to, and whether that is in the same stretch."""
    own = np.arange(rows.start, rows.stop) if isinstance(rows, slice) else rows
    wanted = own + steps
    found = np.clip(wanted, 0, windows.size - 1)
    return own, found, (found == wanted) & (windows.stretches[found] == windows.stretches[own])


def _by_lag(rows: Rows, steps: Array, windows: Windows, of_run: OfRun, of_rows: OfRows) -> Array:
    """A lag that many rows of a block share is computed for the block; other rows one by one."""

    def picked(rows: Rows, steps: Array) -> Array:
        own, found, exists = _targets(windows, rows, steps)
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

    in_blocks(result.size, _BLOCK, work)
    return result


def _lagged(windows: Windows, statistic: Array, rows: Rows, steps: Array) -> Array:
    if steps.ndim == 0 and steps == 0:
        return statistic[rows]
    return _by_lag(
        rows,
        steps,
        windows,
        lambda block, lag: statistic[block.start + lag : block.stop + lag],
        lambda _, found: statistic[found],
    )


def _correlation(x: Windows, y: Windows, rows: Rows, steps: Array) -> Array:
    """Both ways of computing it add in one order, so a row's result never depends on its block."""
    (x_mean, x_deviation), (y_mean, y_deviation), width = x.spread, y.spread, x.width

    def scaled(products: Array, here: Rows, there: Rows) -> Array:
        products -= x_mean[here] * y_mean[there] * width
        scale = x_deviation[here] * y_deviation[there]
        scale *= width - 1
        scale[scale == 0] = np.inf
        products /= scale
        return np.clip(products, -1.0, 1.0, out=products)

    def of_run(block: slice, lag: int) -> Array:
        count = block.stop - block.start
        products = moments.sums(x.run(block.start, count) * y.run(block.start + lag, count), width)
        return scaled(products, block, slice(block.start + lag, block.stop + lag))

    def of_rows(here: Array, there: Array) -> Array:
        step, products = max(_BLOCK // width // 2, 1), np.empty(here.size)
        for part in (slice(low, low + step) for low in range(0, here.size, step)):
            products[part] = moments.total((x.at(here[part]) * y.at(there[part])).T)
        return scaled(products, here, there)

    return _by_lag(rows, steps, y, of_run, of_rows)
