"""The cells of a column, as NumPy holds them."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[Any]
Rows = Array | slice
NO_ROW = -1


def both(a: Array, b: Array) -> Array:
    """a & b. NumPy is slow to combine one flag with a column of them, and need not."""
    if a.ndim == 0 or b.ndim == 0:
        one, other = (a, b) if a.ndim == 0 else (b, a)
        return np.asarray(other if one else False)
    return np.asarray(a & b)


def per_row(cells: ArrayLike, size: int) -> Array:
    """One cell for every row, without a copy. It is `np.broadcast_to`, less its slow set-up."""
    array = np.asarray(cells)
    if array.ndim:
        return array.view() if array.shape == (size,) else np.broadcast_to(array, size)
    repeated = np.ndarray(size, array.dtype, array, strides=(0,))
    repeated.flags.writeable = False
    return repeated
