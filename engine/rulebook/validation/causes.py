"""A fault that shows in a shipped file is reported where the author caused it."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Any

from ...columns import lazy_pattern
from ..definitions import Column, Definition
from ..document import Fault, Spot
from ..text import Text

_WORD = lazy_pattern(r"[a-z][a-z0-9_]*")
_PROSE = {"title", "cite", "note", "reading"}


def newest(text: Text, spots: Iterable[Spot]) -> Spot:
    """The entry that was written last, which most likely brought about their conflict."""
    documents = [amendment.document for amendment in text.amendments]
    return max(spots, key=lambda spot: documents.index(spot.document))


def at_its_cause(
    fault: Fault, subject: Definition[Any], text: Text, suspects: Iterable[str] = ()
) -> Fault:
    """`subject` is the definition in which it shows; `suspects` are names that bear on it."""
    place = fault.place
    if not any(a.is_installed and a.document.name == place.file for a in text.amendments):
        return fault
    underlined = place.text[place.column - 1 :][: place.width]
    substance = str([getattr(subject.spec, name) for name in subject.spec.said - _PROSE])
    own_table = subject.table if isinstance(subject, Column) else ""
    entries = list(_entries_of_authors(text))
    # From the nearest circumstance to the farthest.
    for words in (
        underlined,
        " ".join(suspects),
        subject.name,
        fault.message,
        substance,
        own_table,
    ):
        named = set(_WORD.findall(words))
        if causes := [(spot, hint) for name, spot, hint in entries if name in named]:
            spot, hint = causes[-1]
            if isinstance(subject, Column) and subject.spec.formula:
                formula = " ".join(subject.spec.formula.split())
                hint = f"{hint}\n  {subject.label} is inherited, as: {formula}"
            elif subject.amendment.is_installed:
                hint = f"{hint}\n  it shows in '{subject.name}', which is inherited"
            return spot.key.error(fault.message, hint)
    return fault


def _entries_of_authors(text: Text) -> Iterator[tuple[str, Spot, str]]:
    """Each name that a user's file defines or repeals, where it does so, and a hint."""
    for amendment in (a for a in text.amendments if not a.is_installed):
        spec, root = amendment.spec, Spot(amendment.document)
        for index, label in enumerate(spec.repeal):
            yield label.rpartition(".")[2], root / "repeal" / index, ""
        for key in spec.keys:
            for table in (t for t in text.tables.values() if key in t.key_values):
                yield table.name, root / "keys" / key, f"give that table '{key}' too, or amend it"
        for section in ("tables", "parameters", "readings", "choose"):
            yield from ((name, root / section / name, "") for name in getattr(spec, section))
        for section in ("inputs", "rules", "checks"):
            for heading, columns in getattr(spec, section).items():
                yield from ((name, root / section / heading / name, "") for name in columns)
