"""Reading all of a run's inputs into a dataset."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import Literal

import numpy as np

from ..columns import (
    HOUR,
    SECOND,
    Array,
    RulesError,
    Values,
    Zone,
    distinct,
    intern,
    is_sorted,
    recode,
    run_starts,
    unique,
    unknown_name,
)
from ..rulebook import END, Rulebook
from .batch import Batch, join
from .dataset import Dataset, SheetRecord
from .formats.archives import Unpacker
from .formats.files import InputFile, file_errors, find_files
from .formats.sheet import Sheet
from .options import ReadOptions
from .recognition.feeds import Feed
from .recognition.header import Unrecognised
from .recognition.recognise import Recogniser
from .recognition.schema import Schema, is_log, own_keys, unmet_needs
from .remarks import lacking_columns, records_of, remark_on_run, remark_on_sheet
from .rows.day_columns import find_day_grid, read_day_grid
from .rows.nameless import Nameless, note_names
from .rows.sheet_reader import SheetReader
from .rows.spans import with_ends
from .rows.store import Store
from .sources import Inputs, Source, sources_of
from .vocabulary.profiles import Profiles
from .vocabulary.terms import ROLES, Vocabulary

_ONE_NAME = "#all"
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
    for name in options.columns:
        if name not in schema.names and name not in ROLES:
            raise unknown_name("column", name, {*schema.names, *ROLES})
    profiles = Profiles(options, schema.names)
    zone = Zone(options.timezone) if options.timezone else rulebooks[-1].zone
    sources = sources_of(inputs, schema)
    dataset = Dataset(schema, zone, options, sources, profiles.layouts, profiles.documents)
    _Loader(dataset, profiles, rulebooks[-1].zone, progress).load(incomplete)
    dataset.settings = profiles.settings
    return dataset


class _Loader:
    def __init__(
        self, dataset: Dataset, profiles: Profiles, zone: Zone, progress: Progress
    ) -> None:
        self._dataset, self._profiles, self._zone, self._progress = (
            dataset,
            profiles,
            zone,
            progress,
        )
        self._log, self._tables = dataset.log, dataset.schema.tables
        self._recognisers: dict[Vocabulary, Recogniser] = {}
        self._batches: dict[str, list[Batch]] = defaultdict(list)
        self._series: dict[str, Store] = {}
        self._nameless: dict[str, Nameless] = {}
        """By the name that stands in until all the inputs are read."""
        self._shapes: dict[str, set[frozenset[str]]] = defaultdict(set)
        self._rows = 0

    def load(self, incomplete: Incomplete) -> None:
        dataset, log = self._dataset, self._log
        for source in dataset.sources:
            try:
                self._read_source(source)
            except RulesError as error:
                log.problems.append(str(error))
        if incomplete != "accept":
            say = log.warn if incomplete == "warn" else log.problems.append
            for text in lacking_columns(dataset):
                say(text)
        log.stop_on_problems()
        if not self._rows:
            told = [remark.text for remark in log.remarks if remark.level == "warning"]
            raise RulesError(
                "\n".join([*told, "the inputs hold no rows; `rules init DIR` writes samples"])
            )
        dataset.tables = {table: join(batches) for table, batches in self._batches.items()}
        while self._series:
            table, store = self._series.popitem()
            if batch := store.load([_ONE_NAME]):
                del batch.columns[_ONE_NAME]
                dataset.tables[table] = batch
        self._name_the_nameless()
        self._prepare_holding()
        dataset.tables = {table: dataset.merged(batch) for table, batch in dataset.tables.items()}
        remark_on_run(dataset, is_whole=incomplete != "accept")

    def _read_source(self, source: Source) -> None:
        if not isinstance(source.content, Path):
            from .formats.typed import frame_sheet

            name = f"{source.target.table} (DataFrame)"
            self._read_sheet(frame_sheet(name, self._profiles.vocabulary(), source.content), source)
            return
        for file in find_files(source.content, self._log):
            self._dataset.files.append(file)
            vocabulary = self._profiles.vocabulary(file.path, source.content)
            try:
                self._read_file(file, vocabulary, source)
            except RulesError as error:
                self._log.problems.append(str(error))

    def _read_file(self, file: InputFile, vocabulary: Vocabulary, source: Source) -> None:
        unread: list[str] = []
        before = len(self._log.sheets)
        with file_errors(str(file.path)):
            for sheet in Unpacker(vocabulary, self._log).sheets(file.path):
                try:
                    self._read_sheet(sheet, source)
                except Unrecognised as error:
                    unread.append(str(error))
        if len(self._log.sheets) == before and file.is_named:
            self._log.problems += unread or [f"{file.path} is empty"]
        for reason in unread:
            self._log.warn(f"not read: {reason}")

    def _read_sheet(self, sheet: Sheet, source: Source) -> None:
        dataset, schema, number = self._dataset, self._dataset.schema, len(self._log.sheets)
        if grid := find_day_grid(sheet):
            batch = read_day_grid(sheet, grid, schema, source.target, self._zone, self._log)
            title = sheet.vocabulary.profile.day_columns.title
            record = SheetRecord(number, batch.table, title, dict.fromkeys(batch.columns, ""), [])
            self._take(sheet, source, [record], [(Feed(self._tables[batch.table]), batch)])
            return
        if sheet.vocabulary not in self._recognisers:
            self._recognisers[sheet.vocabulary] = Recogniser(schema, sheet.vocabulary)
        found = self._recognisers[sheet.vocabulary].recognise(sheet, source.target)
        reader = SheetReader(found, schema, self._zone, self._log)
        records = self._take(sheet, source, records_of(found, number), reader.batches())
        for record in records:
            own = [one for one in reader.readers if one.feed.table.name == record.table]
            record.understood = list(dict.fromkeys(text for one in own for text in one.understood))
        remark_on_sheet(found, records, dataset.log)

    def _take(
        self,
        sheet: Sheet,
        source: Source,
        records: list[SheetRecord],
        batches: Iterable[tuple[Feed, Batch]],
    ) -> list[SheetRecord]:
        """Keeps a sheet's rows, and returns the records of the tables that it fed."""
        lengths = self._dataset.holding.lengths
        lengths += [sheet.vocabulary.hold] * (len(self._log.sheets) - len(lengths))
        by_table = {
            record.table: record for record in records if record.table not in source.without
        }
        for feed, batch in batches:
            if record := by_table.get(batch.table):
                for name in list(batch.columns):
                    if f"{batch.table}.{name}" in source.without:
                        del batch.columns[name]
                if END in batch.columns:
                    record.columns.setdefault(END, "")
                record.rows += batch.size
                self._rows += batch.size
                self._progress("Reading rows", self._rows, None)
                if not self._log.problems and batch.size:
                    self._keep(self._with_keys(batch, feed, sheet))
        kept = [record for record in by_table.values() if record.rows] or list(by_table.values())
        self._dataset.records += kept
        return kept

    def _with_keys(self, batch: Batch, feed: Feed, sheet: Sheet) -> Batch:
        table = feed.table
        for key in (key for key in table.entity_keys if key not in batch.columns):
            name = table.spec.default_keys.get(key)
            if key in own_keys(table) and (name is None or feed.has_siblings):
                name = f"\0{key} {len(self._log.sheets)} {feed.prefix}"
                self._nameless[name] = Nameless(
                    key, sheet.name, sheet.titles, feed.prefix, feed.has_siblings
                )
            batch.columns[key] = Values.of(name)
        return batch

    def _keep(self, batch: Batch) -> None:
        table, dataset = self._tables[batch.table], self._dataset
        self._shapes[table.name].add(frozenset(batch.columns))
        if table.time_key:
            dataset.hours.setdefault(table.name, {}).update(_hours(batch, table.time_key))
        if table.spec.bulk:
            if table.name not in dataset.stores:
                dataset.stores[table.name] = Store(table.name, table.entity_keys[0])
            dataset.stores[table.name].add(batch)
        elif is_log(table) and not table.entity_keys:
            # Long logs are kept in short form until they are joined, which halves their memory.
            batch.columns[_ONE_NAME] = Values.of(_ONE_NAME)
            self._series.setdefault(table.name, Store(table.name, _ONE_NAME)).add(batch)
        elif table.spec.given_every:
            self._batches[table.name].append(with_ends(batch, table, self._log))
        else:
            self._batches[table.name].append(batch)

    def _name_the_nameless(self) -> None:
        dataset, nameless = self._dataset, self._nameless
        keys = {one.key for one in nameless.values()}
        known = {key: [n for n in dataset.names(key) if n not in nameless] for key in keys}
        names = {stand_in: one.name(known[one.key]) for stand_in, one in nameless.items()}
        note_names([(nameless[stand_in], name) for stand_in, name in names.items()], self._log)
        for store in dataset.stores.values():
            for stand_in, name in names.items():
                store.rename(stand_in, name)
        codes = {intern(stand_in): intern(name) for stand_in, name in names.items()}
        for batch in dataset.tables.values():
            for key in keys & batch.columns.keys():
                if not (values := batch.columns[key]).is_void:
                    mapping = {code: codes.get(code, code) for code in distinct(values.data)}
                    batch.columns[key] = Values(recode(values.data, mapping), values.why)

    def _prepare_holding(self) -> None:
        dataset, holding = self._dataset, self._dataset.holding
        logs = [self._tables[name] for name in self._shapes if is_log(self._tables[name])]
        holding.period = dataset.schema.sampling_period if logs else 0
        holding.interleaved = {
            t.name for t in logs if t.spec.bulk and len(self._shapes[t.name]) > 1
        }
        for table in logs:
            # A log's last values stand while the periods that stand in for its columns go on.
            lacking = unmet_needs(table, dataset.columns(table.name))
            for other in {name.partition(".")[0] for choices in lacking for name in choices}:
                ends = dataset.tables[other].columns.get(END) if other in dataset.tables else None
                if ends is not None and not ends.is_void:
                    last = int(np.max(ends.data, where=ends.known, initial=0))
                    holding.horizons[table.name] = max(last, holding.horizons.get(table.name, 0))


def _hours(batch: Batch, key: str) -> dict[int, int]:
    """The hours that the rows are in, and the origin of one row in each."""
    times = batch.cells(key)
    first, last = _hour_of(times[[0, -1]])
    if 0 <= last - first < times.size and is_sorted(times):
        rows = unique(np.searchsorted(times, np.arange(first, last + 1) * HOUR - SECOND // 2))
    else:
        rows = run_starts(_hour_of(times))
    hours, firsts = np.unique(_hour_of(times[rows]), return_index=True)
    origins = (int(batch.origins[row]) for row in rows[firsts].tolist())
    return dict(zip(hours.tolist(), origins, strict=True))


def _hour_of(times: Array) -> Array:
    """Once they are rounded to the second."""
    return np.asarray((times + SECOND // 2) // HOUR)
