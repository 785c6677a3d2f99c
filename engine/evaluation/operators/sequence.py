"""`Previous`, `RunningTotal`, `Rank`, `Shift` and `RunLength`: along the rows of one table."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from ...columns import (
    HOUR,
    Array,
    Empty,
    Grouping,
    Values,
    is_wanting,
    reason,
    run_starts,
    strongest_reason,
    tolerance,
)
from ...formula import Call, items, to_milliseconds
from ..frame import NO_ROW, pick
from . import ranges

if TYPE_CHECKING:
    from ..scope import RowScope


def along(scope: RowScope, call: Call) -> Values:
    operands = [scope.whole(argument) for argument in call.args]
    if absent := next((operand for operand in operands if operand.is_not_given), None):
        return absent
    if call.function == "Shift":
        return _shift(scope, *operands)
    if call.function == "RunLength":
        return _run_length(scope, call, operands[0])
    line = line_up(scope, call)
    if isinstance(line, Values):
        return line
    if call.function == "Previous":
        why = reason("there is no earlier row", Empty.NOT_APPLICABLE)
        return line.doubted(pick(operands[0], line.previous_rows(), why))
    return line.doubted(_running(scope, call, line, operands[0] if operands else Values(True)))


@dataclass(frozen=True)
class Line:
    """The rows that count, in order, and for each row of the table its place among them."""

    rows: Array
    low: Array
    """Where each row's group begins."""
    high: Array
    """The place after each row, or after the last row before it that counts."""
    counts: Array
    why: Array | None

    def previous_rows(self) -> Array:
        places = self.high - 1 - self.counts
        return np.where(
            places >= self.low, np.append(self.rows, NO_ROW)[np.maximum(places, -1)], NO_ROW
        )

    def doubted(self, values: Values) -> Values:
        return values if self.why is None else values.without(self.why != 0, self.why)


def line_up(scope: RowScope, call: Call) -> Line | Values:
    """Values stand for a line that cannot be formed for want of an input."""
    frame, size = scope.frame, scope.frame.size
    where = scope.whole(call.options["where"]) if "where" in call.options else Values(True)
    keys = [scope.whole(node) for node in items(call.options.get("order"))]
    if where.is_not_given:
        return where
    if where.holds.any() and (absent := next((key for key in keys if key.is_not_given), None)):
        return absent
    groups = frame.grouping.ids
    if "by" in call.options:
        groups = Grouping([scope.whole(node) for node in items(call.options["by"])]).ids
    groups = np.broadcast_to(groups, size)
    ranks = [_ranks(key, size) for key in keys] or [frame.times][: bool(frame.table.time_key)]
    is_own_order = not keys and "by" not in call.options
    order = np.arange(size) if is_own_order else np.lexsort([*ranks[::-1], groups])
    place = order if is_own_order else np.argsort(order)
    firsts = run_starts(groups[order])
    sizes = np.diff(firsts, append=size)
    begins = np.repeat(firsts, sizes)[place]
    unordered = strongest_reason(keys)
    counts = np.broadcast_to(where.holds & (unordered is None or unordered == 0), size)
    marks = np.flatnonzero(counts[order])
    why = where.reasons if unordered is None else np.where(where.holds, unordered, where.reasons)
    why = np.broadcast_to(why * is_wanting(why), size)[order]
    # A row with no known place could stand anywhere in its group.
    reach = (
        begins + np.repeat(sizes, sizes)[place] if keys else place + (call.function != "Previous")
    )
    doubt = ranges.first_reason(why, why != 0, begins, reach)
    low, high = ranges.before(marks, begins), ranges.before(marks, place + 1)
    return Line(order[marks], low, high, counts, doubt)


def _ranks(key: Values, size: int) -> Array:
    """Integers in the key's order. Numbers that differ only by float error tie."""
    if key.is_void:
        return np.zeros(size, np.int64)
    if key.data.dtype != np.float64:
        return np.broadcast_to(Grouping([key]).ids, size)
    data = np.broadcast_to(np.where(key.known, key.data, np.finfo(float).max / 4), size)
    order = np.argsort(data)
    ranks = np.empty(size, np.int64)
    ranks[order] = np.append(0, np.cumsum(~tolerance.equal(data[order][1:], data[order][:-1])))
    return ranks


def _running(scope: RowScope, call: Call, line: Line, operand: Values) -> Values:
    if call.function == "Rank":
        unranked = reason("this row is not ranked", Empty.NOT_APPLICABLE)
        return Values((line.high - line.low).astype(float)).without(~line.counts, unranked)
    low, high = line.low, line.high
    last = scope.whole(call.options["last"]).as_kind("number") if "last" in call.options else None
    if last is not None:
        length = np.clip(np.nan_to_num(last.data), 0, line.rows.size).round().astype(np.int64)
        low = np.maximum(low, high - length)
    cells = operand.spread(scope.frame.size).take(line.rows)
    data = np.where(cells.known, cells.data, 0).astype(float)
    if call.function == "RunningCount":
        counts = np.append(0.0, np.cumsum(data))
        total = counts[high] - counts[low]
    elif last is not None:
        total = ranges.fold(np.add, data, low, high)
    else:
        sums = _scan(data, np.arange(data.size) - line.low[line.rows])
        total = np.where(high > low, np.append(sums, 0.0)[high - 1], 0.0)
    result = Values(total, None if last is None else last.why)
    if cells.why is None:
        return result
    why = ranges.first_reason(cells.why, is_wanting(cells.why), low, high)
    return result if why is None else result.without(why != 0, why)


def _scan(data: Array, depth: Array) -> Array:
    """Running sums within groups, by doubling, so that no group's sums depend on another's."""
    sums, step = data.copy(), 1
    while step <= depth.max(initial=0):
        sums[step:] += np.where(depth[step:] >= step, sums[:-step], 0.0)
        step *= 2
    return sums


def _even_steps(scope: RowScope, hours: Values) -> int:
    """How many rows a shift passes, where that is the same for all of them; else 0."""
    step = scope.frame.index.step
    if hours.is_void or hours.data.ndim or not step:
        return 0
    steps, rest = divmod(int(to_milliseconds(hours.data)), step)
    return 0 if rest else steps


def shifted_rows(scope: RowScope, hours: Values) -> Array:
    index, size = scope.frame.index, scope.frame.size
    offset = to_milliseconds(hours.as_kind("number").data)
    wanted = index.keys + offset
    if offset.ndim == 0 and offset > 0:
        # Most often the row wanted is the very next one.
        rows = np.minimum(np.arange(1, size + 1), size - 1)
        others = np.flatnonzero(index.keys[rows] != wanted)
    else:
        rows, others = np.empty(size, np.int64), np.arange(size)
    rows[others] = scope.frame.rows_at(wanted[others])
    return rows


def _shift(scope: RowScope, values: Values, hours: Values) -> Values:
    why = reason(f"{scope.frame.name} has no row at the shifted time")
    if steps := _even_steps(scope, hours):
        size = scope.frame.size
        lacking = np.zeros(size, np.int32)
        if values.why is not None:
            lacking[:] = np.roll(values.spread(size).reasons, -steps)
        lacking[: max(-steps, 0)] = lacking[max(size - steps, 0) :] = why
        return Values(np.roll(values.spread(size).data, -steps), lacking)
    return pick(values, shifted_rows(scope, hours), why).without(
        np.asarray(~hours.known), hours.reasons
    )


def _run_length(scope: RowScope, call: Call, flag: Values) -> Values:
    frame = scope.frame
    period = int(scope.session.rulebook.period(frame.name) or 0)
    holds = np.broadcast_to(flag.holds, frame.size)
    breaks = holds[1:] != holds[:-1]
    if frame.index.step != period:
        breaks |= (
            frame.index.keys[1:]
            != frame.grouping.with_time(
                frame.grouping.ids, scope.zone.period_end(frame.times, period)
            )[:-1]
        )
    if "within" in call.options:
        length = max(int(to_milliseconds(scope.whole(call.options["within"]).data)), 1)
        periods = scope.zone.truncate(frame.times, length)
        breaks |= periods[1:] != periods[:-1]
    firsts = np.append(0, np.flatnonzero(breaks) + 1)
    counts = np.diff(firsts, append=frame.size)
    return Values(np.repeat(counts * holds[firsts] * period / HOUR, counts), flag.why)
