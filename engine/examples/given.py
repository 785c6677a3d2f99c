"""The rows that an example gives, with the keys that it leaves out made up."""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np

from ..columns import (
    DAY,
    DTYPES,
    HOUR,
    Array,
    Grouping,
    Values,
    Zone,
    intern,
    listed,
    per_row,
    quoted,
)
from ..evaluation import for_each_value
from ..inputs import Batch, blank
from ..rulebook import END, Column, Rulebook, Table
from .example import Example


def given_rows(example: Example, rulebook: Rulebook, also: Iterable[str] = ()) -> dict[str, Batch]:
    """The tables in `also` get one row, of keys alone."""
    given: dict[str, dict[str, Values]] = {}
    for name in example.spec.given:
        column = example.column("given", name, rulebook)
        given.setdefault(column.table, {})[column.name] = _values(example, name, column)
    given |= {table: {} for table in also}
    return {
        name: _batch(example, rulebook, rulebook.tables[name], columns)
        for name, columns in given.items()
    }


def _values(example: Example, name: str, column: Column) -> Values:
    spot, is_key = example.spot / "given" / name, column.role == "key"
    cells = example.cells(example.spec.given[name], column.unit, spot, is_key)
    lacking = np.array([cell is None for cell in cells], bool)
    if not cells or (is_key and lacking.any()):
        raise spot.value.error("expected a value")
    if is_key and column.spec.choices and (strays := set(cells) - set(column.spec.choices)):
        hint = f"it is one of {listed(column.spec.choices)}"
        raise spot.value.error(f"{column.name} is never {quoted(min(strays))}", hint)
    if column.kind in ("text", "curve"):
        cells = [None if cell is None else intern(cell) for cell in cells]
    data = np.array([cell or 0 for cell in cells], DTYPES[column.kind])
    values = Values(data).without(lacking, blank(column.table, column.name))
    return values.take(np.asarray(0)) if len(cells) == 1 else values


def _batch(example: Example, rulebook: Rulebook, table: Table, columns: dict[str, Values]) -> Batch:
    """Rows follow one another in time, or stand by name at one time."""
    sizes = {values.data.size for values in columns.values() if values.data.ndim}
    if len(sizes) > 1:
        raise (example.spot / "given").key.error(f"the lists for {table.name} differ in length")
    size = max(sizes, default=1)
    for key in table.entity_keys:
        columns.setdefault(key, Values.of(table.spec.default_keys.get(key, "a")))
    ids = per_row(Grouping([columns[key] for key in table.entity_keys]).ids, size)
    order = np.argsort(ids, kind="stable")
    if time_key := table.time_key:
        times = columns.get(time_key) or Values(np.int64(rulebook.zone.midnight(example.day)))
        step = _step(rulebook, table)
        if times.data.ndim == 0:
            turns = np.zeros(size, np.int64)
            if not table.spec.repeats:
                turns[order] = np.arange(size) - np.searchsorted(ids[order], ids[order])
            times = columns[time_key] = Values(_later(rulebook.zone, times.data, turns, step))
        if table.has_spans and table.columns[END].role == "input":
            columns.setdefault(END, Values(times.data + step))
        order = np.lexsort((times.data, ids))
    batch = Batch(table.name, columns, np.zeros(size, np.int64)).take(order)
    for key in table.key_values:
        batch = for_each_value(batch, table, key)
    return batch


def _later(zone: Zone, first: Array, turns: Array, step: int) -> Array:
    if step < DAY:
        return np.asarray(first + turns * step)
    return zone.period_start(zone.period_number(first, step) + turns, step)


def _step(rulebook: Rulebook, table: Table) -> int:
    """Its period, or else the shortest of the tables that take their rows from it."""
    if period := rulebook.period(table.name):
        return period
    periods = [
        rulebook.period(other.name)
        for other in rulebook.tables.values()
        if any(source.table == table.name for source in other.spec.rows_from)
    ]
    return min([HOUR, *filter(None, periods)])
