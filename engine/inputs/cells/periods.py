"""When periods start, where a sheet may give their hours by number or by their ends."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...columns import (
    DAY,
    HOUR,
    MINUTE,
    Array,
    RulesError,
    Zone,
    day_of,
    format_duration,
    light_dataclass,
    quoted,
    unique,
)
from ..recognition.captions import ENDING
from ..recognition.complaints import column_option
from ..vocabulary.terms import EITHER_END, HOUR_BEGINNING, HOUR_ENDING, HOUR_NUMBER, PERIOD_ENDING
from ..vocabulary.zones import UTC, StatedZone
from .column import SheetColumn
from .instants import Instants, located, refuse_hours_ending
from .times import parse_clock
from .wall_times import WallTimes

_LENGTHS = tuple(minutes * MINUTE for minutes in (60, 30, 15, 10, 5, 1))
_LAST_HOUR = 25


@light_dataclass(frozen=True)
class Starts:
    instants: Instants
    length: int = 0
    """Of each period, where the cells tell it."""
    by_ends: bool = False


def period_starts(
    cells: SheetColumn, times: WallTimes, zone: StatedZone, marks: str, usual: int
) -> Starts:
    """For the whole of a column. `usual` is the length that the sheet's layout gives its rows."""
    since = times.wall % DAY if times.since is None else times.since
    marks = _marks(cells, times, since[times.is_usable], marks)
    if marks not in (HOUR_ENDING, PERIOD_ENDING):
        refuse_hours_ending(cells, times)
        names_hours = marks == HOUR_BEGINNING and not (since % HOUR).any()
        return Starts(located(cells, times, zone, False), HOUR if names_hours else times.length)
    length = HOUR if marks == HOUR_ENDING else usual or _spacing(cells, times)
    shifted = replace(times, wall=times.wall - length)
    is_last = np.asarray(since == _LAST_HOUR * HOUR)
    if length == HOUR and zone.offset is None and not any(map(np.any, times.zones.values())):
        is_last = is_last & ~_recount(cells, shifted, since, zone.region or cells.context.zone)
    cells.refuse(is_last & times.is_usable, "an hour up to 24, as this day has no more")
    return Starts(located(cells, shifted, zone, True), length, by_ends=True)


def marks_beside(cells: SheetColumn, times: WallTimes, zone: StatedZone, hours: SheetColumn) -> str:
    """A time on the hour that stands beside the same hour ending is the end of its period."""

    def number(label: str) -> int:
        return clock.since % DAY if label and (clock := parse_clock(label.strip())) else -1

    on_the_hour = (times.wall % HOUR == 0) & times.is_usable
    local, numbers = cells.context.zone, hours.parsed(number, np.int64, -1)
    zone = next((stated for stated, rows in times.zones.items() if np.all(rows)), zone)
    shown = local.wall(zone.instants(times.wall, local)[0])
    agrees = (numbers == times.wall % DAY) | (numbers == shown % DAY)
    if 2 * np.count_nonzero(agrees & on_the_hour) <= np.count_nonzero(on_the_hour):
        return EITHER_END
    cells.context.warn(
        f"{quoted(cells.heading.text)} agrees with {quoted(hours.heading.text)}, so each row was"
        f" taken to end then; if it begins then, add {column_option('start', cells.heading.text)}"
    )
    return PERIOD_ENDING if (times.wall % HOUR).any() else HOUR_ENDING


def _marks(cells: SheetColumn, times: WallTimes, since: Array, marks: str) -> str:
    """Whether the cells give beginnings or ends, where the heading leaves it open."""
    heading = cells.heading.text
    if times.length and marks == HOUR_ENDING and ":" not in cells.text(0):
        cells.refuse(times.is_usable, "one hour ending; for several, give a start and an end")
    if times.length or not since.size:
        return ""
    runs_to_24 = since.max() >= DAY and since.min() > 0
    if marks == HOUR_NUMBER and since.min() == 0:
        return HOUR_BEGINNING
    if marks in (HOUR_NUMBER, EITHER_END) and (runs_to_24 or np.any(times.is_hour_ending)):
        if not np.all(times.is_hour_ending):
            cells.context.warn(
                f"{quoted(heading)} runs to 24 and has no 0, so each row was taken to end at its"
                f" time; if it begins then, add {column_option('start', heading)}"
            )
        return PERIOD_ENDING if (since % HOUR).any() else HOUR_ENDING
    if marks == HOUR_NUMBER:
        raise RulesError(
            f"{cells.context.header.place}: is {quoted(heading)} the hour ending or the hour"
            f" beginning? Add {column_option(HOUR_ENDING, heading)} or"
            f" {column_option(HOUR_BEGINNING, heading)}"
        )
    header, doubt = cells.context.header, ""
    is_named_so = ENDING.search("".join(header.sheet.titles[:1]))
    mentions = [*(["its name"] if is_named_so else []), *map(quoted, header.captions.endings)]
    if runs_to_24 and since.min() <= HOUR and not marks and not cells.heading.mapped:
        doubt = f"{quoted(heading)} runs to 24:00 and has no 0:00"
    elif marks == EITHER_END and mentions:
        doubt = f"{mentions[0]} speaks of ends, but {quoted(heading)} was read as starts"
    if doubt:
        remedy = column_option(PERIOD_ENDING, heading)
        cells.context.warn(f"{doubt}; if those are the ends of periods, add {remedy}")
    return marks


def _spacing(cells: SheetColumn, times: WallTimes) -> int:
    ends = unique(times.wall[times.is_usable])
    length = next((length for length in _LENGTHS if not (ends % length).any()), _LENGTHS[-1])
    if not (np.diff(ends) == length).any():
        cells.context.warn(
            f"no two rows follow one another, so each was taken to last {format_duration(length)}"
            f" up to its {quoted(cells.heading.text)}; a column of starts would settle it"
        )
    return length


def _recount(cells: SheetColumn, times: WallTimes, since: Array, zone: Zone) -> Array:
    """Places the hours of the days on which the clocks change. Returns the rows of 25-hour days."""
    days = (times.wall + HOUR - since) // DAY
    numbers, is_long = since // HOUR, np.zeros(days.size, bool)
    for day in unique(days[times.is_usable]):
        midnight, following = zone.instant(np.array([day, day + 1]) * DAY)
        hours, rows = (following - midnight) // HOUR, (days == day) & times.is_usable
        if hours == 24:
            continue
        own, date = numbers[rows], day_of(int(day))
        if hours == _LAST_HOUR:
            is_long |= rows
        if hours == _LAST_HOUR and ((own[:-1] == 2) & (own[1:] == _LAST_HOUR)).any():
            is_second = rows & (numbers == _LAST_HOUR)
            times.wall = np.where(is_second, day * DAY + HOUR, times.wall)
            times.is_repeated = times.is_repeated | is_second
        elif own.max() == hours and (hours == _LAST_HOUR or {2, 3} <= set(own.tolist())):
            times.wall = np.where(rows, midnight + (numbers - 1) * HOUR, times.wall)
            times.zones = {UTC: rows | times.zones.get(UTC, False)}
            cells.context.note(f"the hours of {date} were counted from 1 to {hours} in order")
        elif own.max() > 2 and not _shows_the_change(own, hours, times):
            cells.context.warn(
                f"the clocks change on {date}, and its hours were read by the clock; if they are"
                f" counted from 1 to {hours}, give the whole day"
            )
    return is_long


def _shows_the_change(numbers: Array, hours: int, times: WallTimes) -> bool:
    if hours < 24:
        return bool(numbers.max() == 24)
    return bool(np.any(times.is_repeated) or (numbers == 2).sum() > (numbers == 3).sum())
