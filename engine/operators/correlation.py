"""`Correlation`."""

from __future__ import annotations

import numpy as np

from ..columns import (
    Array,
    Rows,
)
from ..formula import (
    unit_rule,
)
from .families.window import window
from .kernels import moments
from .kernels.windows import BLOCK, Windows, by_lag


def _correlation(series: list[Windows], rows: Rows, steps: Array) -> Array:
    """Both ways of computing it add in one order, so a row's result never depends on its block."""
    x, y = series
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
        step, products = max(BLOCK // width // 2, 1), np.empty(here.size)
        for part in (slice(low, low + step) for low in range(0, here.size, step)):
            products[part] = moments.total((x.at(here[part]) * y.at(there[part])).T)
        return scaled(products, here, there)

    return by_lag(rows, steps, y, of_run, of_rows)


window(
    "Correlation(x, y, length)",
    "number number number -> number",
    "Pearson's r; 0 if either is constant. `lag` moves the window of y.",
    _correlation,
    unit=unit_rule("dimensionless", None, None, "duration"),
    bounds=lambda call, of: (-1.0, 1.0),
    mistaken_for=("Corr", "Correl", "Pearson"),
)
