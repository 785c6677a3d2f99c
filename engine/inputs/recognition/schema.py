"""The tables and columns that a run's files may hold."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import replace

from ...columns import HOUR, cached_property, is_months, light_dataclass
from ...rulebook import Rulebook, Table


@light_dataclass(frozen=True)
class Target:
    """The table, and perhaps the column, that the user says a file holds."""

    table: str = ""
    column: str = ""


class Schema:
    """Every table and column that any of the rulebooks has; a later one's word stands."""

    def __init__(self, rulebooks: Sequence[Rulebook]) -> None:
        self._rulebooks = rulebooks
        self.tables: dict[str, Table] = {}
        for rulebook in rulebooks:
            for name, table in rulebook.tables.items():
                earlier = self.tables.get(name)
                self.tables[name] = _united(earlier, table) if earlier else table

    @cached_property
    def names(self) -> set[str]:
        """Each column, alone and as `table.column`."""
        return {name for table in self.tables.values() for c in table for name in (c.name, c.label)}

    @cached_property
    def sampling_period(self) -> int:
        """How often any rule looks at a log; 0 if none does."""
        sampled = [name for name, table in self.tables.items() if table.spec.fill]
        return min((period for name in sampled for period in self._periods(name)), default=0)

    def shortest_row(self, table: str) -> int:
        """Its rows start at multiples of this; 0 if they may start at any time."""
        spec = self.tables[table].spec
        latest = [book for book in self._rulebooks if table in book.tables][-1]
        lengths = [*map(latest.length, (*spec.given_every, *spec.combines)), *self._periods(table)]
        return min(min(lengths, default=0), HOUR)

    def is_hourly(self, table: str) -> bool:
        return self._periods(table) == {HOUR}

    def is_in_months(self, table: str) -> bool:
        return any(map(is_months, self._periods(table)))

    def _periods(self, table: str) -> set[int]:
        periods = (book.period(table) for book in self._rulebooks if table in book.tables)
        return {period for period in periods if period}


def _united(earlier: Table, later: Table) -> Table:
    """Keys that an amendment adds are kept, since a file may leave them out."""
    if own_keys(earlier) != own_keys(later):
        return later
    wider = earlier if len(earlier.keys) > len(later.keys) else later
    return replace(wider, columns=earlier.columns | later.columns)


def own_keys(table: Table) -> list[str]:
    return [key for key in table.keys if key not in table.key_values]


def is_log(table: Table) -> bool:
    """Its rows are values at instants, as a logger writes them."""
    return table.time_key == "time"


def unmet_needs(table: Table, given: Collection[str], local: bool = False) -> list[list[str]]:
    """`given` holds this table's columns, and those of others as `table.column`."""
    unmet: dict[str, list[str]] = {}
    for choices in filter(None, table.spec.needs):
        may_be_elsewhere = local and any("." in name for name in choices)
        if not may_be_elsewhere and not any(name in given for name in choices):
            unmet.setdefault(choices[0], choices)
    return list(unmet.values())
