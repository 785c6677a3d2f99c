"""A formula over whole columns in NumPy, in the order it was written."""

from __future__ import annotations

from collections.abc import Callable
from functools import reduce
from typing import Any, Protocol

import numpy as np

from ..columns import (
    HOUR,
    LATEST,
    MINUTE,
    Array,
    Empty,
    Values,
    Zone,
    both,
    distinct,
    interned,
    reason,
    reason_kind,
    select,
    strongest_reason,
    tolerance,
)
from . import curves
from .calendar import CALENDAR, to_milliseconds
from .tree import Call, Literal, Node, branches


class Scope(Protocol):
    """What a formula's names and row-crossing calls stand for."""

    @property
    def zone(self) -> Zone: ...

    @property
    def subject(self) -> str:
        """The rule being computed, for reasons."""

    def leaf(self, node: Node) -> Values: ...

    def took_branch(self, condition: Node) -> None: ...


def compute(node: Node, scope: Scope) -> Values:
    if isinstance(node, Literal):
        return Values.of(node.value)
    if not isinstance(node, Call):
        return scope.leaf(node)
    if node.function in _LAZY:
        return _LAZY[node.function](node, scope)
    if node.function not in _STRICT and node.function not in CALENDAR:
        return scope.leaf(node)
    operands = []
    for argument in node.args:
        operands.append(compute(argument, scope))
        if operands[-1].is_not_given:
            return operands[-1]
    if any(operand.is_void for operand in operands):
        return Values.void(strongest_reason(operands))
    return _apply(node.function, operands, scope)


def _apply(function: str, operands: list[Values], scope: Scope) -> Values:
    arrays = [operand.data for operand in operands]
    with np.errstate(all="ignore"):
        if function in CALENDAR:
            data = CALENDAR[function](scope.zone, *arrays)
        else:
            data = _STRICT[function](*arrays)
    result = Values(data, strongest_reason(operands))
    if function in _CAN_FAIL:
        return finite(result, f"{_CAN_FAIL[function]} in {scope.subject}")
    return result


def finite(values: Values, otherwise: str) -> Values:
    """Infinities, and times off the calendar, become empty cells."""
    if values.data.dtype == np.float64:
        fine = np.isfinite(values.data)
    elif values.data.dtype == np.int64:
        fine = (values.data >= 0) & (values.data <= LATEST)
    else:
        return values
    if fine.all():
        return values
    return values.without(np.asarray(~fine & values.known), reason(otherwise))


def _is_time(array: Array) -> bool:
    return bool(array.dtype == np.int64)


def _add(a: Array, b: Array) -> Any:
    if _is_time(a) or _is_time(b):
        return a + to_milliseconds(b) if _is_time(a) else to_milliseconds(a) + b
    return a + b


def _subtract(a: Array, b: Array) -> Any:
    if _is_time(a):
        return (a - b) / HOUR if _is_time(b) else a - to_milliseconds(b)
    return tolerance.subtract(a, b)


def _by_item(function: Callable[..., Any]) -> Callable[..., Array]:
    """Apply a function of one curve or list to a column that holds several."""

    def apply(codes: Array, *arrays: Array) -> Array:
        codes, *spread = np.broadcast_arrays(codes, *arrays)
        result = np.zeros(codes.shape)
        for code in filter(None, distinct(codes)):
            rows = codes == code
            result[rows] = function(interned(code), *(array[rows] for array in spread))
        return result

    return apply


def _choose(entries: tuple[tuple[str, float], ...], names: Array) -> list[float]:
    found = {code: curves.choose(entries, interned(code)) for code in distinct(names)}
    return [found[code] for code in names.tolist()]


_STRICT: dict[str, Callable[..., Any]] = {
    "Add": _add,
    "Sub": _subtract,
    "Mul": np.multiply,
    "Div": np.divide,
    "Pow": np.power,
    "Neg": lambda x: 0.0 - x,
    "Abs": np.abs,
    "Min": lambda *arrays: reduce(np.minimum, arrays),
    "Max": lambda *arrays: reduce(np.maximum, arrays),
    "floor": tolerance.floor,
    "ceiling": lambda x: 0.0 - tolerance.floor(-x),
    "sqrt": np.sqrt,
    "Round": tolerance.round_to,
    "Minutes": lambda hours: hours * (HOUR / MINUTE),
    "Lt": tolerance.less,
    "Gt": lambda a, b: tolerance.less(b, a),
    "Le": lambda a, b: ~tolerance.less(b, a),
    "Ge": lambda a, b: ~tolerance.less(a, b),
    "Eq": tolerance.equal,
    "Ne": lambda a, b: ~tolerance.equal(a, b),
    "Not": np.logical_not,
    "Interpolate": _by_item(curves.interpolate),
    "Integrate": _by_item(curves.integrate),
    "Invert": _by_item(curves.invert),
    "Choose": _by_item(_choose),
}
_CAN_FAIL = {
    "Div": "division by zero",
    "Pow": "division by zero or overflow",
    "sqrt": "the root of a negative number",
    "Round": "rounding to a step of zero",
    "Invert": "a curve that falls cannot be inverted",
    "Choose": "a name that is not on the list",
}


def _piecewise(node: Call, scope: Scope) -> Values:
    undecided = np.asarray(True)
    choices: list[tuple[Array, Values]] = []
    for value, condition in branches(node):
        test = compute(condition, scope)
        if test.why is not None and (blocked := both(undecided, ~test.known)).any():
            choices.append((blocked, Values.void(test.why)))
            undecided = both(undecided, test.known)
        taken = both(undecided, test.holds)
        if taken.any():
            scope.took_branch(condition)
            choices.append((taken, compute(value, scope)))
            undecided = both(undecided, ~taken)
        if not undecided.any() and choices:
            return select(choices)
    unmatched = Values.empty(f"no case of {scope.subject} applies", Empty.NOT_APPLICABLE)
    return select([*choices, (undecided, unmatched)])


def _logic(node: Call, scope: Scope) -> Values:
    """One operand can settle the answer however little is known of the others."""
    settling = node.function == "Or"
    is_open = np.asarray(True)
    operands = []
    for argument in node.args:
        operand = compute(argument, scope)
        operands.append(operand)
        truth = operand.data.astype(bool, copy=False)
        settles = both(truth if settling else ~truth, operand.known)
        if not (is_open := both(is_open, ~settles)).any():
            return Values(settling)
    why = strongest_reason(operands)
    if why is not None and not is_open.all():
        why = np.where(is_open, why, np.int32(0))
    return Values(~is_open if settling else is_open, why)


def _coalesce(node: Call, scope: Scope) -> Values:
    result = compute(node.args[0], scope)
    for argument in node.args[1:]:
        if result.why is None:
            break
        result = prefer(result, compute(argument, scope))
    return result


def prefer(first: Values, second: Values) -> Values:
    """The first where it has a value, else the second; an absent second explains nothing."""
    keep = np.asarray(first.known | (reason_kind(second.reasons) == Empty.NOT_GIVEN))
    if keep.all() or not keep.any():
        return first if keep.all() else second
    return select([(keep, first), (~keep, second)])


def _empty(kind: Empty) -> Callable[[Call, Scope], Values]:
    return lambda node, scope: Values.empty(compute(node.args[0], scope).item(), kind)


_LAZY: dict[str, Callable[[Call, Scope], Values]] = {
    "Piecewise": _piecewise,
    "And": _logic,
    "Or": _logic,
    "Coalesce": _coalesce,
    "Known": lambda node, scope: Values(compute(node.args[0], scope).known),
    "Unknown": _empty(Empty.UNKNOWN),
    "NotApplicable": _empty(Empty.NOT_APPLICABLE),
}
