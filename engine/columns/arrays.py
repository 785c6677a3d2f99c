"""The cells of a column, as NumPy holds them."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[Any]
Rows = Array | slice
NO_ROW = -1
_FEW, _SHORT = 50, 4_000
_FLAG = np.dtype(bool)


def anywhere(flags: Array) -> bool:
    """`flags.any()`, which on a short column spends most of its time in setting up."""
    is_short = flags.size < _SHORT and flags.dtype is _FLAG
    return 1 in flags.tobytes() if is_short else bool(flags.any())


def everywhere(flags: Array) -> bool:
    is_short = flags.size < _SHORT and flags.dtype is _FLAG
    return 0 not in flags.tobytes() if is_short else bool(flags.all())


def extremes(numbers: Array) -> tuple[int, int]:
    """The least and the greatest of one or more whole numbers."""
    if numbers.size > _FEW:
        return int(numbers.min()), int(numbers.max())
    listed = numbers.ravel().tolist()
    return min(listed), max(listed)


def both(a: Array, b: Array) -> Array:
    """a & b. NumPy is slow to combine one flag with a column of them, and need not."""
    if a.ndim == 0 or b.ndim == 0:
        one, other = (a, b) if a.ndim == 0 else (b, a)
        return np.asarray(other if one else False)
    return np.asarray(a & b)


def row_numbers(rows: Rows) -> Array:
    return np.arange(rows.start, rows.stop) if isinstance(rows, slice) else rows


def part_of(rows: Rows, part: Rows) -> Rows:
    """Some of some rows, given by their places among them."""
    if not isinstance(rows, slice):
        return np.asarray(rows[part])
    if isinstance(part, slice):
        return slice(rows.start + part.start, rows.start + part.stop)
    return part + int(rows.start)


def picked(cells: Array, rows: Rows) -> Array:
    """The cells of some rows, in each line. One that stands for every row stays as it is."""
    if cells.shape[-1:] in ((), (1,)):
        return cells
    return cells[..., rows] if isinstance(rows, slice) else cells.take(rows, axis=-1)


def put_back(cells: Array, rows: Rows, size: int) -> Array:
    """The reverse of `picked`, with 0 in the other rows."""
    if isinstance(rows, slice) and rows.stop - rows.start == size:
        return cells
    spread = np.zeros((*cells.shape[:-1], size), cells.dtype)
    spread[..., rows] = cells
    return spread


def per_row(cells: ArrayLike, size: int) -> Array:
    """One cell for every row, without a copy. It is `np.broadcast_to`, less its slow set-up."""
    array = np.asarray(cells)
    if array.ndim:
        return array.view() if array.shape == (size,) else np.broadcast_to(array, size)
    repeated = np.ndarray(size, array.dtype, array, strides=(0,))
    repeated.flags.writeable = False
    return repeated
