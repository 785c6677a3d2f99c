"""Which table a sheet feeds, where neither the user nor a known layout says."""

from __future__ import annotations

from collections.abc import Sequence

from ...columns import RulesError
from ...rulebook import END, Column, Table
from ..formats.sheet import Sheet
from ..vocabulary.terms import TIME_ROLES
from ..vocabulary.words import squash, words
from .feeds import Feed, Matcher
from .headings import Heading
from .schema import is_log, own_keys, unmet_needs


def called_exactly(sheet: Sheet, matcher: Matcher) -> Table | None:
    own_titles = sheet.titles[: 1 if sheet.delimiter else 2]
    tables = matcher.schema.tables.values()
    called = (t for title in own_titles for t in tables if squash(title) in map(squash, _titles(t)))
    return next(called, None)


def mentioned(titles: Sequence[str], tables: Sequence[Table]) -> list[Table]:
    """The tables whose name is among the words of one of the titles."""
    parts = ("_".join(word.rstrip("0123456789") for word in words(title)) for title in titles)
    text = f"_{'_ _'.join(parts)}_"
    return [table for table in tables if any(f"_{name}_" in text for name in _titles(table))]


def _titles(table: Table) -> list[str]:
    return [table.name, table.name.removesuffix("s"), *table.spec.also]


def best_fitting(sheet: Sheet, headings: Sequence[Heading], matcher: Matcher) -> Table | None:
    tables = [table for table in matcher.tables_named(headings) if not table.spec.fill]
    called = {table.name for table in mentioned(sheet.titles, tables)}
    # A table of months repeats the columns of shorter periods, so only its name can tell it.
    tables = [t for t in tables if t.name in called or not matcher.schema.is_in_months(t.name)]
    is_timed = any(h.closeness(matcher.vocabulary.names(*TIME_ROLES)) for h in headings)
    fits = {
        feed.table.name: _fit(feed, feed.table.name in called)
        for feed in (matcher.match(table, headings) for table in tables)
        if feed.values and feed.table.time_key in (None, *feed.columns)
        if feed.table.name in called or _is_telling(feed, headings, is_timed)
    }
    best = [name for name, fit in fits.items() if fit == max(fits.values())]
    if len(best) > 1:
        raise RulesError(
            f"{sheet.name} could be {' or '.join(best)}; name its table as TABLE={sheet.name}"
        )
    return matcher.schema.tables[best[0]] if best else None


def _is_telling(feed: Feed, headings: Sequence[Heading], is_timed: bool) -> bool:
    """Whether the columns alone show what a sheet is, though it may hold much else."""
    table = feed.table
    values = [column for column in feed.values if column.name != END]
    has_keys = all(key in feed.columns or key in table.spec.default_keys for key in table.keys)
    left = len(headings) - len(feed.used)
    is_mostly_used = len([h for h in feed.used if h != feed.columns.get(END)]) > left
    if is_timed and not table.time_key:
        return is_mostly_used and has_keys
    if not (has_keys or _meets_needs(feed) or any(map(_is_usual, values))):
        return False
    is_told = any(feed.columns[column.name].mapped for column in values)
    return is_mostly_used or is_told or (len(values) > 1 and (has_keys or _meets_needs(feed)))


def _meets_needs(feed: Feed) -> bool:
    return bool(feed.table.spec.needs) and not unmet_needs(feed.table, feed.columns, local=True)


def _is_usual(column: Column) -> bool:
    """Any step of a calculation may be supplied, but few are."""
    return column.role == "input" or column.spec.show != "on_request"


def _fit(feed: Feed, is_called: bool) -> tuple[int, ...]:
    """Higher is better, and the earlier counts for more."""
    table = feed.table
    found = [name for name in feed.columns if name != END or table.columns[END].role != "key"]
    lacking = [key for key in own_keys(table) if key not in feed.columns]
    unmet = unmet_needs(table, feed.columns, local=True)
    clock = feed.columns[table.time_key].forms if table.time_key else ("",)
    looks_logged = is_log(table) and _meets_needs(feed) and "start" not in clock[0]
    usual = sum(map(_is_usual, feed.values)) + sum(c.role == "input" for c in feed.values)
    is_spelt = table.time_key in clock
    is_expected = usual > 0 or any(name in need for need in table.spec.needs for name in found)
    missing = len(lacking) + len(unmet)
    return len(found), is_called, is_expected, -missing, looks_logged, usual, is_spelt
