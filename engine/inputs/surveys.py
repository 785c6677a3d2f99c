"""What was understood of each input: its table, columns, span, step and gaps."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from ..columns import DAY, HOUR, LATEST, Grouping, unique
from .batch import Batch
from .dataset import Dataset, SheetRecord

_GAP_STEPS = 1.5


@dataclass
class Survey:
    file: str
    record: SheetRecord
    first: int = LATEST
    last: int = 0
    names: set[str] = field(default_factory=set)
    blanks: Counter[str] = field(default_factory=Counter)
    steps: Counter[int] = field(default_factory=Counter)

    @property
    def is_timed(self) -> bool:
        return self.first <= self.last

    @property
    def step(self) -> int | None:
        """The usual time between two rows of one name."""
        return min(self.steps, key=lambda step: (-self.steps[step], step), default=None)

    @property
    def gaps(self) -> list[tuple[int, int]]:
        """Each length of gap, the longest first, and how often it occurs."""
        longest = (self.step or 0) * _GAP_STEPS + HOUR * (self.step == DAY)
        return sorted(((n, count) for n, count in self.steps.items() if n > longest), reverse=True)


def survey(dataset: Dataset) -> list[Survey]:
    surveys: dict[str, list[Survey]] = defaultdict(list)
    for record in dataset.records:
        surveys[record.table].append(Survey(dataset.log.sheets[record.sheet], record))
    for batch in _batches(dataset):
        for one in surveys[batch.table]:
            rows = np.zeros(batch.size, bool)
            for name in one.record.columns:
                rows |= batch.origin_of(name) >> 32 == one.record.sheet
            if rows.any():
                _add(one, dataset, batch if rows.all() else batch.take(rows))
    return sorted(
        (one for group in surveys.values() for one in group), key=lambda one: one.record.sheet
    )


def _batches(dataset: Dataset) -> Iterator[Batch]:
    yield from dataset.tables.values()
    for table, store in dataset.stores.items():
        for name in store.sizes:
            yield dataset.load(table, [name])


def _add(one: Survey, dataset: Dataset, batch: Batch) -> None:
    table = dataset.schema.tables[batch.table]
    for name in (name for name in one.record.columns if name in batch.columns):
        one.blanks[name] += int(np.broadcast_to(~batch.columns[name].known, batch.size).sum())
    grouping = Grouping([batch.columns[key] for key in table.entity_keys])
    ids = np.broadcast_to(grouping.ids, batch.size)
    for labels in grouping.labels(groups := unique(ids))[:1]:
        one.names.update(labels.item(row) for row in range(groups.size))
    if table.time_key:
        times = batch.cells(table.time_key)
        one.first, one.last = min(one.first, int(times.min())), max(one.last, int(times.max()))
        if not table.spec.repeats:
            steps, counts = np.unique(np.diff(times)[np.diff(ids) == 0], return_counts=True)
            one.steps.update(dict(zip(steps.tolist(), counts.tolist(), strict=True)))
