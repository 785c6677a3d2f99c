"""The units that a rulebook may name: Pint's, the currencies, and those that it declares."""

from __future__ import annotations

import re
from functools import lru_cache
from typing import Any
from weakref import WeakKeyDictionary

import pint

from ...columns import quoted
from ...formula import TIME, Unit
from ..definitions import DeclaredUnit
from ..literals import CURRENCIES
from ..rulebook import Rulebook
from ..text import Text

_WORD = r"[A-Za-z$_][A-Za-z0-9_]{0,29}"
_WELL_FORMED = re.compile(rf"(1|{_WORD})(\s*[*/]\s*{_WORD}){{0,8}}")
_COMMON = {
    "second": "[time] = s",
    "minute": "60 * second = min",
    "hour": "60 * minute = h",
    "day": "24 * hour = d",
    "joule": "[energy] = J",
    "megawatt": "1e6 * joule / second = MW",
    "megawatt_hour": "megawatt * hour = MWh",
    "kilowatt": "1e3 * joule / second = kW",
    "kilowatt_hour": "kilowatt * hour = kWh",
    "Btu": "1055.056 * joule",
}
"""Most rulebooks need no others, and Pint takes a fifth of a second to read all that it knows."""
_COMMON_WORDS = {
    *_COMMON, *CURRENCIES, "s", "min", "h", "kW", "kWh", "MW", "MWh", "MMBtu",
    "dimensionless", "text", "flag", "curve", "time", "duration", "by",
}  # fmt: skip
_SIZE = re.compile(r"(\d{1,15}(?:\.\d{1,15})?)?\s*(.+)")


class Units:
    def __init__(self, declared: tuple[DeclaredUnit, ...], only_common: bool) -> None:
        definitions = [f"{name} = {size}" for name, size in _COMMON.items()] if only_common else ""
        self._registry: Any = pint.UnitRegistry(definitions, on_redefinition="ignore")
        self._parsed: dict[str, Unit] = {}
        self._registry.define("MMBtu = 1e6 * Btu")
        for name in CURRENCIES.keys() - {"$", *(unit.name for unit in declared)}:
            self._registry.define(f"{name} = [{name}]")
        for unit in declared:
            self._declare(unit)

    def _declare(self, unit: DeclaredUnit) -> None:
        if not unit.spec.equals:
            self._registry.define(f"{unit.name} = [{unit.name}]")
            return
        size = _SIZE.fullmatch(unit.spec.equals)
        try:
            if size is None or unit.name in re.findall(_WORD, size[2]):
                raise ValueError(unit.spec.equals)
            self._registry.define(f"{unit.name} = {size[1] or 1} * {self._simple(size[2])}")
        except ValueError:
            raise unit.at("equals").value.error(
                f"{quoted(unit.spec.equals)} is no amount of known units", "such as 100 kWh"
            ) from None

    def parse(self, text: str) -> Unit:
        """Raises ValueError for a unit that is not known."""
        if text in ("text", "flag", "curve", "time"):
            return TIME if text == "time" else None
        if " by " in text:
            return tuple(self.parse(part) for part in text.split(" by ", 1))
        if text not in self._parsed:
            self._parsed[text] = self._simple("hour" if text == "duration" else text)
        return self._parsed[text]

    def _simple(self, text: str) -> Unit:
        try:
            if _WELL_FORMED.fullmatch(text):
                return self._registry.parse_units(text.replace("$", "USD"))
        except pint.PintError:
            pass
        raise ValueError(text)


_by_text: WeakKeyDictionary[Text, Units] = WeakKeyDictionary()


def units_of(rulebook: Rulebook) -> Units:
    """Units of different registries do not mix, so take all of a rulebook's from here."""
    text = rulebook.text
    if text not in _by_text:
        units = {parameter.unit for parameter in text.parameters.values()}
        units |= {unit for c in text.columns for unit in (c.unit, *c.spec.of.values())}
        named = " ".join(units)
        only_common = not text.units and _COMMON_WORDS.issuperset(re.findall(_WORD, named))
        _by_text[text] = _units(tuple(text.units.values()), only_common)
    return _by_text[text]


_units = lru_cache(maxsize=8)(Units)
