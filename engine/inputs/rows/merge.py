"""A table's rows from all its sheets, sorted by key, with each key once."""

from __future__ import annotations

import numpy as np

from ...columns import (
    SECOND,
    Array,
    Grouping,
    Values,
    Zone,
    counted,
    interned,
    quoted,
    run_starts,
    tolerance,
    unique,
)
from ...rulebook import END, Table
from ..batch import Batch, marked_bad, sheet_and_line, sheets_of
from ..log import Log
from .spans import cut_to_finest

_PIECE = 32_768


def merge(batch: Batch, table: Table, zone: Zone, log: Log) -> Batch:
    if batch.size == 0:
        return batch
    lengths = None
    if table.spec.given_every:
        batch, lengths = cut_to_finest(batch, table, log)
    grouping = Grouping([batch.columns[key] for key in table.entity_keys])
    keys = np.broadcast_to(grouping.ids, batch.size)
    if table.time_key:
        keys = grouping.with_time(grouping.ids, batch.cells(table.time_key))
    is_untidy = not (keys[1:] > keys[:-1]).all()
    if is_untidy:
        order = np.argsort(keys, kind="stable") if lengths is None else np.lexsort((lengths, keys))
        batch, keys = batch.take(order), keys[order]
        lengths = None if lengths is None else lengths[order]
    if table.time_key:
        keys = _snap_to_seconds(batch, table, keys, log)
    if is_untidy and (keys[1:] == keys[:-1]).any():
        if table.spec.repeats:
            batch = _distinct(batch, log)
        else:
            batch = _combine(batch, table, keys, lengths, zone, log)
    if table.has_spans and END in batch.columns:
        _check_spans(batch, table, log)
    log.stop_on_problems()
    return batch


def _snap_to_seconds(batch: Batch, table: Table, keys: Array, log: Log) -> Array:
    """Stray milliseconds go, except from a series that truly has several values a second."""
    name = str(table.time_key)
    times = batch.cells(name)
    pieces = np.array_split(times, times.size // _PIECE + 1)
    if not any((piece // SECOND * SECOND != piece).any() for piece in pieces):
        return keys
    groups = keys - times
    snapped = (times + SECOND // 2) // SECOND * SECOND
    collides = (np.diff(groups + snapped) == 0) & (np.diff(keys) != 0)
    snapped = np.where(np.isin(groups, groups[1:][collides]), times, snapped)
    if (snapped != times).any():
        log.note(f"{table.name}: times were rounded to the second")
    batch.columns[name] = Values(snapped)
    return np.asarray(groups + snapped)


def _note_duplicates(origins: Array, log: Log) -> None:
    sheets = sheets_of(origins)
    for sheet in unique(sheets):
        own = origins[sheets == sheet]
        log.note(
            f"{log.sheets[sheet]}: dropped {counted(own.size, 'identical duplicate row')}, the"
            f" first on line {sheet_and_line(own.min())[1]}"
        )


def _distinct(batch: Batch, log: Log) -> Batch:
    ids = np.broadcast_to(Grouping(list(batch.columns.values())).ids, batch.size)
    is_first = np.zeros(batch.size, bool)
    is_first[np.unique(ids, return_index=True)[1]] = True
    _note_duplicates(batch.origin[~is_first], log)
    return batch.take(is_first)


def _combine(
    batch: Batch, table: Table, keys: Array, lengths: Array | None, zone: Zone, log: Log
) -> Batch:
    """Rows with one key fill one another's blanks. A shorter row wins; others must agree."""
    firsts = run_starts(keys)
    rows = np.arange(batch.size)
    group = np.repeat(np.arange(firsts.size), np.diff(firsts, append=batch.size))
    combined = batch.take(firsts)
    adds = rows == firsts[group]
    for name, values in batch.columns.items():
        if name in table.keys or values.is_void:
            continue
        known, data = np.broadcast_to(values.known, batch.size), batch.cells(name)
        # The first value of each key; failing that a mark of bad; failing that its first row.
        is_marked = values.reasons == marked_bad(table.name, name)
        rank = np.select([known, np.broadcast_to(is_marked, batch.size)], [0, 1], 2)
        givers = np.minimum.reduceat(rank * batch.size + rows, firsts) % batch.size
        giver = givers[group]
        rivals = known if lengths is None else known & (lengths == lengths[giver])
        _refuse_conflicts(
            batch, table, name, rivals & ~tolerance.equal(data, data[giver]), giver, zone, log
        )
        adds |= (giver == rows) | (known & ~rivals)
        combined.columns[name] = values.take(givers)
        if (givers != firsts).any():
            combined.cell_origins[name] = batch.origin[givers]
    _note_duplicates(batch.origin[~adds], log)
    return combined


def _refuse_conflicts(
    batch: Batch, table: Table, name: str, rows: Array, others: Array, zone: Zone, log: Log
) -> None:
    def shown(column: str, row: int) -> str:
        cell = batch.cells(column)[row]
        kind = table.columns[column].kind
        if kind == "time":
            return zone.iso(int(cell))
        return quoted(interned(cell)) if kind == "text" else str(cell)

    def describe(row: int) -> str:
        first, second = batch.origin[others[row]], batch.origin[row]
        message = (
            f"{log.where(first)} and {log.where(second)} disagree on {name} for"
            f" {' at '.join(shown(key, row) for key in table.keys)}:"
            f" {shown(name, others[row])} against {shown(name, row)}"
        )
        sheet = sheet_and_line(first)[0]
        hint = log.conflict_hints.get(sheet) if sheet == sheet_and_line(second)[0] else ""
        return f"{message}; {hint}" if hint else message

    log.refuse(rows, describe)


def _check_spans(batch: Batch, table: Table, log: Log) -> None:
    ends = batch.columns[END].spread(batch.size)
    if ends.is_void:
        return
    starts = batch.cells("start")
    backwards = ends.known & (ends.data < starts if table.spec.repeats else ends.data <= starts)
    log.refuse(
        backwards,
        lambda row: f"{log.where(batch.origin[row])}: the row does not end after it starts",
    )
    if not table.spec.repeats:
        groups = np.broadcast_to(
            Grouping([batch.columns[key] for key in table.entity_keys]).ids, batch.size
        )
        overlaps = (np.diff(groups) == 0) & (ends.known & (ends.data > np.append(starts[1:], 0)))[
            :-1
        ]
        log.refuse(
            overlaps,
            lambda row: (
                f"{log.where(batch.origin[row])} and {log.where(batch.origin[row + 1])} overlap in"
                " time"
            ),
        )
