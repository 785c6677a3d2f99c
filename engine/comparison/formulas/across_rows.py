"""Looking for small tables on which two rules differ, by running each under its own rulebook."""

from __future__ import annotations

from itertools import product

import numpy as np

from ...columns import HOUR, RulesError, Values
from ...evaluation import Session
from ...inputs import Batch
from ...rulebook import END, Column, Ref, Rulebook, Table
from .made_up import MadeUp, parting_row
from .version import Version

_SHAPES = ((1, 1), (1, 3), (3, 1), (1, 40))
"""How many names and periods the rule's own table has, the simplest first."""
_FINER_ROWS = 3
_TRIES = ((True, False), (True, False), (False, False), (True, True))
"""Whether the values are plain, and whether some are empty."""


def example_across_rows(old: Version, new: Version) -> str | None:
    """One in which both have a result is preferred."""
    rule = new.column
    columns = {column.ref: column for column in (*_operands(old, new), *_operands(new, old))}
    tables = list(dict.fromkeys([rule.table, *(table for table, _ in columns)]))
    if not _are_alike_otherwise(old, new, tables):
        return None
    made_up = MadeUp(old, new)
    with_an_empty_result = None
    for (is_plain, with_gaps), shape in product(_TRIES, _SHAPES):
        batches = {name: _keys(new, name, made_up.start, *shape) for name in tables}
        for column in columns.values():
            batch, choices = batches[column.table], column.spec.choices
            values = made_up.values(column.unit, choices, batch.size, is_plain, with_gaps)
            batch.columns[column.name] = values
        try:
            before, size = _result(old.rulebook, batches, rule)
            after, size_after = _result(new.rulebook, batches, rule)
        except RulesError:  # The rules refuse such rows.
            continue
        row = parting_row(before, after, size) if size == size_after else None
        if row is None:
            continue
        given = {
            column.label.removeprefix(f"{rule.table}."): _shown(made_up, column, batches)
            for column in columns.values()
        }
        place = f", in row {row + 1}" if size > 1 else ""
        example = made_up.example(given, [before, after], row, place)
        if None not in (before.item(row), after.item(row)):
            return example
        with_an_empty_result = with_an_empty_result or example
    return with_an_empty_result


def _shown(made_up: MadeUp, column: Column, batches: dict[str, Batch]) -> str:
    batch = batches[column.table]
    return made_up.shown(batch.columns[column.name], column.unit, range(batch.size))


def _operands(version: Version, other: Version) -> list[Column]:
    """What both rulebooks have. Any other rule on the way to them is computed."""
    book = version.rulebook
    found = []
    pending: list[Ref] = [version.column.ref]
    for ref in pending:
        for column in map(book.column, book.analysis.uses[ref].all_columns):
            if column.role == "key" or column.name == END or column.ref in pending:
                continue
            if column.formula and (column.spec.of or not other.rulebook.labelled(column.label)):
                pending.append(column.ref)
            else:
                found.append(column)
    return found


def _are_alike_otherwise(old: Version, new: Version, tables: list[str]) -> bool:
    """Else a difference could come of another key, period or parameter, and not of the formula."""
    a, b = old.rulebook, new.rulebook
    used_before, used_after = (one.analysis.uses[new.column.ref].parameters for one in (a, b))
    shared = set(used_before) & set(used_after)
    if any(a.parameters[name].values != b.parameters[name].values for name in shared):
        return False
    return all(
        name in a.tables
        and name in b.tables
        and (a.tables[name].keys, a.period(name)) == (b.tables[name].keys, b.period(name))
        for name in tables
    )


def _step(book: Rulebook, table: Table) -> int:
    """Its period or, for a table of instants, the shortest that the rulebook has."""
    shortest = min(filter(None, map(book.period, book.tables)), default=HOUR)
    return book.period(table.name) or (HOUR if table.has_spans else shortest)


def _keys(version: Version, name: str, start: int, names: int, periods: int) -> Batch:
    book = version.rulebook
    table, own = book.tables[name], book.tables[version.column.table]
    step = _step(book, table)
    if not table.time_key:
        periods = 1
    elif table is not own and (step < _step(book, own) or not own.time_key or periods > 1):
        periods = _FINER_ROWS
    who, when = np.divmod(np.arange(names * periods if table.entity_keys else periods), periods)
    columns = {key: Values.texts("ABC"[n] for n in who) for key in table.entity_keys}
    columns |= {key: Values.of(values[0]) for key, values in table.key_values.items()}
    if table.time_key:
        columns[table.time_key] = Values(start + when * step)
        if table.has_spans and not table.spec.period:
            columns[END] = Values(start + (when + 1) * step)
    return Batch(name, columns, np.zeros(who.size, np.int64))


def _result(book: Rulebook, batches: dict[str, Batch], rule: Column) -> tuple[Values, int]:
    """The rule's column, and its number of rows."""
    tables = {}
    for name, batch in batches.items():
        known = {n: values for n, values in batch.columns.items() if n in book.tables[name].columns}
        tables[name] = Batch(name, known, batch.origin)
    session = Session(book, tables)
    return session.column(rule.ref), session.frame(rule.table).size
