"""Joining windows to spans that overlap one another, at the cost of the pairs that are found."""

from __future__ import annotations

import numpy as np

from ...columns import Array, Sorted, is_sorted
from . import ranges


def overlapping(starts: Sorted, ends: Array, first: Array, end: Array) -> tuple[Array, Array]:
    """How many spans each window overlaps, and those spans in order, window after window."""
    high = starts.before(end)
    inside, of_window, _ = ranges.members(np.minimum(starts.before(first), high), high)
    # The others began earlier, and so hold the window's first instant.
    by_first = None if is_sorted(first) else np.argsort(first, kind="stable")
    firsts = Sorted(first if by_first is None else first[by_first])
    low = firsts.before(starts.keys, "right")
    held, holding, _ = ranges.members(low, np.maximum(firsts.before(ends), low))
    held = held if by_first is None else by_first[held]
    begun = holding < high[held]
    windows = np.concatenate([held[begun], of_window])
    spans = np.concatenate([holding[begun], inside])[np.argsort(windows, kind="stable")]
    return np.bincount(windows, minlength=first.size), spans
