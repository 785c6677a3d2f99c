"""A user's rulebook may be older than some shipped names, and must not be broken by them.

Where it defines such a name afresh, the shipped one is renamed and both stand. Where it repeals
something, the later rules that stood on it lapse.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import cache
from typing import Any

from ..formula import FUNCTIONS
from .definitions import END, Amendment, Definition, Reading
from .document import Document, Spot
from .mentions import CHART, SETTING, TABLE, Entity, drop, entities, label_of, mentions, rename
from .precompiled import INSTALLED
from .specs import Spec
from .text import Text

SUFFIX = "_inherited"


@cache
def _first_names() -> frozenset[Entity]:
    names = Document.read(INSTALLED / "first-names.yaml", "rulebooks/first-names.yaml").data
    return frozenset(
        [
            *((SETTING, name) for name in names["settings"]),
            *((CHART, name) for name in names["charts"]),
            *((TABLE, name) for name in names["tables"]),
            *((table, name) for table, columns in names["tables"].items() for name in columns),
        ]
    )


def _later(text: Text) -> list[Entity]:
    """The shipped definitions that the first release lacked, and that no user has amended."""
    # Rows are matched by the names of their keys, which therefore cannot change.
    keys = {END, *(key for table in text.tables.values() for key in table.keys)}
    return [
        entity
        for entity, definition in entities(text).items()
        if definition.amendment.is_installed
        and entity not in _first_names()
        and entity[1] not in keys
    ]


def make_way(text: Text, amendment: Amendment) -> None:
    fresh = [] if amendment.is_installed else list(_defined_afresh(text, amendment))
    later = _later(text) if fresh else []
    for (home, name), spot in fresh:
        for other in [entity for entity in later if entity[1] == name]:
            homes = {home, other[0]}
            # A formula cannot tell a parameter from a column of the same name.
            if other[0] == home or (SETTING in homes and not homes & {TABLE, CHART}):
                rename(text, other, name + SUFFIX)
                text.displaced[name] = spot
                later = _later(text)


def _defined_afresh(text: Text, amendment: Amendment) -> Iterator[tuple[Entity, Spot]]:
    """Those that say all that a new definition must; an amendment says only what changes."""
    spec, root = amendment.spec, Spot(amendment.document)

    def says(definition: Spec, *fields: str) -> bool:
        return definition.said >= set(fields)

    for name, table in spec.tables.items():
        if says(table, "title", "keys"):
            yield (TABLE, name), root / "tables" / name
    for name, parameter in spec.parameters.items():
        if says(parameter, "title", "unit"):
            yield (SETTING, name), root / "parameters" / name
    for name, reading in spec.readings.items():
        if (
            name not in text.readings
            or not reading.choices.keys() & text.readings[name].spec.choices
        ):
            yield (SETTING, name), root / "readings" / name
    for section, needed in (("inputs", "unit"), ("rules", "unit"), ("checks", "message")):
        for heading, columns in getattr(spec, section).items():
            for name in (name for name in columns if says(columns[name], "title", needed)):
                for home in heading.split(","):
                    yield (home.strip(), name), root / section / heading / name


def keep_own_functions(text: Text, amendment: Amendment) -> None:
    """In a user's formulas, their own rule `sign` wins over the function of that name."""
    if amendment.is_installed:
        return
    for table in text.tables.values():
        names = frozenset(c.name for c in table if c.spec.of and c.name in FUNCTIONS)
        for column in list(table) if names else ():
            if column.at("formula").document is amendment.document:
                table.columns[column.name] = replace(column, own_functions=names)


def keep_used_choices(text: Text, amendment: Amendment, earlier: Mapping[str, Reading]) -> None:
    """A reading that a user restates keeps the choices for which shipped rules have a formula."""
    for name in () if amendment.is_installed else amendment.spec.readings.keys() & earlier:
        reading = text.readings[name]
        shipped = (c for c in text.columns if c.at("formula").document is not amendment.document)
        used = {key for column in shipped for key in column.spec.alternatives}
        choices = dict(reading.spec.choices)
        for choice, meaning in earlier[name].spec.choices.items():
            if f"{name}={choice}" in used:
                choices.setdefault(choice, meaning)
        spec = reading.spec.but(choices=choices)
        text.readings[name] = replace(reading, spec=spec)


def lapse_orphans(text: Text, amendment: Amendment, before: dict[Entity, Definition[Any]]) -> None:
    while True:
        standing = entities(text)
        orphans = [e for e in _later(text) if not mentions(standing[e], text) <= standing.keys()]
        if not orphans:
            text.removed |= {e: one for e, one in before.items() if e not in standing}
            return
        for orphan in orphans:
            drop(text, orphan)
            text.repealed[label_of(orphan)] = amendment
