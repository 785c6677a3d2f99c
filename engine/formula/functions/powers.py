"""Powers, roots and logarithms."""

from __future__ import annotations

import math
from collections.abc import Callable
from fractions import Fraction
from typing import Any

import numpy as np

from ...columns import Array, limits
from ..parts import as_call, cellwise, in_sheet, in_sympy, unit_rule, write_call
from ..protocols import Notation, Unit, Units
from ..record import ATOM, POWER, Display, Family
from ..signatures import Signature
from ..tree import Call, FormulaError, Literal, Node

_PLAIN = "dimensionless"


def _literal(node: Node) -> Fraction | None:
    """The value of a number written out, with or without a sign or a denominator."""
    match node:
        case Literal(value=Fraction() as value):
            return value
        case Call("Neg", (operand,)) if (size := _literal(operand)) is not None:
            return -size
        case Call("Div", (above, below)) if (a := _literal(above)) and (b := _literal(below)):
            return a / b
    return None


def exponent_of(power: Call) -> int | None:
    """A whole exponent that is written out."""
    exponent = _literal(power.args[1])
    return int(exponent) if exponent is not None and exponent.denominator == 1 else None


def _refuse_vast_exponent(call: Call) -> None:
    if abs(float(_literal(call.args[1]) or 0)) > limits.EXPONENT:
        message = f"an exponent that is written out is at most {limits.EXPONENT}"
        raise FormulaError(message, call.args[1].span)


def _unit_of_power(call: Call, units: Units) -> Unit:
    if (exponent := _literal(call.args[1])) is None:
        return units.same(call.args, units.named(_PLAIN))
    base = units.of(call.args[0])
    return None if base is None else base ** float(exponent)


def _unit_of_root(call: Call, units: Units) -> Unit:
    base = units.of(call.args[0])
    return None if base is None else base**0.5


def _in_floats(sympy: Any, function: Any, *operands: Any) -> Any:
    """Exact digits of such a number could fill the memory."""
    try:
        return sympy.Float(function(*map(float, operands)))
    except (ValueError, OverflowError):
        return sympy.nan


def _exact_power(sympy: Any, base: Any, exponent: Any) -> Any:
    is_small = exponent.is_Integer and abs(exponent) <= limits.EXPONENT
    if is_small or not (base.is_number and exponent.is_number):
        return base**exponent
    return _in_floats(sympy, math.pow, base, exponent)


def _write_power(call: Call, notation: Notation) -> str:
    return notation.power(*(notation.operand(operand, ATOM) for operand in call.args))


def _logarithm(x: Array, base: Array | None = None) -> Any:
    return np.log(x) if base is None else np.log(x) / np.where(base > 0, np.log(base), np.nan)


def _exact_logarithm(sympy: Any, *operands: Any) -> Any:
    if all(operand.is_number for operand in operands):
        return sympy.nan if operands[1:] == (1,) else _in_floats(sympy, math.log, *operands)
    return sympy.log(*operands)


def _logarithm_in_sheet(call: Call, write: Callable[[Node], str]) -> str:
    return "/".join(f"LN({write(operand)})" for operand in call.args).join("()")


cellwise(
    "x**y",
    Signature("number number -> number", form=_refuse_vast_exponent),
    "The power; empty where it is no real number.",
    name="Pow",
    family=Family.ARITHMETIC,
    unit=_unit_of_power,
    numpy=np.power,
    failure="a power that is too large, or no real number,",
    exact=in_sympy(_exact_power),
    display=Display(_write_power, in_sheet("({0}^{1})"), POWER),
    mistaken_for=("Power",),
)
cellwise(
    "sqrt(x)",
    "number -> number",
    "The square root.",
    unit=_unit_of_root,
    numpy=np.sqrt,
    failure="the root of a negative number",
    exact=in_sympy(lambda sympy, x: sympy.sqrt(x)),
    display=as_call("SQRT({0})"),
    mistaken_for=("Root",),
)
cellwise(
    "exp(x)",
    "number -> number",
    "e to the power x.",
    unit=unit_rule(_PLAIN, _PLAIN),
    numpy=np.exp,
    failure="a power that is too large",
    exact=in_sympy(
        lambda sympy, x: _in_floats(sympy, math.exp, x) if x.is_number else sympy.exp(x)
    ),
    display=as_call("EXP({0})"),
)
cellwise(
    "log(x, base)",
    "number number? -> number",
    "The logarithm; with no base, the natural one.",
    unit=unit_rule(_PLAIN, _PLAIN, _PLAIN),
    numpy=_logarithm,
    failure="a logarithm that is not defined",
    exact=in_sympy(_exact_logarithm),
    display=Display(write_call, _logarithm_in_sheet),
    mistaken_for=("ln", "log10"),
)
