"""One rulebook applied to one set of tables. A column is computed when it is first asked for."""

from __future__ import annotations

import sys
import threading
from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass, field, replace
from datetime import date
from typing import Any, Protocol, TypeVar

import numpy as np

from ..columns import (
    DAY,
    HOUR,
    Array,
    Empty,
    Values,
    day_number,
    limits,
    reason,
    select,
    strongest_reason,
    unique,
)
from ..formula import prefer
from ..inputs import Batch
from ..rulebook import END, Column, Parameter, Ref, RowSource, Rulebook, Table, scheduled
from .frame import Frame
from .rows import Keys, RowClock, TimeRange, build_frame
from .scope import RowScope

T = TypeVar("T")
_FRAMES_PER_RULE = 60
# A column asks for the columns it needs, so the stack is as deep as the longest chain of rules.
sys.setrecursionlimit(max(sys.getrecursionlimit(), limits.RULE_CHAIN * _FRAMES_PER_RULE))


class Elsewhere(Protocol):
    """Work on the large tables, done in pieces outside this session."""

    def rows(self, table: str) -> list[Keys]: ...

    def column(self, ref: Ref, frame: Frame) -> Values | None: ...


@dataclass(eq=False)
class Session:
    rulebook: Rulebook
    data: Mapping[str, Batch]
    """Supplied rows, sorted by key and fitted to the rulebook's periods."""
    window: TimeRange = field(default_factory=TimeRange)
    day: date | None = None
    """The day whose dated values every row takes, in place of its own."""
    elsewhere: Elsewhere | None = None
    branches: set[tuple[Ref, tuple[int, int]]] = field(default_factory=set)
    """Each `Piecewise` condition that some row met."""
    computed: set[Ref] = field(default_factory=set)
    """The rules whose formulas ran on inputs that were there."""
    assumed: set[str] = field(default_factory=set)
    """The absent tables that were taken to have no rows."""

    def __post_init__(self) -> None:
        self._frames: dict[str, Frame] = {}
        self._columns: dict[Ref, Values] = {}
        self._kept: dict[Hashable, Any] = {}
        self._local = threading.local()

    @property
    def _guesses(self) -> dict[Ref, Values]:
        """The values so far of the recurrences that this thread is settling."""
        return self._local.__dict__.setdefault("guesses", {})  # type: ignore[no-any-return]

    @property
    def is_settling(self) -> bool:
        return bool(self._guesses)

    def keep(self, key: Hashable, make: Callable[[], T]) -> T:
        """Work that several formulas share. Nothing is kept while a recurrence is unsettled."""
        if key in self._kept:
            return self._kept[key]  # type: ignore[no-any-return]
        made = make()
        if not self._guesses:
            self._kept[key] = made
        return made

    def has(self, key: Hashable) -> bool:
        return key in self._kept

    def supposing(self, ref: Ref, values: Values) -> Session:
        """The same session, were one column to hold other values."""
        other = replace(self)
        affected = set(self.rulebook.analysis.affected([ref]))
        other._frames = self._frames
        other._columns = {r: v for r, v in self._columns.items() if r not in affected} | {
            ref: values
        }
        return other

    def frame(self, name: str) -> Frame:
        if name not in self._frames:
            table = self.rulebook.tables[name]
            implied = [self._implied(table, source) for source in table.spec.rows_from]
            implied += self.elsewhere.rows(name) if self.elsewhere else []
            self._frames[name] = build_frame(table, self.data.get(name), implied)
        return self._frames[name]

    def _implied(self, table: Table, source: RowSource) -> Keys:
        other, book = self.frame(source.table), self.rulebook
        names = [self.column((other.name, source.keys.get(k, k))) for k in table.entity_keys]
        if other.size == 0 or any(name.is_void for name in names):
            return Keys([], None, 0)
        if not table.time_key and not source.keys and table.keys == other.table.entity_keys:
            ids = unique(np.atleast_1d(other.grouping.ids))
            return Keys(other.grouping.labels(ids), None, ids.size)
        times = other.times if table.time_key else None
        period, theirs = book.period(table.name), book.period(other.name)
        if (
            times is not None
            and period
            and 0 < other.index.step < period
            and not table.spec.fill
            and all(name.data.ndim == 0 for name in names)
        ):
            # Evenly spaced rows of one name: one from each period will do.
            times = np.append(times[:: min(period, HOUR) // other.index.step or 1], times[-1])
        is_longer = other.table.has_spans and period and (theirs is None or theirs > period)
        keys = Keys(
            names,
            other.times if is_longer else times,
            other.size,
            self.ends(other) if is_longer else None,
        )
        if any(name.why is not None for name in names):
            named = np.flatnonzero(strongest_reason(names) == 0)
            spans = [None if array is None else array[named] for array in (keys.times, keys.ends)]
            keys = Keys([name.take(named) for name in names], spans[0], named.size, spans[1])
        fill = book.length(table.spec.fill) if table.spec.fill else None
        return RowClock(
            table, book.zone, period, fill, window_of(table, book, self.window)
        ).implied(keys)

    def ends(self, frame: Frame) -> Array:
        """Where each row stops. A row with no end lasts an instant."""
        if not frame.table.has_spans:
            return frame.times + 1
        ends = self.column((frame.name, END)).as_kind("time")
        stops = np.broadcast_to(ends.data, frame.size)
        if self.rulebook.period(frame.name):
            return stops
        return np.asarray(np.maximum(np.where(ends.known, stops, 0), frame.times + 1))

    def column(self, ref: Ref) -> Values:
        if ref in self._guesses:
            return self._guesses[ref]
        if ref not in self._columns:
            if cycle := self.rulebook.analysis.recurrences.get(ref):
                self._settle(cycle)
            else:
                self._columns[ref] = self._evaluate(self.rulebook.column(ref))
        return self._columns[ref]

    def _evaluate(self, column: Column) -> Values:
        frame = self.frame(column.table)
        if column.name in frame.keys:
            return frame.keys[column.name]
        if frame.size == 0:
            return self.absent(frame.table)
        if column.role == "key":
            period = int(self.rulebook.period(frame.name) or 0)
            return Values(self.rulebook.zone.period_end(frame.times, period))
        if self.elsewhere and (done := self.elsewhere.column(column.ref, frame)):
            return done
        supplied = frame.supplied(column.name)
        if supplied is not None and supplied.why is None:
            return supplied
        fallback = self.unsupplied(column)
        return fallback if supplied is None else prefer(supplied, fallback)

    def unsupplied(self, column: Column) -> Values:
        """What a column holds where no value was supplied."""
        if column.formula is None:
            if column.default is not None:
                return Values.of(column.default)
            return Values.empty(f"{column.label} was not given", Empty.NOT_GIVEN)
        frame = self.frame(column.table)
        values = RowScope(self, frame, column).formula()
        if not values.is_not_given:
            self.computed.add(column.ref)
        if flag := frame.table.spec.applies:
            applies = self.parameter(self.rulebook.parameters[flag], frame).holds
            why = reason(f"{frame.table.spec.title}: no rule applies then", Empty.NOT_APPLICABLE)
            values = values.without(np.asarray(~applies), why)
        return values

    def absent(self, table: Table) -> Values:
        """The cells of a table with no rows, which name the input that would give it some."""
        while table.spec.rows_from and table.name not in self.data:
            source = table.spec.rows_from[0]
            for key in table.entity_keys if source.table in self.data else ():
                if (names := self.column((source.table, source.keys.get(key, key)))).is_not_given:
                    return names
            table = self.rulebook.tables[source.table]
        return Values.empty(f"{table.name} was not given", Empty.NOT_GIVEN)

    def parameter(self, parameter: Parameter, frame: Frame) -> Values:
        if not parameter.varies:
            return Values.of(parameter.values[0][1])
        wall = self.rulebook.zone.wall(frame.times)
        if parameter.schedule is not None:
            return Values(scheduled(parameter.schedule, wall))
        days = wall // DAY if self.day is None else np.asarray(day_number(self.day))
        first, last = map(day_number, self.rulebook.dates)
        days = np.clip(days, first, last)
        firsts = [day_number(day) for day, _ in parameter.values[1:]]
        turn = np.searchsorted(firsts, days, "right")
        return select(
            [(np.asarray(turn == n), Values.of(v)) for n, (_, v) in enumerate(parameter.values)]
        )

    def _settle(self, cycle: list[Ref]) -> None:
        """Rules that read their own earlier rows are recomputed until no row changes."""
        columns = [c for ref in cycle if not (c := self.rulebook.column(ref)).spec.of]
        rows = max(self.frame(column.table).size for column in columns)
        unsettled = Values.empty("there is no earlier row", Empty.NOT_APPLICABLE)
        self._guesses.update({column.ref: unsettled for column in columns})
        try:
            for _ in range(min(limits.RECURRENCE_PASSES, limits.RECURRENCE_WORK // (rows + 1) + 2)):
                changed = False
                for column in columns:
                    values = self._evaluate(column)
                    changed = changed or not _same(values, self._guesses[column.ref])
                    self._guesses[column.ref] = values
                if not changed:
                    self._columns |= {column.ref: self._guesses[column.ref] for column in columns}
                    return
        finally:
            for column in columns:
                del self._guesses[column.ref]
        raise columns[0].place.error(f"{columns[0].label} is carried over too many rows to settle")


def _same(a: Values, b: Values) -> bool:
    if not (a.reasons == b.reasons).all():
        return False
    return a.is_void or b.is_void or bool(((a.data == b.data) | ~a.known).all())


def window_of(table: Table, rulebook: Rulebook, window: TimeRange) -> TimeRange:
    """The rows of a table that a rulebook needs in order to settle a window."""
    if reach := table.spec.bulk or table.spec.margin:
        return window.widened(rulebook.length(reach))
    return window if table.spec.period and not table.spec.reference else TimeRange()
