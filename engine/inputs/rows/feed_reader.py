"""One feed's rows of a block to a batch."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from ...columns import (
    HOUR,
    MINUTE,
    SECOND,
    Array,
    Grouping,
    Values,
    format_duration,
    milliseconds,
    parse_duration,
    quoted,
)
from ...rulebook import END
from ..batch import Batch, join, origins, sheet_lines
from ..cells import repeated_hour
from ..cells.column import SheetColumn, with_blanks
from ..cells.context import SheetContext
from ..cells.instants import Instants, check_times, located, refuse_hours_ending
from ..cells.periods import marks_beside, period_starts
from ..cells.stated_zones import zone_of, zones_by_row, zones_said
from ..cells.wall_times import WallTimes, wall_times
from ..formats.sheet import Block
from ..recognition.feeds import Feed
from ..recognition.headings import Heading
from ..recognition.schema import Schema
from ..vocabulary.spec import Layout
from ..vocabulary.terms import EITHER_END, HALF_DAY, HOUR_ENDING, ZONE
from ..vocabulary.zones import LOCAL
from .measures import Measures

_LAST = "#last "
"""Before a time column's name: the later instant that each of its cells could mean."""
_LENGTH = "#length"
_STRAY = 5 * SECOND


class FeedReader:
    def __init__(
        self,
        feed: Feed,
        context: SheetContext,
        schema: Schema,
        layout: Layout | None,
        labels: Mapping[Heading, list[str]],
    ) -> None:
        """`labels` has the different texts of each column of qualities or units."""
        self.feed, self._context, self._layout = feed, context, layout
        self.measures = Measures(feed, context, schema, labels)
        self._table, self._sheet = feed.table, len(context.log.sheets) - 1
        self._grid = schema.shortest_row(feed.table.name) if feed.table.has_spans else 0
        self._zones = {
            name: zone_of(context, self._table.columns[name], [heading, *filter(None, [feed.date])])
            for name, heading in feed.columns.items()
            if self._table.columns[name].kind == "time"
        }
        if END in self._zones and "start" in self._zones:
            said = zones_said(context, self._table.columns[END], [feed.columns[END]])
            self._zones[END] = self._zones[END if said else "start"]
        self._undecided: list[Batch] = []
        self._is_by_ends = False

    @property
    def understood(self) -> list[str]:
        zones = [f"{name} in {zone}" for name, zone in self._zones.items() if zone != LOCAL]
        ends = ["times are the ends of periods"] if self._is_by_ends else []
        return [*zones, *ends, *self.measures.understood]

    def _cells(self, block: Block, heading: Heading) -> SheetColumn:
        return SheetColumn(self._context, heading, block.columns[heading.index], block.lines)

    def read(self, block: Block) -> Batch | None:
        """None if the rows have to wait for the others, to be placed in the repeated hour."""
        columns = {key: Values.of(name) for key, name in self.feed.keys.items()}
        implied: dict[str, Values] = {}
        for name, heading in self.feed.columns.items():
            cells, column = self._cells(block, heading), self._table.columns[name]
            if column.kind == "time":
                implied |= self._times(name, cells, block)
            else:
                columns[name] = self.measures.read(column, cells, block)
        batch = Batch(self._table.name, columns | implied, origins(self._sheet, block.lines))
        batch = self._with_keys(batch, block)
        if any(name.startswith(_LAST) for name in batch.columns):
            self._undecided.append(batch)
            return None
        return self._finished(batch)

    def remaining(self) -> Batch | None:
        return self._finished(self._resolved(join(self._undecided))) if self._undecided else None

    def _times(self, name: str, cells: SheetColumn, block: Block) -> dict[str, Values]:
        feed, column, zone = self.feed, self._table.columns[name], self._zones[name]
        if half := feed.companions.get((name, HALF_DAY)):
            cells = cells.with_half_days(self._cells(block, half))
        day = self._cells(block, feed.date) if feed.date else None
        if day and name == END and feed.end_date:
            day = self._cells(block, feed.end_date).or_else(day)
        times, marks = wall_times(cells, day), feed.marks
        if name == "start" and feed.hour:
            hours = self._cells(block, feed.hour[0])
            if not feed.date and _are_dates(times):
                cells, times, marks = hours, wall_times(hours, cells), feed.hour[1]
            elif feed.hour[1] == HOUR_ENDING and marks == EITHER_END:
                marks = marks_beside(cells, times, zone, hours)
        if zones := feed.companions.get((name, ZONE)):
            own = np.logical_or.reduce(
                [np.broadcast_to(r, cells.size) for r in (False, *times.zones.values())]
            )
            for stated, rows in zones_by_row(self._cells(block, zones)).items():
                times.zones[stated] = rows & ~own | times.zones.get(stated, False)
        check_times(cells, times, may_be_old=name not in (*self._table.keys, END))
        if self._grid and name in ("start", END):
            self._put_on_grid(cells, times)
        found: dict[str, Values] = {}
        if name == "start":
            interval = self._layout and self._layout.interval
            usual = milliseconds(parse_duration(interval)) if interval else 0
            starts = period_starts(cells, times, zone, marks, usual)
            instants, self._is_by_ends = starts.instants, starts.by_ends
            if starts.length and self._table.has_spans and END not in feed.columns:
                found[_LENGTH] = Values(np.int64(starts.length))
        else:
            refuse_hours_ending(cells, times)
            instants = located(cells, times, zone, is_shifted=False)
        found[name] = with_blanks(instants.first, times.is_blank, column)
        if _is_undecided(instants):
            found[_LAST + name] = Values(instants.last)
        return found

    def _put_on_grid(self, cells: SheetColumn, times: WallTimes) -> None:
        if not (times.wall % self._grid).any():
            return
        stray = (times.wall + MINUTE // 2) % MINUTE - MINUTE // 2
        stray = np.where(np.abs(stray) <= _STRAY, stray, 0) * times.is_usable
        for row in np.flatnonzero(np.abs(stray) >= SECOND)[:1]:
            self._context.log.warn(
                f"{self._context.name}:{cells.lines[row]}: times such as {quoted(cells.text(row))}"
                " were rounded to the minute"
            )
        times.wall = times.wall - stray
        if times.since is not None:
            times.since = times.since - stray
        if self._table.spec.given_every or (self._layout and self._layout.published):
            cells.refuse(
                (times.wall % min(self._grid, 15 * MINUTE) != 0) & times.is_usable,
                f"a time on the clock, at a multiple of {format_duration(self._grid)}",
            )

    def _with_keys(self, batch: Batch, block: Block) -> Batch:
        """A blank key is its default, or a fault; a row with nothing else in it is no row."""
        table = self._table
        keyless = [
            k for k in table.keys if k in self.feed.columns and batch.columns[k].why is not None
        ]
        if not keyless:
            return batch
        is_filled = np.zeros(batch.size, bool)
        for name, heading in self.feed.columns.items():
            if name not in table.entity_keys or not table.time_key:
                is_filled |= ~self._cells(block, heading).is_blank()
        for key in keyless:
            values = batch.columns[key]
            if key in table.spec.default_keys:
                default = Values.of(table.spec.default_keys[key])
                batch.columns[key] = Values(np.where(values.known, values.data, default.data))
            else:
                cells = self._cells(block, self.feed.columns[key])
                cells.refuse(~values.known & is_filled, f"the row's {key}")
        return batch.take(is_filled)

    def _finished(self, batch: Batch) -> Batch:
        if length := batch.columns.pop(_LENGTH, None):
            batch.columns[END] = Values(batch.cells("start") + length.data)
        return batch

    def _resolved(self, batch: Batch) -> Batch:
        """Settles the times that fall in the repeated hour."""
        table = self._table
        keys = [batch.columns[key] for key in table.entity_keys if key in batch.columns]
        groups = np.broadcast_to(Grouping(keys).ids, batch.size)
        names = [name.removeprefix(_LAST) for name in batch.columns if name.startswith(_LAST)]
        for name in sorted(names, key=lambda name: name != table.time_key):
            later, first = batch.columns.pop(_LAST + name), batch.cells(name)
            last = np.where(later.known, later.data, first)
            if name == table.time_key:
                instants, unresolved = repeated_hour.resolve(groups, first, last, self._is_by_ends)
            elif name == END:
                instants = np.where(first > batch.cells("start"), first, last)
                unresolved = np.zeros(batch.size, bool)
            else:
                instants, unresolved = first, first != last
            batch.columns[name] = Values(instants, batch.columns[name].why)
            self._refuse_repeated(batch, name, first, unresolved)
        return batch

    def _refuse_repeated(self, batch: Batch, name: str, instants: Array, rows: Array) -> None:
        zone = self._zones[name].region or self._context.zone
        self._context.refuse(
            sheet_lines(batch.origin),
            rows,
            lambda row: (
                f"column {quoted(self.feed.columns[name].text)}:"
                f" {zone.datetime(int(instants[row])):%Y-%m-%d %H:%M:%S} happens twice, as the"
                " clocks go back, and row order cannot tell which; add its offset, or give the"
                " times in UTC"
            ),
        )


def _are_dates(times: WallTimes) -> bool:
    return (
        not any(map(np.any, times.zones.values()))
        and not (times.wall % (24 * HOUR))[times.is_usable].any()
    )


def _is_undecided(instants: Instants) -> bool:
    return instants.first is not instants.last and bool((instants.first != instants.last).any())
