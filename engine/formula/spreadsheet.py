"""A row-level formula as a spreadsheet formula."""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction

from .functions import ARITHMETIC, COMPARISONS
from .tree import Call, Literal, Name, Node, branches, children

_SIGNS = ARITHMETIC | COMPARISONS | {"Pow": "^", "Eq": "=", "Ne": "<>"}
_FUNCTIONS = {name: name.upper() for name in ("Abs", "Min", "Max", "And", "Or", "Not", "sqrt")}
_OTHERS = ("Neg", "Piecewise", "Round", "floor", "ceiling", "Minutes")
_EMPTIES = ("Unknown", "NotApplicable")


def operands(node: Node) -> list[Node]:
    """The parts that a sheet has to hold as cells: names, and calls that it cannot compute."""
    if isinstance(node, Name) or (isinstance(node, Call) and not _is_computed(node)):
        return [node]
    return [operand for child in children(node) for operand in operands(child)]


def _is_computed(call: Call) -> bool:
    if call.function in ("Known", "Coalesce"):
        return all(isinstance(argument, Name) for argument in call.args[:-1] or call.args)
    return call.function in (*_SIGNS, *_FUNCTIONS, *_OTHERS, *_EMPTIES)


def to_spreadsheet(node: Node, cell: Callable[[Node], str]) -> str:
    """`cell` gives the reference of each operand. An empty operand is a blank cell."""
    if isinstance(node, Literal):
        if isinstance(node.value, str):
            return '"' + node.value.replace('"', '""') + '"'
        return (
            repr(float(node.value)).removesuffix(".0")
            if isinstance(node.value, Fraction)
            else str(node.value).upper()
        )
    if not isinstance(node, Call) or not _is_computed(node):
        return cell(node)
    function = node.function
    if function == "Piecewise":
        text = "NA()"
        for value, condition in reversed(branches(node)):
            then, test = to_spreadsheet(value, cell), to_spreadsheet(condition, cell)
            text = then if test == "TRUE" else f"IF({test},{then},{text})"
        return text
    parts = [to_spreadsheet(argument, cell) for argument in node.args]
    if function in _SIGNS:
        return f"({parts[0]}{_SIGNS[function]}{parts[1]})"
    if function in _FUNCTIONS:
        return f"{_FUNCTIONS[function]}({','.join(parts)})"
    if function == "Coalesce":
        text = parts[-1]
        for part in reversed(parts[:-1]):
            text = f"IF(ISBLANK({part}),{text},{part})"
        return text
    # The inner ROUND sheds float error, so that half a cent rounds as it does in exact arithmetic.
    return {
        "Neg": "(-{0})",
        "Known": "NOT(ISBLANK({0}))",
        "Minutes": "({0}*60)",
        "floor": "INT(ROUND({0},9))",
        "ceiling": "(-INT(ROUND(-{0},9)))",
        "Round": "(ROUND(ROUND({0}/{1},8),0)*{1})",
    }.get(function, "NA()").format(*parts)
