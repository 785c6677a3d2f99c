"""The rows of one table in a run, sorted by key and then by time."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from ..columns import Array, Grouping, Sorted, Values
from ..inputs import Batch, blank
from ..rulebook import Table

NO_ROW = -1


@dataclass(eq=False)
class Frame:
    table: Table
    keys: dict[str, Values]
    size: int
    given: Batch | None = None
    """The rows that were supplied; the others are implied by other tables."""
    given_rows: Array | None = field(default=None, repr=False)
    """For each row, its place in `given`. None where the two are the same rows."""

    @property
    def name(self) -> str:
        return self.table.name

    @cached_property
    def times(self) -> Array:
        return np.broadcast_to(self.keys[str(self.table.time_key)].data, self.size)

    @cached_property
    def grouping(self) -> Grouping:
        return Grouping([self.keys[key] for key in self.table.entity_keys])

    @cached_property
    def index(self) -> Sorted:
        ids = self.grouping.ids
        if self.table.time_key:
            return Sorted(self.grouping.with_time(ids, self.times))
        return Sorted(np.broadcast_to(ids, self.size))

    def find(self, keys: Sequence[Values], size: int) -> Array:
        """The row that has each of the keys, given in the table's order, or `NO_ROW`."""
        if self.size == 0:
            return np.full(size, NO_ROW)
        named = dict(zip(self.table.keys, keys, strict=True))
        wanted = self.grouping.find([named[key] for key in self.table.entity_keys])
        if self.table.time_key:
            wanted = self.grouping.with_time(wanted, named[self.table.time_key].data)
        return self.rows_at(np.broadcast_to(wanted, size))

    def rows_at(self, wanted: Array) -> Array:
        """The row that has each of these keys of the `index`, or `NO_ROW`."""
        rows = np.minimum(self.index.before(wanted), self.size - 1)
        return np.where(self.index.keys[rows] == wanted, rows, NO_ROW)

    def supplied(self, name: str) -> Values | None:
        if self.given is None or name not in self.given.columns:
            return None
        values = self.given.columns[name]
        if self.given_rows is None:
            return values
        return pick(values, self.given_rows, blank(self.name, name))

    def origin(self, name: str, row: int) -> int | None:
        """Where a supplied cell was read from."""
        place = row if self.given_rows is None else int(self.given_rows[row])
        if self.given is None or place == NO_ROW:
            return None
        return int(self.given.origin_of(name)[place])


def pick(values: Values, rows: Array, otherwise: int) -> Values:
    """The cells at some rows; where there is no row, an empty cell with the given reason."""
    if rows.size == 0 or rows.min() > NO_ROW:
        return values.take(rows)
    absent = rows == NO_ROW
    return Values.void(otherwise) if absent.all() else values.take(rows).without(absent, otherwise)
