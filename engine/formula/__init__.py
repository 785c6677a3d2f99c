"""Formula text to a checked tree, and the tree to NumPy, SymPy and display."""

from typing import TYPE_CHECKING

from ..on_demand import on_demand
from .curves import Curve
from .functions.powers import exponent_of
from .numeric import compute, finite, prefer, to_milliseconds
from .parser import function_hint, parse, parse_number
from .parts import AS_COMPUTED, as_call, as_written, unit_rule
from .protocols import TIME, Bounds, Checker, Scope, Unit, Units
from .record import (
    FUNCTIONS,
    ExactForm,
    Family,
    Function,
    UnitRule,
    calls_family,
    load_records,
    record_of,
)
from .signatures import Signature, expect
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

if TYPE_CHECKING:
    from .display import Html, Latex, Plain
    from .spreadsheet import operands, to_spreadsheet
else:
    __getattr__ = on_demand(globals(), "display", "spreadsheet")

__all__ = [
    "AS_COMPUTED", "FUNCTIONS", "TIME", "Bounds", "Call", "Checker", "Curve", "ExactForm", "Family",
    "Formula", "FormulaError", "Function", "Group", "Html", "Latex", "Literal", "Name", "Node",
    "Plain", "Scope", "Signature", "Span", "Unit", "UnitRule", "Units", "as_call", "as_written",
    "branches", "calls_family", "children", "compute", "expect", "exponent_of", "finite",
    "function_hint", "items", "load_records", "operands", "parse", "parse_number", "prefer",
    "record_of", "to_milliseconds", "to_spreadsheet", "unit_rule", "walk",
]  # fmt: skip
