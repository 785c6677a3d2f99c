"""How one sheet writes its numbers and dates, where that has to be told from the cells."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..columns import RulesError, Zone, quoted
from . import times
from .log import Log
from .numbers import COMMA, POINT, decimal_mark
from .options import ReadOptions
from .sheet import Sheet


@dataclass
class Conventions:
    zone: Zone
    decimal: str = ""
    date_order: str = ""
    is_foreign: bool = False
    """Its delimiter or decimal mark suggests a locale that puts the day first."""
    is_known_layout: bool = False
    """Its publisher puts the month first."""
    is_assumed: bool = False

    def order_of(self, dates: list[str], sheet: str, log: Log) -> str:
        shown = times.order_shown(dates)
        way_out = "use --date-order mdy or dmy"
        if self.is_assumed and shown == "dmy":
            raise RulesError(f"{sheet}: later rows put the day before the month; {way_out}")
        if self.date_order or not shown:
            return self.date_order
        if shown == "?":
            example = quoted(next(text for text in dates if times.order_shown([text])))
            days = {
                o: [d for t in dates if (d := times.parse_date(t, o))] or [0]
                for o in ("mdy", "dmy")
            }
            # Dates a month apart one way, and a day apart the other, are most likely day-first.
            looks_day_first = np.ptp(days["dmy"]) < np.ptp(days["mdy"]) or "." in example
            if self.is_foreign or looks_day_first:
                raise RulesError(f"{sheet}: {example} could be month-first or day-first; {way_out}")
            say = log.note if self.is_known_layout else log.warn
            say(
                f"{sheet}: dates such as {example} were read month-first; if they are not, use"
                " --date-order dmy"
            )
            self.is_assumed = True
        elif shown == "dmy":
            log.note(f"{sheet}: dates were read day-first")
        self.date_order = "mdy" if shown == "?" else shown
        return self.date_order


def conventions_of(
    sheet: Sheet,
    header_row: int,
    numeric: Sequence[int],
    options: ReadOptions,
    zone: Zone,
    log: Log,
) -> Conventions:
    below = sheet.top()[header_row + 1 :]
    cells = [row[index] for row in below for index in numeric if index < len(row)]
    decimal = {"point": POINT, "comma": COMMA, None: ""}[options.decimal] or decimal_mark(cells)
    if not decimal and sheet.delimiter == ",":
        decimal = POINT
    elif not decimal and sheet.delimiter == ";" and any(POINT in cell for cell in cells):
        log.warn(
            f"{sheet.name}: points were read as decimal points; "
            "if they group thousands, use --decimal comma"
        )
    is_foreign = decimal == COMMA or sheet.delimiter == ";"
    return Conventions(zone, decimal, options.date_order or "", is_foreign)
