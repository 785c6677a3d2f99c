"""Typed rows of one table, each of which remembers its file and line."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import field

import numpy as np

from ..columns import (
    Array,
    Rows,
    Values,
    cached_property,
    concatenate,
    light_dataclass,
    per_row,
    reason,
)

_LINE_BITS = 32


def blank(table: str, column: str) -> int:
    return reason(f"{table}.{column} is blank")


def marked_bad(table: str, column: str) -> int:
    return reason(f"{table}.{column} was marked bad")


def origins(sheet: int, lines: Array) -> Array | range:
    top, size = sheet << _LINE_BITS, lines.size
    if size and lines[-1] - lines[0] == size - 1 and (lines[1:] > lines[:-1]).all():
        return range(top + int(lines[0]), top + int(lines[0]) + size)
    return np.asarray(lines + top, np.int64)


def sheets_of(origin: Array) -> Array:
    return np.asarray(origin >> _LINE_BITS)


def sheet_lines(origin: Array) -> Array:
    return np.asarray(origin & ((1 << _LINE_BITS) - 1))


def sheet_and_line(origin: int) -> tuple[int, int]:
    return divmod(int(origin), 1 << _LINE_BITS)


@light_dataclass
class Batch:
    table: str
    columns: dict[str, Values]
    origins: Array | range
    """A range stands for evenly spaced lines, as those of a long log are."""
    cell_origins: dict[str, Array] = field(default_factory=dict)
    """For columns whose cells came from other lines than their rows did."""

    @property
    def size(self) -> int:
        return len(self.origins)

    @cached_property
    def origin(self) -> Array:
        lines = self.origins
        return np.arange(lines.start, lines.stop, lines.step) if isinstance(lines, range) else lines

    def cells(self, column: str) -> Array:
        return per_row(self.columns[column].data, self.size)

    def origin_of(self, column: str) -> Array:
        return self.cell_origins.get(column, self.origin)

    def origin_at(self, column: str, row: int) -> int:
        return int(self.cell_origins.get(column, self.origins)[row])

    def take(self, rows: Rows) -> Batch:
        return Batch(
            self.table,
            {name: values.take(rows) for name, values in self.columns.items()},
            self.origins[rows] if isinstance(rows, slice) else self.origin[rows],
            {name: origin[rows] for name, origin in self.cell_origins.items()},
        )


def join(batches: Sequence[Batch]) -> Batch:
    """End to end. A column that a batch lacks is blank there."""
    if len(batches) == 1:
        return batches[0]
    table = batches[0].table
    columns = {
        name: concatenate(
            [(b.columns.get(name) or Values.void(blank(table, name)), b.size) for b in batches]
        )
        for name in dict.fromkeys(name for batch in batches for name in batch.columns)
    }
    moved = {name for batch in batches for name in batch.cell_origins}
    return Batch(
        table,
        columns,
        np.concatenate([batch.origin for batch in batches]),
        {name: np.concatenate([batch.origin_of(name) for batch in batches]) for name in moved},
    )
