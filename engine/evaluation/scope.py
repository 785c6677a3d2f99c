"""What the names and calls of a formula stand for, in the rows of one table."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import field, replace
from functools import partial
from typing import Self

import numpy as np

from ..columns import (
    LATEST,
    Array,
    Rows,
    RulesError,
    Values,
    Zone,
    both,
    by_blocks,
    light_dataclass,
    part_of,
    picked,
    put_back,
    select,
    with_stack_room,
)
from ..formula import Call, Name, Node, compute, finite, record_of, walk
from ..operators import Operator, Sees, TooMuchWork, look_up
from ..rulebook import Column, Table
from .views import View, not_given

_BLOCK = 200_000
_FEW_BLOCKS = 2
_PROBE = 1_000
_RARE = 4


@light_dataclass(frozen=True, eq=False)
class RowScope:
    view: View
    column: Column
    rows: Rows | None = None
    """The rows being computed; all of them if None."""
    variables: Mapping[str, Values] = field(default_factory=dict)
    aside: Array | None = None
    """Where to mark the rows that are left to be computed apart."""
    _calls: dict[str, Values] = field(default_factory=dict, init=False)

    @property
    def zone(self) -> Zone:
        return self.view.session.rulebook.zone

    @property
    def subject(self) -> str:
        return self.column.label

    @property
    def tables(self) -> Mapping[str, Table]:
        return self.view.session.rulebook.tables

    def took_branch(self, condition: Node) -> None:
        self.view.session.usage.branches.add((self.column.ref, condition.span))

    def branch(self, value: Node, condition: Node, taken: Array) -> Values | None:
        """A case that few rows of a long block take is computed for those alone."""
        self.took_branch(condition)
        if self.rows is None or not _are_few(taken):
            return compute(value, self)
        return None if self.sets_aside(taken) else self._only_in(taken, value)

    def sets_aside(self, rows: Array) -> bool:
        if self.aside is None or not _are_few(rows):
            return False
        np.logical_or(self.aside, rows, out=self.aside)
        return True

    def _only_in(self, taken: Array, value: Node) -> Values:
        """The cells of the other rows mean nothing."""
        few, size = np.flatnonzero(taken), taken.size
        rows = part_of(slice(0, size) if self.rows is None else self.rows, few)
        variables = {n: v.mapped(partial(picked, rows=few)) for n, v in self.variables.items()}
        return compute(value, self.narrowed(rows, variables)).mapped(
            lambda cells: put_back(cells, few, size) if cells.shape[-1:] == few.shape else cells
        )

    def error(self, message: str) -> RulesError:
        return self.column.place.error(message)

    def narrowed(
        self, rows: Rows | None, variables: Mapping[str, Values], aside: Array | None = None
    ) -> Self:
        if rows is None and self.rows is None and not variables and not self.variables:
            return self
        return type(self)(self.view, self.column, rows, variables, aside)

    def whole(self, node: Node) -> Values:
        return compute(node, self.narrowed(None, {}))

    def at_times(self, node: Node, times: Array) -> Values:
        variables = {str(self.view.frame.table.time_key): Values(times)}
        return compute(node, _TimeAlone(self.view, self.column, None, variables))

    def is_constant(self, name: Node) -> bool:
        parameter = self.view.session.rulebook.parameters.get(name.key)
        return parameter is not None and not parameter.varies

    def other(self, table: str, reach: Callable[[], tuple[int, int]]) -> View:
        return self.view.session.view(table, reach)

    def formula(self) -> Values:
        """The rule's formula. Long columns of numbers are computed block by block."""
        assert self.column.formula is not None
        size, root = self.view.frame.size, self.column.formula.root

        def computed(rows: Rows | None) -> Values:
            values = compute(root, self.narrowed(rows, {}))
            return finite(values, f"a value out of range in {self.subject}")

        is_long = self.rows is None and size > _FEW_BLOCKS * _BLOCK
        if not is_long or _is_plain(root) or self.column.kind != "number":
            return computed(self.rows)
        # A formula that hands on another column, or one value, is free when it is taken whole.
        if not (first := computed(slice(0, _PROBE)).data).ndim or not first.flags.owndata:
            return computed(None)
        values = by_blocks(size, _BLOCK, computed)
        self.view.forget(node.key for node in walk(root) if isinstance(node, Call))
        return values

    def leaf(self, node: Node) -> Values:
        if isinstance(node, Name):
            return self.variables.get(node.key) or self._name(node)
        assert isinstance(node, Call)
        if node.key not in self._calls:
            record = record_of(node)
            self._calls[node.key] = (
                self._across(node, record) if isinstance(record, Operator) else self.apply(node)
            )
        return self._calls[node.key]

    def _name(self, node: Name) -> Values:
        view = self.view
        if (parameter := view.session.rulebook.parameters.get(node.key)) is not None:
            values = view.keep(node.key, partial(view.session.parameter, parameter, view.frame))
            return values if self.rows is None or not parameter.varies else values.take(self.rows)
        if node.table is None or node.table == view.frame.name:
            return view.column(node.name, self.rows)
        return _from_other_rows(look_up(self, node))

    def widened(self, call: Call, operator: Operator) -> RowScope:
        """The same rows, among those of the other terms that the operator runs along."""
        session, name = self.view.session, self.view.frame.name
        if len(session.timeline) == 1 or self.view is not session.view(name):
            return self
        sees = operator.sees(call, self)
        if sees is Sees.OWN:
            return self
        view = session.view(name, lambda: (0, LATEST if sees is Sees.ALL else session.window.end))
        return replace(self, view=view, rows=view.places(self.rows))

    def _across(self, call: Call, operator: Operator) -> Values:
        scope = self.widened(call, operator)

        def computed() -> Values:
            try:
                inner = scope if operator.by_block else scope.narrowed(None, {})
                pooled = self.view.session.pooled(call, self.column) if operator.adds_up else None
                return _from_other_rows(pooled or operator.compute(call, inner))
            except TooMuchWork as error:
                remedy = "run fewer days or names at once, or first total them in a table"
                raise self.column.place.error(f"{self.subject} {error}", remedy) from None

        if operator.by_block or (scope.rows is None and not scope.view.kept(call.key)):
            values = computed()
        else:
            # Each block would otherwise redo this for the whole table.
            values = scope.view.keep(call.key, computed)
        if not operator.by_block:
            self._note_assumptions(call)
        return values if operator.by_block or scope.rows is None else values.take(scope.rows)

    def _note_assumptions(self, call: Call) -> None:
        session = self.view.session
        for node in walk(call):
            table = self.tables.get(node.table or "") if isinstance(node, Name) else None
            if table and table.spec.when_absent and not session.is_given(table.name):
                session.usage.assumed.add((self.column.ref, table.name))

    def definition(self, call: Call) -> tuple[Sequence[str], Node]:
        rule = self.view.frame.table.columns[call.function]
        assert rule.formula is not None
        return list(rule.spec.of), rule.formula.root

    def apply(self, call: Call, arguments: list[Values] | None = None) -> Values:
        """The value of a rule that takes arguments."""
        inner, formula = self.inside(call, arguments), self.definition(call)[1]
        return with_stack_room(lambda: inner._recalled(formula) or compute(formula, inner))

    def remember(self, rule: str, arguments: Array, results: Array) -> None:
        self.view.keep(("results", rule), lambda: (Values(arguments), Values(results)))

    def _recalled(self, formula: Node) -> Values | None:
        """Where a search has already tried this rule at the very same argument."""
        if not (kept := self.view.kept(("results", self.column.name))):
            return None
        (argument,) = self.variables.values()
        tried, results = (cells if self.rows is None else cells.take(self.rows) for cells in kept)
        if argument.data.shape != results.data.shape:
            return None
        is_same = (argument.data == tried.data) & ~np.isnan(results.data)
        is_same = both(both(is_same, argument.known), ~argument.provisional)
        if not is_same.any():
            return None
        if is_same.all():
            # A view would pass for a column that is merely handed on, and so not go by blocks.
            return Values(results.data.copy())
        return select([(is_same, results), (~is_same, self._only_in(~is_same, formula))])

    def inside(self, call: Call, arguments: list[Values] | None = None) -> RowScope:
        """The scope of the formula of a rule that takes arguments."""
        rule = self.view.frame.table.columns[call.function]
        self.view.session.usage.computed.add(rule.ref)
        values = arguments or [compute(argument, self) for argument in call.args]
        variables = dict(zip(rule.spec.of, values, strict=True))
        return RowScope(self.view, rule, self.rows, variables, self.aside)


def _is_plain(root: Node) -> bool:
    return isinstance(root, Name) or isinstance(record_of(root), Operator)


def _are_few(rows: Array) -> bool:
    is_long = rows.ndim == 1 and rows.size >= _PROBE
    return is_long and int(np.count_nonzero(rows)) <= rows.size // _RARE


def _from_other_rows(values: Values) -> Values:
    """An absence is handed on as it is, but its caveats followed the rows that it came from."""
    return Values(values.data, values.why) if values.caveats and values.is_not_given else values


class _TimeAlone(RowScope):
    """Its one variable is the time. Only constants, and rules of the time, can be read too."""

    def leaf(self, node: Node) -> Values:
        if node.key in self.variables or self.is_constant(node):
            return super().leaf(node)
        rule = self.view.frame.table.columns.get(node.key)
        return compute(rule.formula.root, self) if rule and rule.formula else not_given("such row")
