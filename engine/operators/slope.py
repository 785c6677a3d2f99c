"""`Slope`."""

from __future__ import annotations

from ..formula import unit_rule
from .families.window import window
from .kernels.windows import lagged

window(
    "Slope(x, length)",
    "number number -> number",
    "The least-squares change per row.",
    lambda series, rows, steps: lagged(series[0], lambda near: near.slopes, rows, steps),
    unit=unit_rule("first", None, "duration"),
)
