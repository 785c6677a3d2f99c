"""A formula over whole columns in NumPy, in the order it was written."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from ..columns import (
    FIRM,
    HOUR,
    LATEST,
    OLDEST,
    Array,
    Caveats,
    Empty,
    Values,
    anywhere,
    everywhere,
    is_wanting,
    only,
    reason,
    reason_kind,
    select,
    strongest_reason,
    united,
)
from .protocols import Scope
from .record import record_of
from .tree import Call, Literal, Name, Node


def compute(node: Node, scope: Scope) -> Values:
    if isinstance(node, Name):
        return scope.leaf(node)
    if isinstance(node, Literal):
        return Values.of(node.value)
    record = record_of(node)
    if record is None or record.crosses_rows:
        return scope.leaf(node)
    assert isinstance(node, Call)
    return record.compute(node, scope)


def cell_by_cell(
    function: Callable[..., Any], failure: str = "", needs_zone: bool = False
) -> Callable[[Call, Scope], Values]:
    """The computation of a function of arrays, which is empty wherever an operand is.

    `failure` is the reason of a cell for which the function gives no finite value.
    """

    quietly = np.errstate(all="ignore")(function)

    def computation(call: Call, scope: Scope) -> Values:
        arrays, flawed = [], []
        for argument in call.args:
            arrays.append((operand := compute(argument, scope)).data)
            if operand.why is not None or operand.caveats or operand.is_void:
                if operand.is_not_given:
                    return operand
                flawed.append(operand)
        why, caveats = (strongest_reason(flawed), _caveats_of(flawed)) if flawed else (None, FIRM)
        if flawed and any(operand.is_void for operand in flawed):
            return Values.void(why).assuming(caveats)
        data = quietly(scope.zone, *arrays) if needs_zone else quietly(*arrays)
        result = Values(data, why, caveats)
        return finite(result, f"{failure} in {scope.subject}") if failure else result

    return computation


def _caveats_of(operands: Sequence[Values]) -> Caveats:
    """An operand that is firmly empty makes the result so, whatever the others rest on."""
    caveats = united(*(operand.caveats for operand in operands))
    for operand in operands:
        if caveats and operand.why is not None:
            caveats = only(caveats, operand.known | operand.provisional)
    return caveats


def finite(values: Values, otherwise: str) -> Values:
    """Infinities, and times off the calendar, become empty cells."""
    if values.data.dtype == np.float64:
        fine = np.isfinite(values.data)
    elif values.data.dtype == np.int64:
        fine = (values.data >= OLDEST) & (values.data <= LATEST)
    else:
        return values
    if everywhere(fine):
        return values
    return values.without(np.asarray(~fine & values.known), reason(otherwise))


def prefer(first: Values, second: Values) -> Values:
    """The first where it has a value, else the second.

    An absent second leaves the first's reason, unless that would say that nothing is missing.
    """
    if first.why is None:
        return first
    keep = first.known
    if second.why is not None:
        is_absent = reason_kind(second.why) == Empty.NOT_GIVEN
        keep = np.asarray(keep | (is_absent & is_wanting(first.why)))
    if everywhere(keep):
        return first
    chosen = select([(keep, first), (~keep, second)]) if anywhere(keep) else second
    return chosen.assuming(first.caveats)


def to_milliseconds(hours: Array) -> Array:
    # fmin and fmax also turn the NaN of an empty cell into a number.
    length: Array = np.asarray(np.multiply(hours, HOUR, dtype=np.float64))
    np.fmax(np.fmin(length, LATEST, out=length), -LATEST, out=length)
    return np.rint(length, out=length).astype(np.int64)
