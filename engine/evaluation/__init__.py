"""A rulebook and supplied rows to computed columns."""

from .frame import NO_ROW, Frame
from .keyed import for_each_value
from .operators.aggregate import Aggregation, Members, counted_and_unknown
from .operators.lookup import matching_rows
from .operators.search import candidates, merits
from .operators.sequence import line_up, shifted_rows
from .operators.window import window_rows
from .partitioning.cluster import connect
from .partitioning.partitions import Workers
from .scope import RowScope
from .session import Session
from .settings import split_scope
from .term_run import CARRIED, TermRun
from .terms import RulebookSelection, Term

__all__ = [
    "CARRIED", "NO_ROW", "Aggregation", "Frame", "Members", "RowScope", "RulebookSelection",
    "Session", "Term", "TermRun", "Workers", "candidates", "connect", "counted_and_unknown",
    "for_each_value", "line_up", "matching_rows", "merits", "shifted_rows", "split_scope",
    "window_rows",
]  # fmt: skip
