"""From a sheet to the tables that it feeds."""

from __future__ import annotations

import re
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import field, replace

from ...columns import RulesError, light_dataclass, listed, quoted
from ...rulebook import END, Table
from ..formats.sheet import Sheet
from ..vocabulary.spec import Layout
from ..vocabulary.terms import SCALE, TIME_ROLES, VALUE, Vocabulary
from ..vocabulary.words import squash, squashed
from .choice import best_fitting, called_exactly, mentioned
from .companions import companions_for, own_clocks, unit_columns
from .complaints import complaints
from .feeds import Feed, Matcher
from .header import Header, Unrecognised, find_header
from .headings import Heading, find
from .hour_columns import by_hour
from .schema import Schema, Target
from .series import by_owner, name_owner, split_series, with_prefixes, with_tags


@light_dataclass
class Recognition:
    header: Header
    headings: list[Heading]
    """Those that may be columns, tags among them."""
    layout: Layout | None
    keep: dict[Heading, list[str]]
    """Only rows with one of these values under each heading are read."""
    tag: Heading | None
    feeds: list[Feed] = field(default_factory=list)

    @property
    def unused(self) -> list[Heading]:
        vocabulary = self.header.sheet.vocabulary
        used = {heading for feed in self.feeds for heading in feed.used} | set(self.keep)
        left = (heading for heading in self.headings if heading not in used)
        return [heading for heading in left if not heading.closeness(vocabulary.names(*TIME_ROLES))]


class Recogniser:
    """Remembers each kind of sheet, since a logger may leave thousands of files that are alike."""

    def __init__(self, schema: Schema, vocabulary: Vocabulary) -> None:
        self.matcher = Matcher(schema, vocabulary)
        self._known: dict[Hashable, Recognition] = {}

    def recognise(self, sheet: Sheet, target: Target) -> Recognition:
        header = find_header(sheet, self.matcher)
        if hourly := by_hour(header):
            return self.recognise(hourly, target)
        titles = tuple(re.sub(r"\d+", "0", title) for title in sheet.titles)
        kind = (tuple(header.headings), titles, sheet.delimiter, target)
        if (known := self._known.get(kind)) and header.has_cells_of(known.header):
            return replace(known, header=header)
        self._known[kind] = _recognised(header, self.matcher, target)
        return self._known[kind]


def _recognised(header: Header, matcher: Matcher, target: Target) -> Recognition:
    vocabulary, layout = matcher.vocabulary, _layout(header, target)
    if layout and layout.refusal:
        raise Unrecognised(f"{header.sheet.name} looks like {layout.title}, {layout.refusal}")
    ignored = squashed([*vocabulary.profile.ignored, *(layout.ignored if layout else ())])
    headings = [h for h in header.headings if h.mapped or not h.closeness(ignored)]
    keep = _filters(headings, vocabulary.profile.keep | (layout.keep if layout else {}))
    units = [] if layout else unit_columns(header, headings)
    headings = [h for h in headings if all(h != companion.heading for companion in units)]
    tag, headings = with_tags(header, headings, layout)
    found = Recognition(header, with_prefixes(headings, matcher), layout, keep, tag)
    feeds = _by_layout(found, layout, matcher, target) if layout else []
    if not feeds:
        found.layout, feeds = None, _by_headings(found, matcher, target)
    for feed in feeds:
        clocks = own_clocks(feed, found.headings, vocabulary)
        feed.doubles = [pair for pair in feed.doubles if not (clocks and _is_time(feed, pair[0]))]
        found.feeds += split_series(feed, clocks)
    for feed in found.feeds:
        feed.companions = companions_for(feed, found.headings, units, vocabulary)
    if problems := _problems(found, found.feeds):
        raise RulesError(problems)
    return found


def unread_headings(sheet: Sheet, recogniser: Recogniser, target: Target) -> list[str]:
    """The headings and tags that are left; of a sheet that cannot be read, all but the obvious."""
    matcher = recogniser.matcher
    try:
        found = recogniser.recognise(sheet, target)
        return [] if found.layout else [heading.text for heading in found.unused]
    except RulesError:
        header = find_header(sheet, matcher)
        headings = with_tags(header, header.headings, None)[1]
        return [h.text for h in headings if not h.mapped and matcher.roles.isdisjoint(h.forms)]


def _is_time(feed: Feed, heading: Heading) -> bool:
    return feed.columns.get(str(feed.table.time_key)) == heading


def _problems(found: Recognition, feeds: Sequence[Feed]) -> str:
    values, unused = found.header.sheet.vocabulary.names(VALUE), found.unused
    problems = [p for feed in feeds for p in complaints(found.header.place, feed, unused, values)]
    scale = find(unused, found.header.sheet.vocabulary.names(SCALE))
    if scale and set(found.header.labels([scale])[0]) - {"1", "1.0"}:
        problems.append(
            f"{found.header.place}: column {quoted(scale.text)} cannot be applied; multiply the"
            " values by it and remove it, or list it under 'ignored' in a profile"
        )
    return "\n".join(dict.fromkeys(problems))


def _layout(header: Header, target: Target) -> Layout | None:
    forms = {form for heading in header.headings for form in heading.forms}
    for layout in () if target.column else header.sheet.vocabulary.profile.layouts:
        has_headings = all(forms.intersection(map(squash, names)) for names in layout.when)
        if layout.refusal:
            applies = not any(heading.mapped for heading in header.headings)
        else:
            applies = target.table in ("", *layout.feeds)
        if has_headings and applies:
            return layout
    return None


def _filters(headings: list[Heading], keep: Mapping[str, list[str]]) -> dict[Heading, list[str]]:
    found = ((find(headings, [squash(name)]), values) for name, values in keep.items())
    return {heading: squashed(values) for heading, values in found if heading}


def _by_layout(found: Recognition, layout: Layout, matcher: Matcher, target: Target) -> list[Feed]:
    feeds = []
    for table, named in layout.feeds.items():
        if table in matcher.schema.tables and target.table in ("", table):
            feed = matcher.match(matcher.schema.tables[table], found.headings, named)
            feed.rivals = []
            for name, names in layout.adds.items():
                addend = find(found.headings, squashed(names)) if name in named else None
                if addend and feed.columns.setdefault(name, addend) != addend:
                    feed.addends[name] = addend
            feeds.append(feed)
    return [feed for feed in feeds if any(column.name != END for column in feed.values)]


def _by_headings(found: Recognition, matcher: Matcher, target: Target) -> list[Feed]:
    sheet, headings = found.header.sheet, found.headings
    table = matcher.schema.tables.get(target.table) or called_exactly(sheet, matcher)
    table = table or best_fitting(sheet, by_owner(headings)[0], matcher)
    if table is None:
        raise _unrecognised(found, matcher)
    feeds = _for_each_owner(table, headings, matcher)
    if target.column:
        return [_one_quantity(sheet, feeds[0], target.column, headings)]
    # A historian exports whatever tags were asked for, which may be of more than one table.
    used = {heading for feed in feeds for heading in feed.used}
    rest = [heading for heading in headings if not heading.is_tag or heading not in used]
    if found.tag and not target.table and (other := best_fitting(sheet, rest, matcher)):
        more = _for_each_owner(other, rest, matcher)
        feeds += [feed for feed in more if feed.tag and other.name != table.name]
    return feeds


def _for_each_owner(table: Table, headings: list[Heading], matcher: Matcher) -> list[Feed]:
    groups = by_owner(headings)
    feeds = [name_owner(matcher.match(table, group), len(groups) > 1) for group in groups]
    return [feed for feed in feeds if feed.values] or feeds[:1]


def _unrecognised(found: Recognition, matcher: Matcher) -> Unrecognised:
    sheet = found.header.sheet
    for table in mentioned(sheet.titles[:1], list(matcher.schema.tables.values())):
        found.feeds = [matcher.match(table, found.headings)]
        is_timed = table.time_key in found.feeds[0].columns
        if is_timed and (problems := _problems(found, found.feeds)):
            return Unrecognised(problems)
    names = [heading.text for heading in found.headings if heading.is_tag or not found.tag]
    what, example = ("tags", "TAG") if found.tag else ("columns", "HEADING")
    return Unrecognised(
        f"{sheet.name} matches no table by its name or its {what} ({listed(map(quoted, names))});"
        f" name its table as TABLE={sheet.name}, or map them with --column NAME={example}"
    )


def _one_quantity(sheet: Sheet, feed: Feed, column: str, headings: list[Heading]) -> Feed:
    keys = {name: h for name, h in feed.columns.items() if name in (*feed.table.keys, END)}
    others = [h for h in headings if h not in keys.values() and h != feed.date]
    others = [h for h in others if h.is_tag or h.closeness(sheet.vocabulary.names(VALUE))] or others
    if column in feed.columns:
        others = [feed.columns[column]]
    if len(others) != 1:
        raise RulesError(
            f"{sheet.name}: expected one column of values for {feed.table.name}.{column}, "
            f"found {len(others)}; choose one with --column {column}=HEADING"
        )
    return replace(feed, columns=keys | {column: others[0]})
