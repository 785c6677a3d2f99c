"""Whether the units of each formula agree with one another and with the unit of its rule."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence

from ...formula import FUNCTIONS, TIME, FormulaError, Group, Literal, Name, Node, Unit
from ...operators import PEERS
from ..definitions import Column
from ..rulebook import Rulebook
from .registry import units_of


def _spoken(unit: Unit) -> str:
    if isinstance(unit, tuple):
        return " by ".join(map(_spoken, unit))
    return unit if isinstance(unit, str) else f"{unit:~C}".replace("USD", "$") or "a plain number"


def _is_plain(unit: Unit) -> bool:
    return unit is not None and not isinstance(unit, str | tuple)


def _agree(a: Unit, b: Unit) -> bool:
    if a is None or b is None:
        return True
    if isinstance(a, tuple) and isinstance(b, tuple):
        return all(map(_agree, a, b))
    if not (_is_plain(a) and _is_plain(b)):
        return a is b is TIME
    return a == b or (
        a.dimensionality == b.dimensionality and math.isclose((1 * a).to(b).magnitude, 1)
    )


class UnitCheck:
    def __init__(
        self, rulebook: Rulebook, column: Column, variables: Mapping[str, Unit] | None = None
    ) -> None:
        self._rulebook, self._column = rulebook, column
        self._registry = units_of(rulebook)
        self._table = rulebook.tables[column.table]
        self._variables = variables or {
            name: self.named(unit) for name, unit in column.spec.of.items()
        }
        self._found: dict[str, Unit] = {}

    def run(self, root: Node) -> None:
        """Raises FormulaError at the first disagreement."""
        found, declared = self.of(root), self.named(self._column.unit)
        if not _agree(found, declared):
            is_rate = _is_plain(found) and _agree(found * self.named("duration"), declared)
            raise FormulaError(
                f"units do not agree: the formula gives {_spoken(found)}, not {self._column.unit},",
                root.span,
                "multiply by a duration" if is_rate else "",
            )

    def named(self, text: str) -> Unit:
        return self._registry.parse(text)

    def with_variable(self, name: str, unit: Unit) -> UnitCheck:
        return UnitCheck(self._rulebook, self._column, {name: unit})

    def same(self, nodes: Sequence[Node], unit: Unit = None) -> Unit:
        for node in nodes:
            if not _agree(unit, found := self.of(node)):
                message = f"units do not agree: {_spoken(found)} where {_spoken(unit)} is needed"
                raise FormulaError(message, node.span)
            unit = found if unit is None else unit
        return unit

    def of(self, node: Node) -> Unit:
        if node.key not in self._found:
            self._found[node.key] = self._unit(node)
        return self._found[node.key]

    def _unit(self, node: Node) -> Unit:
        if isinstance(node, Literal):
            fits_any = isinstance(node.value, str | bool) or node.value == 0
            return None if fits_any else self.named("dimensionless")
        if isinstance(node, Group):
            return self.same(node.items)
        if isinstance(node, Name):
            if node.key in self._variables:
                return self._variables[node.key]
            table = (
                self._table
                if node.table in (None, PEERS)
                else self._rulebook.tables[str(node.table)]
            )
            return self.named(
                (self._rulebook.parameters.get(node.key) or table.columns[node.name]).unit
            )
        if not node.is_rule:
            return FUNCTIONS[node.function].unit(node, self)
        rule = self._table.columns[node.function]
        for argument, unit in zip(node.args, rule.spec.of.values(), strict=True):
            self.same([argument], self.named(unit))
        return self.named(rule.unit)
