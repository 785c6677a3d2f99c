"""The rows that an aggregate reads, each beside the row that reads it."""

from __future__ import annotations

import numpy as np

from ...columns import (
    Array,
    Caveats,
    Values,
    Zone,
    anywhere,
    cached_property,
    is_wanting,
    light_dataclass,
    only,
    per_row,
    strongest_reason,
    united,
)
from ...formula import Call, Name, Node, compute, record_of
from ..kernels import ranges
from ..links import Link, reads_outer_row
from ..protocols import TableScope, TableView
from .relation import Relation


@light_dataclass(frozen=True, eq=False)
class PairScope:
    outer: TableScope
    alias: str
    other: TableView
    inner_rows: Array | None
    outer_rows: Array | None

    @property
    def zone(self) -> Zone:
        return self.outer.zone

    @property
    def subject(self) -> str:
        return self.outer.subject

    def branch(self, value: Node, condition: Node, taken: Array) -> Values:
        self.outer.took_branch(condition)
        return compute(value, self)

    def leaf(self, node: Node) -> Values:
        if isinstance(node, Name) and node.table == self.alias:
            return self.other.column(node.name, self.inner_rows)
        scope = self.outer.narrowed(self.outer_rows, {})
        if not isinstance(node, Call):
            return scope.leaf(node)
        if record := record_of(node):
            return record.compute(node, self)
        return scope.apply(node, [compute(argument, self) for argument in node.args])

    def shared_time(self, first: Array, end: Array) -> Array:
        """How long each inner row lies within its outer row's window, in milliseconds."""
        since = np.maximum(first[self.outer_rows], self.other.frame.times[self.inner_rows])
        until = np.minimum(end[self.outer_rows], self.other.ends[self.inner_rows])
        return np.asarray(np.maximum(until - since, 0))


class Members:
    """Laid end to end, with each outer row's range of them: for every row, or for just one."""

    def __init__(
        self,
        scope: TableScope,
        call: Call,
        link: Link,
        relation: Relation,
        row: int | None = None,
        in_pairs: bool = False,
    ) -> None:
        found = relation.ranges
        self.low, self.high = found.low, found.high
        inner, outer = found.order, None
        if row is not None:
            self.low, self.high = self.low[row : row + 1], self.high[row : row + 1]
        if row is not None or in_pairs or reads_outer_row(call, link, scope.is_constant):
            places, outer, firsts = ranges.members(self.low, self.high)
            inner, outer = places if inner is None else inner[places], outer + (row or 0)
            self.low, self.high = firsts, firsts + self.high - self.low
        self.scope = PairScope(scope, link.alias, relation.other, inner, outer)
        self.size = relation.other.frame.size if inner is None else inner.size
        condition = call.options.get("where")
        self.where = compute(condition, self.scope) if condition else Values(True)
        is_needed = self.size and (row is not None or anywhere(self.where.holds))
        self.operands = (
            [compute(argument, self.scope) for argument in call.args] if is_needed else []
        )

    @cached_property
    def _lacking(self) -> Array | None:
        return strongest_reason(self.operands)

    @cached_property
    def counted(self) -> Array:
        """A member that does not apply is left out."""
        holds = self.where.holds
        return holds if self._lacking is None else np.asarray(holds & (self._lacking == 0))

    def unknown(self, passes_over_empty: bool) -> Array | None:
        """The reason of each member that might have counted, or 0."""
        why, lacking = self.where.why, self._lacking
        if lacking is not None and not passes_over_empty:
            gaps = lacking[lacking != 0] if lacking.ndim else lacking
            if anywhere(is_wanting(gaps)):
                why = np.where(self.where.holds, lacking, self.where.reasons)
        return None if why is None else per_row(why * is_wanting(why), self.size)

    @cached_property
    def caveats(self) -> Caveats:
        read = united(*(operand.caveats for operand in self.operands))
        return united(self.where.caveats, only(read, self.where.holds))
