"""Sums and spreads of sliding windows, built by doubling so that no error runs along a column."""

from __future__ import annotations

from collections.abc import Callable
from typing import TypeVar

import numpy as np

from ...clock import Array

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
    """Along the last axis, which comes out `width - 1` shorter."""
    size = 1
    for factor in _factors(width):
        length = x.shape[-1] - size * (factor - 1)
        total = x[..., :length] + x[..., size : size + length]
        for step in range(2, factor):
            total += x[..., step * size : step * size + length]
        x, size = total, size * factor
    return x


def _factors(number: int) -> list[int]:
    factor = next((f for f in range(2, number + 1) if number % f == 0), None)
    return [factor, *_factors(number // factor)] if factor else []


def mean_and_squares(x: Array, width: int) -> Moments:
    """The mean, and the sum of squared distances from it."""

    def join(left: Moments, a: int, right: Moments, b: int) -> Moments:
        gap = right[0][a:] - left[0][:-b]
        squares = left[1][:-b] + right[1][a:] + gap * gap * (a * b / (a + b))
        return left[0][:-b] + gap * (b / (a + b)), squares

    return _doubling((x, x * 0.0), width, join)


def slopes(x: Array, width: int) -> Array:
    def join(left: Moments, a: int, right: Moments, b: int) -> Moments:
        gap = right[0][a:] - left[0][:-b]
        return left[0][:-b] + gap * (b / (a + b)), left[1][:-b] + right[1][a:] + gap * (a * b / 2)

    products = _doubling((x, x * 0.0), width, join)[1]
    return np.asarray(products / (width * (width * width - 1) / 12))
