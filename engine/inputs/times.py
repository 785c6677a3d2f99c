"""Cells to clock readings. Dates and clocks are parsed once each, however many rows share them."""

from __future__ import annotations

import re
from dataclasses import dataclass
from datetime import date
from functools import lru_cache
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from ..columns import DAY, HOUR, MINUTE, SECOND, Array, ArrowArray, arrow, day_number
from .numbers import blank_markers, is_numeric, typed_numbers
from .vocabulary import layouts

_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_SPLIT = (
    r"(?i)^\s*(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,?\s+)?"
    r"(?P<date>\d{1,4}[-/.][0-9a-z]{1,9}[-/.]\d{1,4}|[a-z]{3,9}\.? \d{1,2},? \d{4}"
    r"|\d{1,2} [a-z]{3,9}\.?,? \d{4}|(?:19|20|21)\d{6}\b|)[t\s,_:]*(?P<clock>.*?)\s*$"
)
_CLOCK = re.compile(
    r"(?P<ending>he\s*)?(?P<hour>\d\d?)(?::(?P<minute>[0-5]\d)(?::(?P<second>[0-5]\d(?:[.,]\d+)?))?)?"
    r"\s*(?P<repeat>\*)?\s*(?:(?P<half>[ap])\.?m\.?)?\s*"
    r"(?:(?:utc|gmt)?(?P<sign>[-+])(?P<hours>[01]?\d):?(?P<minutes>[0-5]\d)?|(?P<zone>[a-z]{1,5}))?",
    re.ASCII,
)
_AMBIGUOUS = re.compile(r"(\d\d?)([-/.])(\d\d?)\2(\d\d|\d{4})", re.ASCII)
_EXCEL_EPOCH = day_number(date(1899, 12, 30))
NO_OFFSET = np.iinfo(np.int64).min
_UNIT_DIVISORS = {"s": 0.001, "ms": 1, "us": 1_000, "ns": 1_000_000}
Distinct = tuple[Array, list[str]]
"""Each cell's place in a list of texts, and that list."""


@dataclass
class Readings:
    """Clock readings. Each field is a column, or one value for all rows."""

    wall: Array
    blank: Any = False
    bad: Any = False
    offset: Any = NO_OFFSET
    """The offset from UTC, where the cell states one."""
    repeated: Any = False
    """Marked as the second of the two autumn hours."""
    hour_ending: Any = False
    """Written as only an hour ending is: HE 7, 02*, or a bare 24."""


def split(array: ArrowArray) -> tuple[ArrowArray, ArrowArray]:
    text = pc.replace_substring_regex(as_text(array), r"[\s\x{a0}\x{202f}]+", " ")
    parts = pc.extract_regex(arrow.whole(text), _SPLIT).flatten()
    return parts[0], parts[1]


def split_at_space(array: ArrowArray) -> tuple[Distinct, Distinct] | None:
    """As `split`, matching each different text once; None unless all are a date, space, clock."""
    pieces = arrow.whole(pc.split_pattern(as_text(array), " ", max_splits=1))
    if len(pieces.values) != 2 * len(pieces) or not len(pieces):
        return None
    (date_places, heads), (clock_places, tails) = (
        arrow.factorize(pieces.values.take(arrow.from_numpy(np.arange(n, len(pieces.values), 2))))
        for n in (0, 1)
    )
    if "" in heads or split(arrow.strings(heads))[0].to_pylist() != heads:
        return None
    clocks = split(arrow.strings([f"{heads[0]} {tail}" for tail in tails]))[1]
    return (date_places, heads), (clock_places, clocks.to_pylist())


def as_text(array: ArrowArray) -> ArrowArray:
    text = array.cast(pa.string())
    return pc.coalesce(text, arrow.string("")) if text.null_count else text


def order_shown(dates: list[str]) -> str:
    """'mdy' or 'dmy' if some date can be read only that way, '?' if it matters and none tells."""
    found = [(int(m[1]), int(m[3]), m[2]) for text in dates if (m := _AMBIGUOUS.fullmatch(text))]
    if any(second > 12 >= first for first, second, _ in found):
        return "mdy"
    if any(first > 12 >= second for first, second, _ in found):
        return "dmy"
    return "?" if any(first != second for first, second, _ in found) else ""


def parse_date(text: str, order: str) -> int | None:
    parts = re.findall(r"[a-z]+|\d+", text.lower())
    if len(parts) == 1:
        parts = [text[:4], text[4:6], text[6:]]
    if len(parts) != 3:
        return None
    if len(parts[0]) == 4 and parts[0].isdigit():
        year, month, day = parts
    elif parts[1].isalpha() or (order == "dmy" and parts[0].isdigit()):
        day, month, year = parts
    else:
        month, day, year = parts
    try:
        number = _MONTHS.index(month[:3]) + 1 if month.isalpha() else int(month)
        century = 0 if len(year) == 4 else 2000 if len(year) == 2 else None
        return None if century is None else day_number(date(int(year) + century, number, int(day)))
    except ValueError:
        return None


@lru_cache(maxsize=DAY // SECOND)
def parse_clock(text: str) -> tuple[int, int, bool, bool] | None:
    """Time since midnight, offset, and whether it is marked as repeated, or as an hour ending."""
    match = _CLOCK.fullmatch(text.lower() or "0:00")
    if not match:
        return None
    hour = int(match["hour"])
    if match["half"]:
        if hour > 12:
            return None
        hour = hour % 12 + 12 * (match["half"] == "p")
    seconds = float((match["second"] or "0").replace(",", "."))
    since = hour * HOUR + int(match["minute"] or 0) * MINUTE + round(seconds * SECOND)
    offset = NO_OFFSET
    if match["sign"]:
        size = int(match["hours"]) * HOUR + int(match["minutes"] or 0) * MINUTE
        offset = -size if match["sign"] == "-" else size
    elif match["zone"]:
        if match["zone"] not in layouts().offsets:
            return None
        hours = layouts().offsets[match["zone"]]
        offset = NO_OFFSET if hours is None else round(float(hours) * HOUR)
    is_ending = bool(match["ending"]) or (
        not match["minute"] and (hour == 24 or bool(match["repeat"]))
    )
    return (since, offset, bool(match["repeat"]), is_ending) if since <= DAY + SECOND // 2 else None


def _from_numbers(numbers: Array) -> Readings:
    """Excel's day numbers, or seconds or milliseconds since 1970."""
    value = np.nan_to_num(numbers, posinf=0, neginf=0)
    is_excel = (value > 20_000) & (value < 110_000)
    is_seconds, is_milliseconds = (value > 5e8) & (value < 8e9), (value > 5e11) & (value < 8e12)
    wall = np.select(
        [is_excel, is_seconds, is_milliseconds],
        [
            np.rint((value.clip(0, 2e5) + _EXCEL_EPOCH) * (DAY / SECOND)) * SECOND,
            value.clip(0, 1e10) * SECOND,
            value,
        ],
    )
    blank = np.isnan(numbers)
    bad = ~(is_excel | is_seconds | is_milliseconds | blank)
    return Readings(np.rint(wall).astype(np.int64), blank, bad, np.where(is_excel, NO_OFFSET, 0))


def typed_readings(array: ArrowArray) -> Readings | None:
    """None for cells that have to be read as text."""
    if is_numeric(array):
        numbers = typed_numbers(array)
        return None if ((numbers > 19e6) & (numbers < 22e6)).any() else _from_numbers(numbers)
    if not pa.types.is_timestamp(array.type):
        return None
    array = arrow.whole(array)
    ticks, divisor = arrow.to_numpy(array, np.int64), _UNIT_DIVISORS[array.type.unit]
    wall = ticks if divisor == 1 else ticks * SECOND if divisor < 1 else ticks // int(divisor)
    return Readings(wall, arrow.is_null(array), offset=0 if array.type.tz else NO_OFFSET)


def text_readings(dates: Distinct, clocks: Distinct, order: str) -> Readings:
    (date_places, date_texts), (clock_places, clock_texts) = dates, clocks
    days = [parse_date(text, order) for text in date_texts]
    parsed = [parse_clock(text) for text in clock_texts]
    fields = np.array([clock or (0, NO_OFFSET, 0, 0) for clock in parsed], np.int64).reshape(-1, 4)
    since, offset, repeated, hour_ending = fields[clock_places].T
    wall = np.array([day or 0 for day in days], np.int64)[date_places] * DAY + since
    has_day = np.array([day is not None for day in days], bool)[date_places]
    bad = ~has_day | np.array([clock is None for clock in parsed], bool)[clock_places]
    undated = np.array([not text for text in date_texts], bool)[date_places]
    blank = (
        undated
        & np.array([t.casefold() in blank_markers() for t in clock_texts], bool)[clock_places]
    )
    if (undated & ~blank).any():
        plain = [re.fullmatch(r"\d{5,13}([.,]\d+)?", text, re.ASCII) for text in clock_texts]
        serials = np.array([float(m[0].replace(",", ".")) if m else 0.0 for m in plain])
        numbered = _from_numbers(serials[clock_places])
        wall = np.where(undated, numbered.wall, wall)
        offset = np.where(undated, numbered.offset, offset)
        bad = np.where(undated, numbered.bad, bad)
    return Readings(wall, blank, bad & ~blank, offset, repeated > 0, hour_ending > 0)
