"""A formula for one row in SymPy's exact rationals, in the order it was written."""

from __future__ import annotations

import operator
from collections.abc import Callable
from fractions import Fraction
from typing import Any

import sympy

from ...columns import HOUR, MINUTE
from ..tree import Call, Literal, Node, branches

Exact = Any
"""A SymPy number, a bool, text, or None for an empty cell. A time is hours since 1970."""

_SHORT_DIGITS = 12
_SMALL_DENOMINATOR = 100_000
_AGREEMENT = 1e-9


def rational(number: float) -> Exact:
    """The number that a float stands for: a short decimal, or a plain fraction such as 1/12."""
    decimal = Fraction(f"{number:.{_SHORT_DIGITS}g}")
    for plain in (decimal, Fraction(number).limit_denominator(_SMALL_DENOMINATOR)):
        if abs(float(plain) - number) <= 4e-16 * abs(number):
            return sympy.Rational(plain.numerator, plain.denominator)
    return sympy.Rational(*Fraction(repr(number)).as_integer_ratio())


def of_cell(value: Any) -> Exact:
    if isinstance(value, float):
        return rational(value)
    is_time = isinstance(value, int) and not isinstance(value, bool)
    return sympy.Rational(value, HOUR) if is_time else value


def agrees(exact: Exact, cell: Any) -> bool:
    theirs = of_cell(cell)
    if not (isinstance(exact, sympy.Expr) and isinstance(theirs, sympy.Expr)):
        return bool(exact == theirs)
    slack = _AGREEMENT * (1 if isinstance(cell, int) else max(1.0, abs(float(theirs)) / 1000))
    return abs(float(exact - theirs)) <= slack


def _round(x: Exact, step: Exact) -> Exact:
    return sympy.sign(x) * sympy.floor(abs(x / step) + sympy.Rational(1, 2)) * abs(step)


ARITHMETIC: dict[str, Callable[..., Exact]] = {
    "Add": operator.add,
    "Sub": operator.sub,
    "Mul": operator.mul,
    "Div": operator.truediv,
    "Pow": operator.pow,
    "Neg": operator.neg,
    "Abs": sympy.Abs,
    "Min": sympy.Min,
    "Max": sympy.Max,
    "floor": sympy.floor,
    "ceiling": sympy.ceiling,
    "sqrt": sympy.sqrt,
    "Minutes": lambda hours: hours * (HOUR // MINUTE),
}
ORDER: dict[str, Callable[..., Exact]] = {
    "Lt": operator.lt,
    "Le": operator.le,
    "Gt": operator.gt,
    "Ge": operator.ge,
}
_TESTS: dict[str, Callable[..., Exact]] = ORDER | {
    "Eq": operator.eq,
    "Ne": operator.ne,
    "Not": operator.not_,
}


def evaluate(node: Node, leaf: Callable[[Node], Exact]) -> Exact:
    """`leaf` gives the names, and the calls that are more than arithmetic and logic."""
    if isinstance(node, Literal):
        value = node.value
        return sympy.Rational(*value.as_integer_ratio()) if isinstance(value, Fraction) else value
    if not isinstance(node, Call):
        return leaf(node)
    function = node.function
    operands = (evaluate(argument, leaf) for argument in node.args)
    if function == "Piecewise":
        for result, condition in branches(node):
            if (holds := evaluate(condition, leaf)) is not False:
                return None if holds is None else evaluate(result, leaf)
        return None
    if function in ("And", "Or"):
        settling, is_open = function == "Or", False
        for operand in operands:
            if operand is settling:
                return settling
            is_open |= operand is None
        return None if is_open else not settling
    if function == "Coalesce":
        return next((operand for operand in operands if operand is not None), None)
    if function == "Known":
        return next(operands) is not None
    if function in ("Unknown", "NotApplicable"):
        return None
    if function not in (*ARITHMETIC, *_TESTS, "Round"):
        return leaf(node)
    return _strict(function, list(operands))


def _strict(function: str, operands: list[Exact]) -> Exact:
    if any(operand is None for operand in operands):
        return None
    if function in _TESTS:
        return bool(_TESTS[function](*operands))
    # SymPy would run text as code.
    if not all(isinstance(operand, sympy.Expr) for operand in operands):
        raise TypeError(f"{function} takes numbers")
    if function == "Round":
        return _round(*operands) if operands[1] != 0 else None
    result = ARITHMETIC[function](*operands)
    return result if result.is_real else None
