"""What two runs of the same inputs compute alike, so that it is computed once."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from dataclasses import field

from ..columns import light_dataclass
from ..inputs import Dataset
from ..rulebook import END, Column, Parameter, Ref, Rulebook, Table
from .terms import Term


@light_dataclass(frozen=True)
class Shared:
    tables: set[str] = field(default_factory=set)
    """Those that have the same rows."""
    columns: set[Ref] = field(default_factory=set)
    formulas: set[Ref] = field(default_factory=set)
    """Columns that are computed alike from others, which may or may not come out alike."""


def shared_between(
    old: Sequence[Term], new: Sequence[Term], dataset: Dataset, altered: Collection[Ref] = ()
) -> Shared:
    """Terms read one another's rows, so what differs in one is not shared in any."""
    if [_circumstances(term) for term in old] != [_circumstances(term) for term in new]:
        return Shared()
    pairs = list(zip(old, new, strict=True))
    tables = {name for term in new for name in term.rulebook.tables}
    columns = {column.ref for term in new for column in term.rulebook.columns}
    moved = {
        name
        for name in tables
        if any(_rows_of(name, a, dataset) != _rows_of(name, b, dataset) for a, b in pairs)
    }
    changed = {*altered, *(ref for a, b in pairs for ref in _meant_otherwise(a, b))}
    formulas = columns - changed if len(pairs) == 1 else set()
    # A table with no rows has no cells that could differ.
    rowless = {name for name in tables if all(_is_rowless(name, t, dataset) for t in (*old, *new))}
    rowless -= {name for name in tables for a, b in pairs if _naming(name, a) != _naming(name, b)}
    renamed = {n for n in tables if any(_naming(n, a) != _naming(n, b) for a, b in pairs)} - rowless
    books, count = [term.rulebook for term in new], None
    while count != len(moved) + len(changed):
        count = len(moved) + len(changed)
        changed |= {ref for ref in columns if ref[0] in moved}
        changed = {ref for ref in changed if ref[0] not in rowless}
        for book in books:
            known = (ref for ref in changed if ref in book.analysis.uses)
            changed.update(book.analysis.affected(known, rowless))
            moved |= {
                name
                for name, table in book.tables.items()
                if changed & _implying(table, book)
                or any(source in renamed for source in _sources(name, book))
            }
    added = (b.rulebook.analysis.uses.keys() - a.rulebook.analysis.uses.keys() for a, b in pairs)
    recurrences = books[0].analysis.recurrences
    formulas = {ref for ref in formulas if ref[0] not in moved and ref not in recurrences}
    return Shared(tables - moved, columns.difference(changed, *added), formulas)


def _is_rowless(name: str, term: Term, dataset: Dataset) -> bool:
    table = term.rulebook.tables.get(name)
    if table is None or name in dataset.tables or name in dataset.stores:
        return False
    return all(_is_rowless(source.table, term, dataset) for source in table.spec.rows_from)


def _naming(name: str, term: Term) -> object:
    """What decides the names that a table has, whatever its periods."""
    table = term.rulebook.tables.get(name)
    return table and (table.keys, table.key_values, table.spec.when_absent, table.spec.rows_from)


def _sources(name: str, book: Rulebook) -> Iterator[str]:
    for source in book.tables[name].spec.rows_from:
        yield source.table
        yield from _sources(source.table, book)


def _circumstances(term: Term) -> tuple[object, ...]:
    return term.window, term.actual, term.rulebook.zone, term.scope


def _rows_of(name: str, term: Term, dataset: Dataset) -> object:
    book = term.rulebook
    if (table := book.tables.get(name)) is None:
        return None
    supplied = (table.columns.get(column) for column in dataset.columns(name))
    fitted = [column and (column.kind, column.is_additive) for column in supplied]
    return table.spec, table.key_values, {n: book.length(n) for n in table.spec.lengths}, fitted


def _implying(table: Table, book: Rulebook) -> set[Ref]:
    """The columns from which a table's implied rows are made. Names alone outlast any period."""
    found = set()
    for source in table.spec.rows_from:
        theirs = book.tables[source.table]
        names = {source.keys.get(key, key) for key in table.keys}
        if table.time_key:
            found |= {(theirs.name, name) for name in (*theirs.keys, END, *names)}
        else:
            found |= {(theirs.name, name) for name in names - set(theirs.keys)}
            found |= {ref for ref in _implying(theirs, book) if _is_computed_name(ref, book)}
    return found


def _is_computed_name(ref: Ref, book: Rulebook) -> bool:
    return ref[1] not in (*book.tables[ref[0]].keys, END)


def _meant_otherwise(old: Term, new: Term) -> Iterator[Ref]:
    a, b = old.rulebook, new.rulebook
    revalued = {
        name
        for name in a.parameters.keys() & b.parameters.keys()
        if _values_taken(a.parameters[name], old) != _values_taken(b.parameters[name], new)
    }
    before, after = a.analysis.uses, b.analysis.uses
    yield from before.keys() ^ after.keys()
    for ref in before.keys() & after.keys():
        parameters, then, now = after[ref].parameters, a.column(ref), b.column(ref)
        if (
            parameters != before[ref].parameters
            or not revalued.isdisjoint(parameters)
            or (then is not now and _meaning(then) != _meaning(now))
        ):
            yield ref


def _meaning(column: Column) -> object:
    return column.formula and column.formula.root.key, column.kind, column.default, column.spec.of


def _values_taken(parameter: Parameter, term: Term) -> object:
    """Of dated values, the one that stands on the rulebook's first day, and each later change."""
    if not parameter.values:
        return parameter.spec
    first, last = term.rulebook.dates
    if term.on:
        first = last = min(max(term.on, first), last)
    (_, opening), *changes = parameter.values
    opening = next((value for day, value in reversed(changes) if day <= first), opening)
    return opening, [(day, value) for day, value in changes if first < day <= last]
