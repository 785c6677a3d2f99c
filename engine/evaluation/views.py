"""A table as operators see it: its rows under one rulebook."""

from __future__ import annotations

from collections.abc import Callable, Collection, Hashable, Iterable, Sequence
from typing import Any, Protocol, TypeVar

from ..columns import Array, Caveat, Empty, Rows, Values, cached_property, distinct, resting_on
from ..formula import Call
from ..operators import Coverage, Stretches
from ..rulebook import Column, Parameter, Ref, Rulebook, Table
from .frame import Frame
from .rows import TimeRange
from .usage import Usage

T = TypeVar("T")


class Source(Protocol):
    """What views and scopes ask of a session."""

    @property
    def rulebook(self) -> Rulebook: ...

    @property
    def window(self) -> TimeRange: ...

    @property
    def scope(self) -> str: ...

    @property
    def given_time(self) -> Stretches: ...

    @property
    def timeline(self) -> Sequence[Source]: ...

    @property
    def usage(self) -> Usage: ...

    def is_given(self, table: str) -> bool: ...

    def frame(self, name: str) -> Frame: ...

    def ends(self, frame: Frame) -> Array: ...

    def column(self, ref: Ref) -> Values: ...

    def parameter(self, parameter: Parameter, frame: Frame) -> Values: ...

    def pooled(self, call: Call, column: Column) -> Values | None: ...

    def absent(self, table: Table) -> Values: ...

    def view(self, table: str, reach: Callable[[], tuple[int, int]] | None = None) -> View: ...

    def unsupplied(self, column: Column, view: View, rows: Rows | None = None) -> Values: ...


class View:
    def __init__(self, session: Source, frame: Frame, keeps: bool = True) -> None:
        self.session, self.frame = session, frame
        self.period = session.rulebook.period(frame.name)
        self._kept: dict[Hashable, Any] | None = {} if keeps else None

    def keep(self, key: Hashable, make: Callable[[], T]) -> T:
        if self._kept is None:
            return make()
        if (kept := self._kept.get(key)) is None:
            kept = self._kept[key] = make()
        return kept

    def forget(self, keys: Iterable[Hashable]) -> None:
        if self._kept:
            for key in keys:
                self._kept.pop(key, None)

    def discard(self) -> None:
        self._kept = None

    def kept(self, key: Hashable) -> Any:
        return self._kept.get(key) if self._kept else None

    @property
    def ends(self) -> Array:
        return self.session.ends(self.frame)

    def column(self, name: str, rows: Rows | None = None) -> Values:
        values = self.session.column((self.frame.name, name))
        return values if rows is None else values.take(rows)

    def supplied(self, name: str) -> Values:
        return self.frame.supplied(name) or not_given(f"{self.frame.name}.{name}")

    def owner(self, row: int) -> tuple[Source, int]:
        """The session that computes a row, and the row's place there."""
        return self.session, row

    def places(self, rows: Rows | None) -> Rows | None:
        """Where the session's own rows stand in this view."""
        return rows

    def absence(self) -> Values | None:
        table = self.frame.table
        if self.session.is_given(table.name):
            return None
        return None if table.spec.when_absent else self.session.absent(table)

    def explainer(self, flag: str) -> str:
        return self.frame.table.columns[flag].spec.explained_by

    def population(self, shared: Collection[str]) -> Values:
        table, book = self.frame.table, self.session.rulebook
        if not table.spec.everyone or self.session.scope == "market":
            return Values(True)
        stated = (column.name for column in book.analysis.together)
        if not {*table.entity_keys[:1], *stated}.isdisjoint(shared):
            return Values(True)
        source = self._source
        if self.session.scope == "own":
            return Values.empty(f"it takes everyone's {source}, and scope is own", Empty.NOT_GIVEN)
        remedy = f"the published figures, or --set scope=market if the {source} are everyone's"
        caveat = Caveat(f"the {source} given are all there are", remedy)
        return Values(True, None, resting_on(caveat))

    @cached_property
    def coverage(self) -> Coverage | None:
        table, session = self.frame.table, self.session
        if table.spec.when_absent or table.spec.pad or not table.time_key:
            return None
        source = self._source
        edge = Caveat(
            f"nothing beyond the {source} given would change it",
            f"{source} for the time before and after, and for any gap",
        )
        return Coverage(edge, None if table.spec.reference else session.given_time, self._listed)

    @property
    def _listed(self) -> list[int]:
        """The names whose rows come from a list of spans."""
        table, names = self.frame.table, []
        for key in table.entity_keys[:1]:
            for source in table.spec.rows_from:
                other = self.session.frame(source.table)
                if other.table.spec.when_absent and other.table.has_spans and other.size:
                    theirs = self.session.column((other.name, source.keys.get(key, key)))
                    names += distinct(theirs.data)
        return names

    @cached_property
    def _source(self) -> str:
        """The supplied table that the rows come from."""
        tables, waiting = self.session.rulebook.tables, [self.frame.name]
        for name in waiting:
            if self.session.is_given(name):
                return name
            waiting += [source.table for source in tables[name].spec.rows_from]
        return self.frame.name


def not_given(what: str) -> Values:
    return Values.empty(f"the inputs have no {what}", Empty.NOT_GIVEN)
