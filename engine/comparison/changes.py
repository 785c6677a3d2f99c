"""What differs between the texts of two rulebooks."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from datetime import date
from typing import Any

from ..rulebook import (
    Column,
    Definition,
    Parameter,
    Rulebook,
    Table,
    describe,
    describe_in_force,
    sort_of,
)
from .formulas.meaning import Meaning, meaning_of
from .formulas.version import Version

DATED_VALUES, SET = "dated values", "--set"
Days = tuple[date | None, date | None]
"""The day whose rules each side stands for, if it was named by a date."""
_WORDING = {"title", "cite", "note", "reading", "message"}


@dataclass(frozen=True)
class Change:
    name: str
    kind: str
    """key, table, parameter, reading, input, rule or check."""
    change: str
    """added, repealed, changed, rewritten (the meaning stands) or reworded."""
    title: str
    amendment: str
    before: str | None
    after: str | None
    cite_before: str | None
    cite_after: str | None
    meaning: str | None = None
    """For a formula that differs: what could be told of it."""
    affects: list[str] = field(default_factory=list)
    """The result columns that it can reach."""
    example: str | None = None
    """For a formula whose meaning changed: numbers on which the two differ."""


def changes_between(
    old: Rulebook, new: Rulebook, days: Days = (None, None), judges: bool = True
) -> list[Change]:
    """In the order of the amendments that make them.

    Unless it `judges` formulas, which is slow, each that is written otherwise counts as changed.
    """
    before, after = _definitions(old), _definitions(new)
    shared_tables = old.tables.keys() & new.tables.keys()
    found = []
    for sort, name in before | after:
        # The columns of a table come and go with it.
        if sort == "column" and name.partition(".")[0] not in shared_tables:
            continue
        pair = _Pair(name, old, new, before.get((sort, name)), after.get((sort, name)))
        if change := pair.change(days, judges):
            found.append(change)
    order = [f"undo {a.name}" for a in reversed(old.amendments)] + [a.name for a in new.amendments]
    place = {name: number for number, name in enumerate(order)}
    return sorted(found, key=lambda change: place.get(change.amendment, len(order)))


def _definitions(rulebook: Rulebook) -> dict[tuple[str, str], Definition[Any]]:
    named: dict[str, Mapping[str, Definition[Any]]] = {
        "key": rulebook.text.keys,
        "table": rulebook.tables,
        "parameter": rulebook.parameters,
        "reading": rulebook.readings,
        "column": {column.label: column for column in rulebook.columns if column.role != "key"},
    }
    return {(sort, name): item for sort, items in named.items() for name, item in items.items()}


@dataclass(frozen=True)
class _Pair:
    """One name as the old rulebook defines it, `a`, and as the new one does, `b`."""

    name: str
    old: Rulebook
    new: Rulebook
    a: Definition[Any] | None
    b: Definition[Any] | None

    def change(self, days: Days, judges: bool) -> Change | None:
        a, b = self.a, self.b
        before = describe(a, self.old) if a else None
        after = describe(b, self.new) if b else None
        if a is None or b is None:
            return self._told("repealed" if a else "added", before, after)
        has_same_values = False
        if isinstance(a, Parameter) and isinstance(b, Parameter):
            if any(days) and (a.spec.dated or b.spec.dated):
                return self._change_in_force(a, b, days)
            has_same_values = bool(a.values) and a.values == b.values
        if self._only_gains_a_key(a, b):
            return None
        fields = [f for f in a.spec.fields if getattr(a.spec, f) != getattr(b.spec, f)]
        material = set(fields) - _WORDING
        is_changed = "unit" in material if has_same_values else material or before != after
        change = "changed" if is_changed else "reworded"
        if before == after:
            shown = [name for name in fields if name != "cite"] or fields
            return self._told(change, _fields(a, shown), _fields(b, shown)) if fields else None
        if judges and isinstance(a, Column) and isinstance(b, Column) and a.formula and b.formula:
            versions = Version(a, self.old, self.new), Version(b, self.new, self.old)
            meaning, example = meaning_of(*versions)
            if meaning is Meaning.SAME and material <= {"formula", "alternatives"}:
                change = "rewritten"
            told = self._told(change, before, after)
            return replace(told, meaning=meaning.value, example=example)
        return self._told(change, before, after)

    def _change_in_force(self, a: Parameter, b: Parameter, days: Days) -> Change | None:
        before, after = _in_force(a, self.old, days[0]), _in_force(b, self.new, days[1])
        if before == after:
            return None
        told = self._told("changed", before, after)
        is_only_redated = a.spec == b.spec and b.name not in self.new.settings
        return replace(told, amendment=DATED_VALUES) if is_only_redated else told

    def _only_gains_a_key(self, a: Definition[Any], b: Definition[Any]) -> bool:
        """Tables and rules follow an added key unasked, and the key is listed once for them all."""
        if self.old.text.keys.keys() == self.new.text.keys.keys() or a.field_spots != b.field_spots:
            return False
        if isinstance(a, Column) and isinstance(b, Column):
            return a.alternative == b.alternative
        return isinstance(a, Table)

    def _told(self, change: str, before: str | None, after: str | None) -> Change:
        definition = self.b or self.a
        assert definition is not None
        is_material = change not in ("rewritten", "reworded")
        return Change(
            name=self.name,
            kind=sort_of(definition),
            change=change,
            title=definition.spec.title,
            amendment=self._author(),
            before=before,
            after=after,
            cite_before=_cite(self.a),
            cite_after=_cite(self.b),
            affects=_affected(self.new if self.b else self.old, definition) if is_material else [],
        )

    def _author(self) -> str:
        """The amendment, or the setting, that makes the change."""
        choices = {self.name, *(self.b.readings if isinstance(self.b, Column) else [])}
        if choices & self.new.settings.keys():
            return SET
        sides = (self.b, self.new, self.old, ""), (self.a, self.old, self.new, "undo ")
        for definition, book, other, prefix in sides:
            own = [amendment for amendment in book.amendments if amendment not in other.amendments]
            spots = definition.field_spots if definition else {}
            documents = [spots[f].document for f in ("formula", "value") if f in spots]
            writers = [amendment for amendment in own if amendment.document in documents]
            last = definition.amendment if definition else book.text.repealed.get(self.name)
            choosers = [amendment for amendment in own if choices & amendment.spec.choose.keys()]
            for amendment in (*writers, last, *choosers):
                if amendment and amendment in own:
                    return prefix + amendment.name
        return SET


def _cite(definition: Definition[Any] | None) -> str | None:
    return (definition.spec.cite or None) if definition else None


def _fields(definition: Definition[Any], names: list[str]) -> str:
    values = {name: getattr(definition.spec, name) for name in names}
    return "; ".join(f"{n}: {'none' if v in ('', [], {}) else v}" for n, v in values.items())


def _in_force(parameter: Parameter, rulebook: Rulebook, day: date | None) -> str:
    first, last = (day, day) if day else rulebook.dates
    return describe_in_force(parameter, first, last)


def _affected(rulebook: Rulebook, definition: Definition[Any]) -> list[str]:
    if isinstance(definition, Column):
        starts = [definition.ref]
    else:
        starts = rulebook.analysis.starting_points(definition.name)
    reached = [rulebook.column(ref) for ref in rulebook.analysis.affected(starts)]
    shown = [c for c in reached if c.spec.show != "on_request" or c.role == "check"]
    return [column.label for column in sorted(shown, key=lambda c: c.spec.summary != "total")]
