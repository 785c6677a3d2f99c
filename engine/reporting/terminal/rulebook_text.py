"""Rulebooks in the terminal: the timeline, and a rulebook's consolidated text."""

from __future__ import annotations

from collections.abc import Iterator
from datetime import date
from typing import Any

from ...columns import RulesError, listed, unknown_name
from ...rulebook import Column, Definition, Library, Rulebook, Table, describe, sort_of
from ..overview import TextTable
from .console import draw, item, say, section

_SUBSTANCE = ("formula", "value", "dated", "calendar")
"""A definition is said to come from where the first of these was written."""


def timeline_records(library: Library) -> list[dict[str, Any]]:
    records = []
    for book in library.rulebooks.values():
        eras = [era for era in library.timeline_of(book) if era.rulebook is book]
        records.append(
            {
                "id": book.id,
                "status": book.header.status,
                "from": eras[0].first.isoformat() if eras else None,
                "until": eras[-1].last.isoformat() if eras and eras[-1].last != date.max else None,
                "extends": book.parent.id if book.parent else None,
                "title": book.title,
            }
        )
    return records


def timeline_grid(library: Library) -> TextTable:
    def days(record: dict[str, Any]) -> str:
        if record["from"] is None:
            return "proposal, only by name" if record["status"] == "proposal" else "superseded"
        if record["until"] is None:
            return f"from {record['from']}"
        return f"{record['from']} to {record['until']}"

    rows = [[r["id"], days(r), r["extends"] or "", r["title"]] for r in timeline_records(library)]
    return TextTable(["Rulebook", "Operating days", "Extends", "Title"], rows)


def definitions_named(rulebook: Rulebook, name: str | None) -> list[Definition[Any]]:
    everything: list[Definition[Any]] = [
        *rulebook.text.keys.values(),
        *rulebook.parameters.values(),
        *rulebook.readings.values(),
    ]
    for table in rulebook.tables.values():
        everything += [table, *(column for column in table if column.role != "key")]
    found = [
        definition
        for definition in everything
        if name in (None, definition.name)
        or (isinstance(definition, Column) and name in (definition.label, definition.table))
    ]
    if name and not found:
        if label := rulebook.text.repealed_as(name):
            by = rulebook.text.repealed[label]
            raise RulesError(f"{label} is not in {rulebook.id}: {by.name} repealed it")
        names = [*(d.name for d in everything), *(column.label for column in rulebook.columns)]
        raise unknown_name(f"name in {rulebook.id}", name, dict.fromkeys(names))
    return found


def definition_record(definition: Definition[Any], rulebook: Rulebook) -> dict[str, Any]:
    substance = [field for field in _SUBSTANCE if field in definition.field_spots]
    place = definition.at(substance[0]).key if substance else definition.place
    return {
        "name": definition.label if isinstance(definition, Column) else definition.name,
        "kind": sort_of(definition),
        "title": definition.spec.title,
        "text": describe(definition, rulebook),
        "unit": getattr(definition, "unit", None),
        "cite": definition.spec.cite or None,
        "reading": definition.spec.reading.strip() or None,
        "note": definition.spec.note.strip() or None,
        "from": str(place),
    }


def print_rulebook(rulebook: Rulebook, name: str | None) -> None:
    definitions = definitions_named(rulebook, name)
    if name is None:
        item(f"{rulebook.id}: {rulebook.title} ({rulebook.period_in_force})", "bold", 0)
        section("Sources", (f"{short}: {title}" for short, title in rulebook.sources.items()))
        section("Amendments", (f"{a.name}: {a.spec.title}" for a in rulebook.amendments))
        gaps = (f"{b.id}: {gap}" for b in rulebook.lineage for gap in b.header.known_gaps())
        section("Known gaps", gaps)
        section("Parameters and readings")
    for definition in definitions:
        is_asked_for = definition.name == name or "." in (name or "")
        _print_definition(definition, rulebook, in_full=is_asked_for)


def _print_definition(definition: Definition[Any], rulebook: Rulebook, in_full: bool) -> None:
    record = definition_record(definition, rulebook)
    name, is_input = record["name"], record["kind"] == "input"
    if isinstance(definition, Table):
        section(f"{name}: {record['title']} ({record['text']})")
        return
    lines = [f"{word}: {record[word]}" for word in ("reading", "note") if record[word]]
    if isinstance(definition, Column):
        if definition.spec.of:
            name += f"({', '.join(definition.spec.of)})"
        lines += _variants(definition)
        if in_full:
            lines += _connections(definition, rulebook)
    elif record["kind"] == "reading":
        lines += [f"{choice}: {meaning}" for choice, meaning in definition.spec.choices.items()]
    lines.append("; ".join(filter(None, [record["cite"], record["from"]])))
    unit = f" [{record['unit']}]" if record["unit"] and not is_input else ""
    item(f"{name}: {record['title']}{unit}", "bold")
    item(record["text"] if is_input else f"= {record['text']}", indent=6)
    for line in lines:
        item(line, "dim", 6)


def _variants(column: Column) -> Iterator[str]:
    """The values that it may take, and its other formulas."""
    if column.spec.choices:
        yield f"one of: {', '.join(column.spec.choices)}"
    for choice, formula in column.spec.alternatives.items():
        yield f"with {choice}: {' '.join(formula.split())}"
    if formula := column.spec.if_circular:
        yield f"if an amendment closes a cycle through it: {' '.join(formula.split())}"


def _connections(column: Column, rulebook: Rulebook) -> list[str]:
    uses = rulebook.analysis.uses
    users = [".".join(ref) for ref, used in uses.items() if column.ref in used.all_columns]
    parameters = [
        f"{name} = {describe(rulebook.parameters[name], rulebook)}"
        for name in uses[column.ref].parameters
    ]
    lines = {"also read as": column.spec.also, "parameters": parameters, "used by": users}
    return [f"{heading}: {listed(names, 12)}" for heading, names in lines.items() if names]


def print_timeline(library: Library) -> None:
    draw(timeline_grid(library), wraps=False)
    for era in (era for timeline in library.timelines.values() for era in timeline):
        for day, warning in era.rulebook.header.warnings.items():
            if day <= era.last:
                say()
                item(warning.strip() + ".", "dim", 0)
