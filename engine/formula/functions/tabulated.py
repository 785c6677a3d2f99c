"""Reading curves and lists."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np

from ...columns import Array, distinct, interned
from ..curves import integrate, interpolate, invert
from ..parts import AS_COMPUTED, as_call, cellwise, unit_rule
from ..protocols import Unit, Units
from ..record import Family
from ..tree import Call


def _by_item(function: Callable[..., Any]) -> Callable[..., Array]:
    """Applies a function of one curve or list to a column that holds several."""

    def apply(codes: Array, *arrays: Array) -> Array:
        codes, *spread = np.broadcast_arrays(codes, *arrays)
        result = np.zeros(codes.shape)
        for code in filter(None, distinct(codes)):
            rows = codes == code
            result[rows] = function(interned(code), *(array[rows] for array in spread))
        return result

    return apply


def _choose(entries: tuple[tuple[str, float], ...], names: Array) -> list[float]:
    values = {name.casefold(): value for name, value in reversed(entries)}
    found = {code: values.get(interned(code).casefold(), np.nan) for code in distinct(names)}
    return [found[code] for code in names.tolist()]


def _axes(call: Call, units: Units, along: int) -> tuple[Unit, Unit]:
    """The units of height and width. The other arguments lie along the one of these named."""
    height, width = units.of(call.args[0]) or (None, None)
    units.same(call.args[1:], (height, width)[along])
    return height, width


def _unit_of_area(call: Call, units: Units) -> Unit:
    height, width = _axes(call, units, along=1)
    return height * width if height else None


def _tabulated(
    usage: str, kinds: str, meaning: str, of_item: Callable[..., Any], **parts: Any
) -> None:
    cellwise(
        usage,
        kinds,
        meaning,
        family=Family.CURVE,
        numpy=_by_item(of_item),
        exact=AS_COMPUTED,
        display=as_call(),
        **parts,
    )


_tabulated(
    "Interpolate(curve, x)",
    "curve number -> number",
    "The height at x; level past the ends.",
    interpolate,
    unit=lambda call, units: _axes(call, units, along=1)[0],
)
_tabulated(
    "Integrate(curve, a, b)",
    "curve number number -> number",
    "The signed area from a to b.",
    integrate,
    unit=_unit_of_area,
    mistaken_for=("Integral",),
)
_tabulated(
    "Invert(curve, y)",
    "curve number -> number",
    "The last x at which it is at most y; empty if the curve ever falls.",
    invert,
    unit=lambda call, units: _axes(call, units, along=0)[1],
    failure="a curve that falls cannot be inverted",
)
_tabulated(
    "Choose(list, name)",
    "list text -> number",
    "The entry of a list parameter.",
    _choose,
    unit=unit_rule("first"),
    failure="a name that is not on the list",
    mistaken_for=("Lookup", "VLookup", "XLookup"),
)
