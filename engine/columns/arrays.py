"""The cells of a column, as NumPy holds them."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]
Rows = Array | slice
NO_ROW = -1


def both(a: Array, b: Array) -> Array:
    """a & b. NumPy is slow to combine one flag with a column of them, and need not."""
    if a.ndim == 0 or b.ndim == 0:
        one, other = (a, b) if a.ndim == 0 else (b, a)
        return np.asarray(other if one else False)
    return np.asarray(a & b)
