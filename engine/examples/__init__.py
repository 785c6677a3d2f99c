"""A rulebook's worked examples."""

from .suite import missing_examples, run_examples, unreached

__all__ = ["missing_examples", "run_examples", "unreached"]
