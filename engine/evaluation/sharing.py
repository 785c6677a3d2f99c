"""What two runs of the same inputs compute alike, so that it is computed once."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field

from ..inputs import Dataset
from ..rulebook import END, Column, Ref, Rulebook, Table
from .terms import Term


@dataclass(frozen=True)
class Shared:
    tables: set[str] = field(default_factory=set)
    """Those that have the same rows."""
    columns: set[Ref] = field(default_factory=set)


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
    changed = {
        *altered,
        *(ref for ref in columns if any(_meaning(ref, a) != _meaning(ref, b) for a, b in pairs)),
    }
    count = None
    while count != len(moved) + len(changed):
        count = len(moved) + len(changed)
        changed |= {ref for ref in columns if ref[0] in moved}
        for book in (term.rulebook for term in new):
            changed.update(
                book.analysis.affected(ref for ref in changed if ref in book.analysis.uses)
            )
            moved |= {
                name for name, table in book.tables.items() if changed & _implying(table, book)
            }
    return Shared(tables - moved, columns - changed)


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
    """The columns from which a table's implied rows are made."""
    return {
        (source.table, name)
        for source in table.spec.rows_from
        for name in (
            *book.tables[source.table].keys,
            END,
            *(source.keys.get(k, k) for k in table.keys),
        )
    }


def _meaning(ref: Ref, term: Term) -> object:
    book = term.rulebook
    if ref not in book.analysis.uses:
        return None
    column: Column = book.column(ref)
    parameters = [book.parameters[name] for name in book.analysis.uses[ref].parameters]
    values = [(p.values or p.spec, p.varies and (book.dates, term.on)) for p in parameters]
    return (
        column.formula and column.formula.root.key,
        column.kind,
        column.default,
        column.spec.of,
        values,
    )
