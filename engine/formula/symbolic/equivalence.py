"""Proving that two formulas mean the same. SymPy cannot be interrupted, so size bounds its work."""

from __future__ import annotations

from fractions import Fraction
from math import comb, prod
from typing import Any

import sympy

from ..record import record_of
from ..tree import Call, Group, Literal, Node, walk

_MOST_NODES = 400
_MOST_TERMS = 300
"""In a formula that is multiplied out over one denominator."""
_MOST_CASES, _MOST_TERMS_IN_CASES = 36, 40
_BRANCHING = (sympy.Piecewise, sympy.Min, sympy.Max, sympy.Abs, sympy.sign)


def proved_equal(old: Node, new: Node) -> bool:
    """False means only that there is no proof."""
    if max(len(list(walk(root))) for root in (old, new)) > _MOST_NODES:
        return old.key == new.key
    try:
        return _proved(_symbolic(old), _symbolic(new))
    except Exception:  # SymPy gives up in many ways, and none of them is a proof.
        return False


def _symbolic(node: Node) -> Any:
    if isinstance(node, Group):
        return tuple(map(_symbolic, node.items))
    if isinstance(node, Literal) and isinstance(node.value, bool):
        return sympy.true if node.value else sympy.false
    if isinstance(node, Literal) and isinstance(node.value, Fraction):
        return sympy.Rational(*node.value.as_integer_ratio())
    if not isinstance(node, Call):
        return sympy.Symbol(node.key, real=True)
    record = record_of(node)
    if record and record.exact.symbolic:
        result = record.exact.symbolic(sympy, *map(_symbolic, node.args))
        return result.canonical if isinstance(result, sympy.Rel) else result
    # One name for all the ways of writing a call that SymPy does not know.
    options = [f"{name}={_normal(value)}" for name, value in sorted(node.options.items())]
    parts = ", ".join([*map(_normal, node.args), *options])
    return sympy.Symbol(f"{node.function}({parts})", real=True)


def _normal(node: Node) -> str:
    if isinstance(node, Group):
        return f"({', '.join(map(_normal, node.items))})"
    expression = _symbolic(node)
    is_plain = isinstance(expression, sympy.Expr) and not expression.has(sympy.Piecewise)
    if is_plain and _size(expression) <= _MOST_TERMS:
        expression = sympy.cancel(expression)
    return str(sympy.srepr(expression))


def _proved(old: Any, new: Any) -> bool:
    if old == new:
        return True
    are_numbers = isinstance(old, sympy.Expr) and isinstance(new, sympy.Expr)
    claim = old - new if are_numbers else sympy.Equivalent(old, new)
    size = _size(claim)
    if are_numbers and size <= _MOST_TERMS and sympy.cancel(sympy.expand(claim)) == 0:
        return True
    if size > _MOST_TERMS_IN_CASES or _cases(claim) > _MOST_CASES:
        return False
    if not are_numbers:
        return sympy.simplify(claim) is sympy.true
    if sympy.simplify(claim) == 0:
        return True
    return bool(sympy.simplify(sympy.piecewise_fold(claim.rewrite(sympy.Piecewise))) == 0)


def _size(expression: Any) -> int:
    """The most terms that it, or anything inside it, has once it is multiplied out."""
    return max(sum(_terms(part)) for part in sympy.preorder_traversal(expression))


def _terms(expression: Any) -> tuple[int, int]:
    """Above the line and below it."""
    if expression.is_Add or expression.is_Mul:
        parts = [_terms(part) for part in expression.args]
        below = prod(under for _, under in parts)
        if expression.is_Mul:
            return prod(over for over, _ in parts), below
        return sum(over * below // under for over, under in parts), below
    if expression.is_Pow and expression.exp.is_Rational:
        power = min(abs(expression.exp.p), _MOST_TERMS)
        over, under = (
            comb(min(n, _MOST_TERMS) + power - 1, power) for n in _terms(expression.base)
        )
        return (over, under) if expression.exp > 0 else (under, over)
    return 1, 1


def _cases(expression: Any) -> int:
    """How many ways its conditions can fall."""
    branches = prod(max(len(part.args), 2) for part in expression.atoms(*_BRANCHING))
    flags = {p for part in expression.atoms(sympy.And, sympy.Or) for p in part.args}
    return int(max(branches, 2 ** len(flags | expression.atoms(sympy.Rel))))
