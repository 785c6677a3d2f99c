"""`Correlation`."""

from __future__ import annotations

from collections.abc import Iterator
from threading import get_ident

import numpy as np

from ..columns import Array, Rows, picked, row_numbers
from ..formula import unit_rule
from .families.window import window
from .kernels import moments
from .kernels.windows import NO_LAG, Windows, ahead, covered, extent

Sums = tuple[slice, Array]
_CACHED_CELLS = 60_000
_MARGIN = 256


def _correlation(series: list[Windows], rows: Rows, lags: Array) -> Array:
    """Each window is added up by itself, so a row's result never depends on its block."""
    x, y = series
    x_means, x_weights = _spreads(x, rows, NO_LAG)
    y_means, y_weights = _spreads(y, rows, lags)
    x_totals, result = x_means * x.width, np.empty((len(lags), x_means.size))
    sums_at = _at_shared_lags if lags.shape[1] == 1 else _at_own_lags
    for lines, sums in sums_at(x, y, rows, lags):
        part = np.multiply(x_totals, y_means[lines], out=result[lines])
        np.subtract(sums, part, out=part)
        part *= x_weights
        part *= y_weights[lines]
        part.clip(-1.0, 1.0, out=part)
    return result


def _spreads(windows: Windows, rows: Rows, lags: Array) -> list[Array]:
    """The means, and what scales the distances from them to a length of 1; 0 for a constant.

    Each thread keeps its last block's, since a search comes back to it with further lags.
    """
    first, last = extent(rows)
    first, last = first + int(lags.min()), last + int(lags.max())
    block, spreads = windows.kept.get(get_ident(), (slice(0, 0), ()))
    if first < block.start or last >= block.stop:
        block = slice(first, max(min(last + _MARGIN, windows.size - windows.width), last) + 1)
        cells = windows.cells(covered(block, windows.width)[0])
        spreads = moments.mean_and_deviation(cells, windows.width)
        weights = spreads[1]
        weights[weights == 0] = np.inf
        np.divide(1 / np.sqrt(windows.width - 1), weights, out=weights)
        windows.kept[get_ident()] = block, spreads
    return [ahead(cells, rows, lags - block.start) for cells in spreads]


def _at_shared_lags(x: Windows, y: Windows, rows: Rows, lags: Array) -> Iterator[Sums]:
    """The sum of the products in each pair of windows, for as many lags as stay in cache."""
    least = int(lags.min())
    span = int(lags.max()) - least
    cells, begins = covered(rows, x.width + span)
    own, other = x.cells(cells), y.cells(cells, least)
    size = own.size - span
    moved, step = ahead(other, slice(0, size), lags - least), max(_CACHED_CELLS // size, 1)
    for lines in (slice(first, first + step) for first in range(0, len(lags), step)):
        products = np.multiply(own[:size], moved[lines], order="C")
        yield lines, picked(moments.sums(products, x.width), begins)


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
