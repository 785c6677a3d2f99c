"""Time. An instant is milliseconds since 1970 in UTC; a duration in a formula is hours."""

from __future__ import annotations

import re
from bisect import bisect
from datetime import UTC, date, datetime, timedelta
from fractions import Fraction
from functools import cache
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

import numpy as np

from . import limits
from .arrays import Array, extremes, per_row
from .classes import light_dataclass
from .errors import RulesError, counted, quoted

SECOND = 1_000
MINUTE = 60 * SECOND
HOUR = 60 * MINUTE
DAY = 24 * HOUR
MONTH = 2_629_746 * SECOND
"""The mean month. As a period it stands for the calendar's own, which `Zone` finds."""
YEAR = 12 * MONTH
OLDEST_YEAR = 1800
"""Of a date that is a value. The times of rows begin at `EARLIEST`."""

_EPOCH = date(1970, 1, 1)
_MONTHS = re.compile(r"([1-9]\d?)\s*(month|year)s?")
_DURATION = re.compile(r"(\d{1,9}(?:\.\d{1,9})?)\s*([a-z]+)")
_UNITS = {"day": DAY, "h": HOUR, "min": MINUTE, "s": SECOND}
_UNIT_WORDS = _UNITS | {"d": DAY, "hour": HOUR, "minute": MINUTE, "second": SECOND, "sec": SECOND}


def parse_duration(text: str) -> Fraction:
    """Hours in text such as '10 s' or '30 days'."""
    match = _DURATION.fullmatch(text.strip().lower())
    unit = match and (_UNIT_WORDS.get(match[2]) or _UNIT_WORDS.get(match[2].removesuffix("s")))
    if not match or not unit or match[2] == "ms":
        raise ValueError("a duration such as '10 s', '5 min', '1 h' or '30 days'")
    return Fraction(match[1]) * unit / HOUR


def parse_period(text: str) -> Fraction:
    """As `parse_duration`, which a table's period may also be: '1 month' or '1 year'."""
    if match := _MONTHS.fullmatch(text.strip().lower()):
        return Fraction(int(match[1]) * (MONTH if match[2] == "month" else YEAR), HOUR)
    return parse_duration(text)


def is_months(length: int) -> bool:
    return length > 0 and length % MONTH == 0


def milliseconds(hours: float | Fraction) -> int:
    return round(hours * HOUR)


def format_duration(length: int) -> str:
    for name, size in {"year": YEAR, "month": MONTH, "day": DAY}.items():
        if length and length % size == 0:
            return counted(length // size, name).replace(",", "")
    for name, size in _UNITS.items():
        if length and length % size == 0:
            return f"{length // size} {name}"
    return f"{length / SECOND:g} s"


def day_number(day: date) -> int:
    return (day - _EPOCH).days


def day_of(number: int) -> date:
    return _EPOCH + timedelta(days=number)


OLDEST = day_number(date(OLDEST_YEAR, 1, 1)) * DAY
EARLIEST = day_number(date(limits.FIRST_YEAR, 1, 1)) * DAY
LATEST = day_number(date(limits.LAST_YEAR + 1, 1, 1)) * DAY


def _local(zone: str, instant: int) -> datetime:
    # Not fromtimestamp, which on Windows refuses instants before 1970.
    moment = datetime(1970, 1, 1, tzinfo=UTC) + timedelta(milliseconds=int(instant))
    return moment.astimezone(ZoneInfo(zone))


def _offset_at(zone: str, second: int) -> int:
    offset = _local(zone, second * SECOND).utcoffset()
    return int(offset.total_seconds()) * SECOND if offset else 0


@cache
def _changes(zone: str, year: int) -> tuple[tuple[int, int], ...]:
    """The offset at New Year, then each instant at which the clocks change and its offset."""
    first, last = (int(datetime(y, 1, 1, tzinfo=UTC).timestamp()) for y in (year, year + 1))
    found = [(first * SECOND, _offset_at(zone, first))]
    week = 7 * DAY // SECOND
    for low in range(first, last, week):
        high = min(low + week, last - 1)
        if _offset_at(zone, high) != found[-1][1]:
            while high - low > 1:
                middle = (low + high) // 2
                same = _offset_at(zone, middle) == found[-1][1]
                low, high = (middle, high) if same else (low, middle)
            found.append((high * SECOND, _offset_at(zone, high)))
    return tuple(found)


@cache
def _offsets_in(zone: str, years: range) -> tuple[list[int], Array]:
    """The instants at which the offset may change, and the offset before each and after all."""
    moments, offsets = zip(*(c for year in years for c in _changes(zone, year)), strict=True)
    return list(moments[1:]), np.array(offsets)


@light_dataclass(frozen=True)
class Zone:
    """A time zone that converts whole columns. Wall times are milliseconds with no zone."""

    name: str

    def __post_init__(self) -> None:
        try:
            ZoneInfo(self.name)
        except (ZoneInfoNotFoundError, ValueError, OSError):
            raise RulesError(
                f"unknown time zone {quoted(self.name)}; use a name such as America/New_York or UTC"
            ) from None

    def offsets(self, instants: Array) -> Array:
        if instants.size == 0:
            return np.zeros(instants.shape, np.int64)
        low, high = (min(max(instant, OLDEST), LATEST) for instant in extremes(instants))
        years = range(day_of(low // DAY).year, day_of(high // DAY).year + 1)
        moments, offsets = _offsets_in(self.name, years)
        if (turn := bisect(moments, low)) == bisect(moments, high):
            return per_row(offsets[turn], instants.size).reshape(instants.shape)
        return np.asarray(offsets[np.searchsorted(moments, instants, "right")])

    def wall(self, instants: Array) -> Array:
        return np.asarray(instants + self.offsets(instants))

    def instants(self, wall: Array) -> tuple[Array, Array]:
        """The first and last instant that show each wall time.

        They differ in the repeated autumn hour. In the skipped spring hour the first is the later.
        """
        before, after = self.offsets(wall - DAY), self.offsets(wall + DAY)
        first = np.array(wall - before)
        near = before != after
        if not near.any():
            return first, first
        last = first.copy()
        early, late = first[near], wall[near] - after[near]
        early_fits, late_fits = self.wall(early) == wall[near], self.wall(late) == wall[near]
        first[near] = np.where(late_fits & ~early_fits, late, early)
        last[near] = np.where(early_fits & ~late_fits, early, late)
        return first, last

    def instant(self, wall: Array) -> Array:
        return self.instants(np.asarray(wall))[0]

    def period_number(self, instants: Array, length: int) -> Array:
        """Which period each instant is in, counted from 1970. Days and months are local."""
        if is_months(length):
            months = self.wall(instants).astype("datetime64[ms]").astype("datetime64[M]")
            return np.asarray(months.astype(np.int64) // (length // MONTH))
        return np.asarray((self.wall(instants) if length % DAY == 0 else instants) // length)

    def period_start(self, numbers: Array, length: int) -> Array:
        if is_months(length):
            months = np.asarray(numbers * (length // MONTH)).astype("datetime64[M]")
            return self.instant(months.astype("datetime64[ms]").astype(np.int64))
        return self.instant(numbers * length) if length % DAY == 0 else np.asarray(numbers * length)

    def truncate(self, instants: Array, length: int) -> Array:
        """The start of the period each instant is in."""
        numbers = self.period_number(instants, length)
        if is_months(length) or length % DAY == 0:
            return self.period_start(numbers, length)
        numbers *= length  # In place, since columns of samples are long.
        return numbers

    def period_end(self, starts: Array, length: int) -> Array:
        if is_months(length):
            return self.period_start(self.period_number(starts, length) + 1, length)
        if length % DAY == 0:
            return self.instant(self.wall(starts) + length)
        return np.asarray(starts + length)

    def midnight(self, day: date) -> int:
        return int(self.instant(np.array(day_number(day) * DAY)))

    def day(self, instant: int) -> date:
        return day_of(int(self.wall(np.array(instant))) // DAY)

    def datetime(self, instant: int) -> datetime:
        return _local(self.name, instant)

    def iso(self, instant: int) -> str:
        return self.datetime(instant).isoformat(
            timespec="milliseconds" if instant % SECOND else "seconds"
        )

    def short(self, instant: int) -> str:
        pattern = "%Y-%m-%d %H:%M:%S %Z" if instant % MINUTE else "%Y-%m-%d %H:%M %Z"
        return self.datetime(instant).strftime(pattern)
