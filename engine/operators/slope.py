"""`Slope`."""

from __future__ import annotations

from ..formula import unit_rule
from .families.window import window
from .kernels.moments import slopes

window(
    "Slope(x, length)",
    "number number -> number",
    "The least-squares change per row.",
    lambda series, rows, lags: series[0].each(slopes, rows, lags),
    unit=unit_rule("first", None, "duration"),
)
