"""The text of a value in a rulebook or a setting, read according to its unit."""

from __future__ import annotations

from fractions import Fraction
from itertools import pairwise
from typing import Any

from ..columns import parse_duration
from ..formula import Curve, parse_number
from .models import Bounds

Constant = Fraction | bool | str | Curve | tuple[tuple[str, float], ...]
MONEY = "$"
CURRENCIES = {"$": "$", "USD": "$", "EUR": "€", "GBP": "£"}
"""Those that need no declaring, each with its symbol."""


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
