"""The tree of a formula, exactly as written. Operators are calls named as SymPy names them."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import field
from fractions import Fraction
from functools import lru_cache

from ..columns import cached_property, light_dataclass

Span = tuple[int, int]
"""Where a node stands in the formula's text."""


@light_dataclass(frozen=True, eq=False)
class Literal:
    value: Fraction | bool | str
    span: Span = (0, 0)

    @cached_property
    def key(self) -> str:
        return str(self.value) if isinstance(self.value, Fraction) else repr(self.value)


@light_dataclass(frozen=True, eq=False)
class Name:
    name: str
    table: str | None = None
    span: Span = (0, 0)

    @cached_property
    def key(self) -> str:
        return f"{self.table}.{self.name}" if self.table else self.name


@light_dataclass(frozen=True, eq=False)
class Group:
    """A bracketed list, such as a branch of `Piecewise`."""

    items: tuple[Node, ...]
    span: Span = (0, 0)

    @cached_property
    def key(self) -> str:
        return "(" + ",".join(item.key for item in self.items) + ")"


@light_dataclass(frozen=True, eq=False)
class Call:
    function: str
    args: tuple[Node, ...]
    options: Mapping[str, Node] = field(default_factory=dict)
    span: Span = (0, 0)
    is_rule: bool = False
    """It calls a rule that takes arguments, and not a function of the language."""

    @cached_property
    def key(self) -> str:
        options = [f"{name}={node.key}" for name, node in sorted(self.options.items())]
        return f"{self.function}(" + ",".join([arg.key for arg in self.args] + options) + ")"


Node = Literal | Name | Group | Call
"""Two nodes with the same `key` are the same expression."""


@light_dataclass(frozen=True, eq=False)
class Formula:
    text: str
    root: Node

    def source(self, node: Node) -> str:
        return self.text[node.span[0] : node.span[1]]


class FormulaError(Exception):
    """A fault at a span of a formula. The rulebook turns it into a file and line."""

    def __init__(self, message: str, span: Span, hint: str = "") -> None:
        super().__init__(message)
        self.message, self.span, self.hint = message, span, hint


def children(node: Node) -> tuple[Node, ...]:
    if isinstance(node, Call):
        return (*node.args, *node.options.values())
    return node.items if isinstance(node, Group) else ()


@lru_cache(maxsize=8192)
def walk(node: Node) -> tuple[Node, ...]:
    """The node and all that lie under it."""
    return sum(map(walk, children(node)), (node,))


def items(node: Node | None) -> tuple[Node, ...]:
    """The members of an option that takes one thing or a bracketed list."""
    if node is None:
        return ()
    return node.items if isinstance(node, Group) else (node,)


def branches(node: Call) -> list[tuple[Node, Node]]:
    """The (value, condition) pairs of a `Piecewise`."""
    return [(items(branch)[0], items(branch)[1]) for branch in node.args]
