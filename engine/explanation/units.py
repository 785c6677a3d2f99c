"""The units in which a step's values are shown. Pint is too slow to load for this."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from ..columns import HOUR, MINUTE, SECOND, Zone, milliseconds
from ..evaluation import RowScope
from ..formula import Call, Name, Node, walk
from ..operators import PEERS, Operator
from ..results import number, show

DIGITS = 9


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
    if scope.column.formula and call is scope.column.formula.root:
        return scope.column.unit
    unit = operator.unit(call, _UnitsAsWritten(scope))
    return unit if isinstance(unit, str) and unit != "time" else "dimensionless"


def as_operand(value: Any, unit: str, zone: Zone) -> str:
    """As it stands in a formula. A duration is an exact share of an hour, such as 5/60 h."""
    if unit == "duration" and value is not None:
        length = milliseconds(value)
        size = next((size for size in (HOUR, MINUTE, SECOND) if length % size == 0), 1)
        return f"{length // size} h" if size == HOUR else f"{length // size}/{HOUR // size} h"
    if isinstance(value, float):
        return number(value, DIGITS).replace(",", "")
    if isinstance(value, str):
        return f"'{value}'"
    text = show(value, unit, zone)
    return f"[{text}]" if isinstance(value, tuple) else text
