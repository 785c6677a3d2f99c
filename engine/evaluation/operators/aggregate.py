"""`Total`, `Mean` and their kin: one value from the matching rows of a table."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from ...columns import (
    HOUR,
    Array,
    Empty,
    Values,
    Zone,
    intern,
    is_wanting,
    reason,
    strongest_reason,
)
from ...formula import FUNCTIONS, Call, Curve, Name, Node, compute, crosses_rows, walk
from ...rulebook import link_of
from ..frame import NO_ROW, pick
from . import ranges
from .relation import Relation, relation_of

if TYPE_CHECKING:
    from ..scope import RowScope

_OVERLAP = Call("Overlap", ())
_OVER_NO_ROWS = {"Total": 0.0, "Count": 0.0, "AnyOf": False, "AllOf": True}


@dataclass(frozen=True, eq=False)
class PairScope:
    """Rows of the other table, each beside the row that reads it."""

    outer: RowScope
    alias: str
    table: str
    inner_rows: Array | None
    outer_rows: Array | None

    @property
    def zone(self) -> Zone:
        return self.outer.zone

    @property
    def subject(self) -> str:
        return self.outer.subject

    def took_branch(self, condition: Node) -> None:
        self.outer.took_branch(condition)

    def leaf(self, node: Node) -> Values:
        session = self.outer.session
        if isinstance(node, Name) and node.table == self.alias:
            values = session.column((self.table, node.name))
            return values if self.inner_rows is None else values.take(self.inner_rows)
        if isinstance(node, Call) and node.function == _OVERLAP.function:
            here, there = self.outer.frame, session.frame(self.table)
            first = np.maximum(here.times[self.outer_rows], there.times[self.inner_rows])
            end = np.minimum(
                session.ends(here)[self.outer_rows], session.ends(there)[self.inner_rows]
            )
            return Values(np.maximum(end - first, 0) / HOUR)
        scope = self.outer.narrowed(self.outer_rows, {})
        if isinstance(node, Call):
            return scope.apply(node, [compute(argument, self) for argument in node.args])
        return scope.leaf(node)


@dataclass(frozen=True)
class Members:
    """The rows that an aggregate reads, laid end to end, with each outer row's range of them."""

    scope: PairScope
    low: Array
    high: Array
    size: int
    matches: Array
    where: Values
    operands: list[Values]


class Aggregation:
    def __init__(self, scope: RowScope, call: Call) -> None:
        self._scope, self._call, self._session = scope, call, scope.session
        self.link = link_of(call, scope.frame.table, scope.session.rulebook.tables)
        self.other = scope.session.frame(self.link.table)

    @cached_property
    def relation(self) -> Relation:
        return relation_of(self._scope, self._call, self.link)

    def _reads_outer_row(self) -> bool:
        parameters = self._session.rulebook.parameters
        where = [self._call.options["where"]] if "where" in self._call.options else []
        for node in (part for root in (*self._call.args, *where) for part in walk(root)):
            if isinstance(node, Name) and node.table != self.link.alias:
                if node.key not in parameters or parameters[node.key].varies:
                    return True
            elif isinstance(node, Call) and (
                crosses_rows(node.function) or node.function.islower()
            ):
                return True
        return self._call.function == "TimeMean" or self.relation.first is not None

    def members(self, row: int | None = None) -> Members:
        """Those of every row, or of just one."""
        relation, link = self.relation, self.link
        low, high, inner, outer = relation.low, relation.high, relation.order, None
        matches = np.asarray(True)
        if row is not None:
            low, high = low[row : row + 1], high[row : row + 1]
        if row is not None or self._reads_outer_row():
            places, outer, firsts = ranges.members(low, high)
            inner, outer = places if inner is None else inner[places], outer + (row or 0)
            low, high = firsts, firsts + high - low
            if relation.first is not None:
                matches = self._session.ends(self.other)[inner] > relation.first[outer]
        scope = PairScope(self._scope, link.alias, link.table, inner, outer)
        condition = self._call.options.get("where")
        where = compute(condition, scope) if condition else Values(True)
        size = self.other.size if inner is None else inner.size
        needed = size and (row is not None or where.holds.any())
        operands = [compute(argument, scope) for argument in self._call.args] if needed else []
        return Members(scope, low, high, size, matches, where, operands)

    def result(self) -> Values:
        if self.other.size == 0:
            if self.other.name not in self._session.data:
                if not self.other.table.spec.when_absent:
                    return self._session.absent(self.other.table)
                self._session.assumed.add(self.other.name)
            return self._no_rows()
        if absent := self._absent_input():
            return absent
        relation = self.relation
        if self._is_plain_copy():
            values = self._session.column((self.link.table, self._call.args[0].name))  # type: ignore[union-attr]
            if values.why is None and self.other.size == self._scope.frame.size:
                return values
        members = self.members()
        for values in (members.where, *members.operands):
            if values.is_not_given and members.size:
                return values
        result = self._reduce(members)
        if relation.why is None:
            return result
        return result.without(np.asarray(relation.why != 0), relation.why)

    def _absent_input(self) -> Values | None:
        """Spares matching the rows when the one column that is read was never given."""
        first = self._call.args[0]
        if isinstance(first, Name) and "where" not in self._call.options:
            values = self._session.column((self.link.table, first.name))
            return values if values.is_not_given else None
        return None

    def _is_plain_copy(self) -> bool:
        call = self._call
        is_plain = isinstance(call.args[0], Name) and "where" not in call.options
        keeps_value = call.function in ("Latest", "Mean", "Total")
        return (
            is_plain and keeps_value and self.relation.why is None and self.relation.is_one_to_one
        )

    def _no_rows(self) -> Values:
        function = self._call.function
        if function in _OVER_NO_ROWS:
            return Values(_OVER_NO_ROWS[function])
        if function in ("Latest", "TimeMean"):
            return Values.empty(f"{self._read} has no value for this row")
        return Values.empty(f"no row of {self.link.table} counts", Empty.NOT_APPLICABLE)

    @property
    def _read(self) -> str:
        first = self._call.args[0]
        return f"{self.link.table}.{first.name}" if isinstance(first, Name) else self.link.table

    def _reduce(self, members: Members) -> Values:
        function = self._call.function
        counted, why = counted_and_unknown(members, passes_over_empty=function == "Latest")
        low, high = members.low, members.high
        unknown = None if why is None else ranges.first_reason(why, why != 0, low, high)
        if not counted.any() or not members.operands:
            result = self._no_rows()
        else:
            operands = members.operands
            if function == "TimeMean":
                operands = [*operands, members.scope.leaf(_OVERLAP)]
            data = [np.broadcast_to(operand.data, members.size) for operand in operands]
            if not counted.all():
                data = [array[counted] for array in data]
                left_out = np.flatnonzero(~counted)
                low, high = (ends - ranges.before(left_out, ends) for ends in (low, high))
            result = self._combine(data, low, high)
            if function not in _OVER_NO_ROWS:
                result = result.without(high == low, self._no_rows().reasons)
        if unknown is None:
            return result
        is_settled = function in ("AnyOf", "AllOf") and result.data != _OVER_NO_ROWS[function]
        return result.without((unknown != 0) & ~np.asarray(is_settled), unknown)

    def _combine(self, data: list[Array], low: Array, high: Array) -> Values:
        function, x = self._call.function, data[0]
        if function == "Latest":
            return Values(x[high - 1])
        if FUNCTIONS[function].takes == ("flag",):
            trues = ranges.count(x, low, high)
            counts = {
                "Count": trues.astype(float),
                "AnyOf": trues > 0,
                "AllOf": trues == high - low,
            }
            return Values(counts[function])
        if function in ("Total", "Mean"):
            total = ranges.fold(np.add, x, low, high)
            return Values(total if function == "Total" else total / np.maximum(high - low, 1))
        if function == "TimeMean":
            return self._time_mean(x, data[1], low, high)
        if function == "Median":
            return Values(ranges.median(x, low, high))
        if function == "Curve":
            return self._curves(x, data[1], low, high)
        extreme = np.minimum if function.endswith("Lowest") else np.maximum
        if function.startswith("At"):
            rows = np.where(high > low, ranges.first_extreme(extreme, data[1], low, high), NO_ROW)
            return pick(Values(x), rows, int(self._no_rows().reasons))
        return Values(ranges.fold(extreme, x, low, high))

    def _time_mean(self, x: Array, overlaps: Array, low: Array, high: Array) -> Values:
        frame = self._scope.frame
        length = (self._session.ends(frame) - frame.times) / HOUR
        covered = ranges.fold(np.add, overlaps, low, high)
        mean = ranges.fold(np.add, x * overlaps, low, high) / length
        mean = np.where(high - low == 1, x[np.minimum(low, x.size - 1)], mean)
        why = reason(f"{self._read} does not cover the whole period")
        return Values(mean).without(covered < length * (1 - 1e-9), why)

    def _curves(self, xs: Array, ys: Array, low: Array, high: Array) -> Values:
        option = self._call.options.get("stepped")
        stepped = self._scope.whole(option) if option else Values(False)

        def curves(is_stepped: bool) -> Array:
            def reducer(low: Array, high: Array) -> Array:
                points = (
                    zip(xs[a:b].tolist(), ys[a:b].tolist(), strict=True)
                    for a, b in zip(low, high, strict=True)
                )
                return np.array([intern(Curve.through(each, is_stepped)) for each in points])

            return ranges.each_once(low, high, reducer, np.uint32)

        return Values(np.where(stepped.holds, curves(True), curves(False)), stepped.why)


def counted_and_unknown(members: Members, passes_over_empty: bool) -> tuple[Array, Array | None]:
    """Which members count, and why any other might have. One that does not apply is left out."""
    where = members.where
    counted = where.holds if members.matches.ndim == 0 else where.holds & members.matches
    why = None if where.why is None else np.where(members.matches, where.why, np.int32(0))
    if (lacking := strongest_reason(members.operands)) is not None:
        gaps = lacking[lacking != 0] if lacking.ndim else lacking
        if not passes_over_empty and is_wanting(gaps).any():
            why = np.where(counted, lacking, np.int32(0) if why is None else why)
        counted = counted & (lacking == 0)
    if why is not None:
        why = np.broadcast_to(why * is_wanting(why), members.size)
    return np.asarray(counted), why
