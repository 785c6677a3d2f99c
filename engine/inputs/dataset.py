"""Everything a run was given, as typed tables."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import field
from pathlib import Path

import numpy as np

from ..columns import (
    LATEST,
    SECOND,
    Lease,
    Values,
    Zone,
    distinct,
    interned,
    light_dataclass,
    renewed_lease,
)
from ..rulebook import Document
from .batch import Batch, blank
from .formats.files import InputFile
from .log import Log
from .options import ReadOptions
from .recognition.schema import Schema, is_log
from .rows.holding import Holding
from .rows.merge import merge
from .rows.on_change import warn_of_silences
from .rows.store import Span, Store
from .sources import Source


@light_dataclass
class SheetRecord:
    """What was understood of one sheet, for one table."""

    sheet: int
    table: str
    layout: str
    columns: dict[str, str]
    """Each column and the heading or tag it was read from."""
    unused: list[str]
    rows: int = 0
    understood: list[str] = field(default_factory=list)
    """The zones, units and qualities that were applied."""
    is_dated: bool = False
    """Its rows give a date and no time of day."""


@light_dataclass
class Dataset:
    schema: Schema
    zone: Zone
    options: ReadOptions
    sources: list[Source]
    layouts: Document
    profiles: dict[Path | None, Document]
    """By the folder whose files each governs; None for the one that the options name."""
    settings: dict[str, str] = field(default_factory=dict)
    """Parameters and readings that the profiles set, unless the run sets them itself."""
    log: Log = field(default_factory=Log)
    files: list[InputFile] = field(default_factory=list)
    records: list[SheetRecord] = field(default_factory=list)
    tables: dict[str, Batch] = field(default_factory=dict)
    stores: dict[str, Store] = field(default_factory=dict)
    hours: dict[str, dict[int, int]] = field(default_factory=dict)
    """For each table with a time, the hours it has rows in, and the origin of one row in each."""
    holding: Holding = field(default_factory=Holding)
    lease: Lease = field(default_factory=renewed_lease)

    def columns(self, table: str) -> list[str]:
        held = self.tables.get(table) or self.stores.get(table)
        return list(held.columns) if held else []

    @property
    def given(self) -> set[tuple[str, str]]:
        return {
            (table, name) for table in (*self.tables, *self.stores) for name in self.columns(table)
        }

    def names(self, key: str) -> list[str]:
        """Every value of a text key, in any table."""
        found = {name for store in self.stores.values() if store.key == key for name in store.sizes}
        for table, batch in self.tables.items():
            if key in self.schema.tables[table].keys and batch.size:
                found.update(map(interned, distinct(batch.columns[key].data)))
        return sorted(found)

    def load(self, table: str, names: Iterable[str], within: Span | None = None) -> Batch:
        """Part of a large table. It has every column that the whole has, so parts agree."""
        store, definition = self.stores[table], self.schema.tables[table]
        reach = max(self.holding.lengths, default=0) + self.holding.period + SECOND
        wider = within and (within[0] - reach, within[1] + reach)
        batch = store.load(names, wider) or Batch(table, {}, np.zeros(0, np.int64))
        for name in store.columns:
            kind = definition.columns[name].kind
            batch.columns.setdefault(name, Values.void(blank(table, name)).as_kind(kind))
        return self.merged(batch, within)

    def merged(self, batch: Batch, within: Span | None = None) -> Batch:
        """Rows as they were read, sorted by key with each key once, and their values held."""
        table = self.schema.tables[batch.table]
        batch = merge(batch, table, self.zone, self.log)
        if is_log(table):
            batch = self.holding.applied(batch, table)
        if within and table.time_key and batch.size:
            times = batch.cells(table.time_key)
            rows = np.flatnonzero((times >= within[0]) & (times < within[1]))
            is_one_run = rows.size and rows[-1] - rows[0] + 1 == rows.size
            batch = batch.take(slice(rows[0], rows[-1] + 1) if is_one_run else rows)
        if is_log(table):
            warn_of_silences(batch, table, self.holding, within[1] if within else LATEST, self.log)
        return batch
