"""Whether two formulas mean the same: a proof, a case in which they differ, or neither."""

from __future__ import annotations

import random
import sys
import time
from collections.abc import Callable
from enum import Enum
from fractions import Fraction
from typing import Any

import sympy

from ...columns import limits
from ..record import Family, record_of
from ..tree import Call, Group, Literal, Name, Node, walk
from . import exact

_TRIALS = 300
_NUMBERS = [Fraction(n) for n in ("0", "1", "-1", "1/2", "2", "7/3", "-13/5", "1/137", "1009/7")]


class Meaning(Enum):
    SAME = "rewritten, same meaning"
    CHANGED = "meaning changed"
    UNPROVEN = "not proven"


class _OutOfTime(BaseException):
    """Not an Exception, which SymPy would catch."""


def compare(
    old: Node, new: Node, kind_of: Callable[[Node], str], seconds: float = limits.PROOF_SECONDS
) -> Meaning:
    deadline = time.monotonic() + seconds

    def watch(*_: Any) -> None:
        if time.monotonic() > deadline:
            raise _OutOfTime

    earlier = sys.getprofile()
    sys.setprofile(watch)
    try:
        calls = [{_atom(node) for node in walk(root) if _is_opaque(node)} for root in (old, new)]
        if calls[0] - calls[1] and calls[1] - calls[0]:
            return (
                Meaning.UNPROVEN
            )  # Total(2 * x) and 2 * Total(x) cannot be set against each other.
        if _differ(old, new, kind_of):
            return Meaning.CHANGED
        return Meaning.SAME if _proved(_symbolic(old), _symbolic(new)) else Meaning.UNPROVEN
    except (_OutOfTime, Exception):  # SymPy gives up in many ways, and none of them is a proof.
        return Meaning.UNPROVEN
    finally:
        sys.setprofile(earlier)


def _is_opaque(node: Node) -> bool:
    record = record_of(node)
    is_plain = (
        record and record.family in (Family.ROW, Family.ARITHMETIC) and not record.crosses_rows
    )
    return isinstance(node, Call) and not is_plain


def _atom(node: Node) -> str:
    """One name for all the ways of writing a call that SymPy does not know."""
    if not isinstance(node, Call):
        return node.key
    options = [f"{name}={_normal(value)}" for name, value in sorted(node.options.items())]
    return f"{node.function}({', '.join([*map(_normal, node.args), *options])})"


def _normal(node: Node) -> str:
    if isinstance(node, Group):
        return f"({', '.join(map(_normal, node.items))})"
    expression = _symbolic(node)
    is_plain = isinstance(expression, sympy.Expr) and not expression.has(sympy.Piecewise)
    return str(sympy.srepr(sympy.cancel(expression) if is_plain else expression))


def _symbolic(node: Node) -> Any:
    if isinstance(node, Literal) and isinstance(node.value, bool):
        return sympy.true if node.value else sympy.false
    if isinstance(node, Literal) and isinstance(node.value, Fraction):
        return sympy.Rational(*node.value.as_integer_ratio())
    if isinstance(node, Group):
        return tuple(map(_symbolic, node.items))
    if isinstance(node, Call) and (record := record_of(node)) and record.exact.symbolic:
        result = record.exact.symbolic(sympy, *map(_symbolic, node.args))
        return result.canonical if isinstance(result, sympy.Rel) else result
    return sympy.Symbol(_atom(node), real=True)


def _proved(old: Any, new: Any) -> bool:
    if old == new:
        return True
    if not isinstance(old, sympy.Expr) or not isinstance(new, sympy.Expr):
        return bool(sympy.simplify(sympy.Equivalent(old, new)) is sympy.true)
    if sympy.cancel(sympy.expand(old - new)) == 0:
        return True
    cases = sympy.piecewise_fold((old - new).rewrite(sympy.Piecewise))
    return bool(sympy.simplify(old - new) == 0 or sympy.simplify(cases) == 0)


def _differ(old: Node, new: Node, kind_of: Callable[[Node], str]) -> bool:
    """Tries values on, under and over the formulas' own numbers."""
    nodes = [*walk(old), *walk(new)]
    atoms = {id(node): _atom(node) for node in nodes if _is_opaque(node) or isinstance(node, Name)}
    literals = [node.value for node in nodes if isinstance(node, Literal)]
    edges = [
        v + Fraction(step, 10**6)
        for v in literals
        if isinstance(v, Fraction)
        for step in (-1, 0, 1)
    ]
    pools: dict[str, list[Any]] = {
        "flag": [True, False],
        "text": [*(value for value in literals if isinstance(value, str)), "other", "another"],
    }
    numbers = [sympy.Rational(*number.as_integer_ratio()) for number in (*_NUMBERS, *edges)]
    minds_empty = any(isinstance(n, Call) and n.function in ("Known", "Coalesce") for n in nodes)
    chance = random.Random(0)
    chosen: dict[str, Any] = {}

    def leaf(node: Node) -> Any:
        atom = atoms[id(node)]
        if atom not in chosen:
            is_empty = minds_empty and chance.random() < 0.2
            chosen[atom] = None if is_empty else chance.choice(pools.get(kind_of(node), numbers))
        return chosen[atom]

    for _ in range(_TRIALS):
        chosen.clear()
        a, b = exact.evaluate(old, leaf), exact.evaluate(new, leaf)
        are_numbers = isinstance(a, sympy.Expr) and isinstance(b, sympy.Expr)
        if abs(a - b) > 1e-20 if are_numbers else a != b:
            return True
    return False
