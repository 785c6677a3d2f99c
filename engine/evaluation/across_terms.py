"""A table's rows under several rulebooks, so that a change of rulebook is no edge to an operator.

Each row keeps the values that its own rulebook gives it.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from itertools import product
from typing import NamedTuple

import numpy as np

from ..columns import (
    DAY,
    NO_ROW,
    Array,
    Empty,
    Grouping,
    Rows,
    Values,
    cached_property,
    concatenate,
    everywhere,
    per_row,
)
from ..rulebook import END, Table
from .frame import Frame
from .rows import TimeRange
from .views import Source, View


def is_divided(table: Table) -> bool:
    """Whether each term has rows of its own. Other tables are seen whole, or with a margin."""
    is_open_ended = table.has_spans and table.columns[END].role == "input"
    return bool(table.time_key) and not (table.spec.bulk or table.spec.reference or is_open_ended)


def own_rows(session: Source, name: str) -> Array:
    """A row is of the term in which it begins; a month, of the last term that has it."""
    frame = session.frame(name)
    if not frame.table.time_key:
        return np.asarray(True)
    if (session.rulebook.period(name) or 0) <= DAY:
        return session.window.holds(frame.times)
    is_own = np.ones(frame.size, bool)
    for later in session.timeline:
        table = later.rulebook.tables.get(name)
        if later.window.first > session.window.first and table and table.keys == frame.table.keys:
            is_own &= later.frame(name).find(list(frame.keys.values()), frame.size) == NO_ROW
    return is_own


def terms_within(session: Source, table: Table, reach: TimeRange) -> list[Source]:
    """The sessions whose rows of a table may lie in some time, with this one."""
    period = session.rulebook.period(table.name)
    if table.has_spans and (period is None or period > DAY):
        reach = TimeRange(0, reach.end) if period is None else TimeRange()

    def has_rows_there(other: Source) -> bool:
        theirs = other.rulebook.tables.get(table.name)
        first_keys = set(table.keys) - set(table.key_values)
        fits = theirs is not None and first_keys <= set(theirs.keys) <= set(table.keys)
        return fits and other.window.first < reach.end and other.window.end > reach.first

    return [other for other in session.timeline if other is session or has_rows_there(other)]


_Shares = tuple[list[tuple[Source, Array]], Array | None]
"""Some rows by the term that holds them and, with several, what puts them back in order."""


class _TermRows(NamedTuple):
    term: int
    rows: Array
    keys: dict[str, Values]


def _rows_in(term: Source, number: int, table: Table) -> Iterator[_TermRows]:
    """A row from before a key was added stands for each of its values."""
    frame = term.frame(table.name)
    rows = np.flatnonzero(per_row(own_rows(term, table.name), frame.size))
    keys = {key: values.take(rows) for key, values in frame.keys.items()}
    added = {key: values for key, values in table.key_values.items() if key not in keys}
    for choice in product(*added.values()):
        yield _TermRows(number, rows, keys | dict(zip(added, map(Values.of, choice), strict=True)))


class AcrossTerms(View):
    def __init__(self, session: Source, table: Table, terms: Sequence[Source], keeps: bool) -> None:
        parts = [
            part for number, term in enumerate(terms) for part in _rows_in(term, number, table)
        ]
        keys = {
            key: concatenate([(part.keys[key], part.rows.size) for part in parts])
            for key in table.keys
        }
        numbers = np.concatenate([np.full(part.rows.size, part.term) for part in parts])
        grouping = Grouping([keys[key] for key in table.entity_keys] if numbers.size else [])
        times = per_row(keys[str(table.time_key)].data, numbers.size)
        order = np.argsort(grouping.with_time(grouping.ids, times), kind="stable")
        self._terms = terms
        self._term_of = numbers[order]
        self._row_of = np.concatenate([part.rows for part in parts])[order]
        frame = Frame(table, {key: values.take(order) for key, values in keys.items()}, order.size)
        super().__init__(session, frame, keeps)

    @cached_property
    def _own_places(self) -> Array:
        own = self.session.frame(self.frame.name)
        return self.frame.find(list(own.keys.values()), own.size)

    def places(self, rows: Rows | None) -> Rows:
        return self._own_places if rows is None else self._own_places[rows]

    def owner(self, row: int) -> tuple[Source, int]:
        return self._terms[self._term_of[row]], int(self._row_of[row])

    @cached_property
    def ends(self) -> Array:
        ends = np.empty(self.frame.size, np.int64)
        for number, term in enumerate(self._terms):
            rows = self._term_of == number
            ends[rows] = term.ends(term.frame(self.frame.name))[self._row_of[rows]]
        return ends

    def column(self, name: str, rows: Rows | None = None) -> Values:
        if name in self.frame.keys or not self.frame.size:
            values = self.frame.keys.get(name) or super().column(name)
            return values if rows is None else values.take(rows)
        places = np.arange(self.frame.size)[rows] if isinstance(rows, slice) else rows
        return self._gathered(places, lambda term, own: self._cells(name, term, own))

    def supplied(self, name: str) -> Values:
        return self._gathered(
            None,
            lambda term, own: term.view(self.frame.name).supplied(name).take(self._row_of[own]),
        )

    def _gathered(self, places: Array | None, cells: Callable[[Source, Array], Values]) -> Values:
        """Only the terms that hold one of the rows are asked."""
        shares, order = self._all_shares if places is None else self._shares(places)
        if order is None:
            return cells(*shares[0])
        return concatenate([(cells(term, rows), rows.size) for term, rows in shares]).take(order)

    def _shares(self, places: Array) -> _Shares:
        wanted = np.atleast_1d(places)
        terms = self._term_of[wanted]
        if not wanted.size or everywhere(terms == terms[0]):
            return [(self._terms[terms[0]] if wanted.size else self.session, wanted)], None
        own = ((term, wanted[terms == number]) for number, term in enumerate(self._terms))
        return [share for share in own if share[1].size], terms.argsort(kind="stable").argsort()

    @cached_property
    def _all_shares(self) -> _Shares:
        return self._shares(np.arange(self.frame.size))

    def _cells(self, name: str, term: Source, places: Array) -> Values:
        column, book = self.frame.table.columns[name], term.rulebook
        theirs = book.tables[column.table].columns.get(name)
        is_repeated = book.tables[column.table].keys != self.frame.table.keys
        if theirs and theirs.kind == column.kind and not (is_repeated and column.is_additive):
            return term.column(column.ref).take(self._row_of[places])
        # A mere step, such as the month of a row, can be worked out for any row. A figure that
        # the other rulebook lacks was not earned under it.
        is_step = column.spec.show == "on_request" and not column.is_additive
        if is_step and column.ref not in self.session.rulebook.analysis.recurrences:
            return self.session.unsupplied(column, self, places)
        return Values.empty(f"{book.id} has no {name}", Empty.NOT_APPLICABLE)
