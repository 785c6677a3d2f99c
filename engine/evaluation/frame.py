"""The rows of one table in a run, and what was supplied for them."""

from __future__ import annotations

from copy import copy
from dataclasses import field

from ..columns import NO_ROW, Array, Rows, Values, light_dataclass
from ..inputs import Batch, blank
from ..operators import KeyedRows
from ..rulebook import Table


@light_dataclass(eq=False)
class Frame(KeyedRows[Table]):
    given: Batch | None = None
    """The rows that were supplied; the others are implied by other tables."""
    given_rows: Array | None = field(default=None, repr=False)
    """For each row, its place in `given`. None where the two are the same rows."""

    def defined_as(self, table: Table) -> Frame:
        """The same rows, and what has been worked out of them, under another rulebook."""
        if table is self.table:
            return self
        frame = copy(self)
        frame.table = table
        return frame

    def supplied(self, name: str, rows: Rows | None = None) -> Values | None:
        if self.given is None or name not in self.given.columns:
            return None
        values = self.given.columns[name]
        if self.given_rows is None:
            return values if rows is None else values.take(rows)
        places = self.given_rows if rows is None else self.given_rows[rows]
        return values.pick(places, blank(self.name, name))

    def origin(self, name: str, row: int) -> int | None:
        """Where a supplied cell was read from."""
        place = row if self.given_rows is None else int(self.given_rows[row])
        if self.given is None or place == NO_ROW:
            return None
        return self.given.origin_at(name, place)
