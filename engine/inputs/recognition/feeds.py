"""Which heading of a sheet holds which column of a table."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import field

from ...columns import light_dataclass
from ...rulebook import END, TIME_KEYS, Column, Table
from ..vocabulary.terms import (
    DATE,
    EITHER_END,
    END_DATE,
    HOUR_BEGINNING,
    HOUR_ENDING,
    HOUR_NUMBER,
    PERIOD_ENDING,
    ROLES,
    START_DATE,
    Vocabulary,
)
from ..vocabulary.words import squash, squashed, words
from .headings import Heading, heading_of, ranked, with_role
from .schema import Schema


@light_dataclass
class Feed:
    """How a sheet, or one series of it, fills one table."""

    table: Table
    columns: dict[str, Heading] = field(default_factory=dict)
    date: Heading | None = None
    """The date, where the time key's heading may hold only the clock."""
    end_date: Heading | None = None
    marks: str = ""
    """The role of the heading that gives `start`, unless it plainly gives the beginning."""
    hour: tuple[Heading, str] | None = None
    """A column of hours and its role, should the heading of `start` hold only dates."""
    keys: dict[str, str] = field(default_factory=dict)
    """Keys that no column holds, since the headings or tags give them."""
    prefix: str = ""
    has_siblings: bool = False
    """The sheet holds the same quantities under other prefixes."""
    addends: dict[str, Heading] = field(default_factory=dict)
    companions: dict[tuple[str, str], Heading] = field(default_factory=dict)
    """By column and role: the headings that give a column's quality, unit or zone."""
    doubles: list[tuple[Heading, Heading]] = field(default_factory=list)
    rivals: list[tuple[str, Heading]] = field(default_factory=list)
    """Headings that could be a column, had a closer one not been found."""

    @property
    def used(self) -> list[Heading]:
        found = (*self.columns.values(), self.date, self.end_date, *self.addends.values())
        return [heading for heading in (*found, *self.companions.values()) if heading]

    @property
    def values(self) -> list[Column]:
        return [c for name in self.columns if (c := self.table.columns[name]).role != "key"]

    @property
    def tag(self) -> Heading | None:
        return next((heading for heading in self.columns.values() if heading.is_tag), None)


class Matcher:
    """Knows everything that each column may be called."""

    def __init__(self, schema: Schema, vocabulary: Vocabulary) -> None:
        self.schema, self.vocabulary = schema, vocabulary
        self._columns: dict[str, dict[str, list[str]]] = {}
        """By what they may be called, and by table."""
        for table in schema.tables.values():
            for column in table:
                for name in () if column.spec.of else self._names_of(column):
                    found = self._columns.setdefault(name, {})
                    found.setdefault(table.name, []).append(column.name)
        self.roles = set(vocabulary.names(*ROLES))
        self._meanings: dict[str, str] = {}

    def _names_of(self, column: Column) -> list[str]:
        name, spec = column.name, column.spec
        names = squashed((name, *spec.also))
        names += self.vocabulary.names(column.label, "start" if name in TIME_KEYS else name)
        bare = name.removesuffix("_" + squash(column.unit))
        return names if bare == name else [*names, squash(bare)]

    def meaning_of(self, text: str) -> str:
        """The name that a cell would go by as a heading; empty if none."""
        if text not in self._meanings:
            heading = heading_of(0, text, self.vocabulary)
            self._meanings[text] = heading.mapped or self.known_form(heading.forms)
        return self._meanings[text]

    def known_form(self, forms: Sequence[str]) -> str:
        return next((form for form in forms if form in self._columns or form in self.roles), "")

    def tables_named(self, headings: Sequence[Heading]) -> list[Table]:
        """The tables that have a column, other than a key, that one of the headings could be."""
        tables = self.schema.tables
        if any(heading.mapped for heading in headings):
            return list(tables.values())
        named = {
            table
            for heading in headings
            for form in heading.forms
            for table, columns in self._columns.get(form, {}).items()
            if any(name not in tables[table].keys for name in columns)
        }
        return [table for name, table in tables.items() if name in named]

    def match(
        self,
        table: Table,
        headings: Sequence[Heading],
        named: Mapping[str, Sequence[str]] | None = None,
    ) -> Feed:
        """With `named`, a layout's own headings, only those columns are read beside the keys."""
        feed = Feed(table)
        for heading in headings:
            owner, _, name = heading.mapped.rpartition(".")
            is_ours = owner in ("", table.name) and name in table.columns
            if is_ours and (first := feed.columns.setdefault(name, heading)) != heading:
                feed.doubles.append((first, heading))
        found = [
            (groups[0][0].closeness(names), name not in table.keys, name, groups)
            for name, names in self._candidates(table, headings, named).items()
            if name not in feed.columns and (groups := ranked(headings, names))
        ]
        # A heading goes to the column it names most exactly.
        for *_, name, (best, *others) in sorted(found, key=lambda item: item[:2]):
            if best[0] not in feed.columns.values():
                feed.columns[name] = best[0]
                feed.doubles += [(best[0], other) for other in best[1:]]
                feed.rivals += [(name, other) for group in others for other in group]
        if table.time_key:
            self._complete_time(feed, table.time_key, headings)
        return feed

    def _candidates(
        self, table: Table, headings: Sequence[Heading], named: Mapping[str, Sequence[str]] | None
    ) -> dict[str, list[str]]:
        if named is None:
            forms = (form for heading in headings for form in heading.forms)
            wanted = {n for form in forms for n in self._columns.get(form, {}).get(table.name, ())}
        else:
            wanted = {*named, *table.keys, END}
        return {
            name: squashed(named[name]) if named and name in named else self._names_of(column)
            for name, column in table.columns.items()
            if name in wanted
        }

    def _complete_time(self, feed: Feed, key: str, headings: Sequence[Heading]) -> None:
        vocabulary = self.vocabulary
        roles = (HOUR_BEGINNING, HOUR_ENDING, PERIOD_ENDING, HOUR_NUMBER) if key == "start" else ()
        others = [(h, role) for role in roles if (h := with_role(headings, role, vocabulary))]
        told = [(heading, role) for heading, role in others if heading.mapped]
        if told or (others and key not in feed.columns):
            feed.columns[key], feed.marks = (told or others)[0]
            if feed.columns.get(END) == feed.columns[key]:
                del feed.columns[END]
        elif key == "start" and (heading := feed.columns.get(key)):
            if heading.closeness(vocabulary.names(HOUR_BEGINNING, HOUR_NUMBER)):
                feed.marks = HOUR_BEGINNING
            elif not heading.mapped and heading.closeness(vocabulary.names(EITHER_END)):
                feed.marks = _said_marks(heading)
                feed.hour = next((pair for pair in others if pair[1] != PERIOD_ENDING), None)
        date = with_role(headings, DATE, vocabulary)
        if END in feed.columns:
            first, last = (with_role(headings, role, vocabulary) for role in (START_DATE, END_DATE))
            # Beside a date of the row's own, the two are those of something else.
            feed.end_date = None if date and first else last
            date = date or first
        if key in feed.columns:
            feed.date = date if date != feed.columns[key] else None
        elif date:
            feed.columns[key] = date
        feed.end_date = feed.date and feed.end_date


def _said_marks(heading: Heading) -> str:
    """A plain 'Time' may be said to be the end of a period, in brackets or in a line beside it."""
    said = set(words(" ".join((heading.text, heading.unit, *heading.notes))))
    if said.isdisjoint(("end", "ending", "he")) or said & {"start", "beginning"}:
        return EITHER_END
    return PERIOD_ENDING if said.isdisjoint(("hour", "he")) else HOUR_ENDING
