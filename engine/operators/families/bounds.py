"""The least and greatest value that an expression can take in any row, by interval arithmetic."""

from __future__ import annotations

import numpy as np

from ...columns import Values
from ...formula import Bounds, Call, Node, record_of
from ..protocols import TableScope

_ANYTHING = (-np.inf, np.inf)


def bounds_of(node: Node, scope: TableScope, variables: dict[str, Bounds]) -> Bounds:
    if node.key in variables:
        return variables[node.key]
    if not isinstance(node, Call):
        return _of_values(scope.whole(node))
    record = record_of(node)
    if record is None:
        names, formula = scope.definition(node)
        arguments = [bounds_of(argument, scope, variables) for argument in node.args]
        return bounds_of(formula, scope, dict(zip(names, arguments, strict=True)))
    if record.bounds is None:
        return _ANYTHING
    with np.errstate(all="ignore"):
        low, high = record.bounds(node, lambda part: bounds_of(part, scope, variables))
    return np.where(np.isnan(low), -np.inf, low), np.where(np.isnan(high), np.inf, high)


def _of_values(values: Values) -> Bounds:
    if values.is_void or values.data.dtype != np.float64:
        return _ANYTHING
    data, known = np.broadcast_arrays(values.data, values.known)
    return data.min(initial=np.inf, where=known), data.max(initial=-np.inf, where=known)
