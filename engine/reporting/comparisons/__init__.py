"""Diffs, reconciliations and readings, for the terminal, the page and the notebook."""

from .diff_text import print_diff
from .fit_text import print_fit
from .readings_text import print_readings
from .reconcile_text import print_reconciliation
from .shown import Diff, Fit, Reconciliation

__all__ = [
    "Diff", "Fit", "Reconciliation", "print_diff", "print_fit", "print_readings",
    "print_reconciliation",
]  # fmt: skip
