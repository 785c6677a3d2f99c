"""Which heading of a sheet holds which column of a table."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from ..rulebook import END, TIME_KEYS, Column, Table
from .vocabulary import layouts, squash, words

HOUR_ENDING, PERIOD_ENDING, DATE = "hour_ending", "period_ending", "date"
_BRACKETED = re.compile(r"\([^()]*\)|\[[^\[\]]*\]")


@dataclass(frozen=True)
class Heading:
    index: int
    text: str
    mapped: str = ""
    """The `column` or `table.column` that the user says it is."""

    @cached_property
    def words(self) -> list[str]:
        return words(self.text)

    @cached_property
    def forms(self) -> list[str]:
        """The heading, then the same with more and more of its units and zones peeled off."""
        suffixes = layouts().suffixes
        forms = []
        for text in (self.text, _BRACKETED.sub(" ", self.text)):
            remaining = words(text)
            forms.append("".join(remaining))
            while len(remaining) > 1 and (remaining[-1] in suffixes or remaining[0] in suffixes):
                remaining.pop(-1 if remaining[-1] in suffixes else 0)
                forms.append("".join(remaining))
        return list(dict.fromkeys(forms))

    @property
    def is_utc(self) -> bool:
        return any(
            "".join(self.words).endswith(w) or w in self.words for w in layouts().universal_time
        )

    def closeness(self, names: Sequence[str]) -> tuple[int, int] | None:
        """Lower is closer: which of the names it is, and how much had to be peeled off."""
        found = [
            (names.index(form), depth) for depth, form in enumerate(self.forms) if form in names
        ]
        return min(found, default=None)


def headings_of(row: Sequence[str], mapping: Mapping[str, str]) -> list[Heading]:
    ours = {squash(theirs): name for name, theirs in mapping.items()}
    return [
        Heading(index, text.strip(), ours.get(squash(text), ""))
        for index, text in enumerate(row)
        if text.strip()
    ]


def names_of(column: Column) -> list[str]:
    """Everything a column may be called, its own name first."""
    general = layouts().headings.get("start" if column.name in TIME_KEYS else column.name, [])
    unit = "_" + squash(column.unit)
    bare = [column.name.removesuffix(unit)] if column.name.endswith(unit) else []
    return [squash(name) for name in (column.name, *column.spec.also, *general, *bare)]


def find(headings: Iterable[Heading], names: Sequence[str]) -> list[Heading]:
    """The best of the headings that go by one of the names; several only if they are as good."""
    ranked = [
        ((not heading.is_utc, closeness), heading)
        for heading in headings
        if not heading.mapped and (closeness := heading.closeness(names))
    ]
    return [heading for rank, heading in ranked if rank == min(rank for rank, _ in ranked)]


@dataclass
class Feed:
    """How a sheet fills one table."""

    table: Table
    columns: dict[str, Heading] = field(default_factory=dict)
    date: Heading | None = None
    """The date, where the time key's heading may hold only the clock."""
    ending: str = ""
    """`HOUR_ENDING` or `PERIOD_ENDING` where the time key's heading gives each row's end."""
    doubles: list[tuple[Heading, Heading]] = field(default_factory=list)

    @property
    def used(self) -> list[Heading]:
        return [*self.columns.values(), *([self.date] if self.date else [])]

    @property
    def values(self) -> list[Column]:
        return [c for name in self.columns if (c := self.table.columns[name]).role != "key"]


def match(
    table: Table, headings: Sequence[Heading], named: Mapping[str, Sequence[str]] | None = None
) -> Feed:
    """With `named`, a layout's own headings, only those columns are read beside the keys."""
    feed = Feed(table)
    for heading in headings:
        owner, _, name = heading.mapped.rpartition(".")
        if owner in ("", table.name) and name in table.columns:
            feed.columns[name] = heading
    candidates = [
        (
            column,
            [squash(name) for name in named[column.name]]
            if named and column.name in named
            else names_of(column),
        )
        for column in table
        if column.name not in feed.columns
        and not column.spec.of
        and (named is None or column.name in (*named, *table.keys, END))
    ]
    forms = {form for heading in headings for form in heading.forms}
    found = [
        (best[0].closeness(names) or (0, 0), column.role != "key", order, column, best)
        for order, (column, names) in enumerate(candidates)
        if forms.intersection(names) and (best := find(headings, names))
    ]
    # A heading goes to the column it names most exactly.
    for *_, column, best in sorted(found, key=lambda item: item[:3]):
        if best[0] not in feed.columns.values():
            feed.columns[column.name] = best[0]
            feed.doubles += [(best[0], other) for other in best[1:]]
    if table.time_key:
        _complete_time(feed, table.time_key, headings)
    return feed


def _complete_time(feed: Feed, key: str, headings: Sequence[Heading]) -> None:
    def named(role: str) -> Heading | None:
        return next(iter(find(headings, [squash(name) for name in layouts().headings[role]])), None)

    date = named(DATE)
    if key not in feed.columns and key == "start":
        for role in (HOUR_ENDING, PERIOD_ENDING):
            if not feed.ending and (heading := named(role)):
                feed.columns[key], feed.ending = heading, role
                if feed.columns.get(END) == heading:
                    del feed.columns[END]
    if key in feed.columns:
        feed.date = date if date != feed.columns[key] else None
    elif date:
        feed.columns[key] = date
