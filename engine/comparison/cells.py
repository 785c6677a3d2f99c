"""Results of different periods on their common one, so that they can stand side by side."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from ..columns import (
    DAY,
    FIRM,
    Array,
    Caveats,
    Grouping,
    Values,
    concatenate,
    is_wanting,
    moved,
    unique,
)
from ..results import ResultTable, combine
from ..rulebook import Column


@dataclass(frozen=True, eq=False)
class CommonPeriods:
    """Every combination of names and period that any of some tables has a row in.

    A key that some of the tables lack, since an amendment added it, is summed or averaged over.
    """

    tables: Sequence[ResultTable]
    length: int | None
    edges: Array | None = None
    """Where periods of several days begin and end. Outside them, periods have the `length`."""
    _places: dict[int, tuple[ResultTable, Array]] = field(default_factory=dict, init=False)

    @cached_property
    def shared_keys(self) -> list[str]:
        return [key for key in self.tables[0].keys if all(key in t.keys for t in self.tables)]

    @cached_property
    def name_keys(self) -> list[str]:
        return [key for key in self.shared_keys if self.tables[0].kinds[key] == "text"]

    @property
    def name_title(self) -> str:
        return ", ".join(self.name_keys).replace("_", " ").capitalize()

    def _starts(self, table: ResultTable, key: str) -> Array:
        starts = table.zone.truncate(table.cells(key), self.length or 1)
        if self.edges is None:
            return starts
        places = np.searchsorted(self.edges, starts, "right") - 1
        return np.where((places >= 0) & (starts < self.edges[-1]), self.edges[places], starts)

    def _keys(self, table: ResultTable) -> list[Values]:
        return [
            (
                Values(self._starts(table, key))
                if table.kinds[key] == "time" and self.length
                else table.columns[key]
            )
            for key in self.shared_keys
        ]

    @cached_property
    def _grouping(self) -> Grouping:
        sizes = [table.size for table in self.tables]
        columns = zip(*map(self._keys, self.tables), strict=True)
        return Grouping([concatenate(list(zip(parts, sizes, strict=True))) for parts in columns])

    @cached_property
    def _ids(self) -> Array:
        return unique(np.atleast_1d(self._grouping.ids))

    @property
    def size(self) -> int:
        return self._ids.size

    @cached_property
    def keys(self) -> dict[str, Values]:
        return dict(zip(self.shared_keys, self._grouping.labels(self._ids), strict=True))

    def places(self, table: ResultTable) -> Array:
        """The cell of each row, or -1."""
        if id(table) not in self._places:
            self._places[id(table)] = table, self._find(table)
        return self._places[id(table)][1]

    def _find(self, table: ResultTable) -> Array:
        ids = np.broadcast_to(self._grouping.find(self._keys(table)), table.size)
        places = np.minimum(np.searchsorted(self._ids, ids), self.size - 1)
        return np.where(self._ids[places] == ids, places, -1)

    def has(self, table: ResultTable) -> Array:
        return self.holding(table, np.asarray(True))

    def holding(self, table: ResultTable, rows: Array) -> Array:
        """The cells that hold any of these rows."""
        places = self.places(table)
        return np.bincount(places[rows & (places >= 0)], minlength=self.size) > 0

    def caveats(self, table: ResultTable, name: str, among: Array) -> Caveats:
        """Those of some cells whose values in a column rest on each caveat."""
        values = table.columns.get(name)
        if values is None:
            return FIRM
        return moved(values.caveats, lambda rows: self.holding(table, rows & values.known) & among)

    def of(self, table: ResultTable, column: Column) -> Array:
        """The column in each cell: NaN where it has no row, or a row that counts is unknown."""
        if column.name not in table.columns:
            return np.full(self.size, np.nan)
        places = self.places(table)
        known = table.known(column.name) & (places >= 0)
        values = combine(column, table.cells(column.name)[known], places[known], self.size)
        values[places[is_wanting(table.columns[column.name].reasons) & (places >= 0)]] = np.nan
        return values

    def name(self, cell: int) -> str:
        return ", ".join(self.keys[key].item(cell) for key in self.name_keys)

    @cached_property
    def starts(self) -> Array | None:
        kinds = self.tables[0].kinds
        times = [values.data for key, values in self.keys.items() if kinds[key] == "time"]
        return np.broadcast_to(times[0], self.size) if times else None

    @property
    def ends(self) -> Array:
        """Of cells that have a length."""
        starts = np.asarray(self.starts)
        ends = self.tables[0].zone.period_end(starts, self.length or 0)
        if self.edges is not None:
            is_edge = np.isin(starts, self.edges[:-1])
            ends[is_edge] = self.edges[np.searchsorted(self.edges, starts[is_edge]) + 1]
        return ends

    def start(self, cell: int) -> str | None:
        return None if self.starts is None else self.tables[0].zone.iso(int(self.starts[cell]))

    def by_name(self) -> tuple[Array, list[str]]:
        ids = Grouping([self.keys[key] for key in self.name_keys]).ids
        _, firsts, groups = np.unique(
            np.broadcast_to(ids, self.size), return_index=True, return_inverse=True
        )
        return groups, [self.name(int(cell)) for cell in firsts]

    def by_day(self) -> tuple[Array, list[str]]:
        zone = self.tables[0].zone
        if self.starts is None:
            return np.zeros(self.size, np.int64), []
        days, groups = np.unique(zone.truncate(self.starts, DAY), return_inverse=True)
        return groups, [zone.day(int(day)).isoformat() for day in days]
