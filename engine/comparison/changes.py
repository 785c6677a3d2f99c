"""What differs between the texts of two rulebooks."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from datetime import date
from fractions import Fraction
from typing import Any

from ..formula import FUNCTIONS, Call, Group, Literal, Name, Node, crosses_rows, walk
from ..operators import PEERS
from ..rulebook import (
    Column,
    Definition,
    Parameter,
    Ref,
    Rulebook,
    describe,
    describe_in_force,
    sort_of,
)

DATED_VALUES = "dated values"
Days = tuple[date | None, date | None]
"""The day whose rules each side stands for, if it was named by a date."""
_WORDING = ("title", "cite", "note", "reading", "message")


@dataclass(frozen=True)
class Change:
    name: str
    kind: str
    """table, parameter, reading, input, rule or check."""
    change: str
    """added, repealed, changed, rewritten (the meaning stands) or reworded."""
    title: str
    amendment: str
    before: str | None
    after: str | None
    cite_before: str | None
    cite_after: str | None
    meaning: str | None = None
    """For a formula that differs: what SymPy could tell."""
    affects: list[str] = field(default_factory=list)
    """The result columns that it can reach."""
    example: str | None = None
    """For a formula whose meaning changed: numbers on which the two differ."""


def changes_between(old: Rulebook, new: Rulebook, days: Days = (None, None)) -> list[Change]:
    """In the order of the amendments that make them."""
    before, after = _definitions(old), _definitions(new)
    found: list[Change] = []
    for key in before | after:
        owner = key[1].partition(".")[0]
        # The columns of a table come and go with it.
        if key[0] != "column" or (owner in old.tables and owner in new.tables):
            found += _change(old, new, before.get(key), after.get(key), key[1], days)
    order = [f"undo {a.name}" for a in reversed(old.amendments)] + [a.name for a in new.amendments]
    return sorted(
        found, key=lambda c: order.index(c.amendment) if c.amendment in order else len(order)
    )


def _definitions(rulebook: Rulebook) -> dict[tuple[str, str], Definition[Any]]:
    named: dict[str, Mapping[str, Definition[Any]]] = {
        "table": rulebook.tables,
        "parameter": rulebook.parameters,
        "reading": rulebook.readings,
        "column": {column.label: column for column in rulebook.columns if column.role != "key"},
    }
    return {(kind, name): item for kind, items in named.items() for name, item in items.items()}


def _change(
    old: Rulebook,
    new: Rulebook,
    a: Definition[Any] | None,
    b: Definition[Any] | None,
    name: str,
    days: Days,
) -> Iterator[Change]:
    definition = b or a
    assert definition is not None
    texts = (describe(a, old) if a else None, describe(b, new) if b else None)
    change, meaning = "added" if a is None else "repealed", None
    author = _author(old, new, a, b, name)
    if any(days) and isinstance(a, Parameter) and isinstance(b, Parameter) and _is_dated(a, b):
        texts = _in_force(a, old, days[0]), _in_force(b, new, days[1])
        if texts[0] == texts[1]:
            return
        change = "changed"
        author = DATED_VALUES if a.spec == b.spec and name not in new.settings else author
    elif a and b:
        fields = [f for f in type(a.spec).model_fields if getattr(a.spec, f) != getattr(b.spec, f)]
        if texts[0] == texts[1] and not fields:
            return
        change, meaning = _degree(old, new, a, b, fields, texts[0] == texts[1])
        if texts[0] == texts[1]:
            shown = [f for f in fields if f != "cite"] or fields
            texts = (
                _fields(a, shown),
                _fields(b, shown),
            )
    is_material = change not in ("rewritten", "reworded")
    yield Change(
        *(name, sort_of(definition), change, definition.spec.title, author, *texts),
        *(a.spec.cite or None if a else None, b.spec.cite or None if b else None, meaning),
        affects=_affected(new if b else old, definition) if is_material else [],
    )


def _fields(definition: Definition[Any], names: list[str]) -> str:
    values = {name: getattr(definition.spec, name) for name in names}
    return "; ".join(f"{n}: {'none' if v in ('', [], {}) else v}" for n, v in values.items())


def _is_dated(a: Parameter, b: Parameter) -> bool:
    return bool(a.spec.dated or b.spec.dated)


def _in_force(parameter: Parameter, rulebook: Rulebook, day: date | None) -> str:
    return describe_in_force(parameter, *((day, day) if day else rulebook.dates))


def _degree(
    old: Rulebook,
    new: Rulebook,
    a: Definition[Any],
    b: Definition[Any],
    fields: list[str],
    same_text: bool,
) -> tuple[str, str | None]:
    material = set(fields) - set(_WORDING)
    if (
        isinstance(a, Column)
        and isinstance(b, Column)
        and a.formula
        and b.formula
        and not same_text
    ):
        from ..formula.symbolic import Meaning, compare

        meaning = compare(
            _written_out(a.formula.root, a, old, new),
            _written_out(b.formula.root, b, new, old),
            lambda node: _kind_of(node, b, new) or _kind_of(node, a, old) or "number",
        )
        is_same = meaning is Meaning.SAME and material <= {"formula", "alternatives"}
        return "rewritten" if is_same else "changed", meaning.value
    if isinstance(a, Parameter) and isinstance(b, Parameter) and a.values and a.values == b.values:
        return "changed" if "unit" in material else "reworded", None
    return "changed" if material or not same_text else "reworded", None


def _written_out(node: Node, column: Column, own: Rulebook, other: Rulebook) -> Node:
    """With the steps and constants that the other rulebook lacks put in place of their names."""
    if isinstance(node, Name) and node.table is None and node.name not in column.spec.of:
        parameter, step = (
            own.parameters.get(node.name),
            own.tables[column.table].columns.get(node.name),
        )
        if parameter and node.name not in other.parameters and not parameter.varies:
            value = parameter.values[0][1]
            return Literal(value) if isinstance(value, Fraction | bool | str) else node
        if step and step.formula and node.name not in other.tables[column.table].columns:
            crosses = any(
                isinstance(n, Call) and crosses_rows(n.function) for n in walk(step.formula.root)
            )
            return (
                step.formula.root if crosses else _written_out(step.formula.root, step, own, other)
            )
    if isinstance(node, Group):
        return Group(tuple(_written_out(item, column, own, other) for item in node.items))
    if isinstance(node, Call):
        return Call(
            node.function,
            tuple(_written_out(n, column, own, other) for n in node.args),
            node.options,
        )
    return node


def _kind_of(node: Node, column: Column, rulebook: Rulebook) -> str | None:
    if isinstance(node, Call) and node.function in FUNCTIONS:
        gives = FUNCTIONS[node.function].signature.gives
        return _kind_of(node.args[0], column, rulebook) if gives in ("same", "ordered") else gives
    if not isinstance(node, Name | Call):
        return None
    name, table = (node.name, node.table) if isinstance(node, Name) else (node.function, None)
    home = rulebook.tables.get(column.table if table in (None, PEERS) else str(table))
    named = rulebook.parameters.get(node.key) or (home and home.columns.get(name))
    return named.kind if named else None


def _author(
    old: Rulebook, new: Rulebook, a: Definition[Any] | None, b: Definition[Any] | None, name: str
) -> str:
    """The amendment, or the setting, that makes the change."""
    if name in new.settings or (isinstance(b, Column) and set(b.readings) & set(new.settings)):
        return "--set"
    for book, other, item, prefix in ((new, old, b, ""), (old, new, a, "undo ")):
        amendment = item.amendment if item else book.text.repealed.get(name)
        if item and (
            field := next((f for f in ("formula", "value") if f in item.field_spots), None)
        ):
            writer = next(x for x in book.amendments if x.document is item.at(field).document)
            amendment = writer if writer not in other.amendments else amendment
        if amendment and amendment not in other.amendments:
            return prefix + amendment.name
    return "--set"


def _affected(rulebook: Rulebook, definition: Definition[Any]) -> list[str]:
    name, uses = definition.name, rulebook.analysis.uses
    starts: list[Ref] = [definition.ref] if isinstance(definition, Column) else []
    for column in rulebook.columns if not starts else ():
        table = rulebook.tables[column.table]
        if name in (
            table.name,
            *table.spec.lengths,
            *uses[column.ref].parameters,
            *column.readings,
        ):
            starts.append(column.ref)
    reached = [rulebook.column(ref) for ref in rulebook.analysis.affected(starts)]
    shown = [c for c in reached if c.spec.show != "on_request" or c.role == "check"]
    return [column.label for column in sorted(shown, key=lambda c: c.spec.summary != "total")]
