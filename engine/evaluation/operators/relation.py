"""For each row of one table, the range of another table's rows that goes with it."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from ...columns import LATEST, Array, Grouping, Sorted, Values, is_sorted, strongest_reason
from ...formula import TIME_OPTIONS, Call, to_milliseconds
from ...rulebook import Link
from ..frame import Frame

if TYPE_CHECKING:
    from ..scope import RowScope


@dataclass(eq=False)
class Relation:
    low: Array
    high: Array
    order: Array | None = None
    """The other table's rows as the ranges count them; None for their own order."""
    why: Array | None = None
    """For rows whose match cannot be told."""
    first: Array | None = None
    """Where the other rows overlap one another, those that end by this instant do not match."""

    @cached_property
    def counts(self) -> Array:
        return np.asarray(self.high - self.low)

    @cached_property
    def most(self) -> int:
        return int(self.counts.max(initial=0))

    @cached_property
    def is_one_to_one(self) -> bool:
        """Each row goes with the row of the same number."""
        if self.most != 1 or self.order is not None or self.counts.min() != 1:
            return False
        return bool(self.low[0] == 0 and (self.low[1:] == self.high[:-1]).all())


class RowForRow(Relation):
    """Its ranges are seldom needed, so they are made on request."""

    is_one_to_one = True

    def __init__(self, size: int) -> None:
        self._size = size

    def __getattr__(self, name: str) -> Array:
        if name not in ("low", "high"):
            raise AttributeError(name)
        return np.arange(name == "high", self._size + (name == "high"), dtype=np.int64)


def relation_of(scope: RowScope, call: Call, link: Link) -> Relation:
    windows = tuple((name, call.options[name].key) for name in TIME_OPTIONS if name in call.options)
    matches = tuple((name, node.key) for name, node in link.matches)
    key = ("relation", scope.frame.name, link.table, matches, windows)
    return scope.session.keep(key, lambda: _relate(scope, call, link))


def _relate(scope: RowScope, call: Call, link: Link) -> Relation:
    session, size = scope.session, scope.frame.size
    other = session.frame(link.table)
    names = [name for name, _ in link.matches]
    here = [scope.whole(node) for _, node in link.matches]
    there = [session.column((other.name, name)) for name in names]
    is_own_order = names == other.table.entity_keys
    grouping = other.grouping if is_own_order else Grouping(there)
    wanted = grouping.find(here)
    if not link.by_time:
        keys, order = _in_order(np.broadcast_to(grouping.ids, other.size))
        wanted = np.broadcast_to(wanted, size)
        why = strongest_reason([*here, *(values for values in there if values.is_void)])
        return Relation(keys.before(wanted), keys.before(wanted, "right"), order, why)
    if is_own_order and _is_row_for_row(scope, call, other):
        return RowForRow(size)
    first, end = _window(scope, call)
    why = strongest_reason([*here, first, end, *(values for values in there if values.is_void)])
    starts, order = (
        (other.index, None)
        if is_own_order
        else _in_order(grouping.with_time(grouping.ids, other.times))
    )

    def keyed(times: Values) -> Array:
        return np.broadcast_to(grouping.with_time(wanted, times.as_kind("time").data), size)

    high = starts.before(keyed(end))
    if not other.table.has_spans:
        return Relation(np.minimum(starts.before(keyed(first)), high), high, order, why)
    ends = grouping.with_time(grouping.ids, session.ends(other))
    ends = ends if order is None else ends[order]
    overlapping = not is_sorted(ends)
    low = Sorted(np.maximum.accumulate(ends) if overlapping else ends).before(keyed(first), "right")
    limit = np.broadcast_to(first.as_kind("time").data, size) if overlapping else None
    return Relation(np.minimum(low, high), high, order, why, limit)


def _is_row_for_row(scope: RowScope, call: Call, other: Frame) -> bool:
    """Readings that already lie on this table's clock, each read by its own row alone."""
    frame, period = scope.frame, scope.session.rulebook.period(scope.frame.name)
    if set(call.options) & {"by", *TIME_OPTIONS} != {"within"} or frame.size != other.size:
        return False
    if not period or other.table.has_spans or frame.table.keys != other.table.keys:
        return False
    within = scope.whole(call.options["within"])
    if within.is_void or within.data.ndim or not 0 < to_milliseconds(within.data) <= period:
        return False
    return all((frame.keys[key].data == other.keys[key].data).all() for key in frame.keys)


def _in_order(keys: Array) -> tuple[Sorted, Array | None]:
    if is_sorted(keys):
        return Sorted(keys), None
    order = np.argsort(keys, kind="stable")
    return Sorted(keys[order]), order


def _window(scope: RowScope, call: Call) -> tuple[Values, Values]:
    """The first instant that each row reads, and the one after its last."""
    frame = scope.frame
    options = {
        name: scope.whole(node) for name, node in call.options.items() if name in TIME_OPTIONS
    }
    if not options:
        return Values(frame.times), Values(scope.session.ends(frame))

    def just_after(times: Values) -> Values:
        return Values(times.as_kind("time").data + 1, times.why)

    first, end = Values(np.int64(0)), Values(np.int64(LATEST))
    if "within" in options:
        end = Values(frame.times + 1)
        length = options["within"].as_kind("number")
        first = Values(np.maximum(end.data - to_milliseconds(length.data), 0), length.why)
    if "since" in options or "after" in options:
        first = options.get("since") or just_after(options["after"])
    if "until" in options or "through" in options:
        end = options.get("until") or just_after(options["through"])
    return first, end
