"""A calendar parameter: one value for every hour of every day of the year."""

from __future__ import annotations

import re
from datetime import date, timedelta

import numpy as np

from ..columns import DAY, HOUR, Array
from .document import Spot
from .literals import parse_constant
from .models import ParameterSpec

_MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"]
_LEAP_NEW_YEAR = date(2024, 1, 1)
_DAYS, _HOURS = 366, 24
_MONTH_STARTS = np.array([(date(2024, m, 1) - _LEAP_NEW_YEAR).days for m in range(1, 13)])


def _day_slot(text: str) -> int:
    match = re.fullmatch(r"([a-z]{3})[a-z.]* +(\d\d?)", text.strip().lower())
    if not match:
        raise ValueError
    return (date(2024, _MONTHS.index(match[1]) + 1, int(match[2])) - _LEAP_NEW_YEAR).days


def _hour_slot(text: str) -> int:
    if not 1 <= int(text) <= _HOURS:
        raise ValueError
    return int(text) - 1


def _slots(text: str, is_day: bool) -> list[int]:
    """Ranges may wrap around the end of the year or the day."""
    slot, size = (_day_slot, _DAYS) if is_day else (_hour_slot, _HOURS)
    slots: list[int] = []
    for part in text.split(","):
        first, _, last = part.partition("-")
        begin, end = slot(first), slot(last or first)
        slots += [(begin + step) % size for step in range((end - begin) % size + 1)]
    return slots


def _describe(day: int, hour: int) -> str:
    when = _LEAP_NEW_YEAR + timedelta(days=int(day))
    return f"{when:%b} {when.day}, hour ending {hour + 1}"


def build_schedule(spec: ParameterSpec, spot: Spot) -> Array:
    def value_of(text: str, where: Spot) -> float:
        try:
            return float(parse_constant(text, spec.unit))  # type: ignore[arg-type]
        except (ValueError, TypeError):
            raise where.value.error("expected a number, a duration or a flag") from None

    grid = np.full((_DAYS, _HOURS), np.nan)
    for index, entry in enumerate(spec.calendar):
        here = spot / "calendar" / index
        try:
            days = _slots(entry.dates or "Jan 1 - Dec 31", is_day=True)
            hours = _slots(entry.hours_ending, is_day=False)
        except ValueError:
            raise here.value.error(
                "expected dates such as 'Dec 1 - Feb 29' and hours ending such as '5-9, 17-24'"
            ) from None
        cells = np.ix_(days, hours)
        for day, hour in np.argwhere(~np.isnan(grid[cells]))[:1]:
            raise here.value.error(f"the calendar overlaps at {_describe(days[day], hours[hour])}")
        grid[cells] = value_of(entry.value, here / "value")
    if spec.otherwise is not None:
        grid[np.isnan(grid)] = value_of(spec.otherwise, spot / "otherwise")
    for day, hour in np.argwhere(np.isnan(grid))[:1]:
        raise (spot / "calendar").key.error(
            f"the calendar has a gap at {_describe(day, hour)}", "cover it, or add 'otherwise'"
        )
    return grid.astype(bool) if spec.unit == "flag" else grid


def scheduled(grid: Array, wall: Array) -> Array:
    days = np.asarray(wall // DAY).astype("datetime64[D]")
    months = days.astype("datetime64[M]")
    slot = _MONTH_STARTS[months.astype(np.int64) % 12] + (days - months).astype(np.int64)
    return np.asarray(grid[slot, wall % DAY // HOUR])
