"""The operators that read other rows, a file each."""

from .catalogue import LANGUAGE
from .kernels.ranges import TooMuchWork
from .kernels.stretches import Stretches
from .keyed_rows import PEERS, KeyedRows
from .links import TIME_OPTIONS, Link, link_of, reads_outer_row
from .lookup import look_up, matching_rows
from .protocols import Coverage, TableView
from .record import Crossing, Operator, Sees

__all__ = [
    "LANGUAGE", "PEERS", "TIME_OPTIONS", "Coverage", "Crossing", "KeyedRows", "Link", "Operator",
    "Sees", "Stretches", "TableView", "TooMuchWork", "link_of", "look_up", "matching_rows",
    "reads_outer_row",
]  # fmt: skip
