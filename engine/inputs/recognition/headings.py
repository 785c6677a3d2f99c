"""A heading, and how closely it goes by a name."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence

from ...columns import lazy_pattern, light_dataclass
from ..vocabulary.terms import Vocabulary
from ..vocabulary.words import squash

Keys = tuple[tuple[str, str], ...]
_PLACEHOLDER = lazy_pattern(r"\{([a-z_][a-z0-9_]*)\}")


@light_dataclass(frozen=True)
class Heading:
    """The name of a column; or a tag, which names some rows of the column of values."""

    index: int
    text: str
    forms: tuple[str, ...] = ()
    is_universal: bool = False
    mapped: str = ""
    """The column, `table.column` or role that the user says it is."""
    keys: Keys = ()
    """Whose values it holds, where the user's pattern or profile says so."""
    prefix: str = ""
    """What stands before the column's name, as in `UNIT1.response`."""
    is_tag: bool = False
    unit: str = ""
    """Its cell in a row of units."""
    notes: tuple[str, ...] = ()
    """Whatever else the file says of it."""

    def closeness(self, names: Sequence[str]) -> tuple[int, int] | None:
        """Lower is closer: which of the names it is, and how much had to be peeled off."""
        best = None
        for depth, form in enumerate(self.forms):
            if form in names and (best is None or names.index(form) < best[0]):
                best = names.index(form), depth
        return best


def heading_of(index: int, text: str, vocabulary: Vocabulary) -> Heading:
    text = text.strip()
    mapped, keys = _as_told(text, vocabulary)
    is_universal = vocabulary.zones.is_universal(text)
    return Heading(index, text, vocabulary.forms(text), is_universal, mapped, keys)


def _as_told(text: str, vocabulary: Vocabulary) -> tuple[str, Keys]:
    profile = vocabulary.profile
    for name, theirs in profile.columns.items():
        if not _PLACEHOLDER.search(theirs):
            if squash(theirs) == squash(text):
                return name, ()
        elif keys := _filled_in(theirs, text):
            return name, keys
    meaning = vocabulary.tags.get(squash(text), {})
    return meaning.get("column", ""), tuple(item for item in meaning.items() if item[0] != "column")


def _filled_in(pattern: str, text: str) -> Keys:
    """The names that make a pattern such as `{resource}.MW` spell the text."""
    parts = _PLACEHOLDER.split(pattern.strip())
    match = re.fullmatch("(.+?)".join(map(re.escape, parts[::2])), text, re.IGNORECASE)
    return tuple(zip(parts[1::2], match.groups(), strict=True)) if match else ()


def ranked(headings: Iterable[Heading], names: Sequence[str]) -> list[list[Heading]]:
    """The headings that go by one of the names, in groups of equally good ones, the best first."""
    groups: dict[tuple[bool, tuple[int, int]], list[Heading]] = {}
    for heading in headings:
        if not heading.mapped and (closeness := heading.closeness(names)):
            groups.setdefault((not heading.is_universal, closeness), []).append(heading)
    return [groups[rank] for rank in sorted(groups)]


def find(headings: Iterable[Heading], names: Sequence[str]) -> Heading | None:
    return next((group[0] for group in ranked(headings, names)), None)


def with_role(headings: Sequence[Heading], role: str, vocabulary: Vocabulary) -> Heading | None:
    told = next((heading for heading in headings if heading.mapped == role), None)
    return told or find(headings, vocabulary.names(role))
