"""Sheets with clock times down the side and one column of readings for each day."""

from __future__ import annotations

import re
from dataclasses import dataclass

import numpy as np

from ..columns import DAY, EARLIEST, LATEST, RulesError, Values, Zone, arrow, day_of
from ..rulebook import Column, Table
from . import times
from .batch import Batch, join, origins
from .cells import Cells
from .conventions import conventions_of
from .headings import Heading
from .log import Log
from .numbers import COMMA
from .options import ReadOptions
from .recognise import Schema, Target
from .sheet import Request, Sheet
from .vocabulary import layouts, squash

_HEADER_WITHIN = 20
_EXCEL_DAY_ONE = re.compile(r"1899-12-3[01]|1900-01-01|1/[01]/1900|01/0[01]/1900")


@dataclass(frozen=True)
class DayGrid:
    header_row: int
    clock: int
    days: dict[int, str]


def find_day_grid(sheet: Sheet) -> DayGrid | None:
    top = sheet.top()
    for row, cells in enumerate(top[:_HEADER_WITHIN]):
        below = next((line for line in top[row + 1 :] if "".join(line).strip()), [])
        clock, first = next(
            ((i, cell.strip()) for i, cell in enumerate(below) if cell.strip()), (0, "")
        )
        headings = {i: cell for i, cell in enumerate(cells) if i > clock and cell.strip()}
        if (
            headings
            and ":" in first
            and times.parse_clock(_EXCEL_DAY_ONE.sub("", first).lstrip("T "))
        ):
            dates = times.split(arrow.strings(list(headings.values())))[0].to_pylist()
            if all(dates):
                return DayGrid(row, clock, dict(zip(headings, dates, strict=True)))
    return None


def _quantity(sheet: Sheet, schema: Schema, target: Target) -> tuple[Table, Column]:
    layout = layouts().day_columns
    table = schema.tables.get(target.table or layout.table)
    name = target.column
    for title in sheet.titles[:2]:
        named = [
            c
            for c, names in layout.columns.items()
            if any(squash(n) in squash(title) for n in names)
        ]
        if len(named) == 1:
            if title == sheet.titles[0] and name and name != named[0] and sheet.name.endswith("]"):
                name = named[0]
            name = name or named[0]
    if table is None or name not in table.columns or not table.time_key:
        choices = " or ".join(f"{layout.table}.{column}=FILE" for column in layout.columns)
        raise RulesError(
            f"{sheet.name} has one column for each day but does not say what it holds; give it as"
            f" {choices}"
        )
    return table, table.columns[name]


def read_day_grid(
    sheet: Sheet,
    grid: DayGrid,
    schema: Schema,
    target: Target,
    options: ReadOptions,
    zone: Zone,
    log: Log,
) -> Batch:
    table, column = _quantity(sheet, schema, target)
    number = len(log.sheets)
    log.sheets.append(sheet.name)
    style = conventions_of(sheet, grid.header_row, list(grid.days), options, zone, log)
    style.is_known_layout = True
    request = Request(
        grid.header_row,
        {grid.clock: "text"} | dict.fromkeys(grid.days, "number"),
        style.decimal == COMMA,
    )
    order = style.order_of(list(grid.days.values()), sheet.name, log)
    days = {index: times.parse_date(text, order) for index, text in grid.days.items()}
    parts: list[Batch] = []
    latest = -1
    for block in sheet.blocks(request):
        places, labels = arrow.factorize(block.columns[grid.clock])
        clocks = [
            times.parse_clock(_EXCEL_DAY_ONE.sub("", label.strip()).lstrip("T "))
            for label in labels
        ]
        since = np.array([clock[0] if clock else -1 for clock in clocks], np.int64)[places]
        Cells(sheet.name, block, Heading(grid.clock, "time"), style, log).refuse(
            since < 0, "a clock time"
        )
        # A midnight that follows later times closes the day.
        since[(since == 0) & (np.maximum.accumulate(np.append(latest, since))[:-1] > 0)] = DAY
        latest = max(latest, int(since.max(initial=-1)))
        for index, day in days.items():
            if day is None or not EARLIEST <= day * DAY < LATEST:
                raise RulesError(
                    f"{sheet.name}:{grid.header_row + 1}: '{grid.days[index]}' is not a date"
                )
            values = Cells(sheet.name, block, Heading(index, grid.days[index]), style, log).values(
                column
            )
            first, last = zone.instants(day * DAY + since)
            if ((first != last) & values.known).any():
                log.warn(
                    f"{sheet.name}: readings in the hour the clocks change on {day_of(day)} cannot"
                    " be placed and were left out"
                )
            columns = {
                str(table.time_key): Values(first),
                column.name: values,
                "closes": Values(since == DAY),
            }
            parts.append(
                Batch(table.name, columns, origins(number, block.lines)).take(
                    (first == last) & values.known
                )
            )
    batch = join(parts)
    closes, instants = batch.cells("closes"), batch.cells(str(table.time_key))
    del batch.columns["closes"]
    return batch.take(~(closes & np.isin(instants, instants[~closes])))
