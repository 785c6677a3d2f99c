"""What was understood of each input: its table, columns, span, step and gaps."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from dataclasses import field

import numpy as np

from ..columns import DAY, HOUR, LATEST, Grouping, Rows, Sorted, light_dataclass, run_starts, unique
from ..rulebook import END
from .batch import Batch, sheets_of
from .dataset import Dataset, SheetRecord

_GAP_STEPS = 1.5


@light_dataclass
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
    surveys = {(r.table, r.sheet): Survey(dataset.log.sheets[r.sheet], r) for r in dataset.records}
    for batch in _batches(dataset):
        for sheet, rows in _rows_by_sheet(batch):
            if one := surveys.get((batch.table, sheet)):
                _add(one, dataset, batch.take(rows))
    return list(surveys.values())


def _rows_by_sheet(batch: Batch) -> Iterator[tuple[int, Rows]]:
    """A row belongs to every sheet that gave one of its cells."""
    lines = batch.origins
    own = np.array([lines[0], lines[-1]]) if isinstance(lines, range) else lines
    moved = batch.cell_origins.values()
    ends = sheets_of(np.array([end for one in (own, *moved) for end in (one.min(), one.max())]))
    if ends.min() == ends.max():
        yield int(ends[0]), slice(None)
        return
    origins = [batch.origin, *moved]
    pairs = unique(
        np.concatenate([sheets_of(one) * batch.size + np.arange(batch.size) for one in origins])
    )
    sheets, rows = np.divmod(pairs, batch.size)
    firsts = run_starts(sheets)
    yield from zip(sheets[firsts].tolist(), np.split(rows, firsts[1:]), strict=True)


def _batches(dataset: Dataset) -> Iterator[Batch]:
    yield from (batch for batch in dataset.tables.values() if batch.size)
    for table, store in dataset.stores.items():
        for name in store.sizes:
            yield dataset.load(table, [name])


def _add(one: Survey, dataset: Dataset, batch: Batch) -> None:
    table = dataset.schema.tables[batch.table]
    for name in (name for name in one.record.columns if name in batch.columns):
        if (why := batch.columns[name].why) is not None:
            one.blanks[name] += int(np.count_nonzero(np.broadcast_to(why, batch.size)))
    grouping = Grouping([batch.columns[key] for key in table.entity_keys])
    ids = grouping.ids.reshape(-1)
    for labels in grouping.labels(groups := unique(ids))[:1]:
        one.names.update(labels.item(row) for row in range(groups.size))
    if table.time_key:
        times = batch.cells(table.time_key)
        one.first, one.last = min(one.first, int(times.min())), max(one.last, int(times.max()))
        if (ends := batch.columns.get(END)) and ends.why is None and table.spec.when_absent:
            one.last = max(one.last, int(ends.data.max()))
        if not table.spec.repeats and ids.size == 1 and (step := Sorted(times).step):
            one.steps[step] += times.size - 1
        elif not table.spec.repeats:
            steps = np.diff(times) if ids.size == 1 else np.diff(times)[np.diff(ids) == 0]
            firsts = run_starts(steps)
            lengths, places = np.unique(steps[firsts], return_inverse=True)
            counts = np.bincount(places, np.diff(firsts, append=steps.size)).astype(int)
            one.steps.update(dict(zip(lengths.tolist(), counts.tolist(), strict=True)))
