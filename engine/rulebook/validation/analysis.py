"""What each rule depends on, found by checking every formula of a rulebook."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import cached_property
from graphlib import CycleError, TopologicalSorter

from ...columns import RulesError, limits
from ...formula import Call, Formula, FormulaError, Node, children, exponent_of
from ..definitions import Column, Ref
from ..document import Fault
from ..text import Text
from .causes import at_its_cause, newest
from .resolver import Uses, uses_of
from .structure import check_structure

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
    """Making one checks the text."""

    def __init__(self, text: Text) -> None:
        self._text = text
        check_structure(text)
        self._shapes = {name: (t.spec, text.period(name)) for name, t in text.tables.items()}
        self.uses: dict[Ref, Uses] = {}
        problems: dict[str, None] = {}
        for column in text.columns:
            try:
                self.uses[column.ref] = self._uses_of(column)
            except Fault as fault:
                problems[str(at_its_cause(fault, column, text))] = None
        if problems:
            raise RulesError("\n".join(list(problems)[:_MOST_PROBLEMS]))
        self.order = self._ordered()
        self._check_sizes()

    def _uses_of(self, column: Column) -> Uses:
        """Rulebooks share most columns, and one is checked again only on other grounds."""
        if column.formula is None:
            return Uses()
        uses: Uses | None
        uses, grounds = column.memo.get("uses", (None, None))
        if uses is None or grounds != self._grounds(column, uses):
            uses = self._resolve(column, column.formula)
            column.memo["uses"] = uses, self._grounds(column, uses)
        return uses

    def _grounds(self, column: Column, uses: Uses) -> list[object]:
        """The definitions that a formula names, with None for those that have gone."""
        tables, parameters = self._text.tables, self._text.parameters
        grounds: list[object] = [self._shapes[column.table], *map(parameters.get, uses.parameters)]
        for table, name in (*uses.all_columns, *uses.supplied):
            if table in tables:
                grounds += (self._shapes[table], tables[table].columns.get(name))
        return grounds

    def _resolve(self, column: Column, formula: Formula) -> Uses:
        text = self._text
        try:
            uses = uses_of(column, formula.root, text)
        except FormulaError as error:
            raise column.fault(error, formula.text) from None
        for name in uses.parameters:
            if text.parameters[name].is_months:
                raise column.formula_spot.value.error(
                    f"{name} is a length of the calendar, and no one number of hours",
                    "use end - start, or Date(Year(start), Month(start) + 1, 1)",
                )
        if key := column.keyed_by:
            for other in map(text.column, uses.all_columns):
                if other.is_money and key.name not in text.tables[other.table].keys:
                    raise key.place.error(
                        f"{column.label} would count {other.label} in full for each {key.name}",
                        f"add {other.table} to its tables, or amend the rule",
                    )
        if applies := text.tables[column.table].spec.applies:
            uses.parameters[applies] = None
        return uses

    def _ordered(self) -> list[Ref]:
        try:
            graph = {ref: uses.columns for ref, uses in self.uses.items()}
            return list(TopologicalSorter(graph).static_order())
        except CycleError as error:
            cycle = [self._text.column(ref) for ref in reversed(error.args[1])]
            raise newest(self._text, [column.spot for column in cycle]).key.error(
                "rules depend on one another in a cycle: " + " -> ".join(c.label for c in cycle)
            ) from None

    def _check_sizes(self) -> None:
        chain: dict[Ref, int] = {}
        steps: dict[Ref, int] = {}

        def size(node: Node, table: str) -> int:
            own = 1 + sum(size(child, table) for child in children(node))
            if isinstance(node, Call) and node.function == "Pow":
                return own * max(1, abs(exponent_of(node) or 1))
            return own + steps.get((table, node.function), 0) if isinstance(node, Call) else own

        for ref in self.order:
            column, needed = self._text.column(ref), self.uses[ref].columns
            chain[ref] = 1 + max(map(chain.__getitem__, needed), default=0)
            if column.formula:
                # Only the rules that it calls can change its size from one rulebook to the next.
                calls_rules = any(self._text.column(other).spec.of for other in needed)
                if calls_rules or "steps" not in column.memo:
                    column.memo["steps"] = size(column.formula.root, column.table)
                steps[ref] = column.memo["steps"]
            if chain[ref] > limits.RULE_CHAIN:
                raise column.place.error(
                    f"more than {limits.RULE_CHAIN} rules stand one on another"
                )
            if steps.get(ref, 1) > limits.FORMULA_STEPS:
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
