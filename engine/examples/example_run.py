"""Running one worked example: its given rows, and its expected values against ours."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from datetime import date
from typing import Any

import numpy as np

from ..columns import (
    DAY,
    DTYPES,
    EARLIEST,
    HOUR,
    Array,
    Grouping,
    RulesError,
    Values,
    intern,
    limits,
    quoted,
    reason_text,
    suggest,
)
from ..evaluation import Session
from ..inputs import Batch, blank
from ..results import show
from ..rulebook import (
    END,
    Amendment,
    Column,
    ExampleSpec,
    Ref,
    Rulebook,
    Spot,
    Table,
    parse_constant,
    parse_moment,
)

_REPEATED = re.compile(r"(.+?)\s+x\s+(\d{1,9})")
_CLOSE = 1e-6


@dataclass(frozen=True)
class Example:
    spec: ExampleSpec
    amendment: Amendment
    spot: Spot


@dataclass
class Outcome:
    example: Example
    failures: list[str] = field(default_factory=list)
    computed: set[Ref] = field(default_factory=set)
    branches: set[tuple[Ref, tuple[int, int]]] = field(default_factory=set)


class ExampleRun:
    def __init__(self, example: Example, rulebook: Rulebook, home: Rulebook) -> None:
        self._example, self._spec, self._spot = example, example.spec, example.spot
        for name in self._spec.set:
            if not rulebook.can_set(name):
                hint = suggest(name, [*rulebook.parameters, *rulebook.readings])
                raise (self._spot / "set" / name).key.error(f"unknown name {quoted(name)}", hint)
        try:
            self._rulebook = rulebook.with_settings(self._spec.set).checked()
        except RulesError as error:
            raise (self._spot / "set").key.error(str(error)) from None
        self._day = self._spec.date or max(home.dates[0], date(2000, 1, 1))

    def run(self) -> Outcome:
        given: dict[str, dict[str, Values]] = {}
        for name, written in self._spec.given.items():
            spot = self._spot / "given" / name
            column = self._column(name, spot)
            given.setdefault(column.table, {})[column.name] = self._values(column, written, spot)
        expected = {
            name: self._column(name, self._spot / "expect" / name) for name in self._spec.expect
        }
        session = self._session(given)
        if bare := [c.table for c in expected.values() if session.frame(c.table).size == 0]:
            session = self._session(given | {table: {} for table in bare})
        outcome = Outcome(self._example)
        for name, column in expected.items():
            outcome.failures += self._compare(session, column, name)
        outcome.computed, outcome.branches = session.computed, session.branches
        return outcome

    def _session(self, given: dict[str, dict[str, Values]]) -> Session:
        tables = self._rulebook.tables
        return Session(
            self._rulebook, {n: self._batch(tables[n], dict(c)) for n, c in given.items()}
        )

    def _column(self, name: str, spot: Spot) -> Column:
        label = name if "." in name else f"{self._spec.table}.{name}"
        known = {column.label: column for column in self._rulebook.columns if not column.spec.of}
        if label not in known:
            hint = (
                suggest(label, known) if "." in name or self._spec.table else "write table.column"
            )
            raise spot.key.error(f"unknown column {quoted(name)}", hint)
        return known[label]

    def _cells(self, column: Column, written: Any, spot: Spot) -> list[Any]:
        cells: list[Any] = []
        for entry in written if isinstance(written, list) else [written]:
            repeated = _REPEATED.fullmatch(entry) if isinstance(entry, str) else None
            text, count = (repeated[1], int(repeated[2])) if repeated else (entry, 1)
            if len(cells) + count > limits.EXAMPLE_ROWS:
                raise spot.value.error(f"an example has at most {limits.EXAMPLE_ROWS:,} rows")
            try:
                cells += [None if text in (None, "null") else self._cell(column, text)] * count
            except ValueError as error:
                raise spot.value.error(f"expected {error}, found {quoted(text)}") from None
        return cells

    def _cell(self, column: Column, text: Any) -> Any:
        if column.kind != "time":
            if isinstance(text, dict):
                raise ValueError("one value")
            value = parse_constant(text, column.unit)
            return float(value) if column.kind == "number" else value  # type: ignore[arg-type]
        instant = parse_moment(str(text), self._rulebook.zone, self._day)
        if column.role == "key" and instant < EARLIEST:
            raise ValueError(f"a row's time in the years {limits.FIRST_YEAR} to {limits.LAST_YEAR}")
        return instant

    def _values(self, column: Column, written: Any, spot: Spot) -> Values:
        cells = self._cells(column, written, spot)
        coded = column.kind in ("text", "curve")
        data = np.array(
            [0 if c is None else intern(c) if coded else c for c in cells], DTYPES[column.kind]
        )
        lacking = np.array([cell is None for cell in cells], bool)
        if not cells or (lacking.any() and column.role == "key"):
            raise spot.value.error("expected a value")
        values = Values(data).without(lacking, blank(column.table, column.name))
        return values.take(np.asarray(0)) if len(cells) == 1 else values

    def _batch(self, table: Table, columns: dict[str, Values]) -> Batch:
        """Keys left out are made up: rows follow one another in time, or by name at one time."""
        sizes = {values.data.size for values in columns.values() if values.data.ndim}
        if len(sizes) > 1:
            raise (self._spot / "given").key.error(f"the lists for {table.name} differ in length")
        size = max(sizes, default=1)
        for key in table.entity_keys:
            columns.setdefault(key, Values.of(table.spec.default_keys.get(key, "a")))
        ids = np.broadcast_to(Grouping([columns[key] for key in table.entity_keys]).ids, size)
        order = np.argsort(ids, kind="stable")
        if key := table.time_key or "":
            first = columns.get(key) or Values(np.int64(self._rulebook.zone.midnight(self._day)))
            turn = np.empty(size, np.int64)
            turn[order] = np.arange(size) - np.searchsorted(ids[order], ids[order])
            step = self._step(table)
            if first.data.ndim == 0:
                columns[key] = Values(
                    self._later(first.data, turn * (not table.spec.repeats), step)
                )
            times = columns[key].data
            if table.has_spans and table.columns[END].role == "input":
                columns.setdefault(END, Values(times + step))
            order = np.lexsort((times, ids))
        return Batch(table.name, columns, np.zeros(size, np.int64)).take(order)

    def _later(self, first: Array, turns: Array, step: int) -> Array:
        zone = self._rulebook.zone
        if step < DAY:
            return np.asarray(first + turns * step)
        return zone.period_start(zone.period_number(first, step) + turns, step)

    def _step(self, table: Table) -> int:
        """Its period, or else the shortest of the tables that take their rows from it."""
        book = self._rulebook
        fed = [
            t.name
            for t in book.tables.values()
            if any(s.table == table.name for s in t.spec.rows_from)
        ]
        return book.period(table.name) or min([HOUR, *filter(None, map(book.period, fed))])

    def _compare(self, session: Session, column: Column, name: str) -> list[str]:
        spot, written = self._spot / "expect" / name, self._spec.expect[name]
        values, size = session.column(column.ref), session.frame(column.table).size
        if isinstance(written, dict):
            if not all(row.isdecimal() and 1 <= int(row[:9]) <= size for row in written):
                raise spot.value.error(f"expected row numbers from 1 to {size}")
            wanted = {int(r) - 1: self._cells(column, [c], spot)[0] for r, c in written.items()}
        else:
            cells = self._cells(column, written, spot)
            is_list = isinstance(written, list) or len(cells) > 1
            if is_list and len(cells) != size:
                return [spot.value.describe(f"{column.label} has {size} rows, not {len(cells)}")]
            wanted = dict(enumerate(cells if is_list else cells * size))
        for row, cell in wanted.items():
            found = values.item(row)
            are_numbers = isinstance(found, float) and isinstance(cell, float)
            if not (abs(found - cell) <= _CLOSE if are_numbers else found == cell):
                zone = self._rulebook.zone
                why = f" ({reason_text(values.reason_at(row))})" if found is None else ""
                return [
                    spot.value.describe(
                        f"{column.label} is {show(found, column.unit, zone, 9)}{why} in row "
                        f"{row + 1}, not {show(cell, column.unit, zone, 9)}"
                    )
                ]
        return []
