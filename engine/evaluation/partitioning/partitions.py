"""Splitting the work on the large tables by their first key, where the rules allow it."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterator, Mapping, Sequence
from concurrent.futures import Executor, Future, ThreadPoolExecutor
from dataclasses import dataclass
from datetime import date
from functools import cached_property

import numpy as np

from ...columns import Array, Grouping, Values, cores, intern, reason
from ...inputs import Batch, Dataset, Progress, join
from ...rulebook import Ref, Rulebook
from ..frame import Frame, pick
from ..rows import Keys, TimeRange, keys_of
from ..session import Session
from ..supplied import prepared

PARTITION_ROWS = 400_000
_REMOTE_TASKS = 32


@dataclass(frozen=True)
class Workers:
    """Where partitions run, how large they are, and who is told how far they have come."""

    progress: Progress
    executor: Executor | None = None
    rows: int = PARTITION_ROWS


@dataclass(frozen=True)
class Task:
    """One partition, with all that another machine needs in order to compute it."""

    rulebook: Rulebook
    data: Mapping[str, Batch]
    window: TimeRange
    day: date | None
    key: str
    names: Sequence[str]

    def session(self) -> Session:
        return Session(self.rulebook, self.data, self.window, self.day)


Pieces = tuple[dict[str, Batch], set[Ref], set[str]]
"""A partition's rows of each wanted table, the rules that ran, and the tables assumed empty."""


def compute_partition(task: Task, wanted: Mapping[str, Sequence[str]]) -> Pieces:
    session, pieces = task.session(), {}
    for table, names in wanted.items():
        frame = session.frame(table)
        columns = {name: session.column((table, name)) for name in (*frame.keys, *names)}
        batch = Batch(table, columns, np.zeros(frame.size, np.int8))
        pieces[table] = batch.take(_owned(batch, task.key, task.names))
    return pieces, session.computed, session.assumed


def _owned(batch: Batch, key: str, names: Sequence[str]) -> Array | slice:
    owned = np.isin(batch.columns[key].data, [intern(name) for name in names])
    return slice(None) if owned.all() else np.broadcast_to(owned, batch.size)


class PartitionPlan:
    """What a rulebook's formulas say about splitting its large tables by a key."""

    def __init__(self, rulebook: Rulebook, key: str) -> None:
        self.rulebook, self.key = rulebook, key
        self.bulk = {name for name, table in rulebook.tables.items() if table.spec.bulk}
        self.together = [column for column in rulebook.columns if column.spec.together]
        uses = rulebook.analysis.uses
        self.readers = [
            column.ref
            for column in rulebook.columns
            if column.table not in self.bulk
            and any(table in self.bulk for table, _ in uses[column.ref].all_columns)
        ]
        """The rules of small tables that read large ones."""
        self._heavy = [c.ref for c in rulebook.columns if c.table in self.bulk] + self.readers
        self._needed = rulebook.analysis.needs(self._heavy)
        self.mixed = self._read_across(self._needed)
        """Tables that some rule reads across the key, and so go whole to every partition."""

    def _read_across(self, refs: Sequence[Ref]) -> set[str]:
        binding = {self.key, *(column.name for column in self.together)}
        tables = {
            table
            for ref in refs
            for table, shared in self.rulebook.analysis.uses[ref].groupings
            if not shared & binding and self.key in self.rulebook.tables[table].keys
        }
        return tables | {source for name in tables for source in self._sources(name)}

    def is_local(self, ref: Ref) -> bool:
        """Whether a partition alone computes this column rightly for its own names."""
        has_key = self.key in self.rulebook.tables[ref[0]].keys
        return has_key and self._read_across(self.rulebook.analysis.needs([ref])) <= self.mixed

    def _sources(self, name: str) -> Iterator[str]:
        for source in self.rulebook.tables[name].spec.rows_from:
            yield source.table
            yield from self._sources(source.table)

    @cached_property
    def fed(self) -> list[str]:
        """The small tables that take rows straight from large ones."""
        return [
            name
            for name, table in self.rulebook.tables.items()
            if name not in self.bulk and any(s.table in self.bulk for s in table.spec.rows_from)
        ]

    @cached_property
    def is_possible(self) -> bool:
        tables = self.rulebook.tables
        dependent = set(self.rulebook.analysis.affected(self._heavy)) & set(self._needed)
        split = {table for table, _ in dependent} | set(self.fed)
        calls = any(self.rulebook.column(ref).spec.of for ref in self.readers)
        return not calls and all(self.key in tables[t].keys and t not in self.mixed for t in split)


@dataclass(eq=False)
class Partitions:
    """The `Elsewhere` of a session whose large tables are computed a few names at a time."""

    split: PartitionPlan
    dataset: Dataset
    small: Mapping[str, Batch]
    window: TimeRange
    day: date | None
    workers: Workers
    computed: set[Ref]
    assumed: set[str]

    @cached_property
    def groups(self) -> list[list[str]]:
        names = self.dataset.names(self.split.key)
        families = {name: [name] for name in names}
        for column in self.split.together:
            batch = self.small.get(column.table)
            if batch and column.name in batch.columns and self.split.key in batch.columns:
                firsts: dict[str, str] = {}
                for row in range(batch.size):
                    name = batch.columns[self.split.key].item(row)
                    if shared := batch.columns[column.name].item(row):
                        first = firsts.setdefault(shared, name)
                        if families[first] is not families[name]:
                            joined = families[first] + families[name]
                            families |= dict.fromkeys(joined, joined)
        sizes = [store.sizes for store in self.dataset.stores.values()]
        groups: list[list[str]] = []
        filled = self.workers.rows
        for family in {id(family): family for family in families.values()}.values():
            rows = sum(size.get(name, 0) for size in sizes for name in family)
            if not groups or (rows and filled and filled + rows > self.workers.rows):
                groups, filled = [*groups, []], 0
            groups[-1] += family
            filled += rows
        return groups

    def task(self, names: Sequence[str]) -> Task:
        rulebook, key = self.split.rulebook, self.split.key
        data = dict(self.small)
        for name, batch in self.small.items():
            if key in rulebook.tables[name].keys and name not in self.split.mixed:
                data[name] = batch.take(_owned(batch, key, names))
        large = {name: self.dataset.load(name, names) for name in self.dataset.stores}
        data |= prepared(large, rulebook, self.window, self.dataset.log)
        return Task(rulebook, data, self.window, self.day, key, names)

    def session_of(self, name: str) -> Session:
        return self.task(next(group for group in self.groups if name in group)).session()

    def gather(self, wanted: Mapping[str, Sequence[str]]) -> dict[str, Batch]:
        pieces = list(self._run(wanted))
        return {table: self._sorted(table, [piece[table] for piece in pieces]) for table in wanted}

    def _run(self, wanted: Mapping[str, Sequence[str]]) -> Iterator[dict[str, Batch]]:
        given = self.workers.executor
        executor = given or ThreadPoolExecutor(cores())
        pending: deque[Future[Pieces]] = deque()
        waiting, done = deque(self.groups), 0

        def local(names: Sequence[str]) -> Pieces:
            return compute_partition(self.task(names), wanted)

        try:
            while waiting or pending:
                # Only a few partitions are under way at once, which bounds the memory.
                while waiting and len(pending) < _REMOTE_TASKS:
                    names = waiting.popleft()
                    pending.append(
                        executor.submit(compute_partition, self.task(names), wanted)
                        if given
                        else executor.submit(local, names)
                    )
                pieces, computed, assumed = pending.popleft().result()
                self.assumed |= assumed
                self.computed |= computed
                yield pieces
                done += 1
                self.workers.progress(f"Computing {self.split.rulebook.id}", done, len(self.groups))
        finally:
            for future in pending:
                future.cancel()
            if not given:
                executor.shutdown()

    def _sorted(self, name: str, pieces: list[Batch]) -> Batch:
        table = self.split.rulebook.tables[name]
        batch = join(pieces)
        ids = Grouping([batch.columns[key] for key in table.entity_keys]).ids
        return batch if ids.ndim == 0 else batch.take(np.argsort(ids, kind="stable"))

    @cached_property
    def _usual(self) -> dict[str, Batch]:
        """One pass computes all that the results and checks need of the large tables."""
        rulebook = self.split.rulebook
        shown = [
            c.ref for c in rulebook.columns if c.role == "check" or c.spec.show != "on_request"
        ]
        needed = set(rulebook.analysis.needs(shown))
        wanted: dict[str, list[str]] = {table: [] for table in self.split.fed}
        for table, name in (ref for ref in self.split.readers if ref in needed):
            wanted.setdefault(table, []).append(name)
        return self.gather(wanted)

    def rows(self, table: str) -> list[Keys]:
        if table not in self.split.fed:
            return []
        batch = self._usual[table]
        return [keys_of(self.split.rulebook.tables[table], batch.columns, batch.size)]

    def column(self, ref: Ref, frame: Frame) -> Values | None:
        if ref not in self.split.readers:
            return None
        table, name = ref
        batch = self._usual.get(table)
        if batch is None or name not in batch.columns:
            batch = self.gather({table: [name]})[table]
        if batch.size == frame.size:
            return batch.columns[name]
        computed = Frame(frame.table, {key: batch.columns[key] for key in frame.keys}, batch.size)
        rows = computed.find(list(frame.keys.values()), frame.size)
        return pick(batch.columns[name], rows, reason(f"{table}.{name} has no value for this row"))
