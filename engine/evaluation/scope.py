"""What the names and calls of a formula stand for, in the rows of one table."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING

import numpy as np

from ..columns import Rows, Values, Zone, in_blocks
from ..formula import Call, Family, Name, Node, compute, crosses_rows, family_of, finite
from ..rulebook import Column
from .frame import Frame
from .operators import aggregate, lookup, search, sequence, window

if TYPE_CHECKING:
    from .session import Session

_BLOCK = 200_000
_FEW_BLOCKS = 2
_PROBE = 1_000


@dataclass(frozen=True, eq=False)
class RowScope:
    session: Session
    frame: Frame
    column: Column
    rows: Rows | None = None
    """The rows being computed; all of them if None."""
    variables: Mapping[str, Values] = field(default_factory=dict)
    _calls: dict[str, Values] = field(default_factory=dict, init=False)

    @property
    def zone(self) -> Zone:
        return self.session.rulebook.zone

    @property
    def subject(self) -> str:
        return self.column.label

    def took_branch(self, condition: Node) -> None:
        self.session.branches.add((self.column.ref, condition.span))

    def narrowed(self, rows: Rows | None, variables: Mapping[str, Values]) -> RowScope:
        return replace(self, rows=rows, variables=variables)

    def whole(self, node: Node) -> Values:
        """An expression in every row of the table."""
        return compute(node, self.narrowed(None, {}))

    def formula(self) -> Values:
        """The rule's formula in every row. Long columns of numbers are computed block by block."""
        assert self.column.formula is not None
        size, root = self.frame.size, self.column.formula.root

        def computed(rows: slice | None) -> Values:
            return finite(
                compute(root, self.narrowed(rows, {})), f"a value out of range in {self.subject}"
            )

        is_plain = isinstance(root, Name) or (
            isinstance(root, Call) and crosses_rows(root.function)
        )
        if (
            size <= _FEW_BLOCKS * _BLOCK
            or self.column.kind != "number"
            or is_plain
            or self.session.is_settling
        ):
            return computed(None)
        # A formula that hands on another column, or one value, is free when it is taken whole.
        if not (first := computed(slice(0, _PROBE)).data).ndim or not first.flags.owndata:
            return computed(None)
        data, why = np.empty(size), np.zeros(size, np.int32)

        def work(rows: slice) -> None:
            values = computed(rows)
            data[rows] = values.data
            if values.why is not None:
                why[rows] = values.why

        in_blocks(size, _BLOCK, work)
        return Values(data, why)

    def leaf(self, node: Node) -> Values:
        if isinstance(node, Name):
            if node.table is None and node.name in self.variables:
                return self.variables[node.name]
            return self._name(node)
        assert isinstance(node, Call)
        if node.key not in self._calls:
            self._calls[node.key] = self._call(node)
        return self._calls[node.key]

    def _part(self, values: Values) -> Values:
        return values if self.rows is None else values.take(self.rows)

    def _name(self, node: Name) -> Values:
        session, frame = self.session, self.frame
        if (parameter := session.rulebook.parameters.get(node.key)) is not None:
            key = (frame.name, node.key)
            return self._part(session.keep(key, lambda: session.parameter(parameter, frame)))
        if node.table in (None, frame.name):
            return self._part(session.column((frame.name, node.name)))
        return lookup.look_up(self, node)

    def _shared(self, node: Call) -> Values:
        # Each block would otherwise redo this for the whole table.
        if self.rows is None and not self.session.has((self.frame.name, node.key)):
            return self._across(node)
        return self.session.keep((self.frame.name, node.key), lambda: self._across(node))

    def _across(self, node: Call) -> Values:
        scope, family = self.narrowed(None, {}), family_of(node.function)
        if family is Family.AGGREGATE:
            return aggregate.Aggregation(scope, node).result()
        if family is Family.SEARCH:
            return search.arg_max(scope, node)
        return sequence.along(scope, node)

    def _call(self, node: Call) -> Values:
        family = family_of(node.function)
        if family is Family.WINDOW:
            return window.over_window(self, node)
        if family is not None:
            return self._part(self._shared(node))
        return self.apply(node)

    def apply(self, call: Call, arguments: list[Values] | None = None) -> Values:
        """The value of a rule that takes arguments."""
        inner = self.inside(call, arguments)
        assert inner.column.formula is not None
        return compute(inner.column.formula.root, inner)

    def inside(self, call: Call, arguments: list[Values] | None = None) -> RowScope:
        """The scope of the formula of a rule that takes arguments."""
        rule = self.frame.table.columns[call.function]
        self.session.computed.add(rule.ref)
        values = arguments or [compute(argument, self) for argument in call.args]
        return replace(self, column=rule, variables=dict(zip(rule.spec.of, values, strict=True)))
