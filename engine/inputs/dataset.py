"""Everything a run was given, as typed tables."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np

from ..columns import Values, Zone, distinct, interned
from ..rulebook import Document
from .batch import Batch, blank
from .files import InputFile
from .log import Log
from .merge import merge
from .options import ReadOptions
from .recognise import Schema, Target
from .store import Store
from .vocabulary import layouts, squash


@dataclass(frozen=True)
class Source:
    """One thing the user gave: a path or a DataFrame."""

    content: Path | Any
    target: Target = field(default_factory=Target)


@dataclass
class SheetRecord:
    """What was understood of one sheet, for one table."""

    sheet: int
    table: str
    layout: str
    columns: dict[str, str]
    """Each column and the heading it was read from."""
    unused: list[str]
    rows: int = 0

    @property
    def is_dated(self) -> bool:
        """Its rows give a date and no time of day."""
        dates = [squash(name) for name in layouts().headings["date"]]
        return squash(self.columns.get("start", "")) in dates


@dataclass
class Dataset:
    schema: Schema
    zone: Zone
    options: ReadOptions
    sources: list[Source]
    layouts: Document
    profiles: dict[Path | None, Document]
    """By the folder whose files each governs; None for the one that the options name."""
    settings: dict[str, str]
    """Parameters and readings that the profiles set, unless the run sets them itself."""
    log: Log = field(default_factory=Log)
    files: list[InputFile] = field(default_factory=list)
    records: list[SheetRecord] = field(default_factory=list)
    tables: dict[str, Batch] = field(default_factory=dict)
    stores: dict[str, Store] = field(default_factory=dict)
    hours: dict[str, dict[int, int]] = field(default_factory=dict)
    """For each table with a time, the hours it has rows in, and the origin of one row in each."""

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

    def load(self, table: str, names: Iterable[str]) -> Batch:
        """Part of a large table. It has every column that the whole has, so parts agree."""
        store = self.stores[table]
        batch = store.load(names) or Batch(table, {}, np.zeros(0, np.int64))
        for name in store.columns:
            kind = self.schema.tables[table].columns[name].kind
            batch.columns.setdefault(name, Values.void(blank(table, name)).as_kind(kind))
        return merge(batch, self.schema.tables[table], self.zone, self.log)
