"""Telling a log of changes from a log with gaps, so that the user is asked for a hold."""

from __future__ import annotations

import numpy as np

from ...columns import MINUTE, Array, format_duration
from ...rulebook import Table
from ..batch import Batch, marked_bad, sheet_and_line
from ..log import Log
from .holding import Holding, time_keys

_PERIODS_WORTH_A_WORD = 6
_USUAL_REPEATS = 0.2
_STRAY_REPEATS = 0.001
_FEW_GAPS = 3
_PIECE = 32_768
_SCHEDULED = 5 * MINUTE
"""A log that stops and resumes at multiples of this was most likely off on purpose."""


def warn_of_silences(batch: Batch, table: Table, holding: Holding, end: int, log: Log) -> None:
    """`end` is where the rows were cut off, if they are only part of a log."""
    if batch.size < 2 or not holding.period:
        return
    keys = time_keys(batch, table)
    names = [name for name in batch.columns if name not in table.keys]
    found = [(name, _longest_run_of_blanks(batch, name, keys, holding.period)) for name in names]
    horizon = min(holding.horizons.get(table.name, 0), end)
    found.append(("row", _longest_gap(batch, names, keys, holding.period, horizon)))
    for name, (row, length) in found:
        origin = batch.origin_at(name, row)
        sheet = sheet_and_line(origin)[0]
        if length and not holding.lengths[sheet]:
            log.warn_once(
                (sheet, "hold"),
                f"{log.where(origin)}: no {name} follows for {_roughly(length)}, which"
                " counts as missing data; if this log records values only when they change, add"
                ' --hold with the longest that one may stand, such as --hold "1 h"',
            )


def _roughly(length: int) -> str:
    return format_duration(length if length < 2 * MINUTE else round(length / MINUTE) * MINUTE)


def _longest_run_of_blanks(batch: Batch, name: str, keys: Array, period: int) -> tuple[int, int]:
    """The row of a value after which rows go on without one, and for how long."""
    values = batch.columns[name]
    if values.why is None or values.is_void:
        return 0, 0
    spoken = np.flatnonzero(values.known | (values.why == marked_bad(batch.table, name)))
    if not spoken.size:
        return 0, 0
    # A gap in the rows themselves is another matter, so each row counts for a period at most.
    elapsed = np.append(0, np.cumsum(np.minimum(np.diff(keys), period)))
    groups = keys - batch.cells("time")
    ends = np.minimum(
        np.append(spoken[1:], batch.size), np.searchsorted(groups, groups[spoken], "right")
    )
    lengths = (elapsed[ends - 1] - elapsed[spoken]) * values.known[spoken]
    is_close = np.diff(keys[spoken]) <= period
    repeats = (np.diff(batch.cells(name)[spoken].astype(float)) == 0) & is_close
    is_periodic = repeats.sum() > _USUAL_REPEATS * spoken.size
    if is_periodic or lengths.max() < _PERIODS_WORTH_A_WORD * period:
        return 0, 0
    return int(spoken[lengths.argmax()]), int(lengths.max())


def _longest_gap(
    batch: Batch, names: list[str], keys: Array, period: int, horizon: int
) -> tuple[int, int]:
    """The row before the longest of the gaps that only an unchanging value would explain."""
    times = batch.cells("time")
    pieces = (keys[low : low + _PIECE + 1] for low in range(0, keys.size - 1, _PIECE))
    if horizon <= times[-1] + period and all(np.diff(piece).max() <= period for piece in pieces):
        return 0, 0
    steps = np.diff(keys)
    usual = int(np.median(steps[:_PIECE]))
    rows = np.append(np.flatnonzero(steps > 1.5 * max(usual, period)), batch.size - 1)
    after = np.minimum(rows + 1, batch.size - 1)
    is_last = (after == rows) | (times[after] - times[rows] != keys[after] - keys[rows])
    resumes = np.where(is_last, horizon, times[after])
    is_scheduled = (-(times[rows] + 1) % _SCHEDULED < max(usual, period)) & (
        resumes % _SCHEDULED < period
    )
    lengths = np.where(is_scheduled, 0, np.maximum(resumes - times[rows], 0))
    if lengths.sum() < _PERIODS_WORTH_A_WORD * max(usual, period):
        return 0, 0
    is_close = steps <= usual
    repeats = [is_close & (cells[1:] == cells[:-1]) for cells in map(batch.cells, names)]
    repeats_rows = np.count_nonzero(np.logical_and.reduce(repeats)) > _STRAY_REPEATS * steps.size
    is_periodic = any(np.count_nonzero(column) > _USUAL_REPEATS * steps.size for column in repeats)
    if repeats_rows or (is_periodic and np.count_nonzero(lengths) < _FEW_GAPS):
        return 0, 0
    return int(rows[lengths.argmax()]), int(lengths.max())
