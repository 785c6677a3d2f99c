"""Differences between rulebooks, between runs, and against a statement."""

from .changes import Change
from .fitting.fit import Fit, fit
from .outcomes import Measure
from .questions import can_reach, questions_of
from .readings import rank_readings
from .reconciling.alignment import Alignment
from .reconciling.causes import Cause
from .reconciling.differences import Difference
from .reconciling.reconciliation import Reconciliation, reconcile
from .rulebook_diff import Diff, diff
from .verification.outcome import Verification
from .verification.verifier import verify

__all__ = [
    "Alignment", "Cause", "Change", "Diff", "Difference", "Fit", "Measure", "Reconciliation",
    "Verification", "can_reach", "diff", "fit", "questions_of", "rank_readings", "reconcile",
    "verify",
]  # fmt: skip
