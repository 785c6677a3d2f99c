"""How long each supplied row lasts, where a file does not say."""

from __future__ import annotations

import numpy as np

from ...columns import (
    HOUR,
    Array,
    Grouping,
    Sorted,
    Values,
    expand,
    format_duration,
    limits,
    milliseconds,
    parse_duration,
    unique,
)
from ...rulebook import END, Table
from ..batch import Batch
from ..log import Log

GIVEN_LENGTH = "given_length"
"""A table that declares this input learns in it how long each row was as it was given."""


def with_ends(batch: Batch, table: Table, log: Log) -> Batch:
    """One sheet's rows, each with the longest of the table's lengths that its neighbours allow."""
    choices = sorted(milliseconds(parse_duration(text)) for text in table.spec.given_every)
    starts = batch.cells("start")
    grouping = Grouping([batch.columns[key] for key in table.entity_keys])
    keys = grouping.with_time(grouping.ids, starts)
    all_keys = Sorted(unique(keys))
    lengths = np.full(batch.size, choices[0])
    for length in choices[1:]:

        def count(low: int, high: int) -> Array:
            return np.asarray(all_keys.before(keys + high) - all_keys.before(keys + low))

        def is_alone(offset: int, length: int = length) -> Array:
            return np.asarray(
                (count(offset, offset + 1) == 1) & (count(offset, offset + length) == 1)
            )

        aligned = starts % length == 0
        # A row that ends or follows finer ones may be one of them, with a gap after it.
        is_clear = (count(1 - length, 0) == 0) & (
            aligned.all() | (count(length, length + 1) == 1) & (count(-2 * length, 0) == 0)
        )
        lengths[aligned & is_alone(0) & (is_alone(length) | is_alone(-length) | is_clear)] = length
    given = batch.columns.get(END)
    if given is not None and not given.is_void:
        lengths = np.where(given.known, given.data - starts, lengths)
    log.refuse(
        (starts % choices[0] != 0) | (lengths % choices[0] != 0) | (lengths <= 0),
        lambda row: (
            f"{log.where(batch.origin[row])}: a row of {table.name} starts and ends on the clock, "
            f"at a multiple of {format_duration(choices[0])}"
        ),
    )
    batch.columns[END] = Values(starts + lengths)
    if GIVEN_LENGTH in table.columns:
        batch.columns[GIVEN_LENGTH] = Values(lengths / HOUR)
    return batch


def cut_to_finest(batch: Batch, table: Table, log: Log) -> tuple[Batch, Array]:
    """Rows that overlap shorter ones, cut into pieces; and each row's length before the cut."""
    starts = batch.cells("start")
    lengths = batch.cells(END) - starts
    if lengths.min() == lengths.max():
        return batch, lengths
    grouping = Grouping([batch.columns[key] for key in table.entity_keys])
    keys = grouping.with_time(grouping.ids, starts)
    opened, closed = Sorted(np.sort(keys)), Sorted(np.sort(keys + lengths))
    overlaps = opened.before(keys + lengths) - closed.before(keys, "right") > 1
    finest = (
        int(np.gcd.reduce(np.concatenate([lengths[overlaps], starts[overlaps] % HOUR]), initial=0))
        or 1
    )
    counts = np.where(overlaps, lengths // finest, 1)
    log.refuse(
        (counts.sum() > limits.most_implied_rows(batch.size)) & (counts == counts.max()),
        lambda row: (
            f"{log.where(batch.origin[row])}: this row spans too many shorter ones; check its end"
        ),
    )
    log.stop_on_problems()
    rows, pieces = expand(np.zeros(batch.size, np.int64), counts)
    cut = batch.take(rows)
    cut.columns["start"] = Values(starts[rows] + pieces * finest)
    cut.columns[END] = Values(cut.cells("start") + np.where(overlaps, finest, lengths)[rows])
    return cut, lengths[rows]
