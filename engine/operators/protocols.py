"""What an operator sees of the rulebook that is being checked, and of the session that runs it."""

from __future__ import annotations

from collections.abc import Callable, Collection, Hashable, Mapping, Sequence
from typing import Protocol, Self, TypeVar

from ..columns import Array, Caveat, Rows, RulesError, Values, light_dataclass
from ..formula import Call, Checker, Node, Scope
from .kernels.stretches import Stretches
from .keyed_rows import KeyedRows, TableShape
from .links import Link

T = TypeVar("T")


class TableChecker(Checker, Protocol):
    @property
    def table(self) -> TableShape: ...

    @property
    def tables(self) -> Mapping[str, TableShape]: ...

    @property
    def has_period(self) -> bool: ...

    @property
    def link(self) -> Link | None:
        """That of the aggregate which the expression stands in."""

    @property
    def variables(self) -> Mapping[str, str]: ...

    def within(
        self, variables: Mapping[str, str], link: Link | None = None, backward: bool = False
    ) -> Self:
        """`backward` is for what is read from earlier rows, and so may close a cycle."""

    def expect_constant(self, node: Node) -> None: ...

    def supplied_kind(self, node: Node) -> str: ...

    def reads_rows(self, table: str, shared: Collection[str]) -> None:
        """The rule reads those rows of a table that share some columns with its own."""

    def reads_ends(self, table: str) -> None: ...


@light_dataclass(frozen=True)
class Coverage:
    """What is known of the time that lies outside a table's rows."""

    edge: Caveat
    """For a figure that reaches there."""
    run: Stretches | None
    """The time that the run was given; None if the table keeps its own dates."""
    listed: Sequence[int] = ()
    """The names that a list speaks for: within the run, where they have no row there is none."""


class TableView(Protocol):
    """A table's rows under one rulebook, or under several."""

    @property
    def frame(self) -> KeyedRows[TableShape]: ...

    @property
    def period(self) -> int | None: ...

    @property
    def ends(self) -> Array: ...

    @property
    def coverage(self) -> Coverage | None:
        """None for a table with no time, and for a list that is taken at the user's word."""

    def column(self, name: str, rows: Rows | None = None) -> Values: ...

    def supplied(self, name: str) -> Values: ...

    def keep(self, key: Hashable, make: Callable[[], T]) -> T:
        """Work that several formulas share."""

    def absence(self) -> Values | None:
        """Of a table with no rows: the cells that say so, unless it is known to have none."""

    def population(self, shared: Collection[str]) -> Values:
        """Whether the rows that share some columns are all there: empty, provisional or firm."""

    def explainer(self, flag: str) -> str:
        """The text rule that says why a flag is false, if it has one."""


class TableScope(Scope, Protocol):
    @property
    def view(self) -> TableView: ...

    @property
    def rows(self) -> Rows | None:
        """The rows being computed; all of them if None."""

    @property
    def tables(self) -> Mapping[str, TableShape]: ...

    def narrowed(
        self, rows: Rows | None, variables: Mapping[str, Values], aside: Array | None = None
    ) -> Self:
        """Rows that would slow the rest may be left wrong, if they are marked in `aside`."""

    def sets_aside(self, rows: Array) -> bool:
        """Whether some rows need not be right, as they are few and will be computed apart."""

    def took_branch(self, condition: Node) -> None: ...

    def whole(self, node: Node) -> Values:
        """An expression in every row of the table."""

    def at_times(self, node: Node, times: Array) -> Values:
        """An expression of the time alone, at other times; empty if it reads anything else."""

    def is_constant(self, name: Node) -> bool: ...

    def other(self, table: str, reach: Callable[[], tuple[int, int]]) -> TableView:
        """A table, with its rows under each rulebook that is in force within the reach."""

    def definition(self, call: Call) -> tuple[Sequence[str], Node]:
        """The arguments and the formula of the rule that is called."""

    def apply(self, call: Call, arguments: list[Values]) -> Values: ...

    def remember(self, rule: str, arguments: Array, results: Array) -> None:
        """What a rule of one argument gives in each row, or NaN; it is not computed again."""

    def error(self, message: str) -> RulesError:
        """At the rule being computed."""
