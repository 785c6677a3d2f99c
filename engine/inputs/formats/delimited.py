"""CSV and its kin. Tidy blocks go through pyarrow; the rest through Python's lenient reader."""

from __future__ import annotations

import importlib.util
import io
import re
from collections import deque
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import chain, islice
from typing import Any, NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.csv

from ...columns import RulesError, arrow, counted, lazy_pattern, limits
from ..vocabulary.terms import Vocabulary
from .decoding import Decoder
from .sheet import Block, Request, Sheet, text_block

_DELIMITERS = ",;\t|"
_TOP_BYTES = 64_000
_BLOCK_BYTES = 8_000_000
_FEW_BYTES = 2_000
_AHEAD = 2
_ISO_TIME = lazy_pattern(
    r"\d{4}-\d\d-\d\d(?! \d\d:\d\d-)[T ]\d\d:\d\d(?::\d\d(?:\.\d{1,3})?)?(Z|[-+]\d\d:?[03]0)?"
)
"""Not 13:00-14:00, which may be a range."""
_PASSES_FOR_A_VALUE = lazy_pattern(r"(?i)^$|\d|inf")
"""A blank that could be read as a number or a time, and so would go unnoticed."""


class _Piece(NamedTuple):
    """A run of whole lines."""

    data: memoryview
    has_quotes: bool

    def count_lines(self) -> int:
        return int(np.count_nonzero(np.frombuffer(self.data, np.uint8) == ord("\n")))


@cache
def _own_csv() -> Any:
    """A copy of the csv module, whose limit on a cell can be raised without touching the host's."""
    spec: Any = importlib.util.find_spec("_csv")
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    module.field_size_limit(limits.LINE_BYTES)
    return module


def _find_delimiter(text: str) -> str:
    """The one that cuts the most rows into the same number of cells."""
    if declared := re.match(r'"?sep=(.)"?\r?\n', text):
        return declared[1]
    present = [delimiter for delimiter in _DELIMITERS if delimiter in text]
    if len(present) < 2:
        return "".join(present) or ","
    lines = [line for line in re.sub(r'"[^"]*"', "", text).splitlines()[:200] if line.strip()]

    def evenness(delimiter: str) -> tuple[int, bool, int]:
        counts = [count for line in lines if (count := line.count(delimiter))]
        usual = max(set(counts), key=counts.count, default=0)
        return counts.count(usual), delimiter != ",", usual

    return max(present, key=evenness)


class Delimited(Sheet):
    def __init__(
        self, name: str, titles: Sequence[str], vocabulary: Vocabulary, decoder: Decoder
    ) -> None:
        super().__init__(name, titles, vocabulary)
        self._decoder = decoder
        text = b"".join(islice(decoder.blocks(_TOP_BYTES), 2)).decode()
        if "\0" in text:
            raise RulesError(
                f"{name}: holds null bytes, so it is not text; expected CSV, TSV, Excel, Parquet or"
                " JSON"
            )
        self.delimiter = _find_delimiter(text)
        self.may_hold_commas = self.delimiter != "," or '"' in text
        self._has_padded_quotes = f'{self.delimiter} "' in text
        self._unread = self._numbered(text, 0)
        self._top: list[list[str]] = []
        self._last_lines: list[int] = []

    def top(self, count: int) -> list[list[str]]:
        for row, _, last_line in islice(self._unread, max(count - len(self._top), 0)):
            self._top.append(row)
            self._last_lines.append(last_line)
        return self._top[:count]

    def _numbered(self, text: str, before: int) -> Iterator[tuple[list[str], int, int]]:
        """Each row with its first and last line."""
        reader = _own_csv().reader(
            io.StringIO(text, newline=None),
            delimiter=self.delimiter,
            skipinitialspace=self.delimiter != "\t",
        )
        line = before
        try:
            for row in reader:
                yield row, line + 1, (line := before + reader.line_num)
        except _own_csv().Error:
            raise RulesError(
                f"{self.name}:{line + 1}: a row is longer than the limit of {limits.LINE_BYTES:,}"
                " bytes; is a quote left open?"
            ) from None

    def blocks(self, request: Request) -> Iterator[Block]:
        line = self._last_lines[request.first_row - 1]
        for piece, block in self._parsed(self._pieces(line), request):
            if block is None:
                yield self._lenient(piece, line, request)
                line += piece.count_lines()
            else:
                block.lines += line
                line += len(block.lines)
                is_typed = any(cells.type == pa.float64() for cells in block.columns.values())
                # Only a column of numbers shows that no row is a footer or the header again.
                yield block if is_typed else self._data_rows(block, request)

    def _parsed(
        self, pieces: Iterator[_Piece], request: Request
    ) -> Iterator[tuple[_Piece, Block | None]]:
        """The next pieces are parsed while the caller works on this one."""
        types = self._types(request)
        # Looking for words such as NULL slows every cell, so it waits until a piece needs it.
        empties = list(filter(_PASSES_FOR_A_VALUE.search, self.vocabulary.empties))

        def parse(piece: _Piece) -> tuple[_Piece, Block | None]:
            nonlocal empties
            block, tried = None, empties
            if pa.float64() in types.values():
                block = self._tidy(piece, request, types, tried)
                if block is None and tried != self.vocabulary.empties:
                    empties = self.vocabulary.empties
                    block = self._tidy(piece, request, types, empties)
            if block is None and len(piece.data) > _FEW_BYTES:
                block = self._tidy(piece, request, dict.fromkeys(types, pa.string()), empties)
            return piece, block

        first = list(islice(pieces, _AHEAD))
        if len(first) < _AHEAD:
            yield from map(parse, first)
            return
        from concurrent.futures import Future, ThreadPoolExecutor

        with ThreadPoolExecutor(_AHEAD) as pool:
            pending: deque[Future[tuple[_Piece, Block | None]]] = deque()
            for piece in chain(first, pieces):
                pending.append(pool.submit(parse, piece))
                if len(pending) > _AHEAD:
                    yield pending.popleft().result()
            yield from (future.result() for future in pending)

    def _pieces(self, header_lines: int) -> Iterator[_Piece]:
        for data in self._decoder.blocks(_BLOCK_BYTES):
            start = 0
            while header_lines and start < len(data):
                start, header_lines = data.index(b"\n", start) + 1, header_lines - 1
            has_quotes = data.find(b'"', start) >= 0
            views = _without_ragged_end(data, start, self.delimiter)
            yield from (_Piece(view, has_quotes) for view in views if len(view))

    def _types(self, request: Request) -> dict[int, Any]:
        below = self.top(request.first_row + 5)[request.first_row :]
        types = {}
        for index, kind in request.kinds.items():
            types[index] = pa.float64() if kind == "number" else pa.string()
            sample = next((row[index] for row in below if row[index : index + 1]), "")
            if kind == "time" and (match := _ISO_TIME.fullmatch(sample)):
                types[index] = pa.timestamp("ms", "UTC" if match[1] else None)
        return types

    def _tidy(
        self, piece: _Piece, request: Request, types: dict[int, Any], empties: list[str]
    ) -> Block | None:
        if self._has_padded_quotes:
            return None
        names = [str(index) for index in range(len(self._top[request.header_row]))]
        try:
            table = pyarrow.csv.read_csv(
                pa.BufferReader(piece.data),
                pyarrow.csv.ReadOptions(
                    use_threads=False, block_size=len(piece.data) + 1, column_names=names
                ),
                pyarrow.csv.ParseOptions(delimiter=self.delimiter, ignore_empty_lines=False),
                pyarrow.csv.ConvertOptions(
                    check_utf8=False,
                    column_types={str(index): kind for index, kind in types.items()},
                    include_columns=list(map(str, types)),
                    null_values=empties,
                    decimal_point="," if request.decimal_comma else ".",
                ),
            )
        except pa.ArrowException:
            return None
        # A quoted cell may run over several lines, and then rows do not tell the lines.
        if piece.has_quotes and table.num_rows != piece.count_lines():
            return None
        lines = np.arange(1, table.num_rows + 1)
        return Block({index: arrow.whole(table.column(str(index))) for index in types}, lines)

    def _data_rows(self, block: Block, request: Request) -> Block:
        """One column clears most rows at once; the others are looked at one by one."""
        kinds = request.kinds
        probe = min(kinds, key=lambda index: (kinds[index] != "time", kinds[index] != "number"))
        if kinds[probe] in ("time", "number"):
            keep = arrow.matches(block.columns[probe], r"^\W*\d").copy()
        else:
            places, labels = arrow.factorize(block.columns[probe])
            heading = [self._top[request.header_row][probe]]
            keep = np.array([self.is_data([label], heading) for label in labels], bool)[places]
        order = sorted(kinds)
        header = [self._top[request.header_row][index] for index in order]
        doubted = block.only(~keep)
        rows = zip(*(doubted.columns[index].to_pylist() for index in order), strict=True)
        keep[~keep] = [self.is_data(row, header) for row in rows]
        return block.only(keep)

    def _lenient(self, piece: _Piece, before: int, request: Request) -> Block:
        header = self._top[request.header_row]
        named = max((index + 1 for index, cell in enumerate(header) if cell.strip()), default=0)
        rows, lines, misshapen = [], [], {}
        for row, line, _ in self._numbered(str(piece.data, "utf-8"), before):
            if not self.is_data(row, header):
                continue
            is_whole = len(row) >= named and not "".join(row[len(header) :]).strip()
            if is_whole or (1 < len(row) < named and max(request.kinds) < len(row)):
                rows.append(row)
                lines.append(line)
            else:
                misshapen[line] = (
                    f"this row has {counted(len(row), 'cell')} but the header has {len(header)}"
                )
                if len(row) == 1:
                    misshapen[line] += "; if it is a remark, move it above the header"
                elif len(row) > named:
                    misshapen[line] += f"; a value with a {self.delimiter!r} needs quotes"
        block = text_block(rows, lines, request)
        block.misshapen = misshapen
        return block


def _without_ragged_end(data: bytes, start: int, delimiter: str) -> list[memoryview]:
    """A footer or empty rows would send a whole block down the slow path, so they go apart."""
    view = memoryview(data)
    tail = data.rfind(b"\n", start, max(start, len(data) - _FEW_BYTES)) + 1
    if tail <= start or b'"' in data[tail:]:
        return [view[start:]]
    shapes = {line.count(delimiter.encode()) for line in data[tail:].splitlines()}
    return [view[start:]] if len(shapes) == 1 else [view[start:tail], view[tail:]]
