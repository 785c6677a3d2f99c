"""The assumptions that make figures provisional, and the rows that rest on each."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import NamedTuple

import numpy as np

from .arrays import Array, anywhere, both


class Caveat(NamedTuple):
    assumption: str
    """A clause that follows "assumes that"."""
    remedy: str
    """The input that would settle it."""


Caveats = Mapping[Caveat, Array]
"""For each caveat, a mask that holds in some row. One flag may stand for every row."""
FIRM: Caveats = {}


def united(*several: Caveats) -> Caveats:
    found = FIRM
    for caveats in several:
        if not found:
            found = caveats
        elif caveats and caveats is not found:
            shared = {c: np.asarray(rows | found[c]) for c, rows in caveats.items() if c in found}
            found = {**found, **caveats, **shared}
    return found


def moved(caveats: Caveats, move: Callable[[Array], Array]) -> Caveats:
    """With each mask put through a function."""
    if not caveats:
        return FIRM
    masks = {caveat: np.asarray(move(rows)) for caveat, rows in caveats.items()}
    return {caveat: rows for caveat, rows in masks.items() if anywhere(rows)}


def only(caveats: Caveats, rows: Array) -> Caveats:
    return moved(caveats, lambda mask: both(mask, np.asarray(rows)))


def resting_on(caveat: Caveat, rows: Array | bool = True) -> Caveats:
    mask = np.asarray(rows)
    return {caveat: mask} if np.count_nonzero(mask) else FIRM
