"""The large tables, computed a few names at a time."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import field, replace
from itertools import count

import numpy as np

from ...columns import (
    Array,
    Grouping,
    Values,
    cached_property,
    each,
    intern,
    is_among,
    light_dataclass,
    per_row,
)
from ...formula import Call
from ...inputs import Batch, Dataset, join
from ...rulebook import Ref, reachable
from ..frame import Frame
from ..rows import Keys, keys_of
from ..scope import RowScope
from ..session import Session, linked
from ..supplied import prepared
from ..terms import Term
from ..usage import Usage
from .handed_down import HandedDown, matched
from .plan import PartitionPlan, families, packed
from .pooling import CannotPool, Pool
from .workers import Workers, results_from

_KEPT_ROWS = 6_000_000
"""Up to this many rows in all, partitions stay in memory for explanations and for other runs."""
_FEW_PIECES = 4
"""Each sum across pieces takes a pass over them, which a smaller family is not worth."""
Wanted = Mapping[tuple[int, str], Sequence[str]]
"""Columns by the number of their term and their table."""
Gathered = dict[tuple[int, str], Batch]


def compute_partition(
    sessions: list[Session], key: str, names: Sequence[str], wanted: Wanted
) -> tuple[Gathered, list[Usage]]:
    """A partition's own rows of each table that is wanted. Another machine can run it."""
    gathered = {}
    for (term, table), columns in wanted.items():
        session = sessions[term]
        frame = session.frame(table)
        cells = {name: session.column((table, name)) for name in (*frame.keys, *columns)}
        batch = Batch(table, cells, np.zeros(frame.size, np.int8))
        gathered[term, table] = batch.take(_owned(batch, key, names))
    return gathered, [session.usage for session in sessions]


def _owned(batch: Batch, key: str, names: Sequence[str]) -> Array | slice:
    owned = is_among(batch.columns[key].data, [intern(name) for name in names])
    return slice(None) if owned.all() else per_row(owned, batch.size)


@light_dataclass(eq=False)
class Partitions:
    dataset: Dataset
    terms: Sequence[Term]
    sessions: Sequence[Session]
    """Those of the whole run, which hold the small tables."""
    plans: Sequence[PartitionPlan]
    groups: list[list[str]]
    workers: Workers
    base: Partitions | None = None
    _held: dict[int, list[Session]] = field(default_factory=dict)

    @property
    def key(self) -> str:
        return self.plans[0].key

    @cached_property
    def are_kept(self) -> bool:
        rows = sum(size for store in self.dataset.stores.values() for size in store.sizes.values())
        return rows <= _KEPT_ROWS and self.workers.executor is None

    def sessions_of(self, name: str) -> list[Session]:
        """They are held until another partition is asked for, if not for good."""
        self._hand_down(ref for plan in self.plans for ref in plan.handed_down)
        number = next(n for n, group in enumerate(self.groups) if name in group)
        if number not in self._held and not self.are_kept:
            self._held = {number: self._sessions(number)}
        return self._sessions(number)

    def _sessions(self, number: int) -> list[Session]:
        if number in self._held:
            return self._held[number]
        is_based = self.base is not None and self.are_kept and self.base.groups == self.groups
        is_alone = self._hands_down or (self.base is not None and self.base._hands_down)
        bases = self.base._sessions(number) if self.base and is_based and not is_alone else None
        sessions = self._new_sessions(self.groups[number], bases)
        if self.are_kept:
            self._held[number] = sessions
        return sessions

    def _new_sessions(
        self, names: list[str], bases: list[Session] | None = None, pool: Pool | None = None
    ) -> list[Session]:
        is_loaded = bases and self.dataset.stores.keys() <= self.sessions[0].shared.tables
        stores = () if is_loaded else self.dataset.stores
        large = {name: self.dataset.load(name, names) for name in stores}
        sessions = []
        for place, whole in enumerate(self.sessions):
            data = {
                **(bases[place].data if bases else {}),
                **prepared(large, self.terms[place], self.dataset),
            }
            for name, batch in whole.data.items():
                is_split = self.key in whole.rulebook.tables[name].keys and name not in self._mixed
                data[name] = batch.take(_owned(batch, self.key, names)) if is_split else batch
            sessions.append(
                replace(
                    whole,
                    data=data,
                    usage=Usage(),
                    partitioned=replace(self._from_whole[place], pool=pool),
                    base=bases[place] if bases else None,
                )
            )
        return linked(sessions)

    @cached_property
    def pools(self) -> dict[int, Pool]:
        """The partitions, by number, that hold too large a family, which is then split further."""
        if self.are_kept or self.workers.executor:
            return {}
        together = [column for plan in self.plans for column in plan.inseparable]
        smaller, pools = families(self.dataset, self.key, together), {}
        for number, group in enumerate(map(set, self.groups)):
            own = [family for family in smaller if family[0] in group]
            if len(pieces := packed(self.dataset, own, self.workers.rows)) > _FEW_PIECES:
                pools[number] = Pool(self.key, pieces, self._opened)
        return pools

    @contextmanager
    def _opened(self, names: list[str], pool: Pool) -> Iterator[list[Session]]:
        sessions = self._new_sessions(names, pool=pool)
        yield sessions
        for whole, session in zip(self.sessions, sessions, strict=True):
            whole.usage.add(session.usage)
            session.discard()

    @cached_property
    def _mixed(self) -> set[str]:
        return {name for plan in self.plans for name in plan.mixed}

    @property
    def _hands_down(self) -> bool:
        return any(plan.handed_down for plan in self.plans)

    @cached_property
    def _from_whole(self) -> list[HandedDown]:
        return [HandedDown(term) for term in range(len(self.plans))]

    def _awaited(self, refs: Iterable[Ref]) -> list[tuple[int, Ref]]:
        """What must be handed down, in each term, before partitions can compute these columns."""
        graphs = [plan.rulebook.analysis.uses for plan in self.plans]

        def step(ref: Ref) -> list[Ref]:
            return [other for uses in graphs if ref in uses for other in uses[ref].all_columns]

        needed = set(reachable(refs, step)) if self._hands_down else set()
        handed = ((term, ref) for term, plan in enumerate(self.plans) for ref in plan.handed_down)
        return [(term, ref) for term, ref in handed if ref in needed]

    def _hand_down(self, refs: Iterable[Ref]) -> None:
        for term, ref in self._awaited(refs):
            session, handed = self.sessions[term], self._from_whole[term]
            frame = session.frame(ref[0])
            cells = {**frame.keys, ref[1]: session.column(ref)}
            handed.batches[ref] = Batch(frame.name, cells, np.zeros(frame.size, np.int8))

    def gather(self, wanted: Wanted) -> Gathered:
        self._hand_down((table, name) for (_, table), names in wanted.items() for name in names)
        pieces = []
        for gathered, usages in self._computed(wanted):
            pieces.append(gathered)
            for session, usage in zip(self.sessions, usages, strict=True):
                session.usage.add(usage)
        return {key: self._sorted(*key, [piece[key] for piece in pieces]) for key in wanted}

    def _computed(self, wanted: Wanted) -> Iterator[tuple[Gathered, list[Usage]]]:
        done, numbers, pools = count(1), range(len(self.groups)), self.pools
        pieces = [(n, p) for n in numbers for p in (pools[n].pieces if n in pools else [None])]

        def counted(result: tuple[Gathered, list[Usage]]) -> tuple[Gathered, list[Usage]]:
            self.workers.progress("Computing", next(done), len(pieces))
            return result

        def task(number: int) -> tuple[list[Session], str, list[str], Wanted]:
            return self._sessions(number), self.key, self.groups[number], wanted

        def here(piece: tuple[int, list[str] | None]) -> tuple[Gathered, list[Usage]]:
            number, names = piece
            if names:
                with self._opened(names, pools[number]) as sessions:
                    return counted(compute_partition(sessions, self.key, names, wanted))
            sessions = self._sessions(number)
            result = compute_partition(sessions, self.key, self.groups[number], wanted)
            for session in () if number in self._held else sessions:
                session.discard()
            return counted(result)

        if self.workers.executor:
            results = results_from(self.workers.executor, compute_partition, map(task, numbers))
            return map(counted, results)
        try:
            return iter(each(here, pieces, is_heavy=True))
        except CannotPool as refusal:
            self.pools = {n: pool for n, pool in pools.items() if pool not in refusal.args}
            return self._computed(wanted)

    def _sorted(self, term: int, name: str, pieces: list[Batch]) -> Batch:
        batch = join(pieces)
        keys = self.sessions[term].rulebook.tables[name].entity_keys
        ids = Grouping([batch.columns[key] for key in keys]).ids
        return batch if ids.ndim == 0 else batch.take(np.argsort(ids, kind="stable"))

    @cached_property
    def usual(self) -> Gathered:
        """Partitions that are not kept are computed once, for all that results and checks need."""
        wanted: dict[tuple[int, str], list[str]] = {}
        for term, (session, plan) in enumerate(zip(self.sessions, self.plans, strict=True)):
            book, shared = session.rulebook, session.shared
            wanted |= {(term, table): [] for table in plan.fed if table not in shared.tables}
            needed = set() if self.are_kept else book.analysis.usual - shared.columns
            for table, name in filter(needed.__contains__, plan.readers):
                if not self._awaited([(table, name)]):
                    wanted.setdefault((term, table), []).append(name)
        return self.gather(wanted)

    def of_term(self, term: int) -> TermPartitions:
        return TermPartitions(self, term)


@light_dataclass(frozen=True)
class TermPartitions:
    """What one term's session gets from the partitions."""

    partitions: Partitions
    term: int

    def is_given(self, table: str) -> bool:
        return table in self.partitions.dataset.stores

    def rows(self, table: str) -> list[Keys]:
        plan = self.partitions.plans[self.term]
        if table not in plan.fed:
            return []
        batch = self.partitions.usual[self.term, table]
        return [keys_of(plan.rulebook.tables[table], batch.columns, batch.size)]

    def column(self, ref: Ref, frame: Frame) -> Values | None:
        if ref not in self.partitions.plans[self.term].readers:
            return None
        name, place = ref[1], (self.term, ref[0])
        batch = self.partitions.usual.get(place)
        if batch is None or name not in batch.columns:
            batch = self.partitions.gather({place: [name]})[place]
        return batch.columns[name] if batch.size == frame.size else matched(batch, name, frame)

    def pooled(self, call: Call, scope: RowScope) -> None:
        return None
