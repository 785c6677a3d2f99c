"""A grid of cells from any kind of file, before anything is known of its meaning."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import field
from datetime import date, datetime, time, timedelta
from typing import Any

import numpy as np
import pyarrow as pa

from ...columns import Array, ArrowArray, arrow, light_dataclass
from ..vocabulary.terms import UNIT, ZONE, Vocabulary
from ..vocabulary.words import squashed
from ..vocabulary.zones import in_hours

BLOCK_ROWS = 500_000
_OF_THE_WHOLE_FILE = {"meta", "metadata", "header", "info", "site", "query", "name", "id", "power"}
"""Keys under which a unit or a zone is that of the cells."""


@light_dataclass
class Block:
    columns: dict[int, ArrowArray]
    lines: Array
    misshapen: dict[int, str] = field(default_factory=dict)
    """The lines that could not be cut into cells, and what is wrong with each."""

    def only(self, rows: Array) -> Block:
        if rows.all():
            return self
        mask = arrow.from_numpy(rows)
        columns = {n: arrow.call("filter", cells, mask) for n, cells in self.columns.items()}
        return Block(columns, self.lines[rows])


def joined(blocks: Sequence[Block]) -> Block:
    """End to end. A column is text if it is so in any of them."""
    if len(blocks) == 1:
        return blocks[0]
    columns = {}
    for index in blocks[0].columns:
        parts = [arrow.whole(block.columns[index]) for block in blocks]
        if len({part.type for part in parts}) > 1 or pa.types.is_dictionary(parts[0].type):
            parts = [as_text(part) for part in parts]
        columns[index] = pa.concat_arrays(parts)
    return Block(columns, np.concatenate([block.lines for block in blocks]))


@light_dataclass(frozen=True)
class Request:
    """What a reader wants of a sheet. The kinds are hints: any column may come back as text."""

    header_row: int
    first_row: int
    kinds: Mapping[int, str]
    decimal_comma: bool = False


class Sheet(ABC):
    delimiter = ""
    """Empty for anything but delimited text."""
    may_hold_commas = True
    first_line = 1
    """The number by which messages call its first row."""
    serial_shift = 0
    """Days to add to a spreadsheet's day numbers, for a workbook that counts from 1904."""

    def __init__(self, name: str, titles: Sequence[str], vocabulary: Vocabulary) -> None:
        self.name, self.vocabulary = name, vocabulary
        self.titles = titles
        """What it is called, the most telling first: the sheet, the file, the folder."""
        self.notes: list[str] = []
        """What the file says of all its cells, outside the grid."""
        self.asides: list[str] = []
        """What it says there of other things, such as its author's zone."""
        self.column_notes: dict[int, str] = {}

    @abstractmethod
    def top(self, count: int) -> list[list[str]]:
        """The first rows, as text."""

    @abstractmethod
    def blocks(self, request: Request) -> Iterator[Block]:
        """The rows under the header, a block at a time."""

    def take_notes(self, metadata: Mapping[Any, Any]) -> None:
        """From the keys that stand beside the cells, at any depth."""
        pending: list[tuple[tuple[str, ...], Any]]
        pending = [((str(key),), value) for key, value in metadata.items()]
        for path, value in pending:
            if isinstance(value, Mapping) and "value" not in value:
                pending += [((*path, str(key)), inner) for key, inner in value.items()]
            elif isinstance(value, str | bool):
                self._take_note(path, str(value))

    def _take_note(self, path: tuple[str, ...], text: str) -> None:
        header, keys = self.top(1)[0], set(squashed(path))
        units, zones = (keys.intersection(self.vocabulary.names(role)) for role in (UNIT, ZONE))
        named = [key for key in path if key in header]
        if named and (units or zones) and len(path) > 1:
            self.column_notes[header.index(named[0])] = text
        elif (units or zones) and keys - units - zones <= _OF_THE_WHOLE_FILE:
            offset = in_hours(f"{path[-1]} {text}")
            self.notes.append(f"Units: {text}" if units else f"Time zone: {offset or text}")
        else:
            (self.notes if len(path) == 1 else self.asides).append(f"{'.'.join(path)}: {text}")

    def is_data(self, row: Sequence[str], header: Sequence[str]) -> bool:
        """False for an empty row, a footer, and the header again."""
        first = next((cell for cell in row if cell.strip()), None)
        if first is None or first[:1].isdigit():
            return first is not None
        if list(row) == list(header):
            return False
        is_alone = sum(bool(cell.strip()) for cell in row) == 1
        return not (is_alone and self.vocabulary.is_footer(first))


def text_block(rows: Sequence[Sequence[str]], lines: Sequence[int], request: Request) -> Block:
    columns = {
        index: arrow.strings([row[index] if index < len(row) else "" for row in rows])
        for index in request.kinds
    }
    return Block(columns, np.array(lines, np.int64))


class TextGrid(Sheet):
    """Cells that are already in memory, as text."""

    def __init__(
        self, name: str, titles: Sequence[str], vocabulary: Vocabulary, rows: list[list[str]]
    ) -> None:
        super().__init__(name, titles, vocabulary)
        self._rows = rows

    def top(self, count: int) -> list[list[str]]:
        return self._rows[:count]

    def blocks(self, request: Request) -> Iterator[Block]:
        header = self._rows[request.header_row]
        below = range(request.first_row, len(self._rows))
        kept = [index for index in below if self.is_data(self._rows[index], header)]
        lines = [index + self.first_line for index in kept]
        yield text_block([self._rows[index] for index in kept], lines, request)


def as_text(array: ArrowArray) -> ArrowArray:
    text = arrow.cast(array, pa.string())
    return arrow.call("coalesce", text, "") if text.null_count else text


def cell_text(cell: Any) -> str:
    if isinstance(cell, str):
        return cell
    if isinstance(cell, float):
        return repr(cell).removesuffix(".0")
    if isinstance(cell, datetime | date | time):
        return cell.isoformat()
    if isinstance(cell, timedelta):
        minutes, seconds = divmod(round(cell.total_seconds()), 60)
        return f"{minutes // 60}:{minutes % 60:02}:{seconds:02}"
    return "" if cell is None else str(cell)
