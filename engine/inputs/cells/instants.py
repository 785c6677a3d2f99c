"""Wall times to instants."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...columns import DAY, EARLIEST, HOUR, LATEST, OLDEST, OLDEST_YEAR, Array, limits
from ..vocabulary.zones import LOCAL, StatedZone
from .column import SheetColumn
from .stated_zones import as_meant, warn_of_mentions
from .wall_times import WallTimes


class Instants(NamedTuple):
    """The first and last instant that each cell can mean; they differ in the repeated hour."""

    first: Array
    last: Array


def check_times(cells: SheetColumn, times: WallTimes, may_be_old: bool) -> None:
    """Refuses what is no time, and puts a harmless one in its place."""
    cells.refuse(np.asarray(times.is_bad), "a date and time such as 2025-10-01 14:00")
    earliest, year = (OLDEST, OLDEST_YEAR) if may_be_old else (EARLIEST, limits.FIRST_YEAR)
    wall = times.wall
    if wall.size and (wall.min() < earliest or wall.max() >= LATEST):
        is_outside = ((wall < earliest) | (wall >= LATEST)) & times.is_usable
        cells.refuse(is_outside, f"a year from {year} to {limits.LAST_YEAR}")
        times.is_bad = times.is_bad | is_outside
    if np.any(times.is_blank) or np.any(times.is_bad):
        times.wall = np.where(times.is_usable, wall, wall[times.is_usable].max(initial=EARLIEST))


def refuse_hours_ending(cells: SheetColumn, times: WallTimes) -> None:
    if times.since is not None:
        is_ending = times.is_hour_ending & (not cells.heading.mapped)
        cells.refuse(
            (is_ending | (times.since >= DAY + HOUR)) & times.is_usable,
            "a period's start (call the column 'hour ending' if it is one)",
        )


def located(cells: SheetColumn, times: WallTimes, zone: StatedZone, is_shifted: bool) -> Instants:
    """`zone` is for the cells that state none. Times shifted back may fall in the skipped hour."""
    local = cells.context.zone
    for stated, rows in times.zones.items():
        if np.all(rows):
            first, last = as_meant(cells, stated, times.wall).instants(times.wall, local)
            break
    else:
        first, last = as_meant(cells, zone, times.wall).instants(times.wall, local)
        if zone == LOCAL:
            warn_of_mentions(cells.context)
        for stated, rows in times.zones.items():
            if np.any(rows):
                own = as_meant(cells, stated, times.wall[rows]).instants(times.wall, local)
                first, last = np.where(rows, own[0], first), np.where(rows, own[1], last)
    if first is last:
        return Instants(first, last)
    if not is_shifted:
        cells.refuse(
            (first > last) & times.is_usable,
            f"a time that exists in {(zone.region or local).name}; the clocks skip this hour, so"
            " is --timezone needed?",
        )
    return Instants(
        np.where(times.is_repeated | (first > last) | ~times.is_usable, last, first), last
    )
