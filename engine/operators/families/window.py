"""Operators over an unbroken window of rows, from each row on."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial, reduce
from typing import Any

import numpy as np

from ...columns import (
    DAY,
    FIRM,
    Array,
    Caveats,
    Empty,
    Rows,
    Values,
    both,
    counted,
    in_blocks,
    limits,
    moved,
    part_of,
    picked,
    put_back,
    reason,
    united,
)
from ...formula import (
    AS_COMPUTED,
    Call,
    Family,
    Node,
    Signature,
    UnitRule,
    compute,
    to_milliseconds,
)
from ..kernels.windows import NO_LAG, Windows
from ..protocols import TableChecker, TableScope
from ..record import Crossing, Sees, cells_in, operator
from .checking import check_operands, refuse_without_period, with_options
from .series import Series

Statistic = Callable[[list[Windows], Rows, Array], Array]
"""Given the windows of each series, some rows, and lines of lags for the last series."""
Read = tuple[Series, Array, Array]
"""A series, its lags, and where they are known."""
_BLOCK = 50_000


def window(
    usage: str, kinds: str, meaning: str, statistic: Statistic, *, unit: UnitRule, **parts: Any
) -> None:
    operator(
        usage,
        meaning,
        family=Family.WINDOW,
        signature=Signature(kinds, {"lag": "number"}, check=_check),
        unit=with_options(unit),
        compute=lambda call, scope: _over_window(call, scope, statistic),
        exact=AS_COMPUTED,
        reads=_reads,
        sees=lambda call, scope: Sees.ALL,
        by_block=True,
        **parts,
    )


def _check(call: Call, checker: TableChecker) -> str:
    refuse_without_period(call, checker)
    checker.expect_constant(call.args[-1])
    return check_operands(call, checker)


def _width(call: Call, scope: TableScope) -> int:
    period, node = int(scope.view.period or 0), call.args[-1]
    length = scope.view.keep(
        ("width", node.key), lambda: int(to_milliseconds(scope.whole(node).data))
    )
    if period > DAY or length % period or not 2 <= length // period <= limits.WINDOW_ROWS:
        raise scope.error(
            f"a window of {scope.subject} is 2 to {limits.WINDOW_ROWS:,} whole periods"
        )
    return length // period


def _lag(call: Call, scope: TableScope) -> Values:
    """In rows."""
    if "lag" not in call.options:
        return Values(np.int64(0))
    hours = compute(call.options["lag"], scope)
    steps, rest = np.divmod(to_milliseconds(hours.data), scope.view.period or 1)
    lag = Values(steps, hours.why, hours.caveats)
    return lag.without(
        np.asarray((rest != 0) & hours.known), reason("the lag is no whole number of periods")
    )


def _over_window(call: Call, scope: TableScope, statistic: Statistic) -> Values:
    width, size = _width(call, scope), scope.view.frame.size
    columns = [
        scope.view.keep(("windows", n.key, width), partial(_series, scope, n, width))
        for n in call.args[:-1]
    ]
    lag = _lag(call, scope)
    for absent in (*columns, lag):
        if isinstance(absent, Values) and absent.is_void:
            return absent
    series = [column for column in columns if isinstance(column, Series)]
    rows = slice(0, size) if scope.rows is None else scope.rows
    lags = np.atleast_2d(np.minimum(np.maximum(lag.data, -size), size) * lag.known)
    data = _by_blocks(partial(statistic, [one.windows for one in series]), rows, lags)
    reads = [(one, NO_LAG, np.asarray(True)) for one in series[:-1]]
    reads.append((series[-1], lags, lag.known))
    near, caveats = reduce(np.logical_or, (one.near_flaws(rows, at) for one, at, _ in reads)), FIRM
    if near.any():
        # Lines that are views of one column share their cells.
        data = data if len(data) == 1 or data.flags.owndata else data.copy()
        if scope.sets_aside(near):
            data[:, near] = 0.0
        else:
            caveats = _mark_flaws(data, reads, rows, near)
    result = Values(data, None, caveats)
    if lag.data.ndim < 2:
        result = result.mapped(lambda lines: lines[0])
    result = Values(result.data, lag.why, united(result.caveats, lag.caveats))
    if not np.isnan(data.max(initial=0)):
        return result
    why = reason("the window is not complete", Empty.NOT_APPLICABLE)
    return result.without(both(np.isnan(result.data), lag.known), why)


def _by_blocks(statistic: Callable[[Rows, Array], Array], rows: Rows, lags: Array) -> Array:
    size = rows.stop - rows.start if isinstance(rows, slice) else rows.size

    def computed(part: slice) -> Array:
        with np.errstate(all="ignore"):
            return statistic(part_of(rows, part), picked(lags, part))

    if 0 < size < 2 * _BLOCK:
        return computed(slice(0, size))
    result = np.empty((len(lags), size))
    in_blocks(size, _BLOCK, lambda part: np.copyto(result[:, part], computed(part)))
    return result


def _mark_flaws(data: Array, reads: list[Read], rows: Rows, near: Array) -> Caveats:
    """Puts NaN where a window breaks off. Only the rows `near` a flaw are looked at."""
    some: Rows = slice(0, near.size) if near.all() else np.flatnonzero(near)
    cells, caveats = picked(data, some), FIRM
    for series, lags, known in reads:
        is_broken, own = series.at(part_of(rows, some), picked(lags, some), picked(known, some))
        np.copyto(cells, np.nan, where=is_broken)
        caveats = united(caveats, own)
    data[:, some] = cells
    return moved(caveats, lambda mask: put_back(mask, some, near.size))


def _series(scope: TableScope, node: Node, width: int) -> Series | Values:
    values = scope.whole(node)
    return values if values.is_void else Series(scope.view, values, width)


def _reads(call: Call, scope: TableScope, row: int) -> Crossing:
    """It names the first cell of each series. The lag moves the last series."""
    view, series = scope.view, call.args[:-1]
    firsts, note = [row] * len(series), "from this one on"
    if lag := _lag(call, scope).spread(1).item():
        wanted = view.frame.index.keys[row] + lag * (view.period or 0)
        firsts[-1] = int(view.frame.rows_at(np.array([wanted]))[0])
        note += ", or from the lag on"
    cells = [
        c for node, first in zip(series, firsts, strict=True) for c in cells_in(node, view, [first])
    ]
    return Crossing(
        [f"a window of {counted(_width(call, scope), 'row')} of {view.frame.name}, {note}"], cells
    )
