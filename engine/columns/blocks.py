"""A long column, computed a block of rows at a time on every core."""

from __future__ import annotations

import threading
from collections.abc import Callable, Hashable
from typing import Any

import numpy as np

from .arrays import Array
from .caveats import Caveat
from .paging import new_array
from .threads import in_blocks
from .values import Values, concatenate


def by_blocks(size: int, block: int, compute: Callable[[slice], Values]) -> Values:
    """Each block is put in its place at once, so that its memory serves the next."""
    whole: dict[Hashable, Array] = {}
    lock = threading.Lock()

    def put(part: Hashable, rows: slice, cells: Array, make: Callable[[int, Any], Array]) -> None:
        with lock:
            if part not in whole:
                whole[part] = make(size, cells.dtype)
        whole[part][rows] = cells

    def work(rows: slice) -> tuple[slice, Values | None]:
        values = compute(rows)
        if values.is_void:
            return rows, values
        place(rows, values)
        return rows, None

    def place(rows: slice, values: Values) -> None:
        put("data", rows, values.data, new_array)
        if values.why is not None:
            put("why", rows, values.why, np.zeros)
        for caveat, mask in values.caveats.items():
            put(caveat, rows, mask, np.zeros)

    voids = [(rows, values) for rows, values in in_blocks(size, block, work) if values]
    if not whole:
        return concatenate([(values, rows.stop - rows.start) for rows, values in voids])
    for rows, values in voids:
        place(rows, Values(0, values.why, values.caveats))
    caveats = {part: mask for part, mask in whole.items() if isinstance(part, Caveat)}
    return Values(whole["data"], whole.get("why"), {c: caveats[c] for c in sorted(caveats)})
