"""`Correlation`."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ..columns import Array, Rows
from ..formula import unit_rule
from .families.window import window
from .kernels import moments
from .kernels.windows import Windows, by_lag, covered, listed, part_of

_CACHED_CELLS = 60_000


def _correlation(series: list[Windows], rows: Rows, steps: Array) -> Array:
    """Each window is added up by itself, so a row's result never depends on its block."""
    x, y = series

    def at_lags(rows: Rows, lags: Array) -> Array:
        own, other = x.around(rows), y.around(rows, lags)
        totals, weights = own.at(own.spread[0], rows) * x.width, own.at(own.spread[1], rows)
        sums = _sums_at_shared_lags if lags.ndim == 1 else _sums_at_own_lags
        result = np.empty((len(lags), totals.size))
        for line, lag, products in zip(result, lags, sums(x, y, rows, lags), strict=True):
            products -= totals * other.at(other.spread[0], rows, lag)
            products *= weights
            products *= other.at(other.spread[1], rows, lag)
            products.clip(-1.0, 1.0, out=line)
        return result

    return by_lag(rows, steps, y, at_lags)


def _sums_at_shared_lags(x: Windows, y: Windows, rows: Rows, lags: Array) -> Iterator[Array]:
    cells, begins = covered(rows, x.width)
    x_cells = x.cells(cells)
    for lag in lags:
        yield moments.sums(x_cells * y.cells(cells, lag), x.width)[begins]


def _sums_at_own_lags(x: Windows, y: Windows, rows: Rows, lags: Array) -> Iterator[Array]:
    step = max(_CACHED_CELLS // x.width, 1)
    for there in listed(rows) + lags:
        parts = (slice(n, min(n + step, there.size)) for n in range(0, there.size, step))
        yield np.concatenate(
            [np.einsum("ij,ij->i", x.at(part_of(rows, part)), y.at(there[part])) for part in parts]
        )


window(
    "Correlation(x, y, length)",
    "number number number -> number",
    "Pearson's r; 0 if either is constant. `lag` moves the window of y.",
    _correlation,
    unit=unit_rule("dimensionless", None, None, "duration"),
    bounds=lambda call, of: (-1.0, 1.0),
    mistaken_for=("Corr", "Correl", "Pearson"),
)
