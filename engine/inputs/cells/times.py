"""The texts of dates and clocks. Each is parsed once, however many rows share it."""

from __future__ import annotations

import re
from datetime import date
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ...columns import DAY, HOUR, MINUTE, SECOND, Array, ArrowArray, arrow, day_number, lazy_pattern
from ..formats.sheet import as_text

EXCEL_EPOCH = day_number(date(1899, 12, 30))
EXCEL_FIRST_DAYS = {
    "1899-12-30": 0,
    "1899-12-31": 0,
    "1/0/1900": 0,
    "01/00/1900": 0,
} | dict.fromkeys(("1900-01-01", "1/1/1900", "01/01/1900"), DAY)
"""What Excel writes before a time of day that has no date, and the time that it adds."""
Distinct = tuple[Array, list[str]]
"""Each cell's place in a list of texts, and that list."""
_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_SPLIT = (
    r"(?i)^\s*(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,?\s+)?"
    r"(?P<date>\d{1,4}[-/.](?:\d\d?|[a-z]{3,9})[-/.]\d{1,4}|[a-z]{3,9}\.? \d{1,2},? \d{4}"
    r"|\d{1,2} [a-z]{3,9}\.?,? \d{4}|(?:19|20|21)\d{6}\b|)[t\s,_:]*(?P<clock>.*?)\s*$"
)
_CLOCK = lazy_pattern(
    r"(?P<ending>he\s*)?(?P<hour>\d\d?)"
    r"(?::?(?P<minute>[0-5]\d)(?::(?P<second>[0-5]\d(?:[.,]\d+)?))?)?"
    r"\s*(?P<repeat>\*|x\b)?\s*(?:(?P<half>[ap])\.?m\b\.?)?\s*(?P<zone>[-+(\[a-z].*)?",
    re.ASCII | re.IGNORECASE,
)
_DOTTED = lazy_pattern(r"^(\d\d?)\.(\d\d)\.(\d\d)")
_FRACTION = lazy_pattern(r"0?[.,]\d+", re.ASCII)
_RANGE = lazy_pattern(r"(\d\d?)(?::(\d\d))? ?(?:-|\u2013|to) ?(\d\d?)(?::(\d\d))?", re.ASCII)
_AMBIGUOUS = lazy_pattern(r"(\d\d?)([-/.])(\d\d?)\2(\d\d|\d{4})", re.ASCII)
_FURTHEST_WEST = 8
_CENTURIES = {4: 0, 2: 2000}


class Clock(NamedTuple):
    since: int
    """The time since midnight."""
    zone: str = ""
    is_repeated: bool = False
    """Marked as the second of the two autumn hours."""
    is_hour_ending: bool = False
    """Written as only an hour ending is: HE 7, 02*, or a bare 24."""


def split(array: ArrowArray) -> tuple[ArrowArray, ArrowArray]:
    """Each cell's date and its clock, either of which may be empty."""
    text = arrow.replaced(as_text(array), r"[\s\x{a0}\x{202f}]+", " ", is_pattern=True)
    dates, clocks = arrow.groups(text, _SPLIT)
    return dates, clocks


def dates_and_clocks(array: ArrowArray) -> tuple[Distinct, Distinct]:
    text = arrow.whole(as_text(array))
    for separator in " T":
        if found := _split_at(text, separator):
            return found
    dates, clocks = split(text)
    return arrow.factorize(dates), arrow.factorize(clocks)


def _split_at(text: ArrowArray, separator: str) -> tuple[Distinct, Distinct] | None:
    """Matches each different text once; None unless all are a date, the separator, a clock."""
    pieces = arrow.split_once(text, separator)
    if len(pieces.values) != 2 * len(pieces) or not len(pieces):
        return None
    (date_places, heads), (clock_places, tails) = (
        arrow.factorize(arrow.take(pieces.values, np.arange(n, len(pieces.values), 2)))
        for n in (0, 1)
    )
    if "" in heads or split(arrow.strings(heads))[0].to_pylist() != heads:
        return None
    clocks = split(arrow.strings([f"{heads[0]} {tail}" for tail in tails]))[1]
    return (date_places, heads), (clock_places, clocks.to_pylist())


def order_shown(dates: list[str]) -> str:
    """'mdy' or 'dmy' if some date can be read only that way, '?' if it matters and none tells."""
    found = [(int(m[1]), int(m[3])) for text in dates if (m := _AMBIGUOUS.fullmatch(text))]
    if any(second > 12 >= first for first, second in found):
        return "mdy"
    if any(first > 12 >= second for first, second in found):
        return "dmy"
    return "?" if any(first != second for first, second in found) else ""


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
        return day_number(date(int(year) + _CENTURIES[len(year)], number, int(day)))
    except (ValueError, KeyError):
        return None


@lru_cache(maxsize=DAY // SECOND)
def parse_clock(text: str) -> Clock | None:
    if _FRACTION.fullmatch(text):
        return Clock(round(float(text.replace(",", ".")) * DAY / SECOND) * SECOND)
    text = _DOTTED.sub(r"\1:\2:\3", re.sub(r"^(\d\d?)\.0$", r"\1", text))
    match = _CLOCK.fullmatch(text or "0:00")
    if not match or _is_range(text):
        return None
    hour = int(match["hour"])
    if match["half"]:
        if hour > 12:
            return None
        hour = hour % 12 + (12 if match["half"] in "pP" else 0)
    seconds = float((match["second"] or "0").replace(",", "."))
    since = hour * HOUR + int(match["minute"] or 0) * MINUTE + round(seconds * SECOND)
    is_bare = not match["minute"]
    is_ending = bool(match["ending"]) or (is_bare and (hour >= 24 or bool(match["repeat"])))
    if since > DAY + SECOND // 2 and since != DAY + HOUR:
        return None
    return Clock(since, match["zone"] or "", bool(match["repeat"]), is_ending)


def _is_range(text: str) -> bool:
    """04:00-05:00 may as well be a time and its offset; 7-10 and 08:00-10:00 may not."""
    match = _RANGE.fullmatch(text)
    if not match or not match[2]:
        return bool(match)
    return int(match[3]) > _FURTHEST_WEST and int(match[3]) >= int(match[1])


def starts_of_ranges(clocks: list[str]) -> tuple[list[str], int] | None:
    """For clocks that are all like 13:00-14:00, their starts and their one length."""
    found = {text: _RANGE.fullmatch(text) for text in clocks if text}
    spans = {text: [int(part or 0) for part in m.groups()] for text, m in found.items() if m}
    lengths = {((c - a) * HOUR + (d - b) * MINUTE) % DAY for a, b, c, d in spans.values()}
    if len(spans) < len(found) or len(lengths) != 1 or not 0 < max(lengths) <= HOUR:
        return None
    if len(spans) == 1 and not _is_range(*spans):
        return None
    return [text and "{}:{:02}".format(*spans[text]) for text in clocks], max(lengths)
