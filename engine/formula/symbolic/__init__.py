"""Formulas in SymPy, which is slow to load: exact values, and whether two mean the same."""

from .equivalence import Meaning, compare
from .exact import agrees, evaluate, of_cell

__all__ = ["Meaning", "agrees", "compare", "evaluate", "of_cell"]
