"""`StdDev`."""

from __future__ import annotations

import numpy as np

from ..columns import Array
from ..formula import unit_rule
from .families.window import window
from .kernels.moments import sum_and_deviation


def _deviations(cells: Array, width: int) -> Array:
    return sum_and_deviation(cells, width)[1]


window(
    "StdDev(x, length)",
    "number number -> number",
    "The sample standard deviation.",
    lambda series, rows, lags: series[0].each(_deviations, rows, lags),
    unit=unit_rule("first", None, "duration"),
    bounds=lambda call, of: (0.0, np.inf),
    mistaken_for=("Std", "StDev"),
)
