"""What each rule depends on, found by checking every formula of a rulebook."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable
from functools import lru_cache

from ...columns import RulesError, cached_property, limits
from ...formula import Call, FormulaError, Node, children, exponent_of
from ..definitions import Column, Ref
from ..document import Fault
from ..precompiled import Packed
from ..text import Text
from .uses import Uses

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


@lru_cache(maxsize=2048)
def _size(root: Node) -> tuple[int, tuple[tuple[str, int], ...]]:
    """A formula's steps with its powers multiplied out, and how often it calls each rule."""
    steps, calls, pending = 0, [], [(root, 1)]
    while pending:
        node, times = pending.pop()
        if isinstance(node, Call) and node.function == "Pow":
            times *= max(1, abs(exponent_of(node) or 1))
        elif isinstance(node, Call) and node.is_rule:
            calls.append((node.function, times))
        steps += times
        pending += [(child, times) for child in children(node)]
    return steps, tuple(calls)


class Analysis:
    """Making one checks the text. What `base` found of the same definitions is taken over."""

    def __init__(self, text: Text, base: Analysis | None = None) -> None:
        from .causes import at_its_cause
        from .keys import check_added_keys
        from .structure import check_structure

        self._text = text
        differs_in_settings = base is not None and base._text.amendments == text.amendments
        if not (base and differs_in_settings and base._text.parameters == text.parameters):
            check_structure(text, with_columns=not differs_in_settings)
        stale = base.touched_since(text) if base else set()
        known = {ref: uses for ref, uses in base.uses.items() if ref not in stale} if base else {}
        self.uses: dict[Ref, Uses] = {}
        problems: dict[str, None] = {}
        for ref, column in self._columns.items():
            try:
                self.uses[ref] = known.get(ref) or self._resolve(column)
            except Fault as fault:
                problems[str(at_its_cause(fault, column, text))] = None
        if problems:
            raise RulesError("\n".join(list(problems)[:_MOST_PROBLEMS]))
        self._twin = (
            base if base and differs_in_settings and base._columns == self._columns else None
        )
        """An analysis of the very same columns, which depend on one another alike."""
        self.order: list[Ref] = base.order if base and self._keeps(base, stale) else self._ordered()
        self._sizes: Packed[dict[Ref, tuple[int, int]]] = Packed(
            dict(base._sizes.content) if base else {}
        )
        """How many rules each column stands on in a chain, and its steps when written out."""
        if not self._twin:
            self._check_sizes(set(self.affected(ref for ref in self.uses if ref not in known)))
            check_added_keys(text, self._graph)

    def __getstate__(self) -> dict[str, object]:
        """Without what is quicker to work out, for the few rulebooks of a run, than to load."""
        return {k: v for k, v in vars(self).items() if k not in ("_columns", "_graph", "users")}

    @cached_property
    def _columns(self) -> dict[Ref, Column]:
        return {column.ref: column for column in self._text.columns}

    @cached_property
    def _graph(self) -> dict[Ref, list[Ref]]:
        return {ref: uses.all_columns for ref, uses in self.uses.items()}

    def touched_since(self, other: Text) -> set[Ref]:
        """The columns that are otherwise in `other`, or that name something which is."""
        text = self._text
        parameters = {n for n, one in text.parameters.items() if other.parameters.get(n) is not one}
        alike = {
            name: other.tables[name].columns
            for name, table in text.tables.items()
            if name in other.tables
            and other.tables[name].spec is table.spec
            and other.parameters.get(table.spec.period) is text.parameters.get(table.spec.period)
        }
        changed = {
            ref
            for ref, column in self._columns.items()
            if ref[0] not in alike or alike[ref[0]].get(ref[1]) is not column
        }
        return changed | {
            ref
            for ref, uses in self.uses.items()
            if not (
                parameters.isdisjoint(uses.parameters)
                and changed.isdisjoint(self._graph[ref])
                and changed.isdisjoint(uses.supplied)
            )
        }

    def _resolve(self, column: Column) -> Uses:
        from .resolver import uses_of

        text, formula = self._text, column.formula
        if formula is None:
            return Uses()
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
        if applies := text.tables[column.table].spec.applies:
            uses.parameters[applies] = None
        return uses

    def _keeps(self, base: Analysis, stale: set[Ref]) -> bool:
        """Whether the other's order of computing will do here too."""
        places = {ref: place for place, ref in enumerate(base.order)}
        return places.keys() == self.uses.keys() and all(
            places[other] < places[ref] for ref in stale for other in self.uses[ref].columns
        )

    def _ordered(self) -> list[Ref]:
        from graphlib import CycleError, TopologicalSorter

        from .causes import newest

        try:
            graph = {ref: uses.columns for ref, uses in self.uses.items()}
            return list(TopologicalSorter(graph).static_order())
        except CycleError as error:
            cycle = [self._text.column(ref) for ref in reversed(error.args[1])]
            raise newest(self._text, [column.spot for column in cycle]).key.error(
                "rules depend on one another in a cycle: " + " -> ".join(c.label for c in cycle)
            ) from None

    def _check_sizes(self, changed: set[Ref]) -> None:
        sizes = self._sizes.content
        for ref in filter(changed.__contains__, self.order):
            column = self._columns[ref]
            chain = 1 + max((sizes[other][0] for other in self.uses[ref].columns), default=0)
            if chain > limits.RULE_CHAIN:
                message = f"more than {limits.RULE_CHAIN} rules stand one on another"
                raise column.place.error(message)
            steps, calls = _size(column.formula.root) if column.formula else (1, ())
            steps += sum(times * sizes.get((ref[0], rule), (0, 0))[1] for rule, times in calls)
            if steps > limits.FORMULA_STEPS:
                message = f"written out, {column.label} has over {limits.FORMULA_STEPS:,} steps"
                raise column.place.error(message)
            sizes[ref] = chain, steps

    def needs(self, refs: Iterable[Ref]) -> list[Ref]:
        """The columns, and everything they are computed from."""
        return reachable(refs, self._graph.__getitem__)

    @cached_property
    def together(self) -> list[Column]:
        return [column for column in self._columns.values() if column.spec.together]

    @cached_property
    def shown(self) -> list[Ref]:
        """The results and the checks: what a run computes unless it is asked for more."""
        columns = self._columns.values()
        return [c.ref for c in columns if c.role == "check" or c.spec.show != "on_request"]

    @cached_property
    def shown_from_lists(self) -> dict[str, set[Ref]]:
        """For each table that may be left out, the results and checks that read it."""
        lists = (table for table in self._text.tables.values() if table.spec.when_absent)
        return {
            t.name: set(self.affected(c.ref for c in t)).intersection(self.shown) for t in lists
        }

    @cached_property
    def usual(self) -> set[Ref]:
        """Those, and everything they are computed from."""
        return set(self.needs(self.shown))

    @cached_property
    def users(self) -> dict[Ref, list[Ref]]:
        users: dict[Ref, list[Ref]] = {ref: [] for ref in self.uses}
        for ref, needed in self._graph.items():
            for other in needed:
                users[other].append(ref)
        return users

    @cached_property
    def _borne_on(self) -> dict[str, list[Ref]]:
        found: dict[str, list[Ref]] = {}
        for table in self._text.tables.values():
            shaping = {table.name, *table.key_values, *table.spec.lengths}
            for column in table:
                for name in shaping.union(self.uses[column.ref].parameters, column.readings):
                    found.setdefault(name, []).append(column.ref)
        return found

    def starting_points(self, name: str) -> list[Ref]:
        """The columns that a parameter, a reading, a table or an added key bears on directly."""
        return self._borne_on.get(name, [])

    def affected(self, refs: Iterable[Ref], but_for: Collection[str] = ()) -> list[Ref]:
        """The columns, and everything computed from them outside some tables."""
        return reachable(refs, lambda ref: [r for r in self.users[ref] if r[0] not in but_for])

    @cached_property
    def recurrences(self) -> dict[Ref, list[Ref]]:
        """For each rule that reaches itself through `Previous`, its cycle in computing order."""
        if self._twin:
            return self._twin.recurrences
        found: dict[Ref, list[Ref]] = {}
        for ref, uses in self.uses.items():
            if uses.earlier and ref not in found and ref in self.needs(uses.earlier):
                members = set(self.needs([ref])) & set(self.affected([ref]))
                cycle = [other for other in self.order if other in members]
                found |= dict.fromkeys(members, cycle)
        return found
