"""Proving that two formulas mean the same. SymPy cannot be interrupted, so size bounds its work."""

from __future__ import annotations

from fractions import Fraction
from math import comb, prod
from typing import Any

import sympy
from sympy.functions.elementary.piecewise import ExprCondPair

from ..record import record_of
from ..tree import Call, Group, Literal, Node, walk

_MOST_NODES = 400
_MOST_TERMS = 300
"""In a formula that is multiplied out over one denominator."""
_MOST_BRANCHINGS, _MOST_CASES = 8, 200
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
    if _is_plainly_so(claim):
        return True
    if _size(claim) > _MOST_TERMS or len(claim.atoms(*_BRANCHING)) > _MOST_BRANCHINGS:
        return False
    open_cases = [claim.rewrite(sympy.Piecewise)]
    for _ in range(_MOST_CASES):
        if not open_cases:
            return True
        case = open_cases.pop()
        if not _is_plainly_so(case):
            if not (narrower := _split(case)):
                return False
            open_cases += narrower
    return False


def _is_plainly_so(claim: Any) -> bool:
    """A claim is a condition that always holds, or a difference that is always 0."""
    if not isinstance(claim, sympy.Expr):
        return claim is sympy.true
    is_small = not claim.has(sympy.Piecewise) and _size(claim) <= _MOST_TERMS
    return bool(claim == 0 or (is_small and sympy.cancel(sympy.expand(claim)) == 0))


def _split(claim: Any) -> list[Any]:
    """The claim in each way that one of its conditions can fall; none if it has no condition."""
    tests = [t for t in sympy.ordered(claim.atoms(sympy.Rel)) if not t.has(sympy.Piecewise)]
    if not tests:
        pairs = claim.atoms(ExprCondPair)
        conditions = [pair.cond for pair in pairs] if isinstance(claim, sympy.Expr) else [claim]
        flags = sympy.ordered({flag for c in conditions for flag in c.free_symbols})
        flag = next(flags, None)
        return (
            [claim.xreplace({flag: truth}) for truth in (sympy.true, sympy.false)] if flag else []
        )
    gap = tests[0].lhs - tests[0].rhs
    ratios = {test: sympy.cancel((test.lhs - test.rhs) / gap) for test in tests}
    # Solving for one operand lets SymPy settle the conditions that follow from this one.
    linear = (
        x
        for x in sympy.ordered(gap.free_symbols)
        if gap.diff(x).is_Rational and gap.diff(x) != 0 and not x.is_Dummy
    )
    operand, size, cases = next(linear, None), sympy.Dummy(positive=True), []
    for value in (size, sympy.S.Zero, -size):
        case = claim.xreplace({t: t.func(r * value, 0) for t, r in ratios.items() if r.is_number})
        if operand is not None:
            case = case.xreplace(
                {operand: sympy.expand(operand + (value - gap) / gap.diff(operand))}
            )
        cases.append(case)
    return cases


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
