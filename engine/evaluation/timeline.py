"""A run's terms, each with its session."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

import numpy as np

from ..columns import DAY, HOUR, Values, Zone, cached_property, everywhere, light_dataclass
from ..formula import Node, compute
from ..inputs import Batch, Dataset
from ..operators import Stretches
from ..rulebook import END, Column, Ref, Rulebook
from .across_terms import own_rows
from .partitioning.workers import Workers
from .rows import TimeRange
from .scope import RowScope
from .selection import rows_where
from .session import Session, linked
from .sharing import Shared, shared_between
from .supplied import prepared
from .terms import Term

if TYPE_CHECKING:
    from .partitioning.partitions import Partitions
    from .partitioning.plan import PartitionPlan


class Timeline:
    """With a `base`, it takes from that run whatever the two compute alike.

    `supposed` holds, for each term, columns whose values are laid down.
    """

    def __init__(
        self,
        dataset: Dataset,
        terms: Sequence[Term],
        workers: Workers,
        base: Timeline | None = None,
        supposed: Sequence[Mapping[Ref, Values]] = (),
    ) -> None:
        self.dataset, self.terms, self.workers = dataset, terms, workers
        altered = {ref for columns in supposed for ref in columns}
        shared = shared_between(base.terms, terms, dataset, altered) if base else Shared()
        self._base = base if shared.tables else None
        zone = terms[-1].rulebook.zone
        given = base.sessions[0].given_time if base else given_time(dataset, zone)

        def session_of(term: Term) -> Session:
            data = prepared(dataset.tables, term, dataset)
            return Session(
                term.rulebook, data, term.window, term.on, term.scope, given, shared=shared
            )

        self.sessions: list[Session] = linked([session_of(term) for term in terms])
        for session, columns in zip(self.sessions, supposed, strict=False):
            session.columns |= columns
        self.parts = [TermRun(self, number) for number in range(len(terms))]

    @cached_property
    def partitions(self) -> Partitions | None:
        """None where the large tables are few enough names, or rules, to need no splitting."""
        rows = sum(sum(store.sizes.values()) for store in self.dataset.stores.values())
        if rows <= self.workers.rows and not self.workers.executor:
            return None
        from .partitioning.partitions import Partitions
        from .partitioning.plan import PartitionPlan, families, packed

        keys = {store.key for store in self.dataset.stores.values()}
        plans = [PartitionPlan(term.rulebook, key) for key in keys for term in self.terms]
        if len(keys) != 1 or not all(plan.is_possible for plan in plans):
            return None
        together = [column for plan in plans for column in plan.together]
        related = families(self.dataset, plans[0].key, together)
        groups = packed(self.dataset, related, self.workers.rows)
        base = self._base.partitions if self._base else None
        split = Partitions(
            self.dataset, self.terms, self.sessions, plans, groups, self.workers, base
        )
        return split if len(groups) > 1 or self.workers.executor or split.pools else None

    @cached_property
    def ready(self) -> list[Session]:
        """The sessions, once they have the large tables or the partitions that stand for them."""
        partitions, dataset, base = self.partitions, self.dataset, self._base
        if base and (base.partitions is None) != (partitions is None):
            base = None
        is_loaded = base and dataset.stores.keys() <= self.sessions[0].shared.tables
        stores = {} if partitions or is_loaded else dataset.stores
        large = {name: dataset.load(name, store.sizes) for name, store in stores.items()}
        for number, (term, session) in enumerate(zip(self.terms, self.sessions, strict=True)):
            session.base = base.ready[number] if base else None
            session.shared = session.shared if base else Shared()
            if partitions:
                session.partitioned = partitions.of_term(number)
            else:
                theirs = session.base.data if session.base else {}
                loaded = {name: batch for name, batch in theirs.items() if name in dataset.stores}
                session.data = {**session.data, **loaded, **prepared(large, term, dataset)}
        return self.sessions


@light_dataclass(frozen=True, eq=False)
class TermRun:
    """One term of a run."""

    timeline: Timeline
    number: int

    @property
    def term(self) -> Term:
        return self.timeline.terms[self.number]

    @property
    def dataset(self) -> Dataset:
        return self.timeline.dataset

    @property
    def rulebook(self) -> Rulebook:
        return self.term.rulebook

    @property
    def session(self) -> Session:
        return self.timeline.ready[self.number]

    @property
    def computed(self) -> set[Ref]:
        return self.session.usage.computed

    @property
    def plan(self) -> PartitionPlan | None:
        partitions = self.timeline.partitions
        return partitions.plans[self.number] if partitions else None

    def session_for(self, name: str | None) -> Session:
        """A session that holds the large tables' rows for one name of their first key."""
        partitions = self.timeline.partitions
        if partitions and name and any(name in group for group in partitions.groups):
            return partitions.sessions_of(name)[self.number]
        return self.session

    def rows(
        self,
        table: str,
        columns: Sequence[str],
        where: Mapping[str, str] = {},
        during: tuple[int, int] | None = None,
    ) -> Batch:
        """Keys and columns in this term's own rows. Each row's origin is its place in its frame."""
        session, partitions, window = self.session, self.timeline.partitions, self.term.window
        if partitions and table in partitions.plans[self.number].bulk:
            if partitions.key in where:
                session = self.session_for(where[partitions.key])
            else:
                batch = partitions.gather({(self.number, table): columns})[self.number, table]
                times = batch.cells(str(self.rulebook.tables[table].time_key))
                is_wanted = window.holds(times) & TimeRange(*during or ()).holds(times)
                return batch if everywhere(is_wanted) else batch.take(is_wanted)
        frame, is_wanted = session.frame(table), own_rows(session, table)
        if where or during:
            chosen = rows_where(session, table, where, during)
            is_wanted = is_wanted & np.isin(np.arange(frame.size), chosen, kind="table")
        if columns:
            self.timeline.workers.progress(f"Computing {table}", 0, None)
        cells = {name: session.column((table, name)) for name in (*frame.keys, *columns)}
        batch = Batch(table, cells, np.arange(frame.size))
        return batch if everywhere(is_wanted) else batch.take(is_wanted)

    def operand(self, column: Column, node: Node) -> Values:
        """A part of a rule's formula, in every row of its table."""
        return compute(node, RowScope(self.session.view(column.table), column))


def given_time(dataset: Dataset, zone: Zone) -> Stretches:
    """From the first hour with a row to the last, without the days that have none."""
    firsts, lasts = [], []
    for name, hours in dataset.hours.items():
        table, batch = dataset.schema.tables[name], dataset.tables.get(name)
        if not table.spec.reference:
            firsts.append(np.fromiter(hours, np.int64, len(hours)) * HOUR)
            lasts.append(firsts[-1])
            if batch and table.has_spans and (ends := batch.columns.get(END)) and not ends.is_void:
                firsts.append(batch.cells("start"))
                lasts.append(np.where(ends.known, ends.data - 1, firsts[-1]))
    if not firsts:
        return Stretches.always()
    first, last = np.concatenate(firsts), np.concatenate(lasts)
    order = np.argsort(first)
    days = Stretches.of_spans(
        zone.truncate(first[order], DAY), zone.period_end(zone.truncate(last[order], DAY), DAY)
    )
    return Stretches(
        np.maximum(days.firsts, first.min()),
        np.minimum(days.ends, last.max() // HOUR * HOUR + HOUR),
    )
