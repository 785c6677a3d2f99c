"""The usual slips in a run's inputs, and the inputs as they would be without them."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from ...columns import DAY, HOUR, MINUTE, SECOND, Grouping, Values, intern, select
from ...inputs import Batch, Dataset, Log, Store
from ...results import Run
from ...rulebook import END, Column, Table
from ..cells import longest_period
from ..reconciling.alignment import Alignment
from ..reconciling.causes import titles
from .slips import both_ways, for_names, given_numbers, means, off_by, takes_any_length, zone_slips
from .trial import Correction

DRIFTS = (10 * SECOND, 20 * SECOND, 40 * SECOND, 80 * SECOND, 160 * SECOND, 5 * MINUTE)
"""How far a logger's clock may be out. The search then closes in between these."""
_PERCENT, _KILO = (100, 0.01), (1000, 0.001)


@dataclass(frozen=True)
class Slip:
    table: Table
    columns: tuple[Column, ...] = ()
    """Empty for the clock of the whole table."""
    ahead: int = 0
    factor: float = 1
    """With no `ahead` and no `factor`, the columns should have been means of each hour."""
    names: tuple[str, ...] = ()
    """Those of the table's first key that have it, if not all do."""

    @property
    def correction(self) -> Correction:
        table, whose = self.table.name, for_names(self.names)
        where = " ".join(column.label for column in self.columns) or table
        what = f"{titles(self.columns)} in {table}" if self.columns else table
        if self.ahead:
            text = f"The clock of {what} is {off_by(self.ahead)}{whose}"
            return Correction("clock", where, text, self.ahead / SECOND)
        if self.factor == -1:
            return Correction("sign", where, f"The sign of {what} is reversed{whose}", -1)
        if self.factor != 1:
            size = "large" if self.factor > 1 else "small"
            times = max(self.factor, 1 / self.factor)
            text = f"The values of {what} are {times:,.0f} times too {size}{whose}"
            return Correction("scale", where, text, self.factor)
        text = f"The statement takes the hourly mean of {what}, where we take each period's own"
        return Correction("hourly", where, text)

    def mend(self, batch: Batch) -> Batch:
        has_it = np.asarray(True)
        if self.names:
            codes = batch.cells(self.table.entity_keys[0])
            has_it = np.isin(codes, [intern(name) for name in self.names])
        clocks = [c for c in self.table if c.kind == "time" and c.name in batch.columns]
        columns = dict(batch.columns)
        for column in self.columns or clocks:
            values = batch.columns[column.name].spread(batch.size)
            if not values.is_void:
                mended = self._mended(batch, values)
                columns[column.name] = select([(has_it, mended), (~has_it, values)])
        return replace(batch, columns=columns)

    def _mended(self, batch: Batch, values: Values) -> Values:
        if not self.columns:
            return Values(values.data - self.ahead, values.why)
        if self.factor != 1:
            return Values(values.data / self.factor, values.why)
        names = Grouping([batch.columns[key] for key in self.table.entity_keys])
        times = batch.cells(str(self.table.time_key))
        if self.ahead:
            keys = names.with_time(names.ids, times)
            logged = np.searchsorted(keys, keys + self.ahead, "right") - 1
            return values.take(np.maximum(logged, 0))
        hours = names.with_time(names.ids, times // HOUR)
        lengths = batch.cells(END) - times
        return Values(means(hours, values.data, lengths * values.known), values.why)


def is_coarse(alignment: Alignment) -> bool:
    """A statement of months, or of periods of its own, is too blunt to show a clock's fault."""
    return (alignment.cells.length or DAY) > DAY or alignment.cells.edges is not None


def usual_slips(alignment: Alignment, is_gross: bool) -> Iterator[Slip]:
    """For each input that the figures need. A wrong sign or unit always makes a gross gap."""
    for table, numbers in given_numbers(alignment, alignment.statement.figures).items():
        if not table.time_key:
            continue
        if not is_coarse(alignment):
            yield from _clock_slips(alignment, table, numbers)
            if takes_any_length(table):
                yield Slip(table, tuple(c for c in numbers if c.unit != "duration"))
        if is_gross:
            yield from _value_slips(table, numbers)


def _clock_slips(alignment: Alignment, table: Table, numbers: tuple[Column, ...]) -> Iterator[Slip]:
    period = longest_period(alignment.run.rulebooks, table.name) or 1
    drifts = [alignment.cells.length or HOUR] if table.has_spans else DRIFTS
    for ahead in both_ways([*drifts, *zone_slips(alignment)]):
        if ahead % period == 0 and abs(ahead) < DAY:
            yield Slip(table, ahead=ahead)
    if not table.has_spans and len(numbers) > 1:
        yield from (Slip(table, (c,), ahead) for c in numbers for ahead in both_ways(DRIFTS[:-1]))


def _value_slips(table: Table, numbers: tuple[Column, ...]) -> Iterator[Slip]:
    """A wrong unit is tried on each column, on all of its unit, and on the signed ones of those."""
    alone = [(column,) for column in numbers]
    yield from (Slip(table, columns, factor=-1) for columns in alone)
    by_unit = [tuple(other for other in numbers if other.unit == c.unit) for c in numbers]
    signed = [tuple(filter(_may_be_negative, columns)) for columns in by_unit]
    for columns in dict.fromkeys([*alone, *by_unit, *filter(None, signed)]):
        for factor in _PERCENT if columns[0].unit == "dimensionless" else _KILO:
            yield Slip(table, columns, factor=factor)


def _may_be_negative(column: Column) -> bool:
    return not column.spec.range or column.spec.range[0] != "0"


def spacing(dataset: Dataset, table: Table) -> int:
    """The usual time between rows, in whole seconds: a clock cannot be told more finely."""
    store = dataset.stores.get(table.name)
    batch = dataset.load(table.name, list(store.sizes)[:1]) if store else dataset.tables[table.name]
    steps = np.diff(batch.cells(str(table.time_key)))
    return max(int(np.median(steps)) // SECOND, 1) * SECOND if steps.size else SECOND


def without(run: Run, slip: Slip) -> Run:
    return _rerun(run, _edited(run.dataset, slip.table.name, slip.mend))


def excerpt(run: Run, first: int, end: int) -> Run:
    """The run on no more of its long series than a stretch of time needs."""
    dataset = run.dataset
    for table in run.definitions.values():
        if table.time_key and (not table.has_spans or table.spec.period or table.spec.given_every):
            since = first - DAY if table.has_spans else first
            dataset = _edited(dataset, table.name, partial(_cut, table.time_key, since, end))
    return _rerun(run, dataset)


def _cut(time_key: str, first: int, end: int, batch: Batch) -> Batch:
    """One row always stays, so that the table still counts as given."""
    times = batch.cells(time_key)
    inside = (times >= first) & (times < end)
    return batch.take(inside if inside.any() else slice(1))


def _edited(dataset: Dataset, table: str, edit: Callable[[Batch], Batch]) -> Dataset:
    if table in dataset.stores:
        store = Store(table, dataset.stores[table].key)
        for name in dataset.stores[table].sizes:
            store.add(edit(dataset.load(table, [name])))
        return replace(dataset, stores=dataset.stores | {table: store})
    if table in dataset.tables:
        return replace(dataset, tables=dataset.tables | {table: edit(dataset.tables[table])})
    return dataset


def _rerun(run: Run, dataset: Dataset) -> Run:
    # What a guess has to say of the inputs is no news to the user.
    quiet = replace(dataset, log=Log(sheets=dataset.log.sheets))
    return Run(quiet, run.choice, run.workers, [part.term for part in run.parts])
