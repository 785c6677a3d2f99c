"""The consolidated text of a rulebook: what its amendments leave in force."""

from __future__ import annotations

from dataclasses import dataclass, field

from ..columns import Zone
from .definitions import AddedKey, Amendment, Chart, DeclaredUnit, Parameter, Reading, Table
from .literals import CURRENCIES


@dataclass
class Text:
    zone: Zone
    tables: dict[str, Table] = field(default_factory=dict)
    parameters: dict[str, Parameter] = field(default_factory=dict)
    readings: dict[str, Reading] = field(default_factory=dict)
    charts: dict[str, Chart] = field(default_factory=dict)
    units: dict[str, DeclaredUnit] = field(default_factory=dict)
    keys: dict[str, AddedKey] = field(default_factory=dict)
    repealed: dict[str, Amendment] = field(default_factory=dict)

    def currency_of(self, unit: str) -> str:
        """The symbol of a unit that is money; empty for any other."""
        return self.units[unit].spec.currency if unit in self.units else CURRENCIES.get(unit, "")

    def repealed_as(self, name: str) -> str | None:
        """The full name of something repealed, given with or without its table."""
        return next((n for n in self.repealed if name in (n, n.partition(".")[2])), None)
