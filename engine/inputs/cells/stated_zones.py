"""The clock that a column's times are on, where the cells do not say."""

from __future__ import annotations

import numpy as np

from ...columns import Array, RulesError, Zone, lazy_pattern, quoted
from ...rulebook import Column
from ..recognition.headings import Heading
from ..vocabulary.zones import A_SUMMER_DAY, A_WINTER_DAY, LOCAL, UTC, StatedZone, in_hours
from .column import SheetColumn
from .context import SheetContext
from .stated_units import declared

_SEASONS = np.array([A_WINTER_DAY, A_SUMMER_DAY])
_OF_TIMES = lazy_pattern(
    r"(?i)(?!.*\b(generated|exported|created|printed|downloaded|run)\b).*(\d:\d\d|time|\butc|\bgmt)"
)
"""A line on times, other than on when the file was made."""


def zones_said(
    context: SheetContext, column: Column, headings: list[Heading]
) -> dict[StatedZone, str]:
    """The zones that the profile, or else the headings, name for a column, and in what words."""
    zones, told = context.vocabulary.zones, declared(headings[0], column, context.vocabulary)
    texts = [told] if zones.named_in(told) else _texts(headings)
    return {zone: text for text in texts if (zone := zones.named_in(text))}


def _texts(headings: list[Heading]) -> list[str]:
    return [text for h in headings for text in (h.text, f"({h.unit})", *h.notes)]


def zone_of(context: SheetContext, column: Column, headings: list[Heading]) -> StatedZone:
    """By the profile's word for the column, its headings, or the lines above the header."""
    zones, header = context.vocabulary.zones, context.header
    if told := zones.named_in(declared(headings[0], column, context.vocabulary)):
        return told
    said = zones_said(context, column, headings)
    said.pop(LOCAL, None)
    if len(said) > 1:
        raise RulesError(
            f"{header.place}: {' and '.join(map(quoted, said.values()))} name different zones;"
            f" give the true one in a profile, as units: {{{column.name}: ZONE}}"
        )
    stated = next(iter(said), None) or zones.named_in(header.captions.zone)
    is_told = context.vocabulary.profile.timezone is not None
    if stated is None:
        named = (*map(zones.unknown_in, _texts(headings)), header.captions.zone)
        unknown = next(filter(None, named), "")
        if unknown and not is_told:
            raise RulesError(
                f"{header.place}: the time zone {quoted(unknown)} is not known; name it with"
                " --timezone, such as America/Chicago"
            )
        return LOCAL
    return LOCAL if _is_overruled(context, stated) else stated


def _is_overruled(context: SheetContext, stated: StatedZone) -> bool:
    """People write EST for a clock that follows daylight time, and --timezone says so."""
    if context.vocabulary.profile.timezone is None or not stated.region:
        return False
    offsets = context.zone.offsets(_SEASONS).tolist()
    return stated.offset in offsets and _is_like(stated, context.zone)


def as_meant(cells: SheetColumn, zone: StatedZone, wall: Array) -> StatedZone:
    """For some cells' zone. A name such as EST is in doubt where its region was not on it."""
    region = zone.region
    if not region or zone.offset is None:
        return zone
    if (region.offsets(wall - zone.offset) == zone.offset).all():
        return zone
    if _is_overruled(cells.context, zone):
        return LOCAL
    cells.context.warn(
        f"{quoted(cells.heading.text)} was read as {zone} all year, as the file says; if its clock"
        f" changes for daylight time, add --timezone {region.name}"
    )
    return zone


def warn_of_mentions(context: SheetContext) -> None:
    """Of a sheet whose times state no zone. One in its name, or beside some date, may be theirs."""
    header, zones = context.header, context.vocabulary.zones
    if context.vocabulary.profile.timezone:
        return
    is_universal = zones.is_universal("".join(header.sheet.titles[:1]))
    said = {"its name": UTC if is_universal else None}
    said |= {quoted(t): zones.named_in(t) for t in header.captions.lines if _OF_TIMES.match(t)}
    for place, zone in said.items():
        if zone and zone != LOCAL and not _is_like(zone, context.zone):
            context.warn(
                f"{place} says {zone}, but its times were read as {context.zone.name}; if that is"
                f" wrong, add --timezone {zone.region.name if zone.region else 'UTC'}"
            )


def _is_like(zone: StatedZone, local: Zone) -> bool:
    offsets = local.offsets(_SEASONS)
    if zone.region:
        return bool((zone.region.offsets(_SEASONS) == offsets).all())
    # Any other offset in a line is more likely the end of a range of dates.
    return zone != UTC or not offsets.any()


def zones_by_row(cells: SheetColumn) -> dict[StatedZone, Array]:
    """From a column that names each row's zone or offset."""
    places, labels = cells.labels()
    found: dict[StatedZone, Array] = {}
    for place, label in enumerate(text.strip() for text in labels):
        offset = in_hours(f"{cells.heading.text} {label.removesuffix('.0')}")
        if zone := cells.context.vocabulary.zones.named_by(offset or label.removesuffix(".0")):
            found[zone] = (places == place) | found.get(zone, False)
        elif label:
            cells.refuse(places == place, "a time zone such as EDT, -04:00 or America/New_York")
    return found
