"""A formula for one row in SymPy's exact rationals, in the order it was written."""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache
from typing import Any

import sympy

from ...columns import HOUR, light_dataclass
from ..protocols import Exact
from ..record import record_of
from ..tree import Call, Literal, Node

_SHORT_DIGITS = 12
_SMALL_DENOMINATOR = 100_000
_AGREEMENT = 1e-9


@lru_cache(maxsize=4096)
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


@light_dataclass(frozen=True)
class _Row:
    leaf: Callable[[Node], Exact]
    sympy: Any = sympy

    def as_computed(self, node: Node) -> Exact:
        return self.leaf(node)

    def of(self, node: Node) -> Exact:
        if isinstance(node, Literal):
            value = node.value
            return (
                sympy.Rational(*value.as_integer_ratio()) if isinstance(value, Fraction) else value
            )
        if isinstance(node, Call) and (record := record_of(node)):
            return record.exact.value(node, self)
        return self.leaf(node)


def evaluate(node: Node, leaf: Callable[[Node], Exact]) -> Exact:
    """`leaf` gives the names, and the calls that are more than arithmetic and logic."""
    return _Row(leaf).of(node)
