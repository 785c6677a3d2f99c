"""`Curve`."""

from __future__ import annotations

import numpy as np

from ..columns import Array, Values, intern
from ..formula import Curve
from .families.aggregate import aggregate, largest_few
from .families.aggregation import Counted, Reduction
from .kernels import ranges


def _curves(rows: Counted, stepped: bool) -> Array:
    xs, ys = rows.operands

    def reducer(low: Array, high: Array) -> Array:
        points = (
            zip(xs[a:b].tolist(), ys[a:b].tolist(), strict=True)
            for a, b in zip(low, high, strict=True)
        )
        return np.array([intern(Curve.through(each, stepped)) for each in points])

    return ranges.each_once(rows.low, rows.high, reducer, np.uint32)


def _curve(rows: Counted) -> Values:
    option = rows.aggregation.call.options.get("stepped")
    stepped = rows.aggregation.scope.whole(option) if option else Values(False)
    curves = np.where(stepped.holds, _curves(rows, True), _curves(rows, False))
    return Values(curves, stepped.why, stepped.caveats)


aggregate(
    "Curve(t.x, t.y)",
    "number number -> curve",
    "The curve through the points.",
    Reduction(reduce=_curve, heaviest=largest_few, options={"stepped": "flag"}),
    unit=lambda call, units: (units.of(call.args[1]), units.of(call.args[0])),
)
