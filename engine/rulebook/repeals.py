"""A user's rulebook may repeal something that shipped rules came to use only in a later release.

If it was whole under the first release, those rules keep what they need, under another name.
"""

from __future__ import annotations

import zipfile
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import cast

from ..columns import RulesError
from .consolidate import consolidate
from .definitions import Amendment, Column, Table
from .document import Document
from .files import FIRST_RELEASE, HEADER
from .later_names import SUFFIX
from .mentions import Entity, drop, entities, label_of, mentions, put, rename
from .models import HeaderSpec
from .text import Text
from .validation.analysis import reachable


def with_needs_kept(written: Text) -> Text:
    text, needed = _restored(written)
    if not needed or not _was_whole(written):
        return written
    # Columns first, while their tables still have their names.
    for entity in sorted(needed, key=lambda entity: entity[0] not in text.tables):
        label = label_of(entity)
        if (by := text.repealed.get(label)) and label in by.spec.repeal:
            rename(text, entity, entity[1] + SUFFIX)
            text.kept.append(label)
    return text


def _restored(written: Text) -> tuple[Text, list[Entity]]:
    """The text with those removed definitions that it still needs, and which they are."""
    text, standing = written.copy(), entities(written)
    absent = {entity: one for entity, one in written.removed.items() if entity not in standing}
    for entity, one in sorted(absent.items(), key=lambda item: not isinstance(item[1], Table)):
        put(text, entity, _silenced(one) if isinstance(one, Column) else one)
    whole = entities(text)
    # A lookup reads, without naming them, the columns that are called as keys are.
    keys = {key for table in text.tables.values() for key in table.keys}

    def needs(entity: Entity) -> set[Entity]:
        found = mentions(whole[entity], text)
        if entity in absent and isinstance(table := whole[entity], Table):
            found |= {c.ref for c in table if c.role in ("key", "input") or c.name in keys}
        return found & absent.keys()

    used = reachable(standing, needs)
    for entity in absent.keys() - used:
        drop(text, entity)
    return text, [entity for entity in absent if entity in used]


def _silenced(column: Column) -> Column:
    """A step of other rules, which is neither a result nor a finding, and reads no heading."""
    quiet = {"show": "on_request", "summary": None, "verdict": None, "message": ""}
    role = "rule" if column.role == "check" else column.role
    spec = column.spec.but(**quiet | {"unit": column.unit, "also": []})
    return replace(column, role=role, spec=spec)


def _was_whole(written: Text) -> bool:
    shipped = tuple(dict.fromkeys(a.rulebook for a in written.amendments if a.is_installed))
    own = [a for a in written.amendments if not a.is_installed]
    try:
        earlier = consolidate(_first_amendments(shipped), Text(written.zone))
        return not _restored(consolidate(own, earlier))[1]
    except RulesError:
        return False


@cache
def _first_amendments(rulebooks: tuple[str, ...]) -> list[Amendment]:
    with zipfile.ZipFile(FIRST_RELEASE) as archive:

        def read(name: str) -> Document:
            return Document.read(cast(Path, zipfile.Path(archive, name)), name)

        return [
            Amendment.of(book, topic.file, document, True)
            for book in rulebooks
            for topic in read(f"{book}/{HEADER}").validate(HeaderSpec).amendments
            for document in [read(f"{book}/{topic.file}")]
        ]
