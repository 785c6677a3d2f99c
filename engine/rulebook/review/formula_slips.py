"""Formulas that compute, but hardly what their author meant."""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction

from ...columns import LATEST, format_duration
from ...formula import Call, Family, FormulaError, Literal, Name, Node, branches, record_of, walk
from ..amounts import column_named
from ..definitions import Column
from ..literals import describe_bounds, parse_bounds
from ..models import Bounds
from ..rulebook import Rulebook

_COMPARISONS = ("Lt", "Le", "Gt", "Ge", "Eq", "Ne")
_PASSING_ON = ("Add", "Sub", "Neg", "Round", "Coalesce", "Total")
"""Functions whose result holds the whole of an amount that they are given."""


def formula_slips(root: Node, column: Column, rulebook: Rulebook) -> Iterator[FormulaError]:
    for call in (node for node in walk(root) if isinstance(node, Call)):
        if (record := record_of(call)) and (slip := record.slip(call)):
            yield slip
        if call.function == "Piecewise":
            yield from _dead_branches(call)
        if call.function in _COMPARISONS:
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


def _out_of_range(call: Call, column: Column, rulebook: Rulebook) -> Iterator[FormulaError]:
    """`score > 25`, where a score is at most 1."""
    for one, other in (call.args, call.args[::-1]):
        if isinstance(other, Literal):
            values: list[object] = [other.value]
        else:
            parameter = rulebook.parameters.get(other.key)
            values = [value for _, value in parameter.values] if parameter else []
        if limited := _range_of(one, column, rulebook):
            name, written, unit = limited
            low, high = parse_bounds(written, unit)
            if any(isinstance(value, Fraction) and not low <= value <= high for value in values):
                yield FormulaError(
                    f"{name} is {describe_bounds(written)}, so this never varies",
                    call.span,
                    "a percentage needs a % sign, or is written 0.25" if high == 1 else "",
                )


def _range_of(node: Node, column: Column, rulebook: Rulebook) -> tuple[str, Bounds, str] | None:
    """The name, range and unit of a column, or of a part of the calendar such as `Hour`."""
    record = record_of(node)
    if isinstance(node, Call) and record and record.family is Family.CALENDAR and record.bounds:
        low, high = record.bounds(node, lambda _: (0, 0))
        return node.function, (str(low), str(high)), "dimensionless"
    named = column_named(node, column, rulebook)
    return (named.name, named.spec.range, named.unit) if named and named.spec.range else None


def _one_digit(call: Call, column: Column, rulebook: Rulebook) -> Iterator[FormulaError]:
    """A step of 1 is usual, but not for what is at most 1."""
    rounded, step = column_named(call.args[0], column, rulebook), call.args[1]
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
    elif (here := rulebook.period(column.table)) and (whole := _paid_for(node, column, rulebook)):
        subject, there = whole
        if there > here and _is_summed(column, rulebook):
            span = "the whole run" if there == LATEST else format_duration(there)
            yield FormulaError(
                f"{subject} is for {span}, and counts in full in each {format_duration(here)}",
                node.span,
                "take this row's share of it",
            )


def _paid_for(node: Node, column: Column, rulebook: Rulebook) -> tuple[str, int] | None:
    """The time that an amount covers: its table's period, or the length that a rate is paid for."""
    if (other := column_named(node, column, rulebook)) and other.is_money:
        is_timeless = not rulebook.tables[other.table].time_key
        return other.label, LATEST if is_timeless else rulebook.period(other.table) or 0
    factors = list(_factors(node))
    named = [rulebook.parameters.get(factor.key) for factor in factors]
    lengths = [one.name for one in named if one and one.unit == "duration" and not one.varies]
    if len(lengths) == 1 and len(factors) > 1 and all(isinstance(f, Name) for f in factors):
        return "this amount", rulebook.length(lengths[0])
    return None


def _factors(node: Node) -> Iterator[Node]:
    if isinstance(node, Call) and node.function == "Mul":
        for argument in node.args:
            yield from _factors(argument)
    else:
        yield node


def _is_summed(column: Column, rulebook: Rulebook) -> bool:
    """It is totalled in summaries, or is a term of something in its table that is."""
    users = map(rulebook.column, rulebook.analysis.affected([column.ref]))
    return any(user.table == column.table and user.spec.summary == "total" for user in users)
