"""Sheets with clock times down the side and one column of values for each day."""

from __future__ import annotations

import numpy as np

from ...columns import (
    DAY,
    EARLIEST,
    LATEST,
    Array,
    RulesError,
    Values,
    Zone,
    arrow,
    day_of,
    lazy_pattern,
    light_dataclass,
)
from ...rulebook import Column, Table
from ..batch import Batch, join, origins
from ..cells import times
from ..cells.column import SheetColumn
from ..cells.context import SheetContext
from ..cells.numbers import COMMA
from ..cells.quantities import Quantity
from ..cells.stated_units import UnitOfColumn
from ..formats.sheet import Request, Sheet
from ..log import Log
from ..recognition.header import Header
from ..recognition.headings import Heading
from ..recognition.schema import Schema, Target
from ..vocabulary.words import squash

_HEADER_WITHIN = 20
_MOST_EMPTY_ROWS = 5
_DECIMAL = lazy_pattern(r"-?\d+\.\d+")
_CLOSES = "#closes"


@light_dataclass(frozen=True)
class DayGrid:
    header_row: int
    clock: int
    days: dict[int, str]


def find_day_grid(sheet: Sheet) -> DayGrid | None:
    for row in range(_HEADER_WITHIN):
        top = sheet.top(row + _MOST_EMPTY_ROWS + 2)
        cells = top[row] if row < len(top) else []
        if len(cells) > 1 and any(map(_DECIMAL.fullmatch, cells)) and ":" in "".join(cells):
            return None  # The data has begun.
        below = ((i, c.strip()) for line in top[row + 1 :] for i, c in enumerate(line) if c.strip())
        clock, first = next(below, (0, ""))
        if ":" in first and _since_midnight(first) >= 0:
            headings = {i: cell for i, cell in enumerate(cells) if i > clock and cell.strip()}
            dates = times.split(arrow.strings(list(headings.values())))[0].to_pylist()
            if dates and all(dates):
                return DayGrid(row, clock, dict(zip(headings, dates, strict=True)))
    return None


def _since_midnight(text: str) -> int:
    """-1 for what is no clock time."""
    for day in times.EXCEL_FIRST_DAYS:
        text = text.removeprefix(day)
    clock = times.parse_clock(text.lstrip("T ").strip())
    return clock.since if clock and not clock.zone and clock.since <= DAY else -1


def _quantity(sheet: Sheet, schema: Schema, target: Target) -> tuple[Table, Column]:
    layout = sheet.vocabulary.profile.day_columns
    table = schema.tables.get(target.table or layout.table)
    name = target.column
    for title in sheet.titles[:2]:
        named = [
            c
            for c, names in layout.columns.items()
            if any(squash(n) in squash(title) for n in names)
        ]
        # One sheet of several knows better than what the user called the whole workbook.
        is_own_title = title == sheet.titles[0] and sheet.name.endswith("]")
        if len(named) == 1 and (is_own_title or not name):
            name = named[0]
    if table is None or name not in table.columns or not table.time_key:
        choices = " or ".join(f"{layout.table}.{column}=FILE" for column in layout.columns)
        raise RulesError(
            f"{sheet.name} has one column for each day but does not say what it holds; give it as"
            f" {choices}"
        )
    return table, table.columns[name]


def read_day_grid(
    sheet: Sheet, grid: DayGrid, schema: Schema, target: Target, zone: Zone, log: Log
) -> Batch:
    table, column = _quantity(sheet, schema, target)
    log.sheets.append(sheet.name)
    header = Header(sheet, grid.header_row, grid.header_row + 1, [])
    context = SheetContext.of(header, list(grid.days), zone, log)
    context.is_published = True
    unit = UnitOfColumn(context, column, None)
    quantity = Quantity(column, unit, unit.stated(Heading(0, "")), is_logged=True)
    kinds = {grid.clock: "text"} | dict.fromkeys(grid.days, "number")
    days = _days(grid, context)
    key, parts, latest = str(table.time_key), [], -1
    for block in sheet.blocks(
        Request(header.row, header.first_row, kinds, context.decimal == COMMA)
    ):
        context.refuse_misshapen(block)
        clocks = SheetColumn(
            context, Heading(grid.clock, "time"), block.columns[grid.clock], block.lines
        )
        since: Array = np.broadcast_to(
            clocks.parsed(_since_midnight, np.int64, -1), clocks.size
        ).copy()
        clocks.refuse(since < 0, "a clock time")
        # A midnight that follows later times closes the day.
        since[(since == 0) & (np.maximum.accumulate(np.append(latest, since))[:-1] > 0)] = DAY
        latest = max(latest, int(since.max(initial=-1)))
        for index, day in days.items():
            cells = SheetColumn(
                context, Heading(index, grid.days[index]), block.columns[index], block.lines
            )
            values = quantity.read(cells, np.asarray(False))
            first, last = context.zone.instants(day * DAY + since)
            if ((first != last) & values.known).any():
                context.warn(
                    f"values in the hour the clocks change on {day_of(day)} cannot be placed and"
                    " were left out"
                )
            columns = {key: Values(first), column.name: values, _CLOSES: Values(since == DAY)}
            rows = Batch(table.name, columns, origins(len(log.sheets) - 1, block.lines))
            parts.append(rows.take((first == last) & values.known))
    batch = join(parts)
    closes, instants = batch.cells(_CLOSES), batch.cells(key)
    del batch.columns[_CLOSES]
    return batch.take(~(closes & np.isin(instants, instants[~closes])))


def _days(grid: DayGrid, context: SheetContext) -> dict[int, int]:
    order, days = context.order_of(list(grid.days.values())), {}
    for index, text in grid.days.items():
        day = times.parse_date(text, order)
        if day is None or not EARLIEST <= day * DAY < LATEST:
            raise RulesError(f"{context.header.place}: '{text}' is not a date")
        days[index] = day
    return days
