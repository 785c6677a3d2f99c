"""A rulebook and supplied rows to computed columns."""

from .across_terms import own_rows
from .frame import Frame
from .keyed import for_each_value
from .partitioning.workers import Workers, connect
from .scope import RowScope
from .selection import rows_where
from .session import Session
from .settings import is_scope, split_scope
from .sharing import shared_between
from .terms import RulebookSelection, Term
from .timeline import TermRun, Timeline
from .views import Source, View

__all__ = [
    "Frame", "RowScope", "RulebookSelection", "Session", "Source", "Term", "TermRun", "Timeline",
    "View", "Workers", "connect", "for_each_value", "is_scope", "own_rows", "rows_where",
    "shared_between", "split_scope",
]  # fmt: skip
