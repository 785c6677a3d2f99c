"""Which of the differences between two rulebooks an example stands on."""

from __future__ import annotations

from collections.abc import Iterable

from ..rulebook import Column, Ref, Rulebook
from .example import Example
from .running import Outcome


class Changes:
    def __init__(self, before: Rulebook, after: Rulebook) -> None:
        self._before, self._after = before, after
        amended = {name for name in (*after.parameters, *after.readings) if self._differs(name)}
        redated = {name for name in after.parameters if self._is_redated(name)}
        repealed = {n for n in (*before.parameters, *before.readings) if not after.can_set(n)}
        self._settings = amended | redated | repealed
        rows = {name: self._in_rows(name, amended) for name in after.tables}
        direct, indirect = {}, {}
        for column in after.columns:
            uses = [*after.analysis.uses[column.ref].parameters, *column.readings]
            if change := self._in_rule(column) or _first_among(uses, amended):
                direct[column.ref] = change
            elif change := _first_among(uses, redated) or rows[column.table]:
                indirect[column.ref] = change
        self._own = indirect | direct
        # A rule or a value says more than a table or a date, so it is named if there is one.
        self._nearest = self._spread(indirect) | self._spread(direct)

    def under(self, example: Example) -> str | None:
        """The name of the nearest."""
        for name in example.spec.set:
            if self._before.can_set(name) != self._after.can_set(name):
                return name
        given = {example.label(name) for name in example.spec.given}
        for label in example.labels:
            column = self._after.labelled(label)
            if column is None:
                return label
            if change := (self._own if label in given else self._nearest).get(column.ref):
                return change
        return None

    def spare(self, outcome: Outcome) -> bool:
        """Whether an example would run just as it did before them."""
        example = outcome.example
        named = [self._after.labelled(label) for label in example.labels]
        if outcome.failures or None in named or outcome.settings & self._settings:
            return False
        read = outcome.read | {column.ref for column in named if column}
        return read <= self._after.analysis.uses.keys() and read.isdisjoint(self._own)

    def _spread(self, changes: dict[Ref, str]) -> dict[Ref, str]:
        """To every column that is computed from one of them."""
        analysis, nearest = self._after.analysis, dict(changes)
        for ref in analysis.affected(changes):
            if ref not in nearest:
                needed = analysis.uses[ref].all_columns
                nearest[ref] = next(nearest[other] for other in needed if other in nearest)
        return nearest

    def _in_rule(self, column: Column) -> str | None:
        old = self._before.labelled(column.label)
        # A formula that merely follows an added key keeps its spots; the key shows in its table.
        if old is None or (old.field_spots != column.field_spots and old.spec != column.spec):
            return column.label if column.role != "key" else None
        return None

    def _in_rows(self, name: str, amended: set[str]) -> str | None:
        table, old = self._after.tables[name], self._before.tables.get(name)
        if old is None or old.spec != table.spec:
            return name
        if length := _first_among(sorted(table.spec.lengths), amended):
            return length
        # A table with no time takes only names from its sources, whatever their periods.
        amended = amended if table.time_key else set()
        sources = (self._in_rows(source.table, amended) for source in table.spec.rows_from)
        return next(filter(None, sources), None)

    def _differs(self, name: str) -> bool:
        before, after = self._before, self._after
        if name in after.readings:
            return name not in before.readings or before.choice(name) != after.choice(name)
        old, new = before.parameters.get(name), after.parameters[name]
        return old is None or (old is not new and old.spec != new.spec)

    def _is_redated(self, name: str) -> bool:
        """A dated value is taken from the rulebook's own days, whatever the example's day."""
        days = (*self._before.dates, *self._after.dates)
        turns = sorted(self._after.parameters[name].spec.dated)[1:]
        return days[:2] != days[2:] and any(min(days) < turn <= max(days) for turn in turns)


def _first_among(names: Iterable[str], among: set[str]) -> str | None:
    return next((name for name in names if name in among), None)
