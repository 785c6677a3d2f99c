"""Operators over an unbroken window of rows, from each row on."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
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
    limits,
    moved,
    per_row,
    reason,
    resting_on,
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
from ..kernels.windows import Windows, ahead, extent, stays_within
from ..protocols import TableChecker, TableScope
from ..record import Crossing, Sees, cells_in, operator
from .checking import check_operands, refuse_without_period, with_options
from .edges import stretches_of

Statistic = Callable[[list[Windows], Rows, Array], Array]
"""Given the windows of each series, some rows, and how many rows the last series lags."""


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
    width = _width(call, scope)
    columns = [
        scope.view.keep(("windows", n.key, width), partial(_series, scope, n, width))
        for n in call.args[:-1]
    ]
    lag = _lag(call, scope)
    for absent in (*columns, lag):
        if isinstance(absent, Values) and absent.is_void:
            return absent
    series = [column for column in columns if isinstance(column, _Series)]
    rows = slice(0, scope.view.frame.size) if scope.rows is None else scope.rows
    if lag.known.any():
        data = statistic([one.windows for one in series], rows, lag.data)
    else:
        data = np.full(lag.known.shape, np.nan)
    unlagged = (one.caveats_at(rows, np.asarray(0), np.asarray(True)) for one in series[:-1])
    caveats = united(*unlagged, series[-1].caveats_at(rows, lag.data, lag.known), lag.caveats)
    result = Values(data, lag.why, caveats)
    if not np.isnan(data.max(initial=0)):
        return result
    return result.without(
        both(np.isnan(data), lag.known), reason("the window is not complete", Empty.NOT_APPLICABLE)
    )


class _Series:
    """One column's windows, and the caveats of the cells that each holds or lacks."""

    def __init__(self, scope: TableScope, values: Values, width: int) -> None:
        view, size = scope.view, scope.view.frame.size
        ends = np.append(view.frame.index.before(stretches_of(view).firsts[1:]), size)
        self.windows = Windows(values, ends, width)
        self._edge = view.coverage.edge if view.coverage else None

        def reaching(marks: Array, rows: int) -> Array:
            """The windows that begin at a marked row, or just before it in its stretch."""
            firsts = np.maximum(marks - rows + 1, self.windows.stretch(marks)[0])
            firsts[1:] = np.maximum(firsts[1:], marks[:-1] + 1)
            lengths = np.diff(np.column_stack([firsts, marks + 1]).ravel(), prepend=0, append=size)
            return np.repeat(np.arange(lengths.size) % 2 == 1, lengths)

        self._caveats = united(
            moved(
                values.caveats, lambda rows: reaching(np.flatnonzero(per_row(rows, size)), width)
            ),
            resting_on(self._edge, reaching(ends - 1, width - 1)) if self._edge else FIRM,
        )
        self._marks = np.flatnonzero(Values(True, None, self._caveats).provisional)

    def caveats_at(self, rows: Rows, steps: Array, known: Array) -> Caveats:
        first, last = extent(rows)
        low, high = first + steps.min(initial=0), last + steps.max(initial=0)
        if low >= 0 and not np.diff(np.searchsorted(self._marks, [low - 1, high + 1])).any():
            return FIRM
        if not steps.ndim and steps == 0:
            return moved(self._caveats, lambda mask: both(mask[rows], known))
        exists, lags = stays_within(self.windows, rows, steps), np.atleast_2d(steps)
        beyond = resting_on(self._edge, both(~exists, known)) if self._edge else FIRM
        is_read = both(exists, known)

        def at_lags(mask: Array) -> Array:
            return np.asarray(ahead([mask], rows, lags)[0].reshape(exists.shape) & is_read)

        return united(moved(self._caveats, at_lags), beyond)


def _series(scope: TableScope, node: Node, width: int) -> _Series | Values:
    values = scope.whole(node)
    return values if values.is_void else _Series(scope, values, width)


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
