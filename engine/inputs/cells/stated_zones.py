"""The clock that a column's times are on, where the cells do not say."""

from __future__ import annotations

import numpy as np

from ...columns import DAY, Array, RulesError, quoted
from ...rulebook import Column
from ..recognition.headings import Heading
from ..vocabulary.zones import LOCAL, StatedZone
from .column import SheetColumn
from .context import SheetContext
from .stated_units import declared

_SEASONS = np.array([20_468, 20_649]) * DAY
"""A day in January and one in July."""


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
    stated = next(iter(said), None) or zones.named_in(header.zone)
    is_told = context.vocabulary.profile.timezone is not None
    if stated is None:
        unknown = next(filter(None, (*map(zones.unknown_in, _texts(headings)), header.zone)), "")
        if unknown and not is_told:
            raise RulesError(
                f"{header.place}: the time zone {quoted(unknown)} is not known; name it with"
                " --timezone, such as America/Chicago"
            )
        return LOCAL
    # People write EST for a clock that follows daylight time, and --timezone says so.
    if is_told and stated.region and stated.offset in context.zone.offsets(_SEASONS).tolist():
        is_same_region = (stated.region.offsets(_SEASONS) == context.zone.offsets(_SEASONS)).all()
        return LOCAL if is_same_region else stated
    return stated


def warn_of_doubts(cells: SheetColumn, zone: StatedZone, instants: Array) -> None:
    context, region = cells.context, zone.region
    is_assumed = zone == LOCAL and not context.vocabulary.profile.timezone
    if is_assumed and context.vocabulary.zones.is_universal(
        "".join(context.header.sheet.titles[:1])
    ):
        context.warn(
            f"its name says UTC, but its times were read as {context.zone.name}; if that is wrong,"
            " add --timezone UTC"
        )
    if region and zone.offset is not None and (region.offsets(instants) != zone.offset).any():
        cells.context.warn(
            f"{quoted(cells.heading.text)} was read as {zone} all year, as the"
            f" file says; if its clock changes for daylight time, add --timezone {region.name}"
        )


def zones_by_row(cells: SheetColumn) -> dict[StatedZone, Array]:
    """From a column that names each row's zone or offset."""
    places, labels = cells.labels()
    found: dict[StatedZone, Array] = {}
    for place, label in enumerate(text.strip() for text in labels):
        if zone := cells.context.vocabulary.zones.named_by(label.removesuffix(".0")):
            found[zone] = (places == place) | found.get(zone, False)
        elif label:
            cells.refuse(places == place, "a time zone such as EDT, -04:00 or America/New_York")
    return found
