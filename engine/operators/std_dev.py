"""`StdDev`."""

from __future__ import annotations

import numpy as np

from ..columns import Array
from ..formula import unit_rule
from .families.window import window
from .kernels.windows import Statistics, lagged


def _deviations(near: Statistics) -> Array:
    scales = near.spread[1] * np.sqrt(near.width - 1)
    scales[scales == 0] = np.inf
    return np.asarray(np.reciprocal(scales, out=scales))


window(
    "StdDev(x, length)",
    "number number -> number",
    "The sample standard deviation.",
    lambda series, rows, steps: lagged(series[0], _deviations, rows, steps),
    unit=unit_rule("first", None, "duration"),
    bounds=lambda call, of: (0.0, np.inf),
    mistaken_for=("Std", "StDev"),
)
