"""Formulas that compute, but hardly what their author meant."""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction

from ...columns import format_duration
from ...formula import Call, FormulaError, Literal, Name, Node, branches, record_of, walk
from ..definitions import Column
from ..literals import describe_bounds, parse_bounds
from ..rulebook import Rulebook

_ORDERINGS = ("Lt", "Le", "Gt", "Ge")
_PASSING_ON = ("Add", "Sub", "Neg", "Round", "Coalesce", "Total")
"""Functions whose result holds the whole of an amount that they are given."""


def formula_slips(root: Node, column: Column, rulebook: Rulebook) -> Iterator[FormulaError]:
    for call in (node for node in walk(root) if isinstance(node, Call)):
        if (record := record_of(call)) and (slip := record.slip(call)):
            yield slip
        if call.function == "Piecewise":
            yield from _dead_branches(call)
        if call.function in _ORDERINGS:
            yield from _out_of_range(call, column, rulebook)
        if call.function == "Round":
            yield from _one_digit(call, column, rulebook)
    if column.is_money:
        yield from _counted_again(root, column, rulebook)


def _dead_branches(call: Call) -> Iterator[FormulaError]:
    met: set[str] = set()
    for _, condition in branches(call):
        if condition.key in met or "True" in met:
            hint = "the first branch whose condition holds wins"
            yield FormulaError("this branch is never taken", condition.span, hint)
        met.add(condition.key)


def _named(node: Node, column: Column, rulebook: Rulebook) -> Column | None:
    if not isinstance(node, Name) or node.key in column.spec.of:
        return None
    return rulebook.labelled(f"{node.table or column.table}.{node.name}")


def _out_of_range(call: Call, column: Column, rulebook: Rulebook) -> Iterator[FormulaError]:
    """`score > 25`, where a score is at most 1."""
    for one, other in (call.args, call.args[::-1]):
        compared = _named(one, column, rulebook)
        if isinstance(other, Literal):
            values: list[object] = [other.value]
        else:
            parameter = rulebook.parameters.get(other.key)
            values = [value for _, value in parameter.values] if parameter else []
        if compared and compared.spec.range:
            low, high = parse_bounds(compared.spec.range, compared.unit)
            if any(isinstance(value, Fraction) and not low <= value <= high for value in values):
                bounds = describe_bounds(compared.spec.range)
                yield FormulaError(
                    f"{compared.name} is {bounds}, so this never varies",
                    call.span,
                    "a percentage needs a % sign, or is written 0.25" if high == 1 else "",
                )


def _one_digit(call: Call, column: Column, rulebook: Rulebook) -> Iterator[FormulaError]:
    """A step of 1 is usual, but not for what is at most 1."""
    rounded, step = _named(call.args[0], column, rulebook), call.args[1]
    is_share = rounded and parse_bounds(rounded.spec.range, rounded.unit)[1] == 1
    if is_share and isinstance(step, Literal) and step.value == 1:
        message = "Round takes a step, not digits: this is 0 or 1"
        yield FormulaError(message, step.span, "did you mean 0.1?")


def _counted_again(node: Node, column: Column, rulebook: Rulebook) -> Iterator[FormulaError]:
    """An hour's money, added as it stands to each five minutes of that hour."""
    if isinstance(node, Call) and node.function == "Piecewise":
        for value, _ in branches(node):
            yield from _counted_again(value, column, rulebook)
    elif isinstance(node, Call) and node.function in _PASSING_ON:
        for argument in node.args:
            yield from _counted_again(argument, column, rulebook)
    elif (other := _named(node, column, rulebook)) and other.is_money:
        here, there = rulebook.period(column.table), rulebook.period(other.table)
        if here and there and there > here and _is_summed(column, rulebook):
            yield FormulaError(
                f"{other.label} is for {format_duration(there)}, and counts in full in each "
                f"{format_duration(here)}",
                node.span,
                "take this row's share of it",
            )


def _is_summed(column: Column, rulebook: Rulebook) -> bool:
    """It is totalled in summaries, or is a term of something in its table that is."""
    users = map(rulebook.column, rulebook.analysis.affected([column.ref]))
    return any(user.table == column.table and user.spec.summary == "total" for user in users)
