"""Comparing and rounding floats so that they fall where exact arithmetic would put them.

Float error stays thousands of times below `TOLERANCE`, and real differences far above it.
Two numbers closer than that share of their size (or of 1, if they are smaller) are the same.
"""

from __future__ import annotations

import numpy as np

from ..clock import Array

TOLERANCE = 5e-13


def slack(x: Array) -> Array:
    return np.asarray(TOLERANCE * np.maximum(np.abs(x), 1.0))


def less(a: Array, b: Array) -> Array:
    if a.dtype != np.float64:
        return np.asarray(a < b)
    return np.asarray(a + slack(a) < b if a.size < b.size else a < b - slack(b))


def equal(a: Array, b: Array) -> Array:
    if a.dtype != np.float64:
        return np.asarray(a == b)
    return np.asarray(np.abs(a - b) <= slack(a if a.size < b.size else b))


def subtract(a: Array, b: Array) -> Array:
    """a - b, and exactly 0 where they differ only by float error."""
    difference = np.asarray(a - b)
    if difference.ndim < 2:
        difference[np.abs(difference) <= TOLERANCE * np.abs(a if a.size < b.size else b)] = 0.0
    return difference


def floor(x: Array) -> Array:
    return np.asarray(np.floor(x + np.minimum(slack(x), 1e-3)))


def round_to(x: Array, step: Array) -> Array:
    """The nearest multiple of `step`, halves away from zero."""
    per_unit = 1.0 / np.abs(step)
    # Dividing by 100 gives the float nearest to a number of cents; multiplying by 0.01 does not.
    per_unit = np.where(equal(per_unit, np.rint(per_unit)), np.rint(per_unit), per_unit)
    steps = floor(np.abs(x) * per_unit + 0.5)
    return np.asarray(np.copysign(steps, x) / per_unit + 0.0)
