"""Results of different periods on their common one, so that they can stand side by side."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

import numpy as np

from ..columns import (
    DAY,
    FIRM,
    Array,
    Caveat,
    Caveats,
    Grouping,
    Values,
    cached_property,
    concatenate,
    is_wanting,
    moved,
    unique,
)
from ..results import ResultTable, combine
from ..rulebook import Column, Rulebook


@dataclass(frozen=True, eq=False)
class CommonPeriods:
    """The cells: each combination of names and period in which any of the tables has a row.

    A key that some of the tables lack, since an amendment added it, is summed or averaged over.
    """

    tables: Sequence[ResultTable]
    length: int | None
    edges: Array | None = None
    """Where periods of several days begin and end. Outside them, periods have the `length`."""
    _places: dict[int, tuple[ResultTable, Array]] = field(default_factory=dict, init=False)
    """By the `id` of a table, which is kept alive so that no other takes its `id`."""

    @cached_property
    def shared_keys(self) -> list[str]:
        return [key for key in self.tables[0].keys if all(key in t.keys for t in self.tables)]

    @cached_property
    def name_keys(self) -> list[str]:
        return [key for key in self.shared_keys if self.tables[0].kinds[key] == "text"]

    @cached_property
    def time_key(self) -> str | None:
        return next((key for key in self.shared_keys if self.tables[0].kinds[key] == "time"), None)

    @property
    def name_title(self) -> str:
        return ", ".join(self.name_keys).replace("_", " ").capitalize()

    def _key(self, table: ResultTable, key: str) -> Values:
        """A time is moved back to the start of its period."""
        if key != self.time_key or not self.length:
            return table.columns[key]
        starts = table.zone.truncate(table.cells(key), self.length)
        if self.edges is not None:
            places = np.searchsorted(self.edges, starts, "right") - 1
            is_inside = (places >= 0) & (starts < self.edges[-1])
            starts = np.where(is_inside, self.edges[places], starts)
        return Values(starts)

    @cached_property
    def _grouping(self) -> Grouping:
        columns = [
            concatenate([(self._key(table, key), table.size) for table in self.tables])
            for key in self.shared_keys
        ]
        return Grouping(columns)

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
            keys = [self._key(table, key) for key in self.shared_keys]
            ids = np.broadcast_to(self._grouping.find(keys), table.size)
            nearest = np.minimum(np.searchsorted(self._ids, ids), self.size - 1)
            self._places[id(table)] = table, np.where(self._ids[nearest] == ids, nearest, -1)
        return self._places[id(table)][1]

    def has(self, table: ResultTable) -> Array:
        return self.holding(table, np.asarray(True))

    def holding(self, table: ResultTable, rows: Array) -> Array:
        """The cells that hold any of these rows."""
        places = self.places(table)
        return np.bincount(places[rows & (places >= 0)], minlength=self.size) > 0

    def caveats(self, table: ResultTable, name: str, among: Array) -> Caveats:
        """For each caveat of a column, the cells `among` these whose values rest on it."""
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
    def starts(self) -> Array:
        assert self.time_key is not None
        return np.broadcast_to(self.keys[self.time_key].data, self.size)

    @property
    def ends(self) -> Array:
        """Of cells that have a length."""
        starts = self.starts
        ends = self.tables[0].zone.period_end(starts, self.length or 0)
        if self.edges is not None:
            is_edge = np.isin(starts, self.edges[:-1])
            ends[is_edge] = self.edges[np.searchsorted(self.edges, starts[is_edge]) + 1]
        return ends

    def start(self, cell: int) -> str | None:
        return self.tables[0].zone.iso(int(self.starts[cell])) if self.time_key else None

    def by_name(self) -> tuple[Array, list[str]]:
        """The group of each cell, and the label of each group."""
        names = Grouping([self.keys[key] for key in self.name_keys])
        ids = np.broadcast_to(names.ids, self.size)
        _, firsts, groups = np.unique(ids, return_index=True, return_inverse=True)
        return groups, [self.name(int(cell)) for cell in firsts]

    def by_day(self) -> tuple[Array, list[str]]:
        zone = self.tables[0].zone
        if not self.time_key:
            return np.zeros(self.size, np.int64), []
        days, groups = np.unique(zone.truncate(self.starts, DAY), return_inverse=True)
        return groups, [zone.day(int(day)).isoformat() for day in days]


def longest_period(rulebooks: Iterable[Rulebook], table: str) -> int:
    """0 if the table has no period under any of them."""
    return max(book.period(table) or 0 for book in rulebooks if table in book.tables)


def caveats_at(caveats: Caveats, cell: int) -> list[Caveat]:
    return [caveat for caveat, cells in caveats.items() if cells[cell]]


def commonest_first(caveats: Caveats) -> dict[Caveat, Array]:
    ranked = sorted(caveats, key=lambda caveat: (-caveats[caveat].sum(), caveat))
    return {caveat: caveats[caveat] for caveat in ranked}
