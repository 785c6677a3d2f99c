"""`StdDev`, `Slope` and `Correlation`, over an unbroken window of rows from each row on."""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np
from numpy.lib.stride_tricks import as_strided, sliding_window_view

from ... import limits
from ...clock import Array
from ...formula.calendar import to_milliseconds
from ...formula.numeric import compute
from ...formula.tree import Call, Node
from ...formula.values import Empty, Values, reason
from . import moments
from .blocks import in_blocks

if TYPE_CHECKING:
    from ..scope import RowScope

_BLOCK = 16_384
_CONSTANT = 1e-10
"""A spread below this share of the mean is float error in a constant."""


class Windows:
    """Statistics of one column's windows. They are NaN where a window is not complete."""

    def __init__(self, values: Values, stretches: Array, width: int) -> None:
        self.width, self.size = width, stretches.size
        self.stretches = stretches
        self.data = np.full(self.size + width - 1, np.nan)
        self.data[: self.size] = (
            values.data if values.why is None else np.where(values.known, values.data, np.nan)
        )
        self._broken = np.ones(self.size, bool)
        whole = max(self.size - width + 1, 0)
        self._broken[:whole] = stretches[:whole] != stretches[width - 1 :]

    def _each(self, count: int, statistic: Callable[[Array], tuple[Array, ...]]) -> Array:
        results = np.empty((count, self.size))

        def work(rows: slice) -> None:
            with np.errstate(all="ignore"):
                results[:, rows] = statistic(self.data[rows.start : rows.stop + self.width - 1])

        in_blocks(self.size, _BLOCK, work)
        results[:, np.flatnonzero(self._broken)] = np.nan
        return results

    @cached_property
    def spread(self) -> Array:
        """The means, and 1 over the root of the summed squares about them; 0 for a constant."""

        def statistic(data: Array) -> tuple[Array, Array]:
            mean, squares = moments.mean_and_squares(data, self.width)
            root = np.sqrt(squares)
            return mean, np.where(root <= _CONSTANT * np.abs(mean), 0.0, 1.0 / root)

        return self._each(2, statistic)

    @cached_property
    def deviation(self) -> Array:
        inverse = self.spread[1] * np.sqrt(self.width - 1)
        return np.divide(1.0, inverse, out=np.zeros(self.size), where=inverse != 0)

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
    steps = to_milliseconds(lag.data) // period
    rows = slice(0, scope.frame.size) if scope.rows is None else scope.rows
    y = windows[-1]
    if call.function == "Correlation":
        data = _correlation(windows[0], y, rows, steps)
    else:
        data = _lagged(y, y.deviation if call.function == "StdDev" else y.slope, rows, steps)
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


def _as_view(windows: Windows, rows: Array | slice, steps: Array) -> int:
    """The even stride of a search's lags, if no lag leaves the block's stretch; else 0."""
    if not isinstance(rows, slice) or steps.ndim != 2 or steps.shape[1] != 1 or steps.size < 2:
        return 0
    lags = steps[:, 0]
    stride, last = int(lags[1] - lags[0]), rows.stop - 1 + int(lags[-1])
    if lags[0] < 0 or stride < 1 or last >= windows.size or (lags[1:] - lags[:-1] != stride).any():
        return 0
    return stride if windows.stretches[rows.start] == windows.stretches[last] else 0


def _view(array: Array, rows: slice, steps: Array, stride: int, extra: int = 0) -> Array:
    shape = (steps.size, rows.stop - rows.start + extra)
    strides = (stride * array.itemsize, array.itemsize)
    return as_strided(array[rows.start + int(steps[0, 0]) :], shape, strides, writeable=False)


def _targets(windows: Windows, rows: Array | slice, steps: Array) -> tuple[Array, Array, Array]:
    """Each row, the row its lag leads to, and whether that is in the same stretch."""
    own = np.arange(rows.start, rows.stop) if isinstance(rows, slice) else rows
    wanted = own + steps
    found = np.clip(wanted, 0, windows.size - 1)
    return own, found, (found == wanted) & (windows.stretches[found] == windows.stretches[own])


def _lagged(windows: Windows, statistic: Array, rows: Array | slice, steps: Array) -> Array:
    if steps.ndim == 0 and steps == 0:
        return statistic[rows]
    if isinstance(rows, slice) and (stride := _as_view(windows, rows, steps)):
        return _view(statistic, rows, steps, stride)
    _, found, exists = _targets(windows, rows, steps)
    return np.where(exists, statistic[found], np.nan)


def _correlation(x: Windows, y: Windows, rows: Array | slice, steps: Array) -> Array:
    (x_mean, x_inverse), (y_mean, y_inverse), width = x.spread, y.spread, x.width
    if isinstance(rows, slice) and (stride := _as_view(y, rows, steps)):
        lagged = _view(y.data, rows, steps, stride, width - 1)
        result = moments.sums(lagged * x.data[rows.start : rows.stop + width - 1], width)
        result -= _view(y_mean, rows, steps, stride) * (x_mean[rows] * width)
        result *= _view(y_inverse, rows, steps, stride)
        result *= x_inverse[rows]
        return result
    own, found, exists = _targets(y, rows, steps)
    own, found = (np.broadcast_to(array, exists.shape).ravel() for array in (own, found))
    xs, ys = sliding_window_view(x.data, width), sliding_window_view(y.data, width)
    result = np.empty(own.size)

    def work(part: slice) -> None:
        here, there = own[part], found[part]
        products = np.einsum("ij,ij->i", xs[here], ys[there])
        scale = x_inverse[here] * y_inverse[there]
        result[part] = (products - x_mean[here] * y_mean[there] * width) * scale

    in_blocks(own.size, max(_BLOCK * 8 // width, 1), work)
    return np.where(exists, np.clip(result, -1.0, 1.0).reshape(exists.shape), np.nan)
