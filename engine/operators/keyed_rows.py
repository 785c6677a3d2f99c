"""The rows of a table, sorted by name and then by time."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Generic, Protocol, TypeVar

import numpy as np

from ..columns import (
    NO_ROW,
    Array,
    Grouping,
    Sorted,
    Values,
    cached_property,
    light_dataclass,
    per_row,
)

PEERS = "peers"
"""Inside an aggregate, the name of the other rows of the rule's own table."""


class TableShape(Protocol):
    @property
    def name(self) -> str: ...

    @property
    def keys(self) -> list[str]: ...

    @property
    def entity_keys(self) -> list[str]: ...

    @property
    def time_key(self) -> str | None: ...

    @property
    def has_spans(self) -> bool: ...

    @property
    def columns(self) -> Mapping[str, object]: ...


Shape = TypeVar("Shape", bound=TableShape, covariant=True)


@light_dataclass(eq=False)
class KeyedRows(Generic[Shape]):
    table: Shape
    keys: dict[str, Values]
    size: int

    @cached_property
    def name(self) -> str:
        return self.table.name

    @cached_property
    def times(self) -> Array:
        return per_row(self.keys[str(self.table.time_key)].data, self.size)

    @cached_property
    def grouping(self) -> Grouping:
        return Grouping([self.keys[key] for key in self.table.entity_keys])

    @cached_property
    def index(self) -> Sorted:
        ids = self.grouping.ids
        if self.table.time_key:
            return Sorted(self.grouping.with_time(ids, self.times))
        return Sorted(per_row(ids, self.size))

    def find(self, keys: Sequence[Values], size: int) -> Array:
        """The row that has each of the keys, given in the table's order, or `NO_ROW`."""
        if self.size == 0:
            return np.full(size, NO_ROW)
        named = dict(zip(self.table.keys, keys, strict=True))
        wanted = self.grouping.find([named[key] for key in self.table.entity_keys])
        if self.table.time_key:
            wanted = self.grouping.with_time(wanted, named[self.table.time_key].data)
        return self.rows_at(per_row(wanted, size))

    def rows_at(self, wanted: Array) -> Array:
        """The row that has each of these keys of the `index`, or `NO_ROW`."""
        rows = np.minimum(self.index.before(wanted), self.size - 1)
        return np.where(self.index.keys[rows] == wanted, rows, NO_ROW)
