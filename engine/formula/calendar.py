"""The calendar functions of the language, over whole columns of instants."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from ..columns import DAY, HOUR, LATEST, Array, Zone


def to_milliseconds(hours: Array) -> Array:
    # fmin and fmax also turn the NaN of an empty cell into a number.
    length = np.asarray(hours * HOUR, np.float64)
    np.fmax(np.fmin(length, LATEST, out=length), -LATEST, out=length)
    return np.rint(length, out=length).astype(np.int64)


def _whole(numbers: Array) -> Array:
    return np.asarray(np.clip(np.nan_to_num(numbers), -1e5, 1e5)).astype(np.int64)


def _months(zone: Zone, times: Array) -> Array:
    return zone.wall(times).astype("datetime64[ms]").astype("datetime64[M]").astype(np.int64)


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
    days = np.asarray(zone.wall(times) // DAY).astype("datetime64[D]")
    # From a weekend, the first step forward is to Monday and the first step back is to Friday.
    ahead, back = (np.busday_offset(days, _whole(count), roll=r) for r in ("backward", "forward"))
    moved = np.where(_whole(count) < 0, back, ahead)
    return zone.instant(np.asarray(moved).astype(np.int64) * DAY)


CALENDAR: dict[str, Callable[..., Array]] = {
    "Truncate": _truncate,
    "Midnight": lambda zone, times: zone.truncate(times, DAY),
    "AddClock": lambda zone, times, hours: zone.instant(zone.wall(times) + to_milliseconds(hours)),
    "Year": lambda zone, times: _months(zone, times) // 12 + 1970.0,
    "Month": lambda zone, times: _months(zone, times) % 12 + 1.0,
    "Date": _date,
    "AddWeekdays": _add_weekdays,
}
