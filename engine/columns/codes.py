"""Arrays of the small numbers that stand for texts and reasons."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from .arrays import Array

_FEW = 200


def distinct(codes: Array) -> list[int]:
    """The different codes in an array, without sorting it."""
    if codes.size <= _FEW:
        return sorted(set(codes.ravel().tolist()))
    if codes.ndim == 1 and codes.strides[0]:
        codes = codes[np.append(0, np.flatnonzero(codes[1:] != codes[:-1]) + 1)]
    low, high = int(codes.min()), int(codes.max())
    if low == high:
        return [low]
    return [int(code) + low for code in np.flatnonzero(np.bincount((codes - low).ravel()))]


def is_among(codes: Array, wanted: Sequence[int]) -> Array:
    """Codes are small numbers, so a table of them answers quicker than `np.isin` does."""
    table = np.zeros(max(wanted, default=0) + 2, bool)
    table[list(wanted)] = True
    return np.asarray(table.take(codes, mode="clip"))


def recode(codes: Array, mapping: dict[int, int]) -> Array:
    table = np.zeros(max(mapping, default=0) + 1, codes.dtype)
    table[list(mapping)] = list(mapping.values())
    return np.asarray(table[codes])
