"""The consolidated text of a rulebook: what its amendments leave in force."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import field, replace
from typing import Any

from ..columns import Zone, light_dataclass, milliseconds, parse_period
from .definitions import (
    AddedKey,
    Amendment,
    Chart,
    Column,
    DeclaredUnit,
    Definition,
    Parameter,
    Reading,
    Ref,
    Table,
)
from .document import Spot
from .literals import CURRENCIES


@light_dataclass(eq=False)
class Text:
    zone: Zone
    amendments: list[Amendment] = field(default_factory=list)
    tables: dict[str, Table] = field(default_factory=dict)
    parameters: dict[str, Parameter] = field(default_factory=dict)
    readings: dict[str, Reading] = field(default_factory=dict)
    charts: dict[str, Chart] = field(default_factory=dict)
    units: dict[str, DeclaredUnit] = field(default_factory=dict)
    keys: dict[str, AddedKey] = field(default_factory=dict)
    chosen: dict[str, str] = field(default_factory=dict)
    """Each reading for which an amendment made another choice, and that choice."""
    repealed: dict[str, Amendment] = field(default_factory=dict)
    displaced: dict[str, Spot] = field(default_factory=dict)
    """Each inherited name that made way for a user's own, and where theirs is defined."""
    removed: dict[tuple[str, str], Definition[Any]] = field(default_factory=dict)
    """What a user's repeals took away, by its home and name."""
    kept: list[str] = field(default_factory=list)
    """Those of their repeals that shipped rules still use, under another name."""

    def copy(self) -> Text:
        """One that can be amended. It shares the definitions, and what is known of them."""
        return Text(
            self.zone,
            list(self.amendments),
            {name: replace(t, columns=dict(t.columns)) for name, t in self.tables.items()},
            dict(self.parameters),
            dict(self.readings),
            dict(self.charts),
            dict(self.units),
            dict(self.keys),
            dict(self.chosen),
            dict(self.repealed),
            dict(self.displaced),
            dict(self.removed),
            list(self.kept),
        )

    @property
    def columns(self) -> Iterator[Column]:
        return (column for table in self.tables.values() for column in table)

    def column(self, ref: Ref) -> Column:
        return self.tables[ref[0]].columns[ref[1]]

    def labelled(self, label: str) -> Column | None:
        """The column written `table.column`, if there is one."""
        table, _, name = label.partition(".")
        return self.tables[table].columns.get(name) if table in self.tables else None

    def currency_of(self, unit: str) -> str:
        """The symbol of a unit that is money; empty for any other."""
        return self.units[unit].spec.currency if unit in self.units else CURRENCIES.get(unit, "")

    def repealed_as(self, name: str) -> str | None:
        """The full name of something repealed, given with or without its table."""
        return next((n for n in self.repealed if name in (n, n.partition(".")[2])), None)

    def length(self, written: str) -> int:
        """Milliseconds in a duration, or in the parameter it names."""
        parameter = self.parameters.get(written)
        if parameter is None:
            return milliseconds(parse_period(written))
        if parameter.length is None:
            raise ValueError("a duration that does not change with the date")
        return parameter.length

    def period(self, table: str) -> int | None:
        written = self.tables[table].spec.period
        return self.length(written) if written else None
