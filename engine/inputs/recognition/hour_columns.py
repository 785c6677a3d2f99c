"""Schedules with a row for each day and a column for each hour, seen as a row for each hour."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
import pyarrow as pa

from ...columns import arrow, lazy_pattern
from ..formats.sheet import Block, Request, Sheet, as_text
from ..vocabulary.terms import HOUR_BEGINNING, HOUR_ENDING, VALUE
from .header import Header

_HOUR = lazy_pattern(r"(?i)(?:he|hb|hr|hour(?:[ _](?:ending|beginning))?)?[ _]?(\d\d?\*?)(?::00)?")
_FEWEST = 23


def by_hour(header: Header) -> Sheet | None:
    if len(header.headings) < _FEWEST:
        return None
    hours = {h.index: match[1] for h in header.headings if (match := _HOUR.fullmatch(h.text))}
    return _ByHour(header, hours) if len(hours) >= _FEWEST else None


class _ByHour(Sheet):
    def __init__(self, header: Header, hours: dict[int, str]) -> None:
        sheet = header.sheet
        super().__init__(sheet.name, sheet.titles, sheet.vocabulary)
        self.delimiter, self.serial_shift = sheet.delimiter, sheet.serial_shift
        self.notes = [*sheet.notes, *map(" ".join, sheet.top(header.row))]
        self._header, self._hours = header, hours
        self._others = [heading for heading in header.headings if heading.index not in hours]

    def top(self, count: int) -> list[list[str]]:
        counts_from_0 = any(not hour.strip("0") for hour in self._hours.values())
        role = HOUR_BEGINNING if counts_from_0 else HOUR_ENDING
        return [[*(heading.text for heading in self._others), role, VALUE]]

    def blocks(self, request: Request) -> Iterator[Block]:
        header, count = self._header, len(self._hours)
        kinds = {heading.index: "text" for heading in header.headings}
        for block in header.sheet.blocks(Request(header.row, header.first_row, kinds)):
            size = len(block.lines)
            rows, hours = np.divmod(np.arange(size * count), count)
            values = pa.concat_arrays([as_text(block.columns[index]) for index in self._hours])
            columns = [
                *(arrow.take(block.columns[h.index], rows) for h in self._others),
                arrow.take(arrow.strings(list(self._hours.values())), hours),
                arrow.take(values, hours * size + rows),
            ]
            wanted = Block({index: columns[index] for index in request.kinds}, block.lines[rows])
            wanted = wanted.only(arrow.matches(columns[-1], r"\S"))
            wanted.misshapen = block.misshapen
            yield wanted
