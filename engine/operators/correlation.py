"""`Correlation`."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ..columns import Array, Rows, picked, row_numbers
from ..formula import unit_rule
from .families.window import window
from .kernels import moments
from .kernels.windows import NO_LAG, Excerpt, Windows, ahead

Sums = tuple[slice, Array]
_CACHED_CELLS = 120_000


def _correlation(series: list[Windows], rows: Rows, lags: Array) -> Array:
    """Each window is added up by itself, so a row's result never depends on its block."""
    (x, y), width, is_shared = series, series[0].width, lags.shape[1] == 1
    there = Excerpt(rows, lags, width)
    here = there if is_shared else Excerpt(rows, NO_LAG, width)
    own, other = x.cells(here.places), y.cells(there.places, there.least)
    x_totals, x_weights = (picked(cells, here.begins) for cells in _spreads(own, width))
    y_totals, y_weights = map(there.lagged, _spreads(other, width))
    x_means, result = x_totals / width, np.empty(y_totals.shape)
    for lines, sums in (
        _at_shared_lags(own, other, there, width) if is_shared else _at_own_lags(x, y, rows, lags)
    ):
        part = np.multiply(x_means, y_totals[lines], out=result[lines])
        np.subtract(sums, part, out=part)
        part *= x_weights
        part *= y_weights[lines]
        part.clip(-1.0, 1.0, out=part)
    return result


def _spreads(cells: Array, width: int) -> tuple[Array, Array]:
    """The sums, and what scales the distances from the mean to a length of 1; 0 for a constant."""
    totals, deviations = moments.sum_and_deviation(cells, width)
    deviations[deviations == 0] = np.inf
    return totals, np.divide(1 / np.sqrt(width - 1), deviations, out=deviations)


def _at_shared_lags(own: Array, other: Array, excerpt: Excerpt, width: int) -> Iterator[Sums]:
    """The sum of the products in each pair of windows, for as many lags as stay in cache."""
    size = own.size - int(excerpt.offsets.max())
    moved, step = ahead(other, slice(0, size), excerpt.offsets), max(_CACHED_CELLS // size, 1)
    for lines in (slice(first, first + step) for first in range(0, len(moved), step)):
        products = np.multiply(own[:size], moved[lines], order="C")
        yield lines, picked(moments.sums(products, width), excerpt.begins)


def _at_own_lags(x: Windows, y: Windows, rows: Rows, lags: Array) -> Iterator[Sums]:
    own, sums = row_numbers(rows), np.empty(lags.shape)
    step = max(_CACHED_CELLS // x.width, 1)
    for line, there in zip(sums, own + lags, strict=True):
        for part in (slice(first, first + step) for first in range(0, own.size, step)):
            np.einsum("ij,ij->i", x.at(own[part]), y.at(there[part]), out=line[part])
    yield slice(None), sums


window(
    "Correlation(x, y, length)",
    "number number number -> number",
    "Pearson's r; 0 if either is constant. `lag` moves the window of y.",
    _correlation,
    unit=unit_rule("dimensionless", None, None, "duration"),
    bounds=lambda call, of: (-1.0, 1.0),
    mistaken_for=("Corr", "Correl", "Pearson"),
)
