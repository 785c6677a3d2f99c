"""A row-level formula as a spreadsheet formula."""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction

from .record import record_of
from .tree import Call, Literal, Node


def operands(node: Node) -> list[Node]:
    """The parts that a sheet has to hold as cells: names, and calls that it cannot compute."""
    found: list[Node] = []

    def note(operand: Node) -> str:
        found.append(operand)
        return ""

    to_spreadsheet(node, note)
    return found


def to_spreadsheet(node: Node, cell: Callable[[Node], str]) -> str:
    """`cell` gives the reference of each operand. An empty operand is a blank cell."""
    match node:
        case Literal(value=str() as text):
            return '"' + text.replace('"', '""') + '"'
        case Literal(value=Fraction() as number):
            return repr(float(number)).removesuffix(".0")
        case Literal(value=flag):
            return str(flag).upper()
        case Call() if (record := record_of(node)) and record.display.sheet:
            written = record.display.sheet(node, lambda part: to_spreadsheet(part, cell))
            return cell(node) if written is None else written
    return cell(node)
