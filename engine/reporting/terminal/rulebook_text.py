"""Rulebooks in the terminal: the timeline, and a rulebook's consolidated text."""

from __future__ import annotations

from datetime import date
from typing import Any

from ...columns import RulesError, listed, unknown_name
from ...rulebook import Column, Definition, Library, Rulebook, Table, describe, sort_of
from ..overview import TextTable
from .console import draw, item, say, section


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
        return (
            f"{record['from']} to {record['until']}"
            if record["until"]
            else f"from {record['from']}"
        )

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
    column = definition if isinstance(definition, Column) else None
    substance = next(
        (f for f in ("formula", "value", "dated", "calendar") if f in definition.field_spots), None
    )
    place = definition.at(substance).key if substance else definition.place
    return {
        "name": column.label if column else definition.name,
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
        section(
            "Known gaps",
            (f"{book.id}: {gap}" for book in rulebook.lineage for gap in book.header.known_gaps()),
        )
        section("Parameters and readings")
    for definition in definitions:
        _print_definition(
            definition, rulebook, in_full=definition.name == name or "." in (name or "")
        )


def _print_definition(definition: Definition[Any], rulebook: Rulebook, in_full: bool) -> None:
    record = definition_record(definition, rulebook)
    if isinstance(definition, Table):
        section(f"{definition.name}: {record['title']} ({record['text']})")
        return
    unit = f" [{record['unit']}]" if record["unit"] and record["kind"] != "input" else ""
    arguments = (
        f"({', '.join(definition.spec.of)})"
        if isinstance(definition, Column) and definition.spec.of
        else ""
    )
    item(f"{record['name']}{arguments}: {record['title']}{unit}", "bold")
    item(("" if record["kind"] == "input" else "= ") + record["text"], indent=6)
    lines = [f"{word}: {record[word]}" for word in ("reading", "note") if record[word]]
    if isinstance(definition, Column):
        if definition.spec.choices:
            lines.append(f"one of: {', '.join(definition.spec.choices)}")
        lines += [
            f"with {key}: {' '.join(f.split())}" for key, f in definition.spec.alternatives.items()
        ]
        if plainer := definition.spec.if_circular:
            lines.append(f"if an amendment closes a cycle through it: {' '.join(plainer.split())}")
        if in_full:
            lines += _connections(definition, rulebook)
    elif record["kind"] == "reading":
        lines += [f"{choice}: {meaning}" for choice, meaning in definition.spec.choices.items()]
    for line in [*lines, "; ".join(filter(None, [record["cite"], record["from"]]))]:
        item(line, "dim", 6)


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
        warnings = era.rulebook.header.warnings
        for text in (text for day, text in warnings.items() if day <= era.last):
            say()
            item(text.strip() + ".", "dim", 0)
