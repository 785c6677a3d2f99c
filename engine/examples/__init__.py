"""A rulebook's worked examples."""

from .reach import missing_examples, unreached
from .suite import Suite, run_suite

__all__ = ["Suite", "missing_examples", "run_suite", "unreached"]
