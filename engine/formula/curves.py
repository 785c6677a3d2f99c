"""Piecewise-linear curves. Two points with the same x make a step."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from ..columns import Array, slack


class Curve(NamedTuple):
    xs: tuple[float, ...]
    ys: tuple[float, ...]

    @classmethod
    def through(cls, points: Iterable[tuple[float, float]], stepped: bool = False) -> Curve:
        """In a stepped curve each point's height holds back to the point before it, or to 0."""
        ordered = sorted(points)
        if stepped:
            lefts = [min(0.0, ordered[0][0]), *(x for x, _ in ordered[:-1])]
            ordered = [
                corner
                for left, (x, y) in zip(lefts, ordered, strict=True)
                for corner in ((left, y), (x, y))
            ]
        return cls(tuple(x for x, _ in ordered), tuple(y for _, y in ordered))


def _along(xs: Array, ys: Array, x: Array, right: Array) -> Array:
    """The height at x on the segment that ends at point `right`; level past the ends."""
    low, high = np.maximum(right - 1, 0), np.minimum(right, len(xs) - 1)
    width = xs[high] - xs[low]
    share = np.clip((x - xs[low]) / np.where(width > 0, width, 1.0), 0.0, 1.0)
    return np.asarray(ys[low] + (ys[high] - ys[low]) * share)


def interpolate(curve: Curve, x: Array) -> Array:
    """On a step, the height before it."""
    xs, ys = np.array(curve.xs), np.array(curve.ys)
    return _along(xs, ys, x, np.searchsorted(xs, x - slack(x), "left"))


def invert(curve: Curve, y: Array) -> Array:
    xs, ys = np.array(curve.xs), np.array(curve.ys)
    if (np.diff(ys) < 0).any():
        return np.full(np.shape(y), np.nan)
    return _along(ys, xs, y, np.searchsorted(ys, y + slack(y), "right"))


def integrate(curve: Curve, a: Array, b: Array) -> Array:
    xs, ys = np.array(curve.xs), np.array(curve.ys)
    areas = np.concatenate([[0.0], np.cumsum(np.diff(xs) * (ys[1:] + ys[:-1]) / 2)])

    def area_to(x: Array) -> Array:
        right = np.searchsorted(xs, x, "left")
        left = np.maximum(right - 1, 0)
        return np.asarray(areas[left] + (x - xs[left]) * (ys[left] + _along(xs, ys, x, right)) / 2)

    return np.asarray(area_to(b) - area_to(a))
