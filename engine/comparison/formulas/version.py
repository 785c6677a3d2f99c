"""One version of a rule, in terms that the other version's rulebook has too."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

from ...columns import limits
from ...formula import Call, Family, Group, Literal, Name, Node, children, record_of
from ...operators import PEERS
from ...rulebook import Column, Parameter, Rulebook


def is_opaque(node: Node) -> bool:
    """A call whose value does not follow from plain values of one row."""
    record = record_of(node)
    if record is None:
        return isinstance(node, Call)
    return record.crosses_rows or record.family is Family.CURVE


def operands(node: Node) -> Iterator[Name | Call]:
    if isinstance(node, Name) or (isinstance(node, Call) and is_opaque(node)):
        yield node
    else:
        for child in children(node):
            yield from operands(child)


class Version:
    def __init__(self, column: Column, rulebook: Rulebook, other: Rulebook) -> None:
        assert column.formula is not None
        self.column, self.rulebook, self._other = column, rulebook, other
        self._steps: dict[str, Column] = {}
        """The steps that were written out, by the key of what took their place."""
        self._room = limits.FORMULA_STEPS
        self._written: dict[Node, Node] = {}
        self._formula = column.formula.root
        self.root = self._written_out(self._formula, frozenset([column.name]))
        """With the steps and constants that the other rulebook lacks in place of their names."""

    @property
    def parts(self) -> list[tuple[Name | Call, Node]]:
        """Each operand of the formula as it is written, and as it stands in `root`."""
        return [(node, self._written.get(node, node)) for node in operands(self._formula)]

    def _written_out(self, node: Node, within: frozenset[str]) -> Node:
        self._room -= 1
        self._written[node] = written = self._replacement(node, within)
        return written

    def _replacement(self, node: Node, within: frozenset[str]) -> Node:
        if isinstance(node, Group):
            return Group(tuple(self._written_out(item, within) for item in node.items))
        if isinstance(node, Call):
            return replace(node, args=tuple(self._written_out(arg, within) for arg in node.args))
        if not isinstance(node, Name) or node.table or node.name in (*self.column.spec.of, *within):
            return node
        named = self.definition(node)
        if isinstance(named, Parameter) and node.name not in self._other.parameters:
            value = None if named.varies else named.values[0][1]
            return Literal(value) if isinstance(value, Fraction | bool | str) else node
        if (
            isinstance(named, Column)
            and named.formula
            and self._room > 0
            and not self._other.labelled(named.label)
        ):
            root = self._written_out(named.formula.root, within | {node.name})
            self._steps[root.key] = named
            return root
        return node

    def definition(self, node: Name | Call) -> Column | Parameter | None:
        """What a name, a called rule or a written-out step stands for."""
        if isinstance(node, Call):
            label = f"{self.column.table}.{node.function}"
            return self._steps.get(node.key) or self.rulebook.labelled(label)
        table = self.column.table if node.table in (None, PEERS) else node.table
        return self.rulebook.parameters.get(node.key) or self.rulebook.labelled(
            f"{table}.{node.name}"
        )

    def unit(self, node: Node) -> str:
        """Enough of it to make up a value: `flag`, `text`, `time` or a unit of numbers."""
        if isinstance(node, Name | Call) and (named := self.definition(node)):
            return named.unit
        if isinstance(node, Group):
            return self.unit(node.items[0])
        if isinstance(node, Literal):
            return {bool: "flag", str: "text"}.get(type(node.value), "")
        if isinstance(node, Call) and (record := record_of(node)):
            gives = record.signature.gives
            return self.unit(node.args[0]) if gives in ("same", "ordered") else gives
        return self.column.spec.of.get(node.key, "")
