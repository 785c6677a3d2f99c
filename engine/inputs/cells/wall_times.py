"""Cells to the times that a clock on the wall showed, before any zone is applied."""

from __future__ import annotations

import re
from dataclasses import field, replace
from typing import Any

import numpy as np
import pyarrow as pa

from ...columns import (
    DAY,
    SECOND,
    Array,
    ArrowArray,
    RulesError,
    Zone,
    arrow,
    lazy_pattern,
    light_dataclass,
    quoted,
)
from ..vocabulary.profiles import installed_vocabulary
from ..vocabulary.terms import Vocabulary
from ..vocabulary.zones import UTC, StatedZone
from .column import SheetColumn
from .numbers import is_numeric, typed_numbers
from .times import (
    EXCEL_EPOCH,
    EXCEL_FIRST_DAYS,
    Clock,
    Distinct,
    dates_and_clocks,
    parse_clock,
    parse_date,
    starts_of_ranges,
)

_PER_MILLISECOND = {"ms": 1, "us": 1_000, "ns": 1_000_000}
_SERIAL = lazy_pattern(r"\d{5,19}([.,]\d+)?", re.ASCII)
_FIRST_SERIAL = 20_000


@light_dataclass
class WallTimes:
    """Each field is a column, or one value for all rows."""

    wall: Array
    is_blank: Any = False
    is_bad: Any = False
    zones: dict[StatedZone, Any] = field(default_factory=dict)
    """The zones that cells state, and the rows that state each."""
    since: Any = None
    """The time since the midnight of the date written, which is a whole day for 24:00."""
    is_repeated: Any = False
    is_hour_ending: Any = False
    length: int = 0
    """Of cells such as 13:00-14:00."""

    @property
    def is_usable(self) -> Array:
        return np.broadcast_to(~(np.asarray(self.is_blank) | self.is_bad), self.wall.size)


def wall_times(cells: SheetColumn, date: SheetColumn | None) -> WallTimes:
    context = cells.context
    if typed := _typed(cells.array, context.header.sheet.serial_shift, has_date=date is not None):
        return typed
    dates, clocks = dates_and_clocks(cells.array)
    if date is None or not set(dates[1]) <= {"", *EXCEL_FIRST_DAYS}:
        order = context.order_of(dates[1])
        return _from_text(
            dates, clocks, order, context.vocabulary, context.header.sheet.serial_shift
        )
    # The dates are elsewhere, so read the clocks as if of the first day of 1970.
    times = _from_text((dates[0], ["1970-01-01"] * len(dates[1])), clocks, "", context.vocabulary)
    carried = np.array([EXCEL_FIRST_DAYS.get(text, 0) for text in dates[1]], np.int64)[dates[0]]
    days = wall_times(replace(date, array=arrow.cast(date.array, pa.string())), None)
    is_blank = np.array([t.casefold() in context.vocabulary.blanks for t in clocks[1]], bool)[
        clocks[0]
    ]
    is_blank &= np.array([not text for text in dates[1]], bool)[dates[0]]
    date.refuse(~is_blank & ~days.is_usable, "a date such as 2025-10-01")
    times.since = times.since + carried
    times.wall = days.wall // DAY * DAY + times.since
    times.is_blank = is_blank | ~days.is_usable
    times.is_bad = times.is_bad & ~times.is_blank
    return times


def _typed(array: ArrowArray, serial_shift: int, has_date: bool) -> WallTimes | None:
    """None for cells that have to be read as text."""
    if is_numeric(array):
        numbers = typed_numbers(array)
        is_compact_date = ((numbers > 19e6) & (numbers < 22e6)).any()
        is_clock = has_date and not (numbers > _FIRST_SERIAL).any()
        return None if is_compact_date or is_clock else _from_numbers(numbers, serial_shift)
    if not pa.types.is_timestamp(array.type):
        return None
    array = arrow.whole(array)
    wall = arrow.to_numpy(array, np.int64)
    if array.type.unit == "s":
        wall = wall * SECOND
    elif array.type.unit != "ms":
        wall = wall // _PER_MILLISECOND[array.type.unit]
    return WallTimes(wall, arrow.is_null(array), zones={UTC: True} if array.type.tz else {})


def _from_numbers(numbers: Array, serial_shift: int) -> WallTimes:
    """Excel's day numbers, or the time since 1970 in seconds down to nanoseconds."""
    value = np.nan_to_num(numbers, posinf=0, neginf=0)
    value = value / np.select([value > 5e17, value > 5e14], [1e6, 1e3], 1)
    is_excel = (value > _FIRST_SERIAL) & (value < 110_000)
    is_seconds, is_milliseconds = (value > 5e8) & (value < 8e9), (value > 5e11) & (value < 8e12)
    days = value.clip(0, 2e5) + EXCEL_EPOCH + serial_shift
    wall = np.select(
        [is_excel, is_seconds, is_milliseconds],
        [np.rint(days * (DAY / SECOND)) * SECOND, value.clip(0, 1e10) * SECOND, value],
    )
    is_blank, is_epoch = np.isnan(numbers), is_seconds | is_milliseconds
    is_bad = ~(is_excel | is_epoch | is_blank)
    return WallTimes(np.rint(wall).astype(np.int64), is_blank, is_bad, {UTC: is_epoch})


def _from_text(
    dates: Distinct, clocks: Distinct, order: str, vocabulary: Vocabulary, serial_shift: int = 0
) -> WallTimes:
    (date_places, date_texts), (clock_places, clock_texts) = dates, clocks
    clock_texts, length = starts_of_ranges(clock_texts) or (clock_texts, 0)

    def of_date(cells: list[Any], dtype: Any = bool) -> Array:
        return np.asarray(np.array(cells, dtype)[date_places])

    def of_clock(cells: list[Any], dtype: Any = bool) -> Array:
        return np.asarray(np.array(cells, dtype)[clock_places])

    days = [parse_date(text, order) for text in date_texts]
    parsed = [parse_clock(text) for text in clock_texts]
    filled = [clock or Clock(0) for clock in parsed]
    since = of_clock([clock.since for clock in filled], np.int64)
    times = WallTimes(
        of_date([day or 0 for day in days], np.int64) * DAY + since, since=since, length=length
    )
    times.is_repeated = of_clock([clock.is_repeated for clock in filled])
    times.is_hour_ending = of_clock([clock.is_hour_ending for clock in filled])
    times.is_bad = of_date([day is None for day in days]) | of_clock([c is None for c in parsed])
    for text in {clock.zone for clock in filled} - {""}:
        rows = of_clock([clock.zone == text for clock in filled])
        if zone := vocabulary.zones.named_by(text):
            times.zones[zone] = rows | times.zones.get(zone, False)
        else:
            times.is_bad = times.is_bad | rows
    if "" in date_texts:
        is_undated = of_date([not text for text in date_texts])
        times.is_blank = is_undated & of_clock(
            [t.casefold() in vocabulary.blanks for t in clock_texts]
        )
        serials = [float(t.replace(",", ".")) if _SERIAL.fullmatch(t) else 0 for t in clock_texts]
        numbered = _from_numbers(of_clock(serials, float), serial_shift)
        times.wall = np.where(is_undated, numbered.wall, times.wall)
        times.since = np.where(is_undated, numbered.wall % DAY, since)
        times.zones[UTC] = is_undated & numbered.zones[UTC] | times.zones.get(UTC, False)
        times.is_bad = np.where(is_undated, numbered.is_bad, times.is_bad) & ~times.is_blank
    return times


def parse_time(text: str, zone: Zone) -> int:
    """A time that the user types, read as a cell would be."""
    times = _from_text(*dates_and_clocks(arrow.strings([text])), "mdy", installed_vocabulary())
    if not times.is_usable[0]:
        raise RulesError(f"{quoted(text)} is not a time such as '2025-10-01 14:05'")
    stated = next((one for one, rows in times.zones.items() if rows[0]), StatedZone())
    first, last = stated.instants(times.wall, zone)
    if first[0] != last[0]:
        raise RulesError(f"the clocks change at {quoted(text)}; add its offset, such as -04:00")
    return int(first[0])
