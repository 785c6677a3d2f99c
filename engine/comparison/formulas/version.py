"""One version of a rule, in terms that the other version's rulebook has too."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction

from ...columns import limits
from ...formula import Call, Group, Literal, Name, Node, children, record_of, walk
from ...operators import PEERS
from ...rulebook import Column, Parameter, Rulebook


def is_opaque(node: Node) -> bool:
    """A call whose value does not follow from the values of one row."""
    record = record_of(node)
    return isinstance(node, Call) and (record is None or record.crosses_rows)


def operands(node: Node) -> Iterator[Name | Call]:
    if isinstance(node, Name) or (isinstance(node, Call) and is_opaque(node)):
        yield node
    else:
        for child in children(node):
            yield from operands(child)


def with_children(node: Node, change: Callable[[Node], Node]) -> Node:
    if isinstance(node, Group):
        return Group(tuple(map(change, node.items)))
    if isinstance(node, Call):
        args = tuple(map(change, node.args))
        options = {name: change(option) for name, option in node.options.items()}
        return replace(node, args=args, options=options)
    return node


class Version:
    def __init__(self, column: Column, rulebook: Rulebook, other: Rulebook) -> None:
        assert column.formula is not None
        self.column, self.rulebook, self._other = column, rulebook, other
        self._steps: dict[str, Column] = {}
        self._written: dict[Node, Node] = {}
        self._room = limits.FORMULA_STEPS
        """How many more nodes may be written out."""
        formula = column.formula.root
        own = {name: Name(name) for name in (column.name, *column.spec.of)}
        self.root = self._written_out(formula, own)
        """With the rules that it calls, and the steps and constants that the other rulebook lacks,
        in place of their names."""
        self.parts = [(node, self._written[node]) for node in operands(formula)]
        """Each operand as it is written, and as it stands in `root`."""

    def _written_out(self, node: Node, bound: Mapping[str, Node]) -> Node:
        self._room -= 1
        self._written[node] = written = self._replacement(node, bound)
        return written

    def _replacement(self, node: Node, bound: Mapping[str, Node]) -> Node:
        """`bound` holds arguments, and the rules being written out, which may reach themselves."""
        node = with_children(node, lambda child: self._written_out(child, bound))
        if isinstance(node, Call) and node.is_rule:
            return self._step(node, node.args, bound)
        if not isinstance(node, Name) or node.table:
            return node
        if node.name in bound:
            return bound[node.name]
        named = self.definition(node)
        if isinstance(named, Parameter) and node.name not in self._other.parameters:
            value = None if named.varies else named.values[0][1]
            return Literal(value) if isinstance(value, Fraction | bool | str) else node
        is_shared = not isinstance(named, Column) or self._other.labelled(named.label)
        return node if is_shared else self._step(node, (), bound)

    def _step(self, node: Name | Call, args: tuple[Node, ...], bound: Mapping[str, Node]) -> Node:
        rule = self.definition(node)
        if not isinstance(rule, Column) or not rule.formula or self._room <= 0:
            return node
        self._room -= sum(len(list(walk(arg))) for arg in args)
        arguments = dict(zip(rule.spec.of, args, strict=True))
        inside = {**bound, rule.name: Name(rule.name), **arguments}
        root = self._written_out(rule.formula.root, inside)
        self._steps[root.key] = rule
        return root

    def definition(self, node: Name | Call) -> Column | Parameter | None:
        """What a name, a called rule or a written-out step stands for."""
        if isinstance(node, Call):
            label = f"{self.column.table}.{node.function}"
            return self._steps.get(node.key) or self.rulebook.labelled(label)
        table = self.column.table if node.table in (None, PEERS) else node.table
        label = f"{table}.{node.name}"
        return self.rulebook.parameters.get(node.key) or self.rulebook.labelled(label)

    def choices(self, node: Name | Call) -> Sequence[str]:
        named = self.definition(node)
        return named.spec.choices if isinstance(named, Column) else ()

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
