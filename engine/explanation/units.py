"""The unit in which to show what an operator gave. Pint is too slow to load for this."""

from __future__ import annotations

from collections.abc import Sequence

from ..evaluation import RowScope
from ..formula import Call, Name, Node, walk
from ..operators import PEERS, Operator


class _UnitsAsWritten:
    """Follows a unit rule only as far as it hands on the unit of a name, or names one."""

    def __init__(self, scope: RowScope) -> None:
        self._scope = scope

    def named(self, text: str) -> str:
        return text

    def with_variable(self, name: str, unit: str) -> _UnitsAsWritten:
        return self

    def same(self, nodes: Sequence[Node], unit: str | None = None) -> str | None:
        return unit or next(filter(None, map(self.of, nodes)), None)

    def of(self, node: Node) -> str | None:
        names = [part for part in walk(node) if isinstance(part, Name)]
        if len(names) != 1:
            return None
        book, own = self._scope.view.session.rulebook, self._scope.view.frame.name
        table = book.tables[own if names[0].table in (None, PEERS) else str(names[0].table)]
        named = book.parameters.get(names[0].key) or table.columns.get(names[0].name)
        return named.unit if named else None


def unit_shown(scope: RowScope, call: Call, operator: Operator, value: object) -> str:
    if isinstance(value, int) and not isinstance(value, bool):
        return "time"
    if call is (scope.column.formula and scope.column.formula.root):
        return scope.column.unit
    unit = operator.unit(call, _UnitsAsWritten(scope))
    return unit if isinstance(unit, str) and unit != "time" else "dimensionless"
