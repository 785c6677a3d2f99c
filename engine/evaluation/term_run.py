"""One term of a run: its session, with the history that earlier terms hand on."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..columns import Values
from ..inputs import Batch, Dataset
from ..rulebook import Ref, Rulebook, Table
from .partitioning.partitions import PartitionPlan, Partitions, Workers
from .session import Session
from .supplied import in_order, prepared
from .terms import Term

CARRIED = -1
"""The origin of a row that an earlier rulebook of the run computed."""


@dataclass(eq=False)
class TermRun:
    term: Term
    dataset: Dataset
    workers: Workers
    earlier: TermRun | None = None

    def __post_init__(self) -> None:
        self._small = prepared(
            self.dataset.tables, self.rulebook, self.term.window, self.dataset.log, self.term.actual
        )
        self.computed: set[Ref] = set()
        self.assumed: set[str] = set()
        self._held: tuple[str, Session] | None = None

    @property
    def rulebook(self) -> Rulebook:
        return self.term.rulebook

    @cached_property
    def _data(self) -> dict[str, Batch]:
        data = dict(self._small)
        for table in self.rulebook.tables.values():
            if self.earlier and (history := self.earlier.history(table)):
                own = [data[table.name]] if table.name in data else []
                later = [
                    b.take(b.cells(str(table.time_key)) >= self.term.window.first) for b in own
                ]
                data[table.name] = in_order(table, [history, *later])
        return data

    @cached_property
    def partitions(self) -> Partitions | None:
        """None where the large tables are few enough names, or rules, to need no splitting."""
        keys = {store.key for store in self.dataset.stores.values()}
        if len(keys) != 1 or not (split := PartitionPlan(self.rulebook, keys.pop())).is_possible:
            return None
        term = self.term
        parts = Partitions(
            split,
            self.dataset,
            self._data,
            term.window,
            term.on,
            self.workers,
            self.computed,
            self.assumed,
        )
        return parts if len(parts.groups) > 1 or self.workers.executor else None

    @cached_property
    def session(self) -> Session:
        data, term, dataset = self._data, self.term, self.dataset
        if self.partitions is None:
            large = {name: dataset.load(name, s.sizes) for name, s in dataset.stores.items()}
            data = data | prepared(large, self.rulebook, term.window, dataset.log)
        return Session(
            self.rulebook,
            data,
            term.window,
            term.on,
            self.partitions,
            computed=self.computed,
            assumed=self.assumed,
        )

    def session_for(self, name: str | None) -> Session:
        """A session that holds the large tables' rows for one name of their first key."""
        if self.partitions is None or name is None:
            return self.session
        if self._held is None or self._held[0] != name:
            self._held = (name, self.partitions.session_of(name))
        return self._held[1]

    def rows(self, table: str, names: Sequence[str]) -> Batch:
        """Keys and columns in this term's own rows. Each row's origin is its place in its frame."""
        definition = self.rulebook.tables[table]
        if self.partitions and table in self.partitions.split.bulk:
            batch = self.partitions.gather({table: names})[table]
        else:
            frame = self.session.frame(table)
            if names:
                self.workers.progress(f"Computing {table}", 0, None)
            columns = {name: self.session.column((table, name)) for name in (*frame.keys, *names)}
            batch = Batch(table, columns, np.arange(frame.size))
        if not definition.time_key:
            return batch
        inside = self.term.window.holds(batch.cells(definition.time_key))
        return batch if inside.all() else batch.take(inside)

    def history(self, table: Table) -> Batch | None:
        """The supplied and the carried columns of every row up to the end of this term."""
        own = self.rulebook.tables.get(table.name)
        names = [c.name for c in table if c.spec.carried and own and c.name in own.columns]
        if not names or (frame := self.session.frame(table.name)).size == 0:
            return None
        columns: dict[str, Values] = {
            name: self.session.column((table.name, name)) for name in (*table.keys, *names)
        }
        for name in frame.given.columns if frame.given else ():
            columns.setdefault(name, frame.supplied(name) or columns[name])
        history = Batch(table.name, columns, np.full(frame.size, CARRIED))
        return history.take(frame.times < self.term.window.end)
