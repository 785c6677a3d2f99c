"""Differences between rulebooks, between runs, and against a statement."""

from .cells import commonest_first
from .changes import Change
from .fitting.fit import Answer, Fit
from .measure import SIDES, Measure
from .readings import rank_readings
from .reconciling.alignment import Alignment
from .reconciling.causes import Cause
from .reconciling.differences import Difference
from .reconciling.reconciliation import Reconciliation
from .rulebook_diff import Diff
from .tables import LEFT_OUT, NAME, NamedTables

__all__ = [
    "LEFT_OUT", "NAME", "SIDES", "Alignment", "Answer", "Cause", "Change", "Diff", "Difference",
    "Fit", "Measure", "NamedTables", "Reconciliation", "commonest_first", "rank_readings",
]  # fmt: skip
