"""`RunLength`."""

from __future__ import annotations

import numpy as np

from ..columns import (
    FIRM,
    HOUR,
    Array,
    Caveats,
    Values,
    is_wanting,
    moved,
    per_row,
    resting_on,
    united,
)
from ..formula import AS_COMPUTED, Call, Family, Signature, items, to_milliseconds, unit_rule
from .families.checking import check_operands, refuse_without_period, with_options
from .families.edges import may_lack_row, stretches_of
from .kernels import ranges
from .protocols import TableChecker, TableScope
from .record import Crossing, Sees, cells_in, operator


def _check(call: Call, checker: TableChecker) -> str:
    refuse_without_period(call, checker)
    for length in items(call.options.get("within")):
        checker.expect_constant(length)
    return check_operands(call, checker)


def _run_length(call: Call, scope: TableScope) -> Values:
    view, frame, flag = scope.view, scope.view.frame, scope.whole(call.args[0])
    if flag.is_not_given:
        return flag
    holds, within = per_row(flag.holds, frame.size), _within(call, scope)
    breaks = holds[1:] != holds[:-1]
    breaks[frame.index.before(stretches_of(view).firsts[1:]) - 1] = True
    if within:
        periods = scope.zone.period_number(frame.times, within)
        breaks |= periods[1:] != periods[:-1]
    firsts = np.append(0, np.flatnonzero(breaks) + 1)
    counts = np.diff(firsts, append=frame.size)
    lasts = firsts + counts - 1
    ends = view.ends[lasts] if frame.table.has_spans else frame.times[lasts] + (view.period or 0)
    lengths = np.where(holds[firsts], (ends - frame.times[firsts]) / HOUR, 0.0)
    caveats = _caveats_of_runs(scope, flag, firsts, lasts, ends, within)
    spread = moved(caveats, lambda runs: np.repeat(runs & holds[firsts], counts))
    return Values(np.repeat(lengths, counts), flag.why, united(flag.caveats, spread))


def _within(call: Call, scope: TableScope) -> int:
    node = call.options.get("within")
    return max(int(to_milliseconds(scope.whole(node).data)), 1) if node else 0


def _caveats_of_runs(
    scope: TableScope, flag: Values, firsts: Array, lasts: Array, ends: Array, within: int
) -> Caveats:
    """A run rests on its own rows, and on whatever ends it on either side."""
    view, frame = scope.view, scope.view.frame
    reached, past = [], np.zeros(firsts.size, bool)
    for rows, times, step in ((firsts, frame.times[firsts] - 1, -1), (lasts, ends, 1)):
        is_open = np.ones(rows.size, bool)
        if within:
            own_periods = scope.zone.truncate(frame.times[rows], within)
            is_open = scope.zone.truncate(times, within) == own_periods
        keys = frame.index.keys[rows] - frame.times[rows] + times
        has_neighbour = is_open & stretches_of(view).cover(keys, keys + 1)
        reached.append(rows + step * has_neighbour)
        past |= is_open & may_lack_row(view, rows, times)
        past |= is_wanting(flag.take(reached[-1]).reasons)
    caveats = ranges.caveats_within(flag.caveats, frame.size, reached[0], reached[1] + 1)
    return united(caveats, resting_on(view.coverage.edge, past) if view.coverage else FIRM)


operator(
    "RunLength(flag)",
    "The duration of the unbroken run of periods around this one for which it holds.",
    family=Family.SEQUENCE,
    signature=Signature("flag -> number", {"within": "number"}, check=_check),
    unit=with_options(unit_rule("duration")),
    compute=_run_length,
    exact=AS_COMPUTED,
    reads=lambda call, scope, row: Crossing(cells=cells_in(call.args[0], scope.view, [row])),
    sees=lambda call, scope: Sees.ALL,
)
