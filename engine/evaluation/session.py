"""One rulebook applied to one set of tables. A column is computed when it is first asked for."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Mapping, Sequence
from contextvars import ContextVar
from dataclasses import field, replace
from datetime import date
from functools import partial
from itertools import islice
from typing import Protocol

import numpy as np

from ..columns import (
    DAY,
    Array,
    Empty,
    Rows,
    Values,
    day_number,
    light_dataclass,
    page_out,
    per_row,
    reason,
    select,
    with_stack_room,
)
from ..formula import Call, Name, prefer
from ..inputs import Batch
from ..operators import Stretches
from ..rulebook import END, Column, Parameter, Ref, Rulebook, Table, scheduled
from .across_terms import AcrossTerms, is_divided, terms_within
from .frame import Frame
from .implied import implied_rows
from .long_columns import LongColumns
from .recurrence import carries, settle
from .rows import Keys, TimeRange, build_frame
from .scope import RowScope
from .sharing import Shared
from .supplied import window_of
from .unmoved import unmoved
from .usage import Usage
from .views import View, not_given

_under_way: ContextVar[frozenset[tuple[int, Ref]]] = ContextVar("under_way", default=frozenset())


class Partitioned(Protocol):
    """Work on the large tables, done in pieces outside this session."""

    def is_given(self, table: str) -> bool: ...

    def rows(self, table: str) -> list[Keys]: ...

    def column(self, ref: Ref, frame: Frame) -> Values | None: ...

    def pooled(self, call: Call, scope: RowScope) -> Values | None: ...


@light_dataclass(eq=False)
class Session:
    rulebook: Rulebook
    data: Mapping[str, Batch]
    """Supplied rows, sorted by key and fitted to the rulebook's periods."""
    window: TimeRange = field(default_factory=TimeRange)
    day: date | None = None
    """The day whose dated values every row takes, in place of its own."""
    scope: str = "unstated"
    """Whose rows the user says that the data holds."""
    given_time: Stretches = field(default_factory=Stretches.always)
    usage: Usage = field(default_factory=Usage)
    partitioned: Partitioned | None = None
    base: Session | None = None
    shared: Shared = field(default_factory=Shared)
    """What it takes from the `base`, which computes it alike."""
    keeps_work: bool = True

    def __post_init__(self) -> None:
        self.timeline: Sequence[Session] = [self]
        """The sessions of all the run's terms."""
        self.columns: dict[Ref, Values] = {}
        self._long = LongColumns(self.rulebook, set(self.data))
        self._frames: dict[str, Frame] = {}
        self._views: dict[Hashable, View] = {}

    @property
    def read(self) -> set[Ref]:
        """The columns that have been looked at. A table's first column stands for its rows."""
        tables = (self.rulebook.tables[name] for name in self._frames)
        firsts = {column.ref for table in tables for column in islice(table, 1)}
        return {*self.columns, *self.usage.computed, *firsts}

    def discard(self) -> None:
        """Frees its rows and columns now. It refers to itself, so Python would do so only later."""
        self.data = {}
        for view in self._views.values():
            view.discard()
        for held in (self.columns, self._frames, self._views):
            held.clear()

    def is_given(self, table: str) -> bool:
        return table in self.data or bool(self.partitioned and self.partitioned.is_given(table))

    def frame(self, name: str) -> Frame:
        if name not in self._frames:
            table = self.rulebook.tables[name]
            if self.base and name in self.shared.tables:
                self._frames[name] = self.base.frame(name).defined_as(table)
            else:
                implied = implied_rows(self, table, self._window_of(table))
                implied += self.partitioned.rows(name) if self.partitioned else []
                self._frames[name] = build_frame(table, self.data.get(name), implied)
        return self._frames[name]

    def _window_of(self, table: Table) -> TimeRange:
        """Padding reaches back past a change of rulebook, unless an earlier term has those rows."""
        window = window_of(table, self.rulebook, self.window)
        earlier = (term for term in self.timeline if term.window.first < self.window.first)
        if table.spec.pad and not any(table.name in term.rulebook.tables for term in earlier):
            return TimeRange(0, window.end)
        return window

    def view(self, table: str, reach: Callable[[], tuple[int, int]] | None = None) -> View:
        """With a `reach`, it has the rows of the other terms that lie within it too."""
        if reach is None and (view := self._views.get(table)):
            return view
        definition, terms = self.rulebook.tables[table], [self]
        if reach and len(self.timeline) > 1 and is_divided(definition):
            terms = terms_within(self, definition, TimeRange(*reach()))  # type: ignore[assignment]
        key = (table, *map(id, terms)) if len(terms) > 1 else table
        if key not in self._views:
            self._views[key] = (
                AcrossTerms(self, definition, terms, self.keeps_work)
                if len(terms) > 1
                else View(self, self.frame(table), self.keeps_work)
            )
        return self._views[key]

    def ends(self, frame: Frame) -> Array:
        """Where each row stops. A row with no end lasts an instant."""
        if not frame.table.has_spans:
            return frame.times + 1
        ends = self.column((frame.name, END)).as_kind("time")
        stops = per_row(ends.data, frame.size)
        if self.rulebook.period(frame.name):
            return stops
        return np.asarray(np.maximum(np.where(ends.known, stops, 0), frame.times + 1))

    def column(self, ref: Ref) -> Values:
        if (values := self.columns.get(ref)) is not None:
            return values
        if self.base and ref in self.shared.columns:
            values = self.columns[ref] = self.base.column(ref)
            return values
        return with_stack_room(partial(self._compute, self.rulebook.column(ref)))

    def _compute(self, column: Column) -> Values:
        task = id(self), column.ref
        if task in _under_way.get():
            raise column.place.error(
                f"{column.label} depends on itself across a change of rulebook"
            )
        token = _under_way.set(_under_way.get() | {task})
        try:
            if cycle := self.rulebook.analysis.recurrences.get(column.ref):
                self.columns |= self._settled([self.rulebook.column(ref) for ref in cycle])
                return self.columns[column.ref]
            values = self.columns[column.ref] = self._unmoved(column) or self.evaluate(column)
            page_out(values)
            self._long.note(column, values, self.columns)
            return values
        finally:
            _under_way.reset(token)

    def _unmoved(self, column: Column) -> Values | None:
        """Only the large tables are worth comparing, and they are computed where they are held."""
        if self.base and self.rulebook.tables[column.table].spec.bulk:
            return unmoved(self, self.base, column.ref)
        return None

    def held(self, ref: Ref) -> Values | None:
        if ref in self.columns or ref in self._long.done:
            return self.column(ref)
        return self.base.held(ref) if self.base and ref in self.shared.columns else None

    def _settled(self, cycle: list[Column]) -> dict[Ref, Values]:
        refs = [column.ref for column in cycle if not column.spec.of]
        others = Shared(set(self.rulebook.tables), set(self.rulebook.analysis.uses))
        guessing = replace(self, base=self, shared=others, keeps_work=carries(cycle) is not None)
        guessing.timeline = [guessing if term is self else term for term in self.timeline]
        guessing.columns |= dict.fromkeys(
            refs, Values.empty("there is no earlier row", Empty.NOT_APPLICABLE)
        )
        settle(guessing, cycle)
        settled = {ref: guessing.columns[ref] for ref in refs}
        guessing.discard()
        return settled

    def evaluate(self, column: Column, rows: Rows | None = None) -> Values:
        frame = self.frame(column.table)
        if column.name in frame.keys:
            return frame.keys[column.name]
        if frame.size == 0:
            return self.absent(frame.table)
        if column.role == "key":
            period = int(self.rulebook.period(frame.name) or 0)
            return Values(self.rulebook.zone.period_end(frame.times, period))
        if self.partitioned and (done := self.partitioned.column(column.ref, frame)):
            return done if rows is None else done.take(rows)
        supplied = frame.supplied(column.name, rows)
        if supplied is not None and supplied.why is None:
            return supplied
        fallback = self.unsupplied(column, self.view(frame.name), rows)
        return fallback if supplied is None else prefer(supplied, fallback)

    def unsupplied(self, column: Column, view: View, rows: Rows | None = None) -> Values:
        """What a column holds where no value was supplied."""
        if column.formula is None:
            return not_given(column.label) if column.default is None else Values.of(column.default)
        scope, spec = RowScope(view, column, rows), view.frame.table.spec
        values = scope.formula()
        if not values.is_not_given:
            self.usage.computed.add(column.ref)
        if spec.applies:
            why = reason(f"{spec.title}: no rule applies then", Empty.NOT_APPLICABLE)
            values = values.without(np.asarray(~scope.leaf(Name(spec.applies)).holds), why)
        return values

    def pooled(self, call: Call, column: Column) -> Values | None:
        """An operator's result, if it takes in rows that other partitions hold."""
        if self.partitioned is None:
            return None
        return self.partitioned.pooled(call, RowScope(self.view(column.table), column))

    def absent(self, table: Table) -> Values:
        """The cells of a table with no rows, which name the input that would give it some."""
        while table.spec.rows_from and table.name not in self.data:
            source = table.spec.rows_from[0]
            for key in table.entity_keys if source.table in self.data else ():
                ref = source.table, source.keys.get(key, key)
                if key not in table.key_values and (names := self.column(ref)).is_not_given:
                    return names
            table = self.rulebook.tables[source.table]
        return not_given(table.name)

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


def linked(sessions: list[Session]) -> list[Session]:
    """The sessions of one run's terms, each of which sees the others' rows."""
    for session in sessions:
        session.timeline = sessions
    return sessions
