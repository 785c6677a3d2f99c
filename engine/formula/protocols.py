"""What a function's record sees of each thing that is done with a formula."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple, Protocol

from ..columns import Array, Values, Zone
from .tree import Node

ANY = "any"
"""The kind of an empty cell, which fits wherever a value would."""
Unit = Any
"""A Pint unit; a curve's pair of them; `TIME`; or None where any unit fits, as for 0."""
TIME = "a time"
Exact = Any
"""A SymPy number, a bool, text, or None for an empty cell. A time is hours since 1970."""
Bounds = tuple[Any, Any]
"""The least and the greatest value that an expression can take."""


class Checker(Protocol):
    """Finds whether an expression is a number, a flag, a time, text, a curve or a list."""

    def kind(self, node: Node) -> str: ...

    def choices(self, node: Node) -> Sequence[str]:
        """The texts that a column may hold, if it lists them."""


class Units(Protocol):
    def of(self, node: Node) -> Unit: ...

    def named(self, text: str) -> Unit: ...

    def same(self, nodes: Sequence[Node], unit: Unit = None) -> Unit:
        """The one unit of some expressions, which must be `unit` if that is given."""

    def with_variable(self, name: str, unit: Unit) -> Units: ...


class Scope(Protocol):
    """What a formula's names and row-crossing calls stand for."""

    @property
    def zone(self) -> Zone: ...

    @property
    def subject(self) -> str:
        """The rule being computed, for reasons."""

    def leaf(self, node: Node) -> Values: ...

    def branch(self, value: Node, condition: Node, taken: Array) -> Values | None:
        """A case of `Piecewise`, right in the cells that take it. None if they are set aside."""


class Exactly(Protocol):
    """One row in exact arithmetic. SymPy is handed over, since it is slow to import."""

    @property
    def sympy(self) -> Any: ...

    def of(self, node: Node) -> Exact: ...

    def as_computed(self, node: Node) -> Exact: ...


class Sign(NamedTuple):
    plain: str
    typeset: str
    latex: str


class Notation(Protocol):
    @property
    def stacks(self) -> bool:
        """Fractions and cases are set one part above another."""

    def write(self, node: Node) -> str: ...

    def operand(self, node: Node, least: int) -> str:
        """In brackets, if it binds less tightly than `least`."""

    def sign(self, sign: Sign) -> str: ...

    def call(self, function: str, args: Sequence[Node], options: dict[str, Node]) -> str: ...

    def power(self, base: str, exponent: str) -> str: ...

    def fraction(self, above: str, below: str) -> str: ...

    def cases(self, rows: list[tuple[str, str]]) -> str: ...


class Tracer(Protocol):
    """Cuts a formula down to the branches that one row took."""

    tests: list[tuple[Node, bool | None]]
    passed_over: list[Node]

    def value(self, node: Node) -> Any: ...

    def reduced(self, node: Node) -> Node: ...
