"""`Shift`."""

from __future__ import annotations

import numpy as np

from ..columns import DAY, NO_ROW, Array, Values, doubted, moved, per_row, reason, resting_on
from ..formula import AS_COMPUTED, Call, Family, FormulaError, Signature, to_milliseconds, unit_rule
from .families.checking import check_operands
from .families.edges import may_lack_row
from .protocols import TableChecker, TableScope
from .record import Crossing, Sees, cells_in, operator


def _check(call: Call, checker: TableChecker) -> str:
    if not checker.table.time_key:
        raise FormulaError("Shift needs a table with a time", call.span)
    checker.reads_ends(checker.table.name)
    return check_operands(call, checker)


def _offsets(scope: TableScope, hours: Values) -> Array:
    """Days are shifted along the wall clock, since they differ in length."""
    offset, times = to_milliseconds(hours.as_kind("number").data), scope.view.frame.times
    if (scope.view.period or 0) < DAY:
        return offset
    return np.asarray(scope.zone.instant(scope.zone.wall(times) + offset) - times)


def _targets(scope: TableScope, offset: Array) -> Array:
    view, frame = scope.view, scope.view.frame
    wanted = frame.index.keys + offset
    # Most often the row wanted is the very next one, or the one before.
    rows = np.clip(np.arange(frame.size) + np.sign(offset), 0, frame.size - 1)
    others = np.flatnonzero(frame.index.keys[rows] != wanted)
    rows[others] = frame.rows_at(wanted[others])
    if view.period and frame.table.has_spans and (lost := np.flatnonzero(rows == NO_ROW)).size:
        # Under another rulebook the time may lie inside a longer period.
        before = frame.index.before(wanted[lost], "right") - 1
        lengths = view.ends[before] - frame.times[before]
        holds = (
            (before >= 0)
            & (lengths != view.period)
            & (wanted[lost] < frame.index.keys[before] + lengths)
        )
        rows[lost[holds]] = before[holds]
    return np.asarray(rows)


def _shift(call: Call, scope: TableScope) -> Values:
    view, frame = scope.view, scope.view.frame
    values, hours = map(scope.whole, call.args)
    if absent := next((operand for operand in (values, hours) if operand.is_not_given), None):
        return absent
    offset, step = _offsets(scope, hours), frame.index.step
    why = reason(f"{frame.name} has no row at the shifted time")
    if step and not offset.ndim and offset % step == 0 and not values.is_void:
        shifted, lost = _rolled(values, frame.size, int(offset // step), why)
    else:
        rows = _targets(scope, offset)
        shifted, lost = values.pick(rows, why), np.flatnonzero(rows == NO_ROW)
    if view.coverage and lost.size:
        past = np.zeros(frame.size, bool)
        past[lost] = may_lack_row(view, lost, frame.times[lost] + per_row(offset, frame.size)[lost])
        shifted = shifted.assuming(resting_on(view.coverage.edge, past))
    return doubted(shifted, hours)


def _rolled(values: Values, size: int, steps: int, why: int) -> tuple[Values, Array]:
    """The quick way for evenly spaced rows: the shifted cells, and the rows that have none."""
    lost = np.arange(max(size - steps, 0), size) if steps > 0 else np.arange(min(-steps, size))

    def roll(cells: Array, otherwise: int) -> Array:
        rolled = np.roll(cells, -steps) if cells.ndim else np.full(size, cells)
        rolled[lost] = otherwise
        return rolled

    caveats = moved(values.caveats, lambda rows: roll(rows, False))
    return Values(roll(values.data, 0), roll(values.reasons, why), caveats), lost


def _sees(call: Call, scope: TableScope) -> Sees:
    hours = scope.whole(call.args[1])
    return Sees.ALL if (hours.as_kind("number").data > 0).any() else Sees.EARLIER


def _reads(call: Call, scope: TableScope, row: int) -> Crossing:
    target = _targets(scope, _offsets(scope, scope.whole(call.args[1])))[row]
    return Crossing(cells=cells_in(call.args[0], scope.view, [target]))


operator(
    "Shift(x, duration)",
    "x that much later.",
    family=Family.SEQUENCE,
    signature=Signature("same number -> same", check=_check),
    unit=unit_rule("first", None, "duration"),
    compute=_shift,
    exact=AS_COMPUTED,
    reads=_reads,
    sees=_sees,
    mistaken_for=("Next", "Lead", "Offset"),
)
