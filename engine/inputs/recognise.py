"""What a sheet is: where its header stands, and which tables it feeds."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from ..columns import RulesError, closest, listed, quoted
from ..rulebook import END, Rulebook, Table
from .headings import Feed, Heading, find, headings_of, match, names_of
from .sheet import Sheet
from .vocabulary import Layout, layouts, squash, words

_HEADER_WITHIN = 50


class Unrecognised(RulesError):
    """A sheet that feeds no table: an error if the user named it, else a warning."""


@dataclass(frozen=True)
class Target:
    """The table, and perhaps the column, that the user says a file holds."""

    table: str = ""
    column: str = ""


@dataclass
class Recognition:
    header_row: int
    headings: list[Heading]
    feeds: list[Feed]
    layout: str = ""
    keep: dict[Heading, list[str]] = field(default_factory=dict)

    @property
    def unused(self) -> list[Heading]:
        used = {heading for feed in self.feeds for heading in feed.used} | set(self.keep)
        ignored = [squash(name) for name in layouts().ignored]
        times = [
            squash(n) for role in ("start", "hour_ending", END) for n in layouts().headings[role]
        ]
        return [h for h in self.headings if h not in used and not h.closeness(ignored + times)]


class Schema:
    """Every table and column that any of the rulebooks has; a later one's word stands."""

    def __init__(self, rulebooks: Sequence[Rulebook]) -> None:
        self.tables: dict[str, Table] = {}
        for rulebook in rulebooks:
            for name, table in rulebook.tables.items():
                earlier = self.tables.get(name)
                kept = earlier.columns if earlier and earlier.keys == table.keys else {}
                self.tables[name] = replace(table, columns=kept | table.columns)

    @cached_property
    def vocabulary(self) -> set[str]:
        own = {name for table in self.tables.values() for c in table for name in names_of(c)}
        return own | {squash(name) for names in layouts().headings.values() for name in names}


def recognise(
    sheet: Sheet, schema: Schema, target: Target, mapping: Mapping[str, str]
) -> Recognition:
    rows = [headings_of(row, mapping) for row in sheet.top()[:_HEADER_WITHIN]]
    if not any(rows):
        raise Unrecognised(f"{sheet.name} is empty")
    header_row = 0 if len(rows) == 1 else _header_row(rows, schema)
    headings = rows[header_row]
    found = Recognition(header_row, headings, [], keep=_filters(headings, layouts().keep))
    layout = next((layout for layout in layouts().layouts if _fits(layout, headings, target)), None)
    if layout and not any(heading.mapped for heading in headings):
        feeds = [
            match(schema.tables[table], headings, named)
            for table, named in layout.feeds.items()
            if table in schema.tables and target.table in ("", table)
        ]
        found.feeds = [feed for feed in feeds if feed.values]
        found.layout = layout.title
    if layout:
        found.keep |= _filters(headings, layout.keep)
    if not found.feeds:
        found.feeds = [_feed(sheet, schema, target, headings)]
    for feed in found.feeds:
        _check(sheet, feed, found)
    return found


def _header_row(rows: list[list[Heading]], schema: Schema) -> int:
    """The first of the rows with the most headings that we know."""

    def likeness(index: int) -> tuple[int, int]:
        worded = [heading for heading in rows[index] if not heading.text[:1].isdigit()]
        known = sum(bool(h.mapped or schema.vocabulary.intersection(h.forms)) for h in worded)
        return known, len(worded)

    return max(range(len(rows)), key=likeness)


def _fits(layout: Layout, headings: list[Heading], target: Target) -> bool:
    return (
        not target.column
        and target.table in ("", *layout.feeds)
        and all(find(headings, [squash(name) for name in names]) for names in layout.when)
    )


def _filters(headings: list[Heading], keep: Mapping[str, list[str]]) -> dict[Heading, list[str]]:
    return {
        heading: [squash(value) for value in values]
        for name, values in keep.items()
        for heading in find(headings, [squash(name)])
    }


def _called(table: Table, title: str, exactly: bool) -> bool:
    for name in (table.name, table.name.removesuffix("s"), *table.spec.also):
        padded = "_" + "_".join(word.rstrip("0123456789") for word in words(title)) + "_"
        if squash(title) == squash(name) if exactly else f"_{name}_" in padded:
            return True
    return False


def _feed(sheet: Sheet, schema: Schema, target: Target, headings: list[Heading]) -> Feed:
    if target.table:
        feed = match(schema.tables[target.table], headings)
        return _one_quantity(sheet, feed, target.column, headings) if target.column else feed
    tables = list(schema.tables.values())
    for title in sheet.titles[: 1 + sheet.has_typed_cells]:
        for table in tables:
            if _called(table, title, exactly=True):
                return match(table, headings)
    feeds = [feed for t in tables if not t.spec.fill and (feed := match(t, headings)).values]
    feeds = [feed for feed in feeds if feed.table.time_key in (None, *feed.columns)]

    def is_called(feed: Feed) -> bool:
        return any(_called(feed.table, title, exactly=False) for title in sheet.titles)

    def fit(feed: Feed) -> tuple[int, bool, int, int, bool]:
        spelt = feed.columns[feed.table.time_key].forms if feed.table.time_key else []
        return (
            len(
                [
                    name
                    for name in feed.columns
                    if name != END or feed.table.columns[END].role != "key"
                ]
            ),
            is_called(feed),
            -sum(key not in feed.columns for key in feed.table.keys)
            - len(unmet_needs(feed.table, set(feed.columns), local=True)),
            sum(
                column.role == "input" or column.spec.show != "on_request" for column in feed.values
            )
            + sum(column.role == "input" for column in feed.values),
            feed.table.time_key in spelt,
        )

    def is_telling(feed: Feed) -> bool:
        telling = [column for column in feed.values if column.name != END]
        return is_called(feed) or len(telling) > 1 or 2 * len(feed.used) > len(headings)

    ranked = sorted(filter(is_telling, feeds), key=fit, reverse=True)
    way_out = f"name its table as TABLE={sheet.name}"
    if not ranked:
        raise Unrecognised(
            f"{sheet.name} matches no table by its name or its columns"
            f" ({listed(quoted(h.text) for h in headings)}); {way_out}, or map headings with"
            " --column"
        )
    rivals = [feed.table.name for feed in ranked if fit(feed) == fit(ranked[0])]
    if len(rivals) > 1:
        raise RulesError(f"{sheet.name} could be {' or '.join(rivals)}; {way_out}")
    return ranked[0]


def _one_quantity(sheet: Sheet, feed: Feed, column: str, headings: list[Heading]) -> Feed:
    keys = {name: h for name, h in feed.columns.items() if name in (*feed.table.keys, END)}
    others = [h for h in headings if h not in keys.values() and h != feed.date]
    if column in feed.columns:
        others = [feed.columns[column]]
    if len(others) != 1:
        raise RulesError(
            f"{sheet.name}: expected one column of values for {feed.table.name}.{column}, "
            f"found {len(others)}; choose one with --column {column}=HEADING"
        )
    return replace(feed, columns=keys | {column: others[0]})


def unmet_needs(table: Table, given: set[str], local: bool = False) -> list[list[str]]:
    """`given` holds this table's columns, and those of others as `table.column`."""
    unmet = {
        choices[0]: choices
        for choices in reversed(table.spec.needs)
        if choices
        and not given.intersection(choices)
        and not (local and any("." in name for name in choices))
    }
    return list(reversed(unmet.values()))


def missing_column(sheet: str, table: str, choices: Sequence[str], unused: Sequence[str]) -> str:
    others = f" (or {listed(choices[1:])})" if choices[1:] else ""
    near = closest(choices[0], unused)
    hint = f"if {quoted(near)} is it, add --column {choices[0]}={quoted(near)}" if near else ""
    return f"{sheet}: {table} needs the column '{choices[0]}'{others}" + (
        f"; {hint}" if hint else ""
    )


def _check(sheet: Sheet, feed: Feed, found: Recognition) -> None:
    table = feed.table
    place = f"{sheet.name}:{found.header_row + 1}"
    problems = [
        f"{place}: the columns {quoted(a.text)} and {quoted(b.text)} are the same thing; remove one"
        for a, b in feed.doubles
    ]
    # A missing first key may mean that there is only one; the other files will tell.
    optional = [*table.entity_keys[:1], *table.spec.default_keys]
    lacking = [[key] for key in table.keys if key not in feed.columns and key not in optional]
    if lacking or not feed.values:
        lacking += unmet_needs(table, set(feed.columns), local=True)
        unused = [heading.text for heading in found.headings if heading not in feed.used]
        problems += [missing_column(place, table.name, choices, unused) for choices in lacking]
        if not lacking and found.unused:
            problems.append(
                f"{place}: none of {listed(map(quoted, unused))} is a column of {table.name}; "
                "map headings with --column NAME=HEADING"
            )
    if problems:
        raise RulesError("\n".join(problems))
