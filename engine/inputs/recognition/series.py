"""Sheets that hold several series: a row for each tag, or the same columns for several names."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from ...columns import lazy_pattern
from ..vocabulary.spec import Layout
from ..vocabulary.terms import TAG, VALUE
from ..vocabulary.words import squashed, words
from .feeds import Feed, Matcher
from .header import Header
from .headings import Heading, find, heading_of, with_role

_PREFIXED = lazy_pattern(r"(.*\S)[.:/\\|]([^\s.:/\\|][^.:/\\|]*)")


def with_tags(
    header: Header, headings: list[Heading], layout: Layout | None
) -> tuple[Heading | None, list[Heading]]:
    """The column of tags, if there is one, and the headings with each tag as one of them."""
    vocabulary = header.sheet.vocabulary
    if layout:
        tag, value = (find(headings, squashed(names)) for names in (layout.tag, layout.value))
    else:
        tag, value = (with_role(headings, role, vocabulary) for role in (TAG, VALUE))
    if tag is None or value is None:
        return None, headings
    spellings: dict[tuple[str, ...], str] = {}
    for label in header.labels([tag])[0]:
        spellings.setdefault(tuple(words(label)), label)
    notes = (*value.notes, value.text)
    tags = [
        replace(
            heading_of(value.index, label, vocabulary), is_tag=True, unit=value.unit, notes=notes
        )
        for label in spellings.values()
    ]
    return tag, [heading for heading in headings if heading not in (tag, value)] + tags


def with_prefixes(headings: Sequence[Heading], matcher: Matcher) -> list[Heading]:
    """An unknown heading such as `UNIT1.response` goes by its last part, if that is known."""
    plain = {matcher.known_form(heading.forms) for heading in headings}

    def prefixed(heading: Heading) -> Heading:
        match = _PREFIXED.fullmatch(heading.text)
        if not match or heading.mapped or matcher.known_form(heading.forms):
            return heading
        forms = matcher.vocabulary.forms(match[2])
        known = matcher.known_form(forms)
        if known in plain or known in matcher.roles or matcher.vocabulary.units.is_spelt(match[2]):
            return heading
        return replace(heading, forms=forms, prefix=match[1]) if known else heading

    return [prefixed(heading) for heading in headings]


def by_owner(headings: Sequence[Heading]) -> list[list[Heading]]:
    """The headings once for each name that has columns of its own, with those that all share."""
    counts = Counter(heading.forms for heading in headings if heading.prefix)
    are_names = max(counts.values(), default=0) > 1
    owners = [heading.keys or (heading.prefix if are_names else "") for heading in headings]
    return [
        [heading for heading, owner in zip(headings, owners, strict=True) if owner in ("", name)]
        for name in [name for name in dict.fromkeys(owners) if name] or [""]
    ]


def name_owner(feed: Feed, has_siblings: bool) -> Feed:
    headings = feed.columns.values()
    told = {key: name for heading in headings for key, name in heading.keys}
    feed.keys = {key: name for key, name in told.items() if key in feed.table.entity_keys}
    prefixes = [heading.prefix for heading in headings if heading.prefix]
    if len(set(prefixes)) == 1 and (has_siblings or len(prefixes) > 1):
        feed.prefix, feed.has_siblings = prefixes[0], has_siblings
    return feed


def split_series(feed: Feed, clocks: dict[str, Heading]) -> list[Feed]:
    """A feed for each tag and each clock. Their rows are put side by side again by their keys."""
    key = feed.table.time_key
    values = [column.name for column in feed.values if column.kind != "time"]
    if feed.tag:
        values = [name for name in values if feed.columns[name].is_tag]
    series: dict[tuple[Heading | None, Heading | None], list[str]] = {}
    for name in values:
        tag = feed.columns[name] if feed.tag else None
        series.setdefault((tag, clocks.get(name)), []).append(name)
    parts = []
    for (_, clock), own in series.items():
        columns = {n: h for n, h in feed.columns.items() if n in own or n not in values}
        if key and clock:
            columns[key] = clock
        parts.append(replace(feed, columns=columns))
    return parts or [feed]
