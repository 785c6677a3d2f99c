"""Values as people read them."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any

from ..columns import Caveat, Zone, format_duration, listed, milliseconds
from ..rulebook import CURRENCIES
from .tables import as_text

_UNSPOKEN_UNITS = ("dimensionless", "text", "flag", "time", "curve", "duration")


def series(items: Sequence[str], joiner: str = "and", most: int = 6) -> str:
    if 1 < len(items) <= most:
        return f"{', '.join(items[:-1])} {joiner} {items[-1]}"
    return listed(items, most)


def assumed(caveats: Iterable[Caveat]) -> str:
    return "; ".join(f"assumes that {caveat.assumption}" for caveat in caveats)


def how_many_provisional(flags: Sequence[bool]) -> str:
    """To follow a count of cases."""
    if not any(flags):
        return ""
    if all(flags):
        return ", all provisional" if len(flags) > 1 else ", provisional"
    return f", {sum(flags):,} of them provisional"


def money(amount: float, signed: bool = False, currency: str = "") -> str:
    cents = round(amount * 100)
    text = f"{currency}{abs(cents) / 100:,.2f}"
    if cents < 0:
        return f"-{text}"
    return f"+{text}" if signed and cents else text


def number(value: float, digits: int = 6) -> str:
    if value and abs(value) < 1e-3:
        return f"{value:.{digits}g}"
    return f"{value + 0.0:,.{digits}f}".rstrip("0").rstrip(".")


def show(value: Any, unit: str, zone: Zone, digits: int = 6, currency: str = "") -> str:
    """`currency` is the symbol of a unit that a rulebook has declared to be money."""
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
    currency = currency or CURRENCIES.get(unit, "")
    if not currency:
        return number(float(value), digits)
    if abs(value * 100 - round(value * 100)) < 1e-6:
        return money(value, currency=currency)
    return f"{'-' if value < 0 else ''}{currency}{number(abs(float(value)), digits)}"


def with_unit(value: Any, unit: str, zone: Zone, digits: int = 6, currency: str = "") -> str:
    text = show(value, unit, zone, digits, currency)
    is_bare = value is None or unit in _UNSPOKEN_UNITS or currency or unit in CURRENCIES
    return text if is_bare else f"{text} {unit}"
