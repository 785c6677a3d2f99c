"""Sizes, extremes and whole numbers."""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction
from functools import reduce
from typing import Any

import numpy as np

from ...columns import HOUR, MINUTE, tolerance
from ..parts import as_call, cellwise, in_sympy, same_unit, unit_rule
from ..protocols import Bounds
from ..tree import Call, FormulaError, Literal, Node

BoundsOf = Callable[[Node], Bounds]
_MOST_DIGITS = 9


def _bounds_of_size(call: Call, of: BoundsOf) -> Bounds:
    low, high = of(call.args[0])
    return np.maximum(0.0, np.maximum(low, -high)), np.maximum(-low, high)


def _extreme(name: str, meaning: str, extreme: np.ufunc, *mistaken_for: str) -> None:
    def bounds(call: Call, of: BoundsOf) -> Bounds:
        lows, highs = zip(*map(of, call.args), strict=True)
        return reduce(extreme, lows), reduce(extreme, highs)

    cellwise(
        f"{name}(a, b, ...)",
        "ordered... -> ordered",
        meaning,
        unit=same_unit,
        numpy=lambda *arrays: reduce(extreme, arrays),
        exact=in_sympy(lambda sympy, *operands: getattr(sympy, name)(*operands)),
        display=as_call(name.upper() + "({all})"),
        bounds=bounds,
        mistaken_for=mistaken_for,
    )


def _exact_round(sympy: Any, x: Any, step: Any) -> Any:
    return sympy.sign(x) * sympy.floor(abs(x / step) + sympy.Rational(1, 2)) * abs(step)


def _digits_for_step(call: Call) -> FormulaError | None:
    match call.args[1]:
        case Literal(value=Fraction(denominator=1) as digits) if (
            digits != 1 and digits <= _MOST_DIGITS
        ):
            message = f"Round takes a step, not digits: this is the nearest multiple of {digits}"
            hint = (
                f"did you mean {10.0 ** -int(digits):.{digits}f}? If not, make the step a parameter"
            )
            return FormulaError(message, call.args[1].span, hint)
    return None


cellwise(
    "Abs(x)",
    "number -> number",
    "The size of x.",
    unit=same_unit,
    numpy=np.abs,
    exact=in_sympy(lambda sympy, x: sympy.Abs(x)),
    display=as_call("ABS({0})"),
    bounds=_bounds_of_size,
)
cellwise(
    "sign(x)",
    "number -> number",
    "-1, 0 or 1.",
    unit=unit_rule("dimensionless"),
    numpy=lambda x: np.where(tolerance.equal(x, np.zeros(())), 0.0, np.sign(x)),
    exact=in_sympy(lambda sympy, x: sympy.sign(x)),
    display=as_call("SIGN({0})"),
)
_extreme("Min", "The least number or earliest time.", np.minimum, "Least", "Minimum")
_extreme("Max", "The greatest number or latest time.", np.maximum, "Greatest", "Maximum")
# In a sheet the inner ROUND sheds float error, so that half a cent rounds as it does exactly.
cellwise(
    "floor(x)",
    "number -> number",
    "The whole number at or below x.",
    unit=same_unit,
    numpy=tolerance.floor,
    exact=in_sympy(lambda sympy, x: sympy.floor(x)),
    display=as_call("INT(ROUND({0},9))"),
    mistaken_for=("Int", "RoundDown"),
)
cellwise(
    "ceiling(x)",
    "number -> number",
    "The whole number at or above x.",
    unit=same_unit,
    numpy=lambda x: 0.0 - tolerance.floor(-x),
    exact=in_sympy(lambda sympy, x: sympy.ceiling(x)),
    display=as_call("(-INT(ROUND(-{0},9)))"),
    mistaken_for=("ceil", "RoundUp"),
)
cellwise(
    "Round(x, step)",
    "number number -> number",
    "The nearest multiple, halves away from zero.",
    unit=same_unit,
    numpy=tolerance.round_to,
    failure="rounding to a step of zero",
    exact=in_sympy(_exact_round),
    display=as_call("(ROUND(ROUND({0}/{1},8),0)*{1})"),
    slip=_digits_for_step,
    mistaken_for=("MRound",),
)
cellwise(
    "Mod(x, step)",
    "number number -> number",
    "The remainder, which has the sign of the step.",
    unit=same_unit,
    numpy=lambda x, step: tolerance.subtract(x, step * tolerance.floor(x / step)),
    failure="division by zero",
    exact=in_sympy(lambda sympy, x, step: x - step * sympy.floor(x / step)),
    display=as_call("({0}-{1}*INT(ROUND({0}/{1},9)))"),
    mistaken_for=("Remainder", "Modulo"),
)
cellwise(
    "Minutes(duration)",
    "number -> number",
    "A duration in minutes, for rates per minute.",
    unit=unit_rule("minute", "duration"),
    numpy=lambda hours: hours * (HOUR / MINUTE),
    exact=in_sympy(lambda _, hours: hours * (HOUR // MINUTE)),
    display=as_call("({0}*60)"),
)
