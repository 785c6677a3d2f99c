"""Totals that add other columns of their table, and the rows in which only some parts are known."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..columns import Array, cached_property
from ..formula import Call, Literal, Name, Node, branches
from ..rulebook import Column, Rulebook
from .tables import RULEBOOK, ResultTable

_KEEP_THEIR_FIRST_ARGUMENT = ("Round", "Coalesce", "Provisional")


def _terms(node: Node) -> list[Node]:
    if not isinstance(node, Call):
        return [node]
    if node.function == "Add":
        return [term for argument in node.args for term in _terms(argument)]
    if node.function in _KEEP_THEIR_FIRST_ARGUMENT:
        return _terms(node.args[0])
    if node.function == "Piecewise":
        computed = [value for value, _ in branches(node) if not isinstance(value, Literal)]
        if len(computed) == 1:
            return _terms(computed[0])
    return [node]


def parts_of(column: Column, rulebook: Rulebook) -> list[str]:
    """The columns of its own table that a formula adds up."""
    terms = _terms(column.formula.root) if column.formula else []
    own = rulebook.tables[column.table].columns
    names = [term.key for term in terms if isinstance(term, Name) and term.key in own]
    return names if len(terms) > 1 else []


def all_parts_of(column: Column, rulebook: Rulebook) -> list[str]:
    """Its parts, and theirs."""
    own = rulebook.tables[column.table].columns
    parts = parts_of(column, rulebook)
    return [name for part in parts for name in (part, *all_parts_of(own[part], rulebook))]


class Sums:
    """A table that holds some totals and all of their parts."""

    def __init__(self, table: ResultTable, rulebooks: Sequence[Rulebook]) -> None:
        self._table = table
        self._rulebooks = [book for book in rulebooks if table.name in book.tables]

    def stand_ins(self, name: str) -> list[tuple[str, Array]]:
        """Where a total is empty, the parts of it that are known, each with its rows."""
        empty = ~self._table.known(name)
        if not empty.any():
            return []
        found = []
        for book in self._rulebooks:
            if name in book.tables[self._table.name].columns:
                found += self._known_parts(book, name, empty & self._rows_under(book))
        return found

    def _known_parts(self, book: Rulebook, name: str, rows: Array) -> list[tuple[str, Array]]:
        found = []
        for part in parts_of(book.column((self._table.name, name)), book):
            known = self._table.known(part)
            found += [(part, rows & known), *self._known_parts(book, part, rows & ~known)]
        return [(part, mask) for part, mask in found if mask.any()]

    def _rows_under(self, book: Rulebook) -> Array:
        places, ids = self._table.labels(RULEBOOK)
        return np.array([one == book.id for one in ids])[places]

    def gaps(self, name: str) -> Array:
        """Where a column is empty for the same reason as a total of which some parts are known.

        There "not applicable" hides an amount, and is no mere absence of one.
        """
        why = self._table.columns[name].reasons
        rows = [partly_known & (why == total_why) for partly_known, total_why in self._partial]
        return np.asarray(np.any(rows, axis=0))

    @cached_property
    def _partial(self) -> list[tuple[Array, Array]]:
        """The rows in which a part stands in for a total, with the reasons of that total."""
        return [
            (rows, self._table.columns[name].reasons)
            for name in self._table.defined
            if self._table.definitions[name].spec.summary == "total"
            for _, rows in self.stand_ins(name)
        ]
