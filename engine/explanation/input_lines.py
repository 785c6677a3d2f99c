"""The lines of the input files that lie behind a computed row."""

from __future__ import annotations

from pathlib import Path

import numpy as np

from ..columns import Values
from ..evaluation import RowScope, Source
from ..inputs import Log


def lines_behind(scope: RowScope, row: int, log: Log) -> list[str]:
    view, column = scope.view, scope.column
    frame, book = view.frame, view.session.rulebook
    if not frame.table.time_key:
        return []
    needed = view.keep(
        ("needs", column.name), lambda: {table for table, _ in book.analysis.needs([column.ref])}
    )
    own_keys = {key: values.take(np.array([row])) for key, values in frame.keys.items()}
    start, end = int(frame.times[row]), int(view.ends[row])
    lines = []
    for name, table in book.tables.items():
        is_read = name in needed and view.session.is_given(name)
        if is_read and table.time_key and set(table.entity_keys) <= set(own_keys):
            keys = [own_keys[key] for key in table.entity_keys]
            origins = _first_and_last(view.session, name, keys, start, end)
            lines += _as_range([log.where(origin) for origin in origins])
    return [Path(line).name for line in lines]


def _as_range(places: list[str]) -> list[str]:
    """Two lines of one file become `file:first-last`."""
    if len(places) == 2:
        file, _, last = places[1].rpartition(":")
        if places[0].rpartition(":")[0] == file:
            return [f"{places[0]}-{last}"]
    return places


def _first_and_last(
    session: Source, table: str, keys: list[Values], start: int, end: int
) -> list[int]:
    """The origins of the first and the last supplied row of some keys that touch a period."""
    frame = session.frame(table)
    if frame.size == 0:
        return []
    window = frame.grouping.with_time(frame.grouping.find(keys), np.array([start, end]))
    low, high = map(int, frame.index.before(window))
    if low and frame.table.has_spans:
        length = session.ends(frame)[low - 1] - frame.times[low - 1]
        if frame.index.keys[low - 1] + length > window[0]:
            low -= 1
    origins = {frame.origin("", place) for place in (low, high - 1) if high > low}
    return sorted(origin for origin in origins if origin is not None)
