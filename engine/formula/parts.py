"""Unit rules, exact forms, displays and explanations that many records share."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from .numeric import cell_by_cell
from .protocols import Exact, Exactly, Notation, Sign, Tracer, Unit, Units
from .record import SUM, Display, ExactForm, Family, Function, SheetForm, UnitRule
from .signatures import Signature
from .tree import Call, Node


def same_unit(call: Call, units: Units) -> Unit:
    return units.same(call.args)


def unit_rule(gives: str | None, *takes: str | None) -> UnitRule:
    """Each is a unit's name, or None for any. 'first' gives the unit of the first argument."""

    def rule(call: Call, units: Units) -> Unit:
        found = [
            units.same([arg], units.named(name) if name else None)
            for arg, name in zip(call.args, (*takes, *[None] * len(call.args)), strict=False)
        ]
        if gives == "first":
            return found[0]
        return units.named(gives) if gives else None

    return rule


def in_sympy(function: Callable[..., Any], is_test: bool = False) -> ExactForm:
    """A function of SymPy and of operands, none of which is empty."""

    def value(call: Call, row: Exactly) -> Exact:
        operands = [row.of(argument) for argument in call.args]
        if any(operand is None for operand in operands):
            return None
        # SymPy would run text as code.
        if not all(isinstance(operand, row.sympy.Expr) for operand in operands):
            raise TypeError(f"{call.function} takes numbers")
        result = function(row.sympy, *operands)
        if is_test:
            return bool(result)
        return result if result.is_real else None

    return ExactForm(value, function)


AS_COMPUTED = ExactForm(lambda call, row: row.as_computed(call))
"""For what is more than arithmetic and logic: the computed value is taken as exact."""


def in_sheet(template: str) -> SheetForm:
    """`{0}` is the first argument, and `{all}` all of them."""

    def form(call: Call, write: Callable[[Node], str]) -> str:
        parts = [write(argument) for argument in call.args]
        return template.format(*parts, all=",".join(parts))

    return form


def write_call(call: Call, notation: Notation) -> str:
    return notation.call(call.function, call.args, dict(call.options))


def as_call(sheet: str = "") -> Display:
    return Display(write_call, in_sheet(sheet) if sheet else None)


def infix(level: int, plain: str, typeset: str = "", latex: str = "", sheet: str = "") -> Display:
    sign = Sign(plain, typeset or plain, latex or plain)

    def write(call: Call, notation: Notation) -> str:
        left = notation.operand(call.args[0], max(level, SUM))
        return f"{left} {notation.sign(sign)} {notation.operand(call.args[1], level + 1)}"

    return Display(write, in_sheet(f"({{0}}{sheet or plain}{{1}})"), level)


def as_written(call: Call, tracer: Tracer) -> Node:
    return call


def by_operands(call: Call, tracer: Tracer) -> Node:
    return replace(call, args=tuple(map(tracer.reduced, call.args)))


def cellwise(
    usage: str,
    signature: str | Signature,
    meaning: str,
    *,
    numpy: Callable[..., Any],
    failure: str = "",
    name: str = "",
    family: Family = Family.ROW,
    **parts: Any,
) -> Function:
    """The record of a function that needs all its operands. `parts` are the rest of the record."""
    return Function(
        name=name or usage.partition("(")[0],
        usage=usage,
        meaning=meaning,
        family=family,
        signature=Signature(signature) if isinstance(signature, str) else signature,
        compute=cell_by_cell(numpy, failure, needs_zone=family is Family.CALENDAR),
        explain=by_operands,
        **parts,
    )
