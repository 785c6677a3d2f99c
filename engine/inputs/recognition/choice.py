"""Which table a sheet feeds, where neither the user nor a known layout says."""

from __future__ import annotations

from collections.abc import Sequence

from ...columns import RulesError
from ...rulebook import END, Table
from ..formats.sheet import Sheet
from ..vocabulary.terms import TIME_ROLES
from ..vocabulary.words import squash, words
from .feeds import Feed, Matcher
from .headings import Heading
from .schema import own_keys, unmet_needs


def called_exactly(sheet: Sheet, matcher: Matcher) -> Table | None:
    own_titles = sheet.titles[: 1 if sheet.delimiter else 2]
    tables = matcher.schema.tables.values()
    called = (t for title in own_titles for t in tables if squash(title) in map(squash, _titles(t)))
    return next(called, None)


def mentioned(sheet: Sheet, tables: Sequence[Table]) -> list[Table]:
    """The tables whose name is among the words of one of the sheet's titles."""
    parts = ("_".join(word.rstrip("0123456789") for word in words(title)) for title in sheet.titles)
    text = f"_{'_ _'.join(parts)}_"
    return [table for table in tables if any(f"_{name}_" in text for name in _titles(table))]


def _titles(table: Table) -> list[str]:
    return [table.name, table.name.removesuffix("s"), *table.spec.also]


def best_fitting(sheet: Sheet, headings: Sequence[Heading], matcher: Matcher) -> Table | None:
    tables = [table for table in matcher.tables_named(headings) if not table.spec.fill]
    called = {table.name for table in mentioned(sheet, tables)}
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
    is_mostly_used = 2 * len(feed.used) > len(headings)
    if is_timed and not table.time_key:
        return is_mostly_used and has_keys
    meets_needs = bool(table.spec.needs) and not unmet_needs(table, feed.columns, local=True)
    is_told = any(feed.columns[column.name].mapped for column in values)
    return is_mostly_used or is_told or (len(values) > 1 and (has_keys or meets_needs))


def _fit(feed: Feed, is_called: bool) -> tuple[int, bool, int, int, bool]:
    """Higher is better: columns found, the file's name, nothing lacking, usual columns."""
    table = feed.table
    found = [name for name in feed.columns if name != END or table.columns[END].role != "key"]
    lacking = [key for key in own_keys(table) if key not in feed.columns]
    unmet = unmet_needs(table, feed.columns, local=True)
    inputs = [column for column in feed.values if column.role == "input"]
    shown = [c for c in feed.values if c.role != "input" and c.spec.show != "on_request"]
    is_spelt = bool(table.time_key and table.time_key in feed.columns[table.time_key].forms)
    return len(found), is_called, -len(lacking) - len(unmet), 2 * len(inputs) + len(shown), is_spelt
