"""Comparisons, which fall where exact arithmetic puts them."""

from __future__ import annotations

import operator
from collections.abc import Callable
from typing import Any

from ...columns import Array, suggest, tolerance
from ..parts import cellwise, in_sympy, infix
from ..protocols import Checker, Exact, Exactly, Unit, Units
from ..record import COMPARISON, Display, ExactForm, Family
from ..signatures import Signature, common_kind
from ..tree import Call, FormulaError, Literal

Test = Callable[[Array, Array], Array]


def _alike(call: Call, units: Units) -> Unit:
    units.same(call.args)
    return None


def _order(name: str, meaning: str, numpy: Test, exact: Callable[..., Any], *signs: str) -> None:
    cellwise(
        f"a {signs[0]} b",
        "ordered ordered -> flag",
        meaning,
        name=name,
        family=Family.ARITHMETIC,
        unit=_alike,
        numpy=numpy,
        exact=in_sympy(lambda _, a, b: exact(a, b), is_test=True),
        display=infix(COMPARISON, *signs),
    )


def _check_equality(call: Call, checker: Checker) -> str:
    common_kind(call.args, checker)
    name, text = call.args
    choices = checker.choices(name)
    if choices and isinstance(text, Literal) and text.value not in choices:
        hint = suggest(str(text.value), choices)
        raise FormulaError(f"{name.key.rpartition('.')[2]} is never {text.key}", text.span, hint)
    return "flag"


def _equality(name: str, meaning: str, when_equal: bool, display: Display) -> None:
    def exact(call: Call, row: Exactly) -> Exact:
        a, b = map(row.of, call.args)
        if a is None or b is None:
            return None
        are_numbers = isinstance(a, row.sympy.Expr) and isinstance(b, row.sympy.Expr)
        return bool((a - b).is_zero if are_numbers else a == b) is when_equal

    cellwise(
        f"{name}(a, b)",
        Signature("same same -> flag", check=_check_equality),
        meaning,
        family=Family.ARITHMETIC,
        unit=_alike,
        numpy=tolerance.equal if when_equal else lambda a, b: ~tolerance.equal(a, b),
        exact=ExactForm(exact, lambda sympy, a, b: getattr(sympy, name)(a, b)),
        display=display,
    )


_order("Lt", "Whether a is less.", tolerance.less, operator.lt, "<", "<", r"\lt")
_order(
    "Le",
    "Whether a is at most b.",
    lambda a, b: ~tolerance.less(b, a),
    operator.le,
    "<=",
    "≤",
    r"\le",
)
_order(
    "Gt", "Whether a is greater.", lambda a, b: tolerance.less(b, a), operator.gt, ">", ">", r"\gt"
)
_order(
    "Ge",
    "Whether a is at least b.",
    lambda a, b: ~tolerance.less(a, b),
    operator.ge,
    ">=",
    "≥",
    r"\ge",
)
_equality("Eq", "Whether a equals b.", True, infix(COMPARISON, "==", "=", "=", "="))
_equality("Ne", "Whether a differs from b.", False, infix(COMPARISON, "!=", "≠", r"\ne", "<>"))
