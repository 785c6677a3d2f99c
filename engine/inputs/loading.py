"""Reading all of a run's inputs into a dataset."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import Literal

import numpy as np

from ..columns import (
    HOUR,
    RulesError,
    Values,
    Zone,
    closest,
    intern,
    listed,
    quoted,
    run_starts,
    unknown_name,
)
from ..rulebook import Rulebook
from .batch import Batch, join
from .dataset import Dataset, SheetRecord, Source
from .day_columns import find_day_grid, read_day_grid
from .files import Unpacker, find_files, reading
from .grids import frame_sheet
from .merge import merge
from .options import ReadOptions
from .profiles import Profile, find_layouts, find_profiles
from .reader import SheetReader
from .recognise import Schema, Target, Unrecognised, missing_column, recognise, unmet_needs
from .sheet import Sheet
from .sources import Inputs, sources_of
from .spans import with_ends
from .store import Store
from .vocabulary import layouts, squash

Incomplete = Literal["refuse", "warn", "accept"]
"""What to do with a table that lacks a column it needs."""
Progress = Callable[[str, int, int | None], None]
"""Told the stage, how much of it is done, and how much there is, if that is known."""


def no_progress(stage: str, done: int, total: int | None) -> None:
    """The default: nobody is watching."""


def load_inputs(
    inputs: Inputs,
    rulebooks: Sequence[Rulebook],
    options: ReadOptions,
    progress: Progress = no_progress,
    incomplete: Incomplete = "refuse",
) -> Dataset:
    schema = Schema(rulebooks)
    known = {name for table in schema.tables.values() for c in table for name in (c.name, c.label)}
    for name in options.columns:
        if name not in known:
            raise unknown_name("column", name, known)
    zone = Zone(options.timezone) if options.timezone else rulebooks[-1].zone
    sources = sources_of(inputs, schema)
    profiles = find_profiles([s.content for s in sources if isinstance(s.content, Path)], options)
    settings = {
        name: value
        for document in profiles.values()
        for name, value in document.validate(Profile).settings.items()
    }
    dataset = Dataset(schema, zone, options, sources, find_layouts(options), profiles, settings)
    _Loader(dataset, progress).load(incomplete)
    return dataset


class _Loader:
    def __init__(self, dataset: Dataset, progress: Progress) -> None:
        self._dataset, self._log, self._progress = dataset, dataset.log, progress
        self._tables = dataset.schema.tables
        self._batches: dict[str, list[Batch]] = defaultdict(list)
        self._nameless: dict[str, tuple[str, Sheet]] = {}
        """Stand-in names for sheets that lack a key's column, with the key and the sheet."""
        self._rows = 0

    def load(self, incomplete: Incomplete) -> None:
        for source in self._dataset.sources:
            try:
                self._read_source(source)
            except RulesError as error:
                self._log.problems.append(str(error))
        if incomplete != "accept":
            self._check_needs(self._log.warn if incomplete == "warn" else self._log.problems.append)
        self._log.stop_on_problems()
        if not any(record.rows for record in self._dataset.records):
            told = [remark.text for remark in self._log.remarks if remark.level == "warning"]
            raise RulesError(
                "\n".join([*told, "the inputs hold no rows; `rules init DIR` writes samples"])
            )
        self._dataset.tables = {table: join(batches) for table, batches in self._batches.items()}
        self._name_the_nameless()
        for table, batch in self._dataset.tables.items():
            self._dataset.tables[table] = merge(
                batch, self._tables[table], self._dataset.zone, self._log
            )
        self._check_spellings()

    def _read_source(self, source: Source) -> None:
        if not isinstance(source.content, Path):
            self._read_sheet(
                frame_sheet(f"{source.target.table} (DataFrame)", source.content), source.target
            )
            return
        for file in find_files(source.content, self._log):
            self._dataset.files.append(file)
            unread: list[str] = []
            before = len(self._dataset.records)
            try:
                with reading(str(file.path)):
                    for sheet in Unpacker(self._dataset.options.encoding, self._log).sheets(
                        file.path
                    ):
                        try:
                            self._read_sheet(sheet, source.target)
                        except Unrecognised as error:
                            unread.append(str(error))
            except RulesError as error:
                self._log.problems.append(str(error))
                continue
            if len(self._dataset.records) == before and file.is_named:
                self._log.problems += unread or [f"{file.path} is empty"]
            for text in unread:
                self._log.warn(f"not read: {text}")

    def _read_sheet(self, sheet: Sheet, target: Target) -> None:
        dataset, number = self._dataset, len(self._log.sheets)
        batches: Iterator[Batch]
        if grid := find_day_grid(sheet):
            batch = read_day_grid(
                sheet, grid, dataset.schema, target, dataset.options, dataset.zone, self._log
            )
            headings = dict.fromkeys(batch.columns, "")
            records = [SheetRecord(number, batch.table, layouts().day_columns.title, headings, [])]
            batches = iter([batch])
        else:
            found = recognise(sheet, dataset.schema, target, dataset.options.columns)
            unused = [heading.text for heading in found.unused]
            records = [
                SheetRecord(
                    number,
                    feed.table.name,
                    found.layout,
                    {n: h.text for n, h in feed.columns.items()},
                    unused,
                )
                for feed in found.feeds
            ]
            batches = SheetReader(sheet, found, dataset.options, dataset.zone, self._log).batches()
        dataset.records += records
        held: dict[str, list[Batch]] = defaultdict(list)
        for batch in batches:
            next(record for record in records if record.table == batch.table).rows += batch.size
            self._rows += batch.size
            self._progress("Reading rows", self._rows, None)
            if not self._log.problems and batch.size:
                self._keep(self._with_keys(batch, sheet), held)
        for table, parts in held.items():
            definition = self._tables[table]
            self._batches[table] += (
                [with_ends(join(parts), definition, self._log)]
                if definition.spec.given_every
                else parts
            )
        for record in records:
            self._remark_on(record, sheet)

    def _with_keys(self, batch: Batch, sheet: Sheet) -> Batch:
        table = self._tables[batch.table]
        for key in table.entity_keys:
            if key not in batch.columns:
                name = table.spec.default_keys.get(key) or f"\0{key} {len(self._log.sheets)}"
                if key not in table.spec.default_keys:
                    self._nameless[name] = (key, sheet)
                batch.columns[key] = Values.of(name)
        return batch

    def _keep(self, batch: Batch, held: dict[str, list[Batch]]) -> None:
        table, dataset = self._tables[batch.table], self._dataset
        if table.time_key:
            hours = (batch.cells(table.time_key) + 500) // HOUR
            firsts = run_starts(hours)
            firsts = firsts[np.unique(hours[firsts], return_index=True)[1]]
            seen = dataset.hours.setdefault(table.name, {})
            seen.update(zip(hours[firsts].tolist(), batch.origin[firsts].tolist(), strict=True))
        if table.spec.bulk:
            dataset.stores.setdefault(table.name, Store(table.name, table.entity_keys[0])).add(
                batch
            )
        else:
            held[table.name].append(batch)

    def _remark_on(self, record: SheetRecord, sheet: Sheet) -> None:
        if not record.rows and not self._tables[record.table].spec.when_absent:
            self._log.warn(f"{sheet.name} has no rows for {record.table}")
        if record.unused and not record.layout:
            spare = [c.name for c in self._tables[record.table] if c.name not in record.columns]
            for heading in record.unused:
                if near := closest(heading, spare, cutoff=0.8):
                    self._log.warn(
                        f"{sheet.name}: the column {quoted(heading)} was not read; if it is {near},"
                        f" add --column {near}={quoted(heading)}"
                    )
            self._log.note(
                f"{sheet.name}: not columns of {record.table}, so not read:"
                f" {listed(map(quoted, record.unused))}"
            )

    def _check_needs(self, say: Callable[[str], None]) -> None:
        records = self._dataset.records
        everywhere = {f"{record.table}.{name}" for record in records for name in record.columns}
        for record in records:
            # Files may each hold some of a table's columns, but only if together they hold enough.
            shared = {
                name for other in records if other.table == record.table for name in other.columns
            }
            is_part = not self._tables[record.table].spec.repeats and not record.unused
            given = everywhere | (shared if is_part else set(record.columns))
            for choices in unmet_needs(self._tables[record.table], given):
                if not (self._log.problems and any("." in name for name in choices)):
                    say(
                        missing_column(
                            self._log.sheets[record.sheet], record.table, choices, record.unused
                        )
                    )

    def _name_the_nameless(self) -> None:
        dataset = self._dataset
        known = {
            key: [n for n in dataset.names(key) if n not in self._nameless]
            for key, _ in self._nameless.values()
        }
        for stand_in, (key, sheet) in self._nameless.items():
            titled = [
                name
                for name in known[key]
                if any(squash(name) in squash(title) for title in sheet.titles)
            ]
            longest = [
                name for name in titled if all(squash(other) in squash(name) for other in titled)
            ]
            names = known[key] if len(known[key]) == 1 else longest if known[key] else [key]
            if len(names) != 1:
                raise RulesError(
                    f"{sheet.name} needs the column '{key}', since the other inputs name several "
                    f"({listed(map(quoted, known[key]))}); or put the name in the file's name"
                )
            self._log.note(
                f"{sheet.name} has no {key} column; its rows were taken as {quoted(names[0])}"
            )
            for store in dataset.stores.values():
                store.rename(stand_in, names[0])
            for batch in dataset.tables.values():
                if key in batch.columns and not batch.columns[key].is_void:
                    codes = batch.columns[key].data
                    renamed = np.where(codes == intern(stand_in), np.int32(intern(names[0])), codes)
                    batch.columns[key] = Values(renamed, batch.columns[key].why)

    def _check_spellings(self) -> None:
        given = (*self._dataset.tables, *self._dataset.stores)
        for key in dict.fromkeys(key for table in given for key in self._tables[table].entity_keys):
            spellings = defaultdict(list)
            for name in self._dataset.names(key):
                spellings[squash(name).lstrip("0") or name].append(quoted(name))
            for names in spellings.values():
                if len(names) > 1:
                    self._log.warn(
                        f"{' and '.join(names)} are taken as different, but may be one {key} spelt"
                        " two ways"
                    )
