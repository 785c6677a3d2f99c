"""The operators that read other rows, a file each."""

from .catalogue import LANGUAGE
from .kernels.ranges import TooMuchWork
from .kernels.stretches import Stretches
from .keyed_rows import PEERS, KeyedRows
from .links import Link
from .lookup import look_up, matching_rows
from .protocols import Coverage, TableView
from .record import Crossing, Operator, Sees

__all__ = [
    "LANGUAGE", "PEERS", "Coverage", "Crossing", "KeyedRows", "Link", "Operator", "Sees",
    "Stretches", "TableView", "TooMuchWork", "look_up", "matching_rows",
]  # fmt: skip
