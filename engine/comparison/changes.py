"""What differs between the texts of two rulebooks."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from typing import Any, NamedTuple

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
from .questions import starting_points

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


class _Degree(NamedTuple):
    change: str
    before: str | None
    after: str | None
    meaning: str | None = None
    example: str | None = None
    author: str | None = None


def changes_between(
    old: Rulebook, new: Rulebook, days: Days = (None, None), judges: bool = True
) -> list[Change]:
    """In the order of the amendments that make them.

    Unless it `judges` formulas, which is slow, each that is written otherwise counts as changed.
    """
    before, after = _definitions(old), _definitions(new)
    found: list[Change] = []
    for sort, name in before | after:
        owner = name.partition(".")[0]
        # The columns of a table come and go with it.
        if sort == "column" and not (owner in old.tables and owner in new.tables):
            continue
        a, b = before.get((sort, name)), after.get((sort, name))
        if degree := _degree(old, new, a, b, days, judges):
            found.append(_change(old, new, a, b, name, degree))
    order = [f"undo {a.name}" for a in reversed(old.amendments)] + [a.name for a in new.amendments]
    return sorted(
        found, key=lambda c: order.index(c.amendment) if c.amendment in order else len(order)
    )


def _definitions(rulebook: Rulebook) -> dict[tuple[str, str], Definition[Any]]:
    named: dict[str, Mapping[str, Definition[Any]]] = {
        "key": rulebook.text.keys,
        "table": rulebook.tables,
        "parameter": rulebook.parameters,
        "reading": rulebook.readings,
        "column": {column.label: column for column in rulebook.columns if column.role != "key"},
    }
    return {(sort, name): item for sort, items in named.items() for name, item in items.items()}


def _change(
    old: Rulebook,
    new: Rulebook,
    a: Definition[Any] | None,
    b: Definition[Any] | None,
    name: str,
    degree: _Degree,
) -> Change:
    definition = b or a
    assert definition is not None
    is_material = degree.change not in ("rewritten", "reworded")
    return Change(
        name=name,
        kind=sort_of(definition),
        change=degree.change,
        title=definition.spec.title,
        amendment=degree.author or _author(old, new, a, b, name),
        before=degree.before,
        after=degree.after,
        cite_before=_cite(a),
        cite_after=_cite(b),
        meaning=degree.meaning,
        affects=_affected(new if b else old, definition) if is_material else [],
        example=degree.example,
    )


def _cite(definition: Definition[Any] | None) -> str | None:
    return (definition.spec.cite or None) if definition else None


def _degree(
    old: Rulebook,
    new: Rulebook,
    a: Definition[Any] | None,
    b: Definition[Any] | None,
    days: Days,
    judges: bool,
) -> _Degree | None:
    """None where nothing differs."""
    if a is None or b is None:
        change = "added" if a is None else "repealed"
        return _Degree(change, describe(a, old) if a else None, describe(b, new) if b else None)
    if (
        isinstance(a, Parameter)
        and isinstance(b, Parameter)
        and any(days)
        and (a.spec.dated or b.spec.dated)
    ):
        before, after = _in_force(a, old, days[0]), _in_force(b, new, days[1])
        author = DATED_VALUES if a.spec == b.spec and b.name not in new.settings else None
        return _Degree("changed", before, after, author=author) if before != after else None
    if _only_gains_a_key(old, new, a, b):
        return None
    fields = [f for f in type(a.spec).model_fields if getattr(a.spec, f) != getattr(b.spec, f)]
    material = set(fields) - _WORDING
    before, after = describe(a, old), describe(b, new)
    if isinstance(a, Parameter) and isinstance(b, Parameter) and a.values and a.values == b.values:
        change = "changed" if "unit" in material else "reworded"
    else:
        change = "changed" if material or before != after else "reworded"
    if before == after:
        shown = [name for name in fields if name != "cite"] or fields
        return _Degree(change, _fields(a, shown), _fields(b, shown)) if fields else None
    if judges and isinstance(a, Column) and isinstance(b, Column) and a.formula and b.formula:
        meaning, example = meaning_of(Version(a, old, new), Version(b, new, old))
        if meaning is Meaning.SAME and material <= {"formula", "alternatives"}:
            change = "rewritten"
        return _Degree(change, before, after, meaning.value, example)
    return _Degree(change, before, after)


def _only_gains_a_key(old: Rulebook, new: Rulebook, a: Definition[Any], b: Definition[Any]) -> bool:
    """Tables and rules follow an added key unasked, and the key is listed once for them all."""
    if old.text.keys.keys() == new.text.keys.keys() or a.field_spots != b.field_spots:
        return False
    if isinstance(a, Column) and isinstance(b, Column):
        return a.alternative == b.alternative
    return isinstance(a, Table)


def _fields(definition: Definition[Any], names: list[str]) -> str:
    values = {name: getattr(definition.spec, name) for name in names}
    return "; ".join(f"{n}: {'none' if v in ('', [], {}) else v}" for n, v in values.items())


def _in_force(parameter: Parameter, rulebook: Rulebook, day: date | None) -> str:
    return describe_in_force(parameter, *((day, day) if day else rulebook.dates))


def _author(
    old: Rulebook, new: Rulebook, a: Definition[Any] | None, b: Definition[Any] | None, name: str
) -> str:
    """The amendment, or the setting, that makes the change."""
    readings = b.readings if isinstance(b, Column) else []
    if {name, *readings} & new.settings.keys():
        return SET
    for book, other, item, prefix in ((new, old, b, ""), (old, new, a, "undo ")):
        own = [amendment for amendment in book.amendments if amendment not in other.amendments]
        written = (
            [item.field_spots[f].document for f in ("formula", "value") if f in item.field_spots]
            if item
            else []
        )
        authors = [
            *(amendment for amendment in own if amendment.document in written),
            item.amendment if item else book.text.repealed.get(name),
            *(amendment for amendment in own if {name, *readings} & amendment.spec.choose.keys()),
        ]
        if author := next((amendment for amendment in authors if amendment in own), None):
            return prefix + author.name
    return SET


def _affected(rulebook: Rulebook, definition: Definition[Any]) -> list[str]:
    if isinstance(definition, Column):
        starts = [definition.ref]
    else:
        starts = starting_points(rulebook, definition.name)
    reached = [rulebook.column(ref) for ref in rulebook.analysis.affected(starts)]
    shown = [c for c in reached if c.spec.show != "on_request" or c.role == "check"]
    return [column.label for column in sorted(shown, key=lambda c: c.spec.summary != "total")]
