"""Sums across a family of names that is too large to be computed at once.

Each piece of the family sums its own rows, and the pieces' sums are added.
"""

from __future__ import annotations

import threading
from collections.abc import Callable, Hashable, Iterator
from contextlib import AbstractContextManager
from contextvars import Context
from dataclasses import field
from functools import partial
from typing import NamedTuple

import numpy as np

from ...columns import (
    TIME_BITS,
    Array,
    Grouping,
    Values,
    each,
    light_dataclass,
    moved,
    per_row,
    run_starts,
    unique,
    united,
)
from ...formula import Call, Family, Name, items, record_of, walk
from ...operators import PEERS, TIME_OPTIONS, Operator, link_of, reads_outer_row
from ...rulebook import Column, Rulebook
from ..across_terms import is_divided
from ..scope import RowScope
from ..session import Session

_PIECES_AT_ONCE = 8


class CannotPool(Exception):
    """The pieces' sums would not add up to the family's, so it has to be computed whole."""


def calls_across(column: Column, book: Rulebook, key: str) -> Iterator[tuple[Call, set[str]]]:
    """Each call that reads rows with other values of the key, and what those rows share."""
    own = book.tables[column.table]
    for call in walk(column.formula.root) if column.formula else ():
        if isinstance(call, Call) and isinstance(record := record_of(call), Operator):
            if record.family is Family.AGGREGATE:
                link = link_of(call, own, book.tables)
                table, shared = link.table, {n for n, here in link.matches if here.key == n}
            else:
                by = items(call.options.get("by"))
                table, shared = own.name, {node.key for node in by} if by else {key}
            if key in book.tables[table].keys and key not in shared:
                yield call, shared


def can_pool(call: Call, column: Column, book: Rulebook, key: str) -> bool:
    """Whether a piece finds its share at its own rows, without knowing the other pieces' rows."""
    record, own = record_of(call), book.tables[column.table]
    if not (isinstance(record, Operator) and record.adds_up) or is_divided(own):
        return False
    if column.ref in book.analysis.recurrences:
        return False
    link = link_of(call, own, book.tables)
    if key not in own.keys:
        theirs = book.tables[link.table]
        is_list = bool(theirs.spec.when_absent or not theirs.time_key)
        return is_list and not any(key in book.tables[s.table].keys for s in own.spec.rows_from)
    return (
        link.alias == PEERS
        and bool(not own.time_key or book.period(own.name))
        and call.options.keys().isdisjoint(TIME_OPTIONS)
        and all(here.key == name for name, here in link.matches)
        and not reads_outer_row(call, link, is_constant=lambda _: False)
    )


class _Sums(NamedTuple):
    keys: Array
    """Rising. Each is a group's number and a time."""
    values: Values

    def at(self, keys: Array) -> Values:
        """0 where no row had the key."""
        if np.array_equal(keys, self.keys):
            return self.values
        rows = np.minimum(np.searchsorted(self.keys, keys), self.keys.size - 1)
        is_there = self.keys[rows] == keys
        return self.values.take(rows).mapped(lambda cells: cells * is_there)

    def plus(self, other: _Sums) -> _Sums:
        is_alike = np.array_equal(self.keys, other.keys)
        keys = self.keys if is_alike else unique(np.append(self.keys, other.keys))
        mine, theirs = self.at(keys), other.at(keys)
        why = theirs.why if mine.why is None else np.where(mine.known, theirs.reasons, mine.why)
        caveats = united(mine.caveats, theirs.caveats)
        return _Sums(keys, Values(mine.data + theirs.data, why, caveats))


@light_dataclass(eq=False)
class Pool:
    """A sum is worked out, in one pass over all the pieces, when the first of them needs it."""

    key: str
    pieces: list[list[str]]
    opened: Callable[[list[str], Pool], AbstractContextManager[list[Session]]]
    _sums: dict[Hashable, _Sums | Values] = field(default_factory=dict)
    _locks: dict[Hashable, threading.Lock] = field(default_factory=dict)
    _groups: dict[Hashable, int] = field(default_factory=dict)
    _numbering: threading.Lock = field(default_factory=threading.Lock)

    def result(self, term: int, call: Call, scope: RowScope) -> Values | None:
        """None for a call that stays within each name."""
        column, book = scope.column, scope.view.session.rulebook
        if all(call.key != other.key for other, _ in calls_across(column, book, self.key)):
            return None
        if not can_pool(call, column, book, self.key):
            return None  # What it groups by has kept its rows in one piece.
        task = term, column.table, call.key
        with self._locks.setdefault(task, threading.Lock()):
            if task not in self._sums:
                self._sums[task] = self._added(partial(self._share, term, column, call))
        sums = self._sums[task]
        return sums if isinstance(sums, Values) else sums.at(self._keys(call, scope))

    def _added(self, share: Callable[[list[str]], _Sums | Values | None]) -> _Sums | Values:
        total: _Sums | Values | None = None
        for first in range(0, len(self.pieces), _PIECES_AT_ONCE):
            # The other threads wait for this sum, so in a context of its own it takes their cores.
            shares = Context().run(each, share, self.pieces[first : first + _PIECES_AT_ONCE], True)
            for one in filter(None, shares):
                if isinstance(total, _Sums) and isinstance(one, _Sums):
                    total = total.plus(one)
                elif total is None:
                    total = one
                elif isinstance(total, _Sums) or isinstance(one, _Sums):
                    raise CannotPool(self)
        assert total is not None
        return total

    def _share(
        self, term: int, column: Column, call: Call, names: list[str]
    ) -> _Sums | Values | None:
        """Values stand for an input that the piece lacks altogether."""
        with self.opened(names, self) as sessions:
            scope, operator = RowScope(sessions[term].view(column.table), column), record_of(call)
            if operator is None or not scope.view.frame.size:
                return None
            if (values := operator.compute(call, scope)).is_not_given:
                return values
            keys = self._keys(call, scope)
        order = np.argsort(keys, kind="stable")
        rows = order[run_starts(keys[order])]
        values = values.as_kind("number").spread(keys.size).take(rows)
        caveats = moved(values.caveats, lambda mask: per_row(mask, rows.size))
        return _Sums(keys[rows], Values(values.data, values.why, caveats))

    def _keys(self, call: Call, scope: RowScope) -> Array:
        """Rows of any piece that have the same key have the same sum."""
        frame = scope.view.frame
        names = frame.table.entity_keys
        if self.key in names:
            names = [name for name, _ in link_of(call, frame.table, scope.tables).matches]
        columns = [scope.whole(Name(name)) for name in names]
        if any(values.caveats for values in columns):
            raise CannotPool(self)
        # Rows whose group is empty for different reasons stay apart.
        reasons = [Values(values.reasons.astype(float)) for values in columns]
        ids = np.atleast_1d(Grouping([*columns, *reasons]).ids)
        heads = run_starts(ids)
        _, firsts, places = np.unique(ids[heads], return_index=True, return_inverse=True)
        labels = [tuple((v.item(row), v.reason_at(row)) for v in columns) for row in heads[firsts]]
        with self._numbering:
            numbers = np.array([self._groups.setdefault(one, len(self._groups)) for one in labels])
        groups = np.repeat(numbers[places] << TIME_BITS, np.diff(heads, append=frame.size))
        return groups + frame.times if frame.table.time_key else groups
