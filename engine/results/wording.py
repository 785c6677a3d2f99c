"""Values as people read them."""

from __future__ import annotations

from typing import Any

from ..columns import Zone, format_duration, milliseconds
from ..rulebook import MONEY
from .tables import as_text

_UNSPOKEN_UNITS = ("dimensionless", "text", "flag", "time", "curve", "duration", MONEY)


def money(amount: float, signed: bool = False) -> str:
    cents = round(amount * 100)
    sign = "-" if cents < 0 else "+" if signed and cents else ""
    return f"{sign}${abs(cents) / 100:,.2f}"


def number(value: float, digits: int = 6) -> str:
    if value and abs(value) < 1e-3:
        return f"{value:.{digits}g}"
    return f"{value + 0.0:,.{digits}f}".rstrip("0").rstrip(".")


def show(value: Any, unit: str, zone: Zone, digits: int = 6) -> str:
    if value is None:
        return "empty"
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, str | tuple):
        return as_text(value) or "''"
    if unit == "time":
        return zone.short(value)
    if unit == "duration":
        return format_duration(milliseconds(value))
    if unit == MONEY and abs(value * 100 - round(value * 100)) < 1e-6:
        return money(value)
    return "$" * (unit == MONEY) + number(float(value), digits)


def with_unit(value: Any, unit: str, zone: Zone, digits: int = 6) -> str:
    is_bare = unit in _UNSPOKEN_UNITS or value is None
    return show(value, unit, zone, digits) + ("" if is_bare else f" {unit}")
