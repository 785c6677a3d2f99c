"""A time that the user types, read as a cell would be."""

from __future__ import annotations

from ..columns import RulesError, Zone, arrow, quoted
from .times import NO_OFFSET, split, text_readings


def parse_time(text: str, zone: Zone) -> int:
    dates, clocks = map(arrow.factorize, split(arrow.strings([text])))
    reading = text_readings(dates, clocks, "mdy")
    if reading.bad[0] or reading.blank[0]:
        raise RulesError(f"{quoted(text)} is not a time such as '2025-10-01 14:05'")
    if reading.offset[0] != NO_OFFSET:
        return int(reading.wall[0] - reading.offset[0])
    first, last = zone.instants(reading.wall)
    if first[0] != last[0]:
        raise RulesError(f"the clocks change at {quoted(text)}; add its offset, such as -04:00")
    return int(first[0])
