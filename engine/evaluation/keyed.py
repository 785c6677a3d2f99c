"""Supplied rows under a rulebook that has a key which they lack, or lacks one which they have."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..columns import Array, Grouping, RulesError, Values, counted, listed, per_row
from ..inputs import Batch, Log, join
from ..rulebook import EVERY, Table


def keyed(batch: Batch, table: Table, read_as: Table, log: Log) -> Batch:
    """Sorted rows with the keys of `table`. `read_as` is what the files were read into."""
    for key in read_as.key_values.keys() - set(table.keys):
        if key in batch.columns:
            batch = _without_key(batch, key, log)
    for key in table.key_values:
        if key not in batch.columns:
            batch = _with(batch, key, EVERY)
    for key in table.key_values:
        if (is_general := _is_for_every(batch, key)).any():
            _refuse_money(batch.take(is_general), table, key, log)
            values = listed(table.key_values[key])
            log.note(f"rows of {table.name} that name no {key} stand for each of {values}")
            batch = for_each_value(batch, table, key)
    return batch


def _with(batch: Batch, key: str, value: str) -> Batch:
    return replace(batch, columns=batch.columns | {key: Values.of(value)})


def _is_for_every(batch: Batch, key: str) -> Array:
    return np.asarray(batch.cells(key) == Values.of(EVERY).data)


def _without_key(batch: Batch, key: str, log: Log) -> Batch:
    """Rules that know nothing of a key cannot say what its values add up to."""
    general = _is_for_every(batch, key)
    if not general.all():
        log.warn(
            f"{log.where(batch.origin[general.argmin()])}: rules that have no '{key}' leave out "
            f"the {counted(int((~general).sum()), 'row')} of {batch.table} that name one"
        )
        batch = batch.take(general)
    return replace(batch, columns={n: values for n, values in batch.columns.items() if n != key})


def for_each_value(batch: Batch, table: Table, key: str) -> Batch:
    """With each row that names no value of an added key repeated for them all."""
    is_general = _is_for_every(batch, key)
    if not is_general.any():
        return batch
    general, values = batch.take(is_general), table.key_values[key]
    copies = [_with(general, key, value) for value in values]
    joined = join(copies if is_general.all() else [*copies, batch.take(~is_general)])
    grouping = Grouping([joined.columns[name] for name in table.entity_keys])
    ids = per_row(grouping.ids, joined.size)
    if table.time_key:
        ids = grouping.with_time(ids, joined.cells(table.time_key))
    order = np.argsort(ids, kind="stable")
    ordered = joined.take(order)
    return ordered if table.spec.repeats else _most_specific(ordered, ids[order])


def _refuse_money(general: Batch, table: Table, key: str, log: Log) -> None:
    for column in (c for c in table if c.is_money and c.name in general.columns):
        given = per_row(general.columns[column.name].known, general.size)
        if given.any():
            raise RulesError(
                f"{log.where(general.origin_at(column.name, int(given.argmax())))}: {column.label} "
                f"would count once for each {key}; say in a '{key}' column which it belongs to"
            )


def _most_specific(batch: Batch, ids: Array) -> Batch:
    """Where a row that names the value follows a copy, its cells win and the copy's fill in."""
    last = np.flatnonzero(np.append(ids[1:] != ids[:-1], True))
    if last.size == batch.size:
        return batch
    first = np.append(0, last[:-1] + 1)
    merged = batch.take(last)
    for name, cells in batch.columns.items():
        rows = np.where(per_row(cells.known, batch.size)[last], last, first)
        merged.columns[name] = cells.take(rows)
        merged.cell_origins[name] = batch.origin_of(name)[rows]
    return merged
