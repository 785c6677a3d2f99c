"""`StdDev`."""

from __future__ import annotations

import numpy as np

from ..formula import unit_rule
from .families.window import window
from .kernels.windows import lagged

window(
    "StdDev(x, length)",
    "number number -> number",
    "The sample standard deviation.",
    lambda series, rows, steps: lagged(series[0], series[0].spread[1], rows, steps),
    unit=unit_rule("first", None, "duration"),
    bounds=lambda call, of: (0.0, np.inf),
    mistaken_for=("Std", "StDev"),
)
