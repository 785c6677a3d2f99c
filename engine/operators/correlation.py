"""`Correlation`."""

from __future__ import annotations

import numpy as np

from ..columns import Array, Rows
from ..formula import unit_rule
from .families.window import window
from .kernels import moments
from .kernels.windows import Windows, by_lag, covered, listed

_CACHED_CELLS = 60_000


def _correlation(series: list[Windows], rows: Rows, steps: Array) -> Array:
    """Each window is added up by itself, so a row's result never depends on its block."""
    x, y = series

    def at_lags(rows: Rows, lags: Array) -> Array:
        own, other = x.around(rows), y.around(rows, lags)
        x_means, x_weights = own.at(own.spread, rows)
        y_means, y_weights = other.at(other.spread, rows, lags)
        products = _at_shared_lags if lags.shape[1] == 1 else _at_own_lags
        sums, result = products(x, y, rows, lags), x_means * x.width * y_means
        np.subtract(sums, result, out=result)
        result *= x_weights
        result *= y_weights
        return np.asarray(result.clip(-1.0, 1.0, out=result))

    return by_lag(rows, steps, y, at_lags)


def _at_shared_lags(x: Windows, y: Windows, rows: Rows, lags: Array) -> Array:
    """The sum of the products in each pair of windows."""
    cells, begins = covered(rows, x.width)
    products = np.multiply(x.cells(cells), y.cells(cells, lags), order="C")
    sums = moments.sums(products, x.width)
    return sums[:, begins] if isinstance(begins, slice) else sums.take(begins, axis=1)


def _at_own_lags(x: Windows, y: Windows, rows: Rows, lags: Array) -> Array:
    own, sums = listed(rows), np.empty(lags.shape)
    step = max(_CACHED_CELLS // x.width, 1)
    for line, there in zip(sums, own + lags, strict=True):
        for part in (slice(first, first + step) for first in range(0, own.size, step)):
            np.einsum("ij,ij->i", x.at(own[part]), y.at(there[part]), out=line[part])
    return sums


window(
    "Correlation(x, y, length)",
    "number number number -> number",
    "Pearson's r; 0 if either is constant. `lag` moves the window of y.",
    _correlation,
    unit=unit_rule("dimensionless", None, None, "duration"),
    bounds=lambda call, of: (-1.0, 1.0),
    mistaken_for=("Corr", "Correl", "Pearson"),
)
