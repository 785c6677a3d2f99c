"""The type of a column's cells."""

from typing import Any

from numpy.typing import NDArray

Array = NDArray[Any]
