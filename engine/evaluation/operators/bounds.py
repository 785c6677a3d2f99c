"""The least and greatest value that an expression can take in any row, by interval arithmetic."""

from __future__ import annotations

from functools import reduce
from typing import TYPE_CHECKING, Any

import numpy as np

from ...columns import Values
from ...formula import Call, Literal, Name, Node, branches, family_of

if TYPE_CHECKING:
    from ..scope import RowScope

Bounds = tuple[Any, Any]
_ANYTHING = (-np.inf, np.inf)
_OF_CALLS = {"Correlation": (-1.0, 1.0), "StdDev": (0.0, np.inf)}


def bounds(node: Node, scope: RowScope, variables: dict[str, Bounds]) -> Bounds:
    if isinstance(node, Name) and node.key in variables:
        return variables[node.key]
    if isinstance(node, Literal | Name):
        return _of_values(scope.whole(node))
    if not isinstance(node, Call):
        return _ANYTHING
    function = node.function
    if function == "Piecewise":
        lows, highs = zip(
            *(bounds(value, scope, variables) for value, _ in branches(node)), strict=True
        )
        return reduce(np.minimum, lows), reduce(np.maximum, highs)
    if family_of(function) is None:
        rule = scope.frame.table.columns[function]
        assert rule.formula is not None
        arguments = [bounds(argument, scope, variables) for argument in node.args]
        return bounds(rule.formula.root, scope, dict(zip(rule.spec.of, arguments, strict=True)))
    if function not in ("Add", "Sub", "Mul", "Div", "Neg", "Abs", "Min", "Max"):
        return _OF_CALLS.get(function, _ANYTHING)
    with np.errstate(all="ignore"):
        low, high = _arithmetic(function, [bounds(arg, scope, variables) for arg in node.args])
    return np.where(np.isnan(low), -np.inf, low), np.where(np.isnan(high), np.inf, high)


def _of_values(values: Values) -> Bounds:
    if values.is_void or values.data.dtype != np.float64:
        return _ANYTHING
    data, known = np.broadcast_arrays(values.data, values.known)
    return data.min(initial=np.inf, where=known), data.max(initial=-np.inf, where=known)


def _arithmetic(function: str, operands: list[Bounds]) -> Bounds:
    (a, b), (c, d) = operands[0], operands[-1]
    if function in ("Min", "Max"):
        extreme = np.minimum if function == "Min" else np.maximum
        return reduce(extreme, [o[0] for o in operands]), reduce(extreme, [o[1] for o in operands])
    if function == "Abs":
        return np.maximum(0.0, np.maximum(a, -b)), np.maximum(-a, b)
    if function in ("Add", "Sub", "Neg"):
        return {"Add": (a + c, b + d), "Sub": (a - d, b - c), "Neg": (-b, -a)}[function]
    operation = np.multiply if function == "Mul" else np.divide
    corners = [operation(x, y + 0.0) for x in (a, b) for y in (c, d)]
    spans_zero = (function == "Div") & (c < 0) & (d >= 0)
    low, high = reduce(np.fmin, corners), reduce(np.fmax, corners)
    return np.where(spans_zero, -np.inf, low), np.where(spans_zero, np.inf, high)
