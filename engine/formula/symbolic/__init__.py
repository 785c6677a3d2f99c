"""Formulas in SymPy, which is slow to load: exact values, and whether two mean the same."""

from .equivalence import proved_equal
from .exact import agrees, evaluate, of_cell

__all__ = ["agrees", "evaluate", "of_cell", "proved_equal"]
