"""What holds for all the cells of one sheet: how it writes numbers and dates, and its faults."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import field

import numpy as np

from ...columns import Array, RulesError, Zone, light_dataclass, quoted
from ..formats.sheet import Block
from ..log import Log
from ..recognition.header import Header
from ..vocabulary.terms import Vocabulary
from . import times
from .numbers import COMMA, POINT, decimal_mark

_ROWS_TO_TELL = (50, 2_000)


@light_dataclass
class SheetContext:
    header: Header
    zone: Zone
    """The clock of times that name none."""
    log: Log
    is_published: bool = False
    """Its publisher puts the month first."""
    decimal: str = ""
    faulty_lines: list[Array] = field(default_factory=list)
    _date_order: str = ""
    _is_order_assumed: bool = False

    @classmethod
    def of(cls, header: Header, numeric: Sequence[int], zone: Zone, log: Log) -> SheetContext:
        """`numeric` are the places of the columns that hold numbers."""
        sheet, profile = header.sheet, header.sheet.vocabulary.profile
        context = cls(header, Zone(profile.timezone) if profile.timezone else zone, log)
        context._date_order = profile.date_order or ""
        context.decimal = {"point": POINT, "comma": COMMA, None: ""}[profile.decimal]
        if not sheet.may_hold_commas:
            context.decimal = context.decimal or POINT
        for count in _ROWS_TO_TELL:
            if context.decimal:
                return context
            below = sheet.top(header.first_row + count)[header.first_row :]
            cells = [row[index] for row in below for index in numeric if index < len(row)]
            context.decimal = decimal_mark(cells)
        if not context.decimal and sheet.delimiter == ",":
            context.decimal = POINT
        elif not context.decimal and sheet.delimiter == ";" and POINT in "".join(cells):
            context.warn(
                "points were read as decimal points; if they group thousands, use --decimal comma"
            )
        return context

    @property
    def name(self) -> str:
        return self.header.sheet.name

    @property
    def vocabulary(self) -> Vocabulary:
        return self.header.sheet.vocabulary

    def note(self, text: str) -> None:
        self.log.note(f"{self.name}: {text}")

    def warn(self, text: str) -> None:
        self.log.warn(f"{self.name}: {text}")

    def refuse(self, lines: Array, rows: Array, describe: Callable[[int], str]) -> None:
        if rows.any():
            rows = np.broadcast_to(rows, len(lines))
            self.faulty_lines.append(lines[rows])
            self.log.refuse(rows, lambda row: f"{self.name}:{lines[row]}: {describe(row)}")

    def refuse_misshapen(self, block: Block) -> None:
        if faults := list(block.misshapen.values()):
            self.refuse(np.array(list(block.misshapen)), np.asarray(True), faults.__getitem__)

    def order_of(self, dates: list[str]) -> str:
        shown = times.order_shown(dates)
        if self._is_order_assumed and shown == "dmy":
            raise self._unclear("later rows put the day before the month")
        if self._date_order or not shown:
            return self._date_order
        if shown == "dmy":
            self.note("dates were read day-first")
        self._date_order = self._assumed_order(dates) if shown == "?" else shown
        return self._date_order

    def _assumed_order(self, dates: list[str]) -> str:
        example = quoted(next(text for text in dates if times.order_shown([text])))
        spread = {
            order: np.ptp([day for text in dates if (day := times.parse_date(text, order))] or [0])
            for order in ("mdy", "dmy")
        }
        # Dates a month apart one way, and a day apart the other, are most likely day-first.
        looks_day_first = spread["dmy"] < spread["mdy"] or "." in example
        if looks_day_first or self.decimal == COMMA or self.header.sheet.delimiter == ";":
            raise self._unclear(f"{example} could be month-first or day-first")
        if not self.is_published:
            self.warn(
                f"dates such as {example} were read month-first; if they are not, use"
                " --date-order dmy"
            )
        self._is_order_assumed = True
        return "mdy"

    def _unclear(self, cause: str) -> RulesError:
        return RulesError(f"{self.name}: {cause}; use --date-order mdy or dmy")
