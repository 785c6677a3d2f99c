"""Differences between rulebooks, between runs, and against a statement."""

from .changes import Change
from .outcomes import Measure
from .readings import rank_readings
from .reconciliation import Reconciliation, reconcile
from .rulebook_diff import Diff, diff
from .verification.verifier import verify

__all__ = [
    "Change", "Diff", "Measure", "Reconciliation", "diff", "rank_readings", "reconcile", "verify",
]  # fmt: skip
