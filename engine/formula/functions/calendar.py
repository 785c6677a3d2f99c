"""The calendar, in the rulebook's time zone."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np

from ...columns import DAY, HOUR, Array, Zone
from ..numeric import to_milliseconds
from ..parts import AS_COMPUTED, as_call, cellwise, unit_rule
from ..record import Family

_THURSDAY = 4
"""The weekday on which 1970 began."""


def _whole(numbers: Array) -> Array:
    return np.asarray(np.clip(np.nan_to_num(numbers), -1e5, 1e5)).astype(np.int64)


def _days(zone: Zone, times: Array) -> Array:
    return np.asarray(zone.wall(times) // DAY).astype("datetime64[D]")


def _months(zone: Zone, times: Array) -> Array:
    return _days(zone, times).astype("datetime64[M]").astype(np.int64)


def _day_of_month(zone: Zone, times: Array) -> Array:
    days = _days(zone, times)
    return np.asarray((days - days.astype("datetime64[M]")).astype(np.int64) + 1.0)


def _weekday(zone: Zone, times: Array) -> Array:
    return np.asarray((zone.wall(times) // DAY + _THURSDAY - 1) % 7 + 1.0)


def _hour(zone: Zone, times: Array) -> Array:
    return np.asarray(zone.wall(times) // HOUR % 24.0)


def _truncate(zone: Zone, times: Array, hours: Array) -> Array:
    lengths = np.maximum(to_milliseconds(hours), 1)
    if lengths.ndim == 0 and HOUR % lengths == 0:
        return zone.truncate(times, int(lengths))
    on_the_clock = zone.instant(zone.wall(times) // lengths * lengths)
    return np.where(HOUR % lengths == 0, times // lengths * lengths, on_the_clock)


def _date(zone: Zone, year: Array, month: Array, day: Array) -> Array:
    months = np.asarray((_whole(year) - 1970) * 12 + _whole(month) - 1).astype("datetime64[M]")
    return zone.instant((months.astype("datetime64[D]").astype(np.int64) + _whole(day) - 1) * DAY)


def _add_weekdays(zone: Zone, times: Array, count: Array) -> Array:
    days = _days(zone, times)
    # From a weekend, the first step forward is to Monday and the first step back is to Friday.
    ahead, back = (np.busday_offset(days, _whole(count), roll=r) for r in ("backward", "forward"))
    moved = np.where(_whole(count) < 0, back, ahead)
    return zone.instant(np.asarray(moved).astype(np.int64) * DAY)


def _calendar(
    usage: str, kinds: str, meaning: str, numpy: Callable[..., Array], *takes: str, **parts: Any
) -> None:
    gives = "time" if kinds.endswith("time") else "dimensionless"
    cellwise(
        usage,
        kinds,
        meaning,
        family=Family.CALENDAR,
        unit=unit_rule(gives, *takes),
        numpy=numpy,
        exact=AS_COMPUTED,
        display=as_call(),
        **parts,
    )


def _part(usage: str, meaning: str, low: int, high: int, numpy: Callable[..., Array]) -> None:
    _calendar(usage, _PART, meaning, numpy, bounds=lambda call, of: (low, high))


_PART = "time -> number"
_calendar(
    "Truncate(time, length)",
    "time number -> time",
    "The start of the clock period.",
    _truncate,
    "time",
    "duration",
)
_calendar(
    "Midnight(time)",
    "time -> time",
    "The start of the local day.",
    lambda zone, times: zone.truncate(times, DAY),
)
_calendar(
    "AddClock(time, duration)",
    "time number -> time",
    "Move along the wall clock.",
    lambda zone, times, hours: zone.instant(zone.wall(times) + to_milliseconds(hours)),
    "time",
    "duration",
)
_calendar("Year(time)", _PART, "The local year.", lambda z, t: _months(z, t) // 12 + 1970.0)
_part("Month(time)", "The local month, 1 to 12.", 1, 12, lambda z, t: _months(z, t) % 12 + 1.0)
_part("Day(time)", "The local day of the month.", 1, 31, _day_of_month)
_part("Weekday(time)", "1 for Monday to 7 for Sunday.", 1, 7, _weekday)
_part("Hour(time)", "The hour on the local clock, 0 to 23.", 0, 23, _hour)
_calendar("Date(year, month, day)", "number number number -> time", "That local midnight.", _date)
_calendar(
    "AddWeekdays(time, n)", "time number -> time", "Midnight, n weekdays later.", _add_weekdays
)
