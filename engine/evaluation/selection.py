"""The rows of a table that have some names, or touch some time."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from ..columns import Array, intern
from .views import Source


def rows_where(
    session: Source, table: str, names: Mapping[str, str], during: tuple[int, int] | None = None
) -> Array:
    """A name of a key that the table lacks rules out no row."""
    frame = session.frame(table)
    fits = np.ones(frame.size, bool)
    for key in names.keys() & frame.keys.keys():
        fits &= frame.keys[key].data == intern(names[key])
    if during and frame.table.time_key and frame.size:
        period = session.rulebook.period(table)
        lasts_period = period and not frame.table.has_spans
        ends = frame.times + period if period and lasts_period else session.ends(frame)
        fits &= (frame.times < during[1]) & (ends > during[0])
    return np.flatnonzero(fits)
