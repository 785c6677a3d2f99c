"""The text of a value in a rulebook or a setting, read according to its unit."""

from __future__ import annotations

import re
from datetime import date
from fractions import Fraction
from itertools import pairwise
from typing import Any

import numpy as np

from ..columns import (
    DAY,
    HOUR,
    MINUTE,
    OLDEST_YEAR,
    SECOND,
    Zone,
    day_number,
    lazy_pattern,
    limits,
    parse_duration,
    parse_period,
)
from ..formula import Curve, parse_number

Bounds = tuple[str | None, str | None]
Constant = Fraction | bool | str | np.int64 | Curve | tuple[tuple[str, float], ...]
"""A number, a flag, text, an instant, a curve, or a list of names with numbers."""
CURRENCIES = {"$": "$", "USD": "$", "EUR": "€", "GBP": "£"}
"""Those that need no declaring, each with its symbol."""
_MOMENT = lazy_pattern(r"(\d{4}-\d\d-\d\d)?[ T]?(?:(\d\d?):([0-5]\d)(?::([0-5]\d))?)?")


def kind_of(unit: str) -> str:
    if unit in ("text", "flag", "time", "curve"):
        return unit
    return "curve" if " by " in unit else "number"


def parse_quantity(text: str, unit: str) -> Fraction:
    return parse_duration(text) if unit == "duration" else parse_number(text)


def parse_constant(written: Any, unit: str) -> Constant:
    """Raises ValueError with what was expected."""
    kind = kind_of(unit)
    if kind == "curve":
        return _curve(written)
    if kind == "number" and isinstance(written, dict) and written:
        return tuple((name, float(parse_quantity(str(v), unit))) for name, v in written.items())
    if not isinstance(written, str) or kind == "time":
        raise ValueError("one number, duration, flag or text")
    if kind == "flag":
        if written.lower() not in ("true", "false"):
            raise ValueError("true or false")
        return written.lower() == "true"
    return written if kind == "text" else parse_quantity(written, unit)


def parse_value(written: Any, unit: str, zone: Zone) -> Constant:
    """A parameter's value, which may also be a time, or a table's period in months."""
    if unit == "time":
        return np.int64(parse_moment(str(written), zone))
    if unit == "duration" and isinstance(written, str):
        return parse_period(written)
    return parse_constant(written, unit)


def parse_date(text: str) -> date:
    """Raises ValueError with what was expected."""
    try:
        day = date.fromisoformat(text) if re.fullmatch(r"\d{4}-\d\d-\d\d", text) else None
    except ValueError:
        day = None
    if day is None:
        raise ValueError("a date such as 2025-10-01")
    if not OLDEST_YEAR <= day.year <= limits.LAST_YEAR:
        raise ValueError(f"a date in the years {OLDEST_YEAR} to {limits.LAST_YEAR}")
    return day


def parse_moment(text: str, zone: Zone, day: date | None = None) -> int:
    """A local date, with or without a time of day. Given a `day`, the time alone will do."""
    match = _MOMENT.fullmatch(text)
    if match and match[1]:
        day = parse_date(match[1])
    if not match or not text or day is None:
        raise ValueError(f"a time such as {'14:00' if day else '2025-10-01'} or 2025-10-01 14:00")
    hours, minutes, seconds = (int(part or 0) for part in match.groups()[1:])
    wall = day_number(day) * DAY + hours * HOUR + minutes * MINUTE + seconds * SECOND
    return int(zone.instant(np.array(wall)))


def _curve(written: Any) -> Curve:
    if isinstance(written, str):
        written = [point.split(":") for point in written.split(",")]
    points = written if isinstance(written, list | tuple) else []
    try:
        pairs = [(float(parse_number(str(x))), float(parse_number(str(y)))) for x, y in points]
    except (ValueError, TypeError):
        pairs = []
    if not pairs or any(a[0] > b[0] for a, b in pairwise(pairs)):
        raise ValueError("points with rising x, such as [[0, 2], [0.5, 0]] or '0:2, 0.5:0'")
    return Curve(tuple(x for x, _ in pairs), tuple(y for _, y in pairs))


def parse_bounds(bounds: Bounds | None, unit: str) -> tuple[float, float]:
    low, high = bounds or (None, None)
    return (
        float("-inf") if low is None else float(parse_quantity(low, unit)),
        float("inf") if high is None else float(parse_quantity(high, unit)),
    )


def describe_bounds(bounds: Bounds | None) -> str:
    low, high = bounds or (None, None)
    if low is not None and high is not None:
        return f"from {low} to {high}"
    return f"at least {low}" if high is None else f"at most {high}"
