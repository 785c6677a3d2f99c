"""Sums, products and their inverses. A time plus a duration is a time."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import reduce
from typing import Any

import numpy as np

from ...columns import HOUR, Array, tolerance
from ..numeric import to_milliseconds
from ..parts import cellwise, in_sheet, in_sympy, infix, same_unit
from ..protocols import ANY, TIME, Bounds, Checker, Notation, Sign, Unit, Units
from ..record import POWER, PRODUCT, SIGN, SUM, Display, Family, UnitRule
from ..signatures import Signature, spoken_kind
from ..tree import Call, FormulaError, Node

BoundsOf = Callable[[Node], Bounds]
_MINUS = Sign("-", "−", "-")
_SLASH = infix(PRODUCT, "/")


def _with_times(*more: tuple[str, str, str]) -> Signature:
    """`more` are the other kinds of operands that combine, and what they give."""
    results = {(a, b): c for a, b, c in (("number",) * 3, ("time", "number", "time"), *more)}

    def check(call: Call, checker: Checker) -> str:
        a, b = (checker.kind(operand).replace(ANY, "number") for operand in call.args)
        if (a, b) not in results:
            raise FormulaError(f"cannot combine {spoken_kind(a)} and {spoken_kind(b)}", call.span)
        return results[a, b]

    return Signature("ordered ordered -> ordered", check=check)


def _unit_of_sum(call: Call, units: Units) -> Unit:
    others = [operand for operand in call.args if units.of(operand) is not TIME]
    if len(others) == len(call.args):
        return units.same(others)
    duration = units.same(others, units.named("duration"))
    return TIME if others else duration


def _unit_of_product(combine: Callable[[Unit, Unit], Unit]) -> UnitRule:
    def rule(call: Call, units: Units) -> Unit:
        a, b = map(units.of, call.args)
        return None if a is None or b is None else combine(a, b)

    return rule


def _is_time(array: Array) -> bool:
    return bool(array.dtype == np.int64)


def _add(a: Array, b: Array) -> Any:
    if _is_time(a):
        return a + to_milliseconds(b)
    return to_milliseconds(a) + b if _is_time(b) else a + b


def _subtract(a: Array, b: Array) -> Any:
    if _is_time(a):
        return (a - b) / HOUR if _is_time(b) else a - to_milliseconds(b)
    return tolerance.subtract(a, b)


def _at_corners(operation: np.ufunc) -> Callable[[Call, BoundsOf], Bounds]:
    def bounds(call: Call, of: BoundsOf) -> Bounds:
        first, second = map(of, call.args)
        corners = [operation(x, y + 0.0) for x in first for y in second]
        return reduce(np.fmin, corners), reduce(np.fmax, corners)

    return bounds


def _bounds_of_quotient(call: Call, of: BoundsOf) -> Bounds:
    (low, high), (least, most) = _at_corners(np.divide)(call, of), of(call.args[1])
    spans_zero = (least < 0) & (most >= 0)
    return np.where(spans_zero, -np.inf, low), np.where(spans_zero, np.inf, high)


def _write_quotient(call: Call, notation: Notation) -> str:
    if notation.stacks:
        return notation.fraction(*map(notation.write, call.args))
    return _SLASH.write(call, notation)


def _write_negative(call: Call, notation: Notation) -> str:
    return notation.sign(_MINUS) + notation.operand(call.args[0], POWER)


cellwise(
    "a + b",
    _with_times(("number", "time", "time")),
    "The sum.",
    name="Add",
    family=Family.ARITHMETIC,
    unit=_unit_of_sum,
    numpy=_add,
    exact=in_sympy(lambda _, a, b: a + b),
    display=infix(SUM, "+"),
    bounds=_at_corners(np.add),
)
cellwise(
    "a - b",
    _with_times(("time", "time", "number")),
    "The difference.",
    name="Sub",
    family=Family.ARITHMETIC,
    unit=_unit_of_sum,
    numpy=_subtract,
    exact=in_sympy(lambda _, a, b: a - b),
    display=infix(SUM, *_MINUS),
    bounds=_at_corners(np.subtract),
)
cellwise(
    "a * b",
    "number number -> number",
    "The product.",
    name="Mul",
    family=Family.ARITHMETIC,
    unit=_unit_of_product(lambda a, b: a * b),
    numpy=np.multiply,
    exact=in_sympy(lambda _, a, b: a * b),
    display=infix(PRODUCT, "*", "×", r"\times"),
    bounds=_at_corners(np.multiply),
)
cellwise(
    "a / b",
    "number number -> number",
    "The quotient; empty where b is 0.",
    name="Div",
    family=Family.ARITHMETIC,
    unit=_unit_of_product(lambda a, b: a / b),
    numpy=np.divide,
    failure="division by zero",
    exact=in_sympy(lambda _, a, b: a / b),
    display=replace(_SLASH, write=_write_quotient, stacked_level=SIGN),
    bounds=_bounds_of_quotient,
    mistaken_for=("Rational", "Fraction"),
)
cellwise(
    "-x",
    "number -> number",
    "The negative.",
    name="Neg",
    family=Family.ARITHMETIC,
    unit=same_unit,
    numpy=lambda x: 0.0 - x,
    exact=in_sympy(lambda _, x: -x),
    display=Display(_write_negative, in_sheet("(-{0})"), SIGN),
    bounds=lambda call, of: tuple(-limit for limit in reversed(of(call.args[0]))),
)
