"""Very long arrays live in temporary files, and are in memory only while a rule reads them."""

from __future__ import annotations

import mmap
import threading
import weakref
from typing import Any

import numpy as np

from .arrays import Array
from .values import Values

LONG_ROWS = 6_000_000
_SHARE_OF_LONG = 4
"""Once anything is paged, so are columns this many times shorter."""
_maps: weakref.WeakSet[mmap.mmap] = weakref.WeakSet()
_lock = threading.Lock()


def _is_long(size: int) -> bool:
    return size * (_SHARE_OF_LONG if _maps else 1) >= LONG_ROWS


def new_array(size: int, dtype: np.dtype[Any]) -> Array:
    """Its cells are yet to be set. With no room for the file, it is a plain array."""
    if not _is_long(size):
        return np.empty(size, dtype)
    import tempfile

    try:
        with tempfile.TemporaryFile(buffering=0) as file:
            # Written out, since a mapped file with holes ends the program if the disk fills up.
            zeros = bytes(2**20)
            for _ in range(size * dtype.itemsize // len(zeros) + 1):
                file.write(zeros)
            pages = mmap.mmap(file.fileno(), size * dtype.itemsize)
    except (OSError, ValueError):
        return np.empty(size, dtype)
    with _lock:
        _maps.add(pages)
    return np.frombuffer(pages, dtype)


def page_out(values: Values | None = None) -> None:
    """Moves a long column to a file, and hands the pages of all such files back to the system."""
    if values is not None and _is_long(values.data.size) and values.data.flags.owndata:
        paged = new_array(values.data.size, values.data.dtype)
        paged[:] = values.data
        values.data = paged
    if _maps and hasattr(mmap, "MADV_DONTNEED"):
        with _lock:
            for pages in _maps:
                pages.madvise(mmap.MADV_DONTNEED)
