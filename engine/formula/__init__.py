"""Formula text to a checked tree, and the tree to NumPy, SymPy and display."""

from .calendar import to_milliseconds
from .curves import Curve
from .display import Html, Latex, Plain
from .functions import (
    ARITHMETIC,
    COMPARISONS,
    FUNCTIONS,
    OPTION_KINDS,
    PEERS,
    TIME_OPTIONS,
    Family,
    crosses_rows,
    family_of,
)
from .numeric import compute, finite, prefer
from .parser import exponent_of, parse, parse_number
from .spreadsheet import operands, to_spreadsheet
from .tree import (
    Call,
    Formula,
    FormulaError,
    Group,
    Literal,
    Name,
    Node,
    Span,
    branches,
    children,
    items,
    walk,
)

__all__ = [
    "ARITHMETIC", "COMPARISONS", "FUNCTIONS", "OPTION_KINDS", "PEERS", "TIME_OPTIONS", "Call",
    "Curve", "Family", "Formula", "FormulaError", "Group", "Html", "Latex", "Literal", "Name",
    "Node", "Plain", "Span", "branches", "children", "compute", "crosses_rows", "exponent_of",
    "family_of", "finite", "items", "operands", "parse", "parse_number", "prefer",
    "to_milliseconds", "to_spreadsheet", "walk",
]  # fmt: skip
