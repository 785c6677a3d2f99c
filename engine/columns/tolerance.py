"""Comparing and rounding floats so that they fall where exact arithmetic would put them.

Float error stays thousands of times below `TOLERANCE`, and real differences far above it.
Two numbers closer than that share of their size (or of 1, if they are smaller) are the same.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import wraps

import numpy as np

from .arrays import Array

TOLERANCE = 5e-13
_MOST_SLACK = 1e-3
_PIECE = 32_768


def slack(x: Array) -> Array:
    return np.asarray(TOLERANCE * np.maximum(np.abs(x), 1.0))


def _in_cache(function: Callable[[Array, Array], Array]) -> Callable[[Array, Array], Array]:
    """Long columns go through in pieces, so that no temporary is as long as they are."""

    @wraps(function)
    def piecewise(a: Array, b: Array) -> Array:
        size = max(a.size, b.size)
        if size <= _PIECE or max(a.ndim, b.ndim) != 1:
            return function(a, b)
        result = np.empty(size, function(a.ravel()[:1], b.ravel()[:1]).dtype)
        for rows in (slice(low, low + _PIECE) for low in range(0, size, _PIECE)):
            result[rows] = function(a[rows] if a.size > 1 else a, b[rows] if b.size > 1 else b)
        return result

    return piecewise


@_in_cache
def less(a: Array, b: Array) -> Array:
    if a.dtype != np.float64:
        return np.asarray(a < b)
    return np.asarray(a + slack(a) < b if a.ndim < b.ndim else a < b - slack(b))


@_in_cache
def equal(a: Array, b: Array) -> Array:
    if a.dtype != np.float64:
        return np.asarray(a == b)
    return np.asarray(np.abs(a - b) <= slack(a if a.ndim < b.ndim else b))


@_in_cache
def subtract(a: Array, b: Array) -> Array:
    """a - b, and exactly 0 where they differ only by float error."""
    difference = np.asarray(a - b)
    if difference.ndim < 2:
        difference[np.abs(difference) <= TOLERANCE * np.abs(a if a.ndim < b.ndim else b)] = 0.0
    return difference


def floor(x: Array) -> Array:
    return np.asarray(np.floor(x + np.minimum(slack(x), _MOST_SLACK)))


@_in_cache
def round_to(x: Array, step: Array) -> Array:
    """The nearest multiple of `step`, halves away from zero."""
    per_unit = 1.0 / np.abs(step)
    # Dividing by 100 gives the float nearest to a number of cents; multiplying by 0.01 does not.
    per_unit = np.where(equal(per_unit, np.rint(per_unit)), np.rint(per_unit), per_unit)
    steps = np.asarray(np.abs(x) * per_unit)
    steps += np.minimum(steps * TOLERANCE, _MOST_SLACK) + (0.5 + TOLERANCE)
    np.copysign(np.floor(steps, out=steps), x, out=steps)
    steps /= per_unit
    steps += 0.0
    return steps


@_in_cache
def tidy(x: Array, scale: Array) -> Array:
    """The nearest multiple of 1 / `scale`, where x differs from it only by float error."""
    rounded = np.rint(x * scale) / scale + 0.0
    return x if (rounded == x).all() else np.where(equal(x, rounded), rounded, x)
