"""Sums and spreads of sliding windows, built by doubling so that no error runs along a column."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache
from typing import TypeVar

import numpy as np

from ...columns import Array

T = TypeVar("T")
Moments = tuple[Array, Array]
_CONSTANT = 1e-10
"""A spread below this share of the mean is float error in a constant."""


def _doubling(single: T, width: int, join: Callable[[T, int, T, int], T]) -> T:
    """Windows of `width`, from `join(left, its width, right, its width)` on adjacent ones."""
    windows, size = single, 1
    # Taking each prime factor by itself saves a step or two: six for 30, not seven.
    for factor in _factors(width):
        unit, step = windows, size
        for digit in bin(factor)[3:]:
            windows, size = join(windows, size, windows, size), size * 2
            if digit == "1":
                windows, size = join(windows, size, unit, step), size + step
    return windows


@cache
def _factors(number: int) -> list[int]:
    factor = next((f for f in range(2, number + 1) if number % f == 0), None)
    return [factor, *_factors(number // factor)] if factor else []


def sums(x: Array, width: int) -> Array:
    """Along the last axis."""
    return _doubling(x, width, lambda left, a, right, b: left[..., :-b] + right[..., a:])


def _about_the_mean(x: Array, width: int, gain: Callable[[Array, int, int], Array]) -> Moments:
    """The sum and a moment. `gain` is given b's mean less a's, times a, and may write over it."""

    def join(left: Moments, a: int, right: Moments, b: int) -> Moments:
        before, after = left[0][:-b], right[0][a:]
        gap = after if a == b else after * (a / b)
        moment = gain(np.subtract(gap, before, out=None if a == b else gap), a, b)
        # A single cell has no moment of its own.
        if a > 1:
            moment += left[1][:-b]
        if b > 1:
            moment += right[1][a:]
        return before + after, moment

    return _doubling((x, x), width, join)


def sum_and_deviation(x: Array, width: int) -> Moments:
    """The sample standard deviation is exactly 0 for a constant."""

    def gain(gap: Array, a: int, b: int) -> Array:
        gap *= gap
        gap *= b / a / (a + b) / (width - 1)
        return gap

    totals, variances = _about_the_mean(x, width, gain)
    deviations = np.sqrt(variances, out=variances)
    deviations[deviations <= np.abs(totals) * (_CONSTANT / width)] = 0.0
    return totals, deviations


def slopes(x: Array, width: int) -> Array:
    spread_of_places = width * (width * width - 1) / 12
    return _about_the_mean(x, width, lambda gap, a, b: gap * (b / 2 / spread_of_places))[1]
