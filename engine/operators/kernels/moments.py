"""Sums and spreads of sliding windows, built by doubling so that no error runs along a column."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache
from typing import TypeVar

import numpy as np

from ...columns import Array

T = TypeVar("T")
Moments = tuple[Array, Array]


def _doubling(single: T, width: int, join: Callable[[T, int, T, int], T]) -> T:
    """Windows of `width`, from `join(left, its width, right, its width)` on adjacent ones."""
    windows, size = single, 1
    for digit in bin(width)[3:]:
        windows, size = join(windows, size, windows, size), size * 2
        if digit == "1":
            windows, size = join(windows, size, single, 1), size + 1
    return windows


def sums(x: Array, width: int) -> Array:
    """Along the last axis, whose last `width - 1` sums mean nothing. It writes over x."""
    cells, spare, size = x.reshape(-1), np.empty(x.size), 1
    # The lines are taken end to end, so that each step is one long run that frees Python's lock.
    for factor in _factors(width):
        length = x.size - (size * factor - 1)
        np.add(cells[:length], cells[size : size + length], out=spare[:length])
        for step in range(2, factor):
            spare[:length] += cells[step * size : step * size + length]
        cells, spare, size = spare, cells, size * factor
    return cells.reshape(x.shape)


@cache
def _factors(number: int) -> list[int]:
    factor = next((f for f in range(2, number + 1) if number % f == 0), None)
    return [factor, *_factors(number // factor)] if factor else []


def _about_the_mean(x: Array, width: int, gain: Callable[[Array, int, int], Array]) -> Moments:
    def join(left: Moments, a: int, right: Moments, b: int) -> Moments:
        gap = right[0][a:] - left[0][:-b]
        moment = gain(gap, a, b)
        # A single cell has no moment of its own.
        if a > 1:
            moment += left[1][:-b]
        if b > 1:
            moment += right[1][a:]
        gap *= b / (a + b)
        gap += left[0][:-b]
        return gap, moment

    return _doubling((x, x), width, join)


def mean_and_squares(x: Array, width: int) -> Moments:
    """The mean, and the sum of squared distances from it."""
    return _about_the_mean(x, width, lambda gap, a, b: np.square(gap) * (a * b / (a + b)))


def slopes(x: Array, width: int) -> Array:
    products = _about_the_mean(x, width, lambda gap, a, b: gap * (a * b / 2))[1]
    return np.asarray(products / (width * (width * width - 1) / 12))
