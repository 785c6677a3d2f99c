"""Columns that speak of other columns: their time, quality, unit or zone."""

from __future__ import annotations

from collections.abc import Sequence

from ...columns import light_dataclass
from ..vocabulary.terms import FAULT, HALF_DAY, QUALITY, STATUS, UNIT, ZONE, Vocabulary
from ..vocabulary.words import words
from .feeds import Feed
from .header import Header
from .headings import Heading
from .schema import is_log

CLOCK = "start"
VERDICTS = (QUALITY, FAULT, STATUS)
_LONGEST_ROLE = 3


@light_dataclass(frozen=True)
class Companion:
    heading: Heading
    role: str
    subject: tuple[str, ...]
    """The forms of the heading that it names, as 'Response Quality' does; empty if none."""


def companions_of(
    headings: Sequence[Heading], role: str, vocabulary: Vocabulary
) -> list[Companion]:
    names = vocabulary.names(role)
    found = []
    for heading in headings:
        if heading.is_tag or heading.mapped not in ("", role):
            continue
        # pandas and spreadsheets number the headings that repeat.
        parts = words(
            vocabulary.zones.removed_from(heading.text) if role == CLOCK else heading.text
        )
        if len(parts) > 1 and parts[-1].isdigit():
            parts.pop()
        if (
            heading.mapped
            or heading.closeness(names)
            or "".join(parts).rstrip("0123456789") in names
        ):
            found.append(Companion(heading, role, ()))
            continue
        for size in range(1, min(_LONGEST_ROLE + 1, len(parts))):
            if "".join(parts[-size:]) in names:
                subject = vocabulary.forms(" ".join(parts[:-size]))
                if any(other.closeness(subject) for other in headings if other != heading):
                    found.append(Companion(heading, role, subject))
    return found


def unit_columns(header: Header, headings: Sequence[Heading]) -> list[Companion]:
    """'Unit' may as well name a machine, and 'Units' count them, so the cells decide."""
    vocabulary = header.sheet.vocabulary
    ambiguous = set(vocabulary.names(*(vocabulary.profile.headings.keys() - {UNIT})))

    def holds_units(heading: Heading) -> bool:
        cells = header.sample(heading)
        if ambiguous.isdisjoint(heading.forms):
            return not any(cell.strip().replace(".", "").isdigit() for cell in cells)
        return any(map(vocabulary.units.is_spelt, cells))

    found = companions_of(headings, UNIT, vocabulary)
    return [one for one in found if one.heading.mapped or holds_units(one.heading)]


def companions_for(
    feed: Feed, headings: Sequence[Heading], units: Sequence[Companion], vocabulary: Vocabulary
) -> dict[tuple[str, str], Heading]:
    found = {}
    spare = [heading for heading in headings if heading not in feed.used]
    roles = (*VERDICTS, ZONE) if is_log(feed.table) else (QUALITY, FAULT, ZONE)
    groups = {r: companions_of(headings, r, vocabulary) for r in (*roles, HALF_DAY)}
    groups = {role: [c for c in group if c.heading in spare] for role, group in groups.items()}
    for name, heading in feed.columns.items():
        column = feed.table.columns[name]
        if column.kind == "time":
            wanted = {role: groups[role] for role in (ZONE, HALF_DAY)}
        elif column.kind == "number":
            wanted = {role: groups[role] for role in roles if role != ZONE} | {UNIT: list(units)}
        else:
            continue
        for role, group in wanted.items():
            if companion := _companion(heading, group, stands_before=False):
                found[name, role] = companion
    return found


def own_clocks(
    feed: Feed, headings: Sequence[Heading], vocabulary: Vocabulary
) -> dict[str, Heading]:
    """Each value's column of times, in a log that has one beside each series."""
    if not is_log(feed.table) or feed.tag:
        return {}
    clocks = companions_of(headings, CLOCK, vocabulary)
    places = sorted(feed.columns[column.name].index for column in feed.values)
    if not any(clock.subject for clock in clocks):
        # Neighbouring clocks, such as a local and a universal one, time the same series.
        indexes = {clock.heading.index for clock in clocks}
        if len(clocks) < 2 or any(index + 1 in indexes for index in indexes):
            return {}
    stands_before = bool(places) and clocks[0].heading.index < places[0]
    found = {c.name: _companion(feed.columns[c.name], clocks, stands_before) for c in feed.values}
    first = next(filter(None, found.values()), None)
    return {name: clock or first for name, clock in found.items()} if first else {}


def _companion(heading: Heading, group: Sequence[Companion], stands_before: bool) -> Heading | None:
    """The one that names the heading; else the only one; else the one next to it."""
    if named := [c.heading for c in group if heading.closeness(c.subject)]:
        return named[0]
    unnamed = [companion.heading for companion in group if not companion.subject]
    if len(unnamed) == 1:
        return unnamed[0]
    if stands_before:
        return next((other for other in reversed(unnamed) if other.index < heading.index), None)
    return next((other for other in unnamed if other.index > heading.index), None)
