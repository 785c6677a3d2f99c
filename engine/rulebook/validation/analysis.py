"""What each rule depends on, found by checking every formula of a rulebook."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import cached_property
from graphlib import CycleError, TopologicalSorter
from typing import TYPE_CHECKING

from ...columns import RulesError, limits
from ...formula import Call, FormulaError, Node, children, exponent_of
from ..definitions import Column, Ref
from .resolver import Resolver, Uses
from .structure import check_structure

if TYPE_CHECKING:
    from ..rulebook import Rulebook

_MOST_PROBLEMS = 10


def reachable(starts: Iterable[Ref], step: Callable[[Ref], Iterable[Ref]]) -> list[Ref]:
    """Nearest first, with the starts."""
    found = list(dict.fromkeys(starts))
    seen = set(found)
    for ref in found:
        for other in step(ref):
            if other not in seen:
                seen.add(other)
                found.append(other)
    return found


class Analysis:
    def __init__(self, rulebook: Rulebook) -> None:
        self._rulebook = rulebook
        check_structure(rulebook)
        self.uses: dict[Ref, Uses] = {}
        problems: dict[str, None] = {}
        for column in rulebook.columns:
            try:
                self.uses[column.ref] = self._resolve(column)
            except RulesError as error:
                problems[str(error)] = None
        if problems:
            raise RulesError("\n".join(list(problems)[:_MOST_PROBLEMS]))
        self.order = self._ordered()
        self._check_sizes()

    def _resolve(self, column: Column) -> Uses:
        if column.formula is None:
            return Uses()
        try:
            uses = Resolver(self._rulebook, column).check(column.formula.root)
        except FormulaError as error:
            raise column.fault(error, column.formula.text) from None
        for name in uses.parameters:
            if self._rulebook.parameters[name].is_months:
                raise column.formula_spot.value.error(
                    f"{name} is a length of the calendar, and no one number of hours",
                    "use end - start, or Date(Year(start), Month(start) + 1, 1)",
                )
        if applies := self._rulebook.tables[column.table].spec.applies:
            uses.parameters[applies] = None
        return uses

    def _ordered(self) -> list[Ref]:
        try:
            graph = {ref: uses.columns for ref, uses in self.uses.items()}
            return list(TopologicalSorter(graph).static_order())
        except CycleError as error:
            cycle = [self._rulebook.column(ref) for ref in reversed(error.args[1])]
            # The newest rule of the cycle is most likely the one that closed it.
            newest = max(
                cycle, key=lambda column: self._rulebook.amendments.index(column.amendment)
            )
            raise newest.place.error(
                "rules depend on one another in a cycle: " + " -> ".join(c.label for c in cycle)
            ) from None

    def _check_sizes(self) -> None:
        chain: dict[Ref, int] = {}
        steps: dict[Ref, int] = {}

        def size(node: Node, table: str) -> int:
            own = 1 + sum(size(child, table) for child in children(node))
            if isinstance(node, Call) and node.function == "Pow":
                return own * max(1, abs(exponent_of(node) or 1))
            return own * steps.get((table, node.function), 1) if isinstance(node, Call) else own

        for ref in self.order:
            column = self._rulebook.column(ref)
            chain[ref] = 1 + max((chain[other] for other in self.uses[ref].columns), default=0)
            steps[ref] = size(column.formula.root, column.table) if column.formula else 1
            if chain[ref] > limits.RULE_CHAIN:
                raise column.place.error(
                    f"more than {limits.RULE_CHAIN} rules stand one on another"
                )
            if steps[ref] > limits.FORMULA_STEPS:
                message = f"written out, {column.label} has over {limits.FORMULA_STEPS:,} steps"
                raise column.place.error(message)

    def needs(self, refs: Iterable[Ref]) -> list[Ref]:
        """The columns, and everything they are computed from."""
        return reachable(refs, lambda ref: self.uses[ref].all_columns)

    @cached_property
    def _users(self) -> dict[Ref, list[Ref]]:
        users: dict[Ref, list[Ref]] = {ref: [] for ref in self.uses}
        for ref, uses in self.uses.items():
            for other in uses.all_columns:
                users[other].append(ref)
        return users

    def affected(self, refs: Iterable[Ref]) -> list[Ref]:
        """The columns, and everything computed from them."""
        return reachable(refs, self._users.__getitem__)

    @cached_property
    def recurrences(self) -> dict[Ref, list[Ref]]:
        """For each rule that reaches itself through `Previous`, its cycle in computing order."""
        found: dict[Ref, list[Ref]] = {}
        for ref, uses in self.uses.items():
            if uses.earlier and ref not in found and ref in self.needs(uses.earlier):
                members = set(self.needs([ref])) & set(self.affected([ref]))
                cycle = [other for other in self.order if other in members]
                found |= dict.fromkeys(members, cycle)
        return found
