"""A grid of cells from any kind of file, before anything is known of its meaning."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from ..columns import Array, ArrowArray, arrow
from .vocabulary import layouts, squash

TOP_ROWS = 2_000
BLOCK_ROWS = 500_000


@dataclass
class Block:
    columns: dict[int, ArrowArray]
    lines: Array

    def only(self, rows: Array) -> Block:
        if rows.all():
            return self
        mask = arrow.from_numpy(rows)
        return Block({n: cells.filter(mask) for n, cells in self.columns.items()}, self.lines[rows])


@dataclass(frozen=True)
class Request:
    """What a reader wants of a sheet. The kinds are hints: any column may come back as text."""

    header_row: int
    kinds: Mapping[int, str]
    decimal_comma: bool = False


class Sheet(ABC):
    delimiter = ""
    """Empty for anything but delimited text."""
    has_typed_cells = False

    def __init__(self, name: str, titles: Sequence[str]) -> None:
        self.name = name
        self.titles = titles
        """What it is called, the most telling first: the sheet, the file, the folder."""

    @abstractmethod
    def top(self) -> list[list[str]]:
        """The first rows, as text."""

    @abstractmethod
    def blocks(self, request: Request) -> Iterator[Block]:
        """The rows under the header, a block at a time."""


def is_data(row: Sequence[str], header: Sequence[str]) -> bool:
    """False for an empty row, a footer, and the header again."""
    first = next((cell for cell in row if cell.strip()), None)
    if first is None or first[:1].isdigit():
        return first is not None
    if list(row) == list(header):
        return False
    is_alone = sum(bool(cell.strip()) for cell in row) == 1
    return not (is_alone and squash(first) in map(squash, layouts().footers))


def text_block(rows: Sequence[Sequence[str]], lines: Sequence[int], request: Request) -> Block:
    columns = {
        index: arrow.strings([row[index] if index < len(row) else "" for row in rows])
        for index in request.kinds
    }
    return Block(columns, np.array(lines, np.int64))


class TextGrid(Sheet):
    """Cells that are already in memory, as text."""

    def __init__(
        self, name: str, titles: Sequence[str], rows: list[list[str]], first_line: int = 1
    ):
        super().__init__(name, titles)
        self._rows, self._first_line = rows, first_line

    def top(self) -> list[list[str]]:
        return self._rows[:TOP_ROWS]

    def blocks(self, request: Request) -> Iterator[Block]:
        header = self._rows[request.header_row]
        kept = [
            index
            for index in range(request.header_row + 1, len(self._rows))
            if is_data(self._rows[index], header)
        ]
        lines = [index + self._first_line for index in kept]
        yield text_block([self._rows[index] for index in kept], lines, request)
