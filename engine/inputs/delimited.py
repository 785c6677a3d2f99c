"""CSV and its kin. Tidy blocks go through pyarrow; the rest through Python's lenient reader."""

from __future__ import annotations

import csv
import io
import re
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.csv

from ..columns import RulesError, counted
from .decoding import Decoder
from .log import Log
from .sheet import TOP_ROWS, Block, Request, Sheet, is_data, text_block
from .vocabulary import layouts

_DELIMITERS = ",;\t|"
_TOP_BYTES = 200_000
_BLOCK_BYTES = 4_000_000
_TAIL_BYTES = 2_000
_AHEAD = 2
_ISO_TIME = re.compile(r"\d{4}-\d\d-\d\d[T ]\d\d:\d\d(?::\d\d(?:\.\d{1,3})?)?(Z|[-+]\d\d:?\d\d)?")


def _rows(text: str, delimiter: str) -> Any:
    return csv.reader(
        io.StringIO(text, newline=None), delimiter=delimiter, skipinitialspace=delimiter != "\t"
    )


def _find_delimiter(text: str) -> str:
    """The one that cuts the most rows into the same number of cells."""
    if declared := re.match(r'"?sep=(.)"?\r?\n', text):
        return declared[1]
    lines = [line for line in re.sub(r'"[^"]*"', "", text).splitlines()[:200] if line.strip()]

    def evenness(delimiter: str) -> tuple[int, bool, int]:
        counts = [count for line in lines if (count := line.count(delimiter))]
        usual = max(set(counts), key=counts.count, default=0)
        return counts.count(usual), delimiter != ",", usual

    return max(_DELIMITERS, key=evenness) if any(d in text for d in _DELIMITERS) else ","


class Delimited(Sheet):
    def __init__(self, name: str, titles: Sequence[str], decoder: Decoder, log: Log) -> None:
        super().__init__(name, titles)
        self._decoder, self._log = decoder, log
        text = next(decoder.blocks(_TOP_BYTES), b"").decode()
        if "\0" in text:
            raise RulesError(
                f"{name}: holds null bytes, so it is not text; expected CSV, TSV, Excel, Parquet or"
                " JSON"
            )
        self.delimiter = _find_delimiter(text)
        self._top: list[list[str]] = []
        self._last_lines: list[int] = []
        for row, _, last_line in self._numbered(text, 0):
            if len(self._top) == TOP_ROWS:
                break
            self._top.append(row)
            self._last_lines.append(last_line)

    def top(self) -> list[list[str]]:
        return self._top

    def _numbered(self, text: str, before: int) -> Iterator[tuple[list[str], int, int]]:
        """Each row with its first and last line."""
        reader, line = _rows(text, self.delimiter), before
        try:
            for row in reader:
                yield row, line + 1, (line := before + reader.line_num)
        except csv.Error as error:
            raise RulesError(f"{self.name}:{line + 1}: cannot read this row: {error}") from None

    def blocks(self, request: Request) -> Iterator[Block]:
        def parsed(piece: memoryview, line: int, count: int) -> Callable[[], Block]:
            tidy = pool.submit(self._tidy, piece, line, count, request)
            return lambda: tidy.result() or self._lenient(piece, line, request)

        # The next blocks are parsed while the caller works on this one.
        with ThreadPoolExecutor(_AHEAD) as pool:
            pending: deque[Callable[[], Block]] = deque()
            for piece in self._pieces(self._last_lines[request.header_row]):
                pending.append(parsed(*piece))
                if len(pending) > _AHEAD:
                    yield pending.popleft()()
            yield from (finish() for finish in pending)

    def _pieces(self, header_lines: int) -> Iterator[tuple[memoryview, int, int]]:
        """Runs of whole lines under the header, each with the lines before it and in it."""
        line = 0
        for data in self._decoder.blocks(_BLOCK_BYTES):
            start = 0
            while line < header_lines and start < len(data):
                start, line = data.index(b"\n", start) + 1, line + 1
            # Footers and trailing empty rows would send a whole block down the slow path.
            tail = data.rfind(b"\n", start, max(start, len(data) - _TAIL_BYTES)) + 1
            if tail <= start or b'"' in data[tail:] or len(data) > _BLOCK_BYTES - _TAIL_BYTES:
                tail = len(data)
            for piece in (memoryview(data)[start:tail], memoryview(data)[tail:]):
                if count := int(np.count_nonzero(np.frombuffer(piece, np.uint8) == ord("\n"))):
                    yield piece, line, count
                    line += count

    def _types(self, request: Request) -> dict[str, Any]:
        below = self._top[request.header_row + 1 :]
        types = {}
        for index, kind in request.kinds.items():
            types[str(index)] = pa.float64() if kind == "number" else pa.string()
            if kind == "text":
                types[str(index)] = pa.dictionary(pa.int32(), pa.string())
            sample = next((row[index] for row in below if row[index : index + 1]), "")
            if kind == "time" and (match := _ISO_TIME.fullmatch(sample)):
                types[str(index)] = pa.timestamp("ms", "UTC" if match[1] else None)
        return types

    def _tidy(self, data: memoryview, line: int, count: int, request: Request) -> Block | None:
        width = len(self._top[request.header_row])
        typed = self._types(request)
        # Only a column of numbers shows that no row is empty, a footer or a header.
        if pa.float64() not in typed.values():
            return None
        try:
            table = pyarrow.csv.read_csv(
                pa.BufferReader(data),
                pyarrow.csv.ReadOptions(
                    use_threads=False,
                    block_size=len(data) + 1,
                    column_names=[str(index) for index in range(width)],
                ),
                pyarrow.csv.ParseOptions(delimiter=self.delimiter),
                pyarrow.csv.ConvertOptions(
                    column_types=typed,
                    include_columns=list(typed),
                    null_values=["", *layouts().blanks],
                    decimal_point="," if request.decimal_comma else ".",
                ),
            )
        except pa.ArrowException:
            return None
        if table.num_rows != count:
            return None
        columns = {index: table.column(str(index)) for index in request.kinds}
        return Block(columns, np.arange(line + 1, line + 1 + count))

    def _lenient(self, data: memoryview, line: int, request: Request) -> Block:
        header = self._top[request.header_row]
        named = max((index + 1 for index, cell in enumerate(header) if cell.strip()), default=0)
        rows, lines, misshapen = [], [], []
        for row, first_line, _ in self._numbered(str(data, "utf-8"), line):
            if is_data(row, header):
                is_whole = len(row) >= named and not "".join(row[len(header) :]).strip()
                if is_whole or (1 < len(row) < named and max(request.kinds) < len(row)):
                    rows.append(row)
                    lines.append(first_line)
                else:
                    misshapen.append((first_line, len(row)))
        self._log.refuse(
            np.ones(len(misshapen), bool),
            lambda index: (
                f"{self.name}:{misshapen[index][0]}: this row has"
                f" {counted(misshapen[index][1], 'cell')} but the header has {len(header)}; a value"
                f" with a {self.delimiter!r} needs quotes"
            ),
        )
        return text_block(rows, lines, request)
