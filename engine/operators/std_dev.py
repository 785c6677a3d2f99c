"""`StdDev`."""

from __future__ import annotations

import numpy as np

from ..columns import Array, Rows
from ..formula import unit_rule
from .families.window import window
from .kernels.windows import Windows, lagged


def _deviation(series: list[Windows], rows: Rows, steps: Array) -> Array:
    (x,) = series
    scales = lagged(x, lambda near: near.spread[1], rows, steps)
    scales *= np.sqrt(x.width - 1)
    return np.asarray(np.reciprocal(scales, out=scales, where=scales != 0))


window(
    "StdDev(x, length)",
    "number number -> number",
    "The sample standard deviation.",
    _deviation,
    unit=unit_rule("first", None, "duration"),
    bounds=lambda call, of: (0.0, np.inf),
    mistaken_for=("Std", "StDev"),
)
