"""Sheets from workbooks, JSON, Parquet and DataFrames."""

from __future__ import annotations

import io
import json
import re
import zipfile
from collections.abc import Callable, Iterator, Sequence
from datetime import date, datetime, time, timedelta
from typing import IO, Any

import numpy as np
import pyarrow as pa

from ..columns import RulesError, arrow, limits
from .sheet import BLOCK_ROWS, Block, Request, Sheet, TextGrid

_LAST_CELL = re.compile(rb'<c [^>]*?r="([A-Z]{1,3})(\d{1,7})"')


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


def _refuse_vast_sheets(name: str, content: bytes) -> None:
    """One stray cell in a far corner would have the workbook reader fill memory with blanks."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        for member in archive.namelist():
            if member.startswith("xl/worksheets/") and member.endswith(".xml"):
                columns, last_row = set(), 0
                for match in _LAST_CELL.finditer(archive.read(member)):
                    columns.add(match[1])
                    last_row = max(last_row, int(match[2]))
                width = max(
                    (
                        sum((c - 64) * 26**p for p, c in enumerate(letters[::-1]))
                        for letters in columns
                    ),
                    default=0,
                )
                if width * last_row > limits.SHEET_CELLS:
                    raise RulesError(
                        f"{name}: a sheet spans more than the limit of {limits.SHEET_CELLS:,} cells"
                    )


def workbook_sheets(name: str, titles: Sequence[str], content: bytes) -> Iterator[Sheet]:
    from python_calamine import CalamineWorkbook

    if content.startswith(b"PK"):
        _refuse_vast_sheets(name, content)
    try:
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(content))
        sheets = {title: workbook.get_sheet_by_name(title) for title in workbook.sheet_names}
        filled = {title: sheet for title, sheet in sheets.items() if sheet.start is not None}
        grids = {title: sheet.to_python(skip_empty_area=False) for title, sheet in filled.items()}
    except KeyboardInterrupt:
        raise
    except BaseException as error:  # A damaged file can panic the Rust reader.
        raise RulesError(f"{name}: cannot read this workbook: {error}") from None
    for title, cells in grids.items():
        rows = [[cell_text(cell) for cell in row] for row in cells]
        grid = TextGrid(f"{name}[{title}]" if len(grids) > 1 else name, [title, *titles], rows)
        grid.has_typed_cells = True
        yield grid


def json_sheets(name: str, titles: Sequence[str], content: bytes) -> Iterator[Sheet]:
    """Records, records one to a line, columns, or an object that holds any of them by name."""

    def load(text: bytes) -> Any:
        return json.loads(text, parse_float=str, parse_int=str, parse_constant=str)

    try:
        try:
            data = load(content)
        except json.JSONDecodeError as error:
            if error.msg != "Extra data":
                raise
            data = [load(line) for line in content.splitlines() if line.strip()]
    except (ValueError, RecursionError) as error:
        raise RulesError(f"{name}: not valid JSON: {error}") from None
    tables = {"": data}
    if isinstance(data, dict):
        nested = {key: v for key, v in data.items() if _is_records(v) and key != "links"}
        tables = nested or {"": _records_of_columns(data)}
    for title, records in tables.items():
        if not _is_records(records):
            raise RulesError(f"{name}: expected a list of records, or columns of equal length")
        header = list(dict.fromkeys(key for record in records for key in record))
        if len(header) * len(records) > limits.SHEET_CELLS:
            raise RulesError(f"{name}: more than the limit of {limits.SHEET_CELLS:,} cells")
        rows = [header, *([cell_text(record.get(key)) for key in header] for record in records)]
        grid = TextGrid(f"{name}[{title}]" if len(tables) > 1 else name, [title, *titles], rows, 0)
        grid.has_typed_cells = True
        yield grid


def _is_records(data: Any) -> bool:
    return isinstance(data, list) and bool(data) and all(isinstance(row, dict) for row in data)


def _records_of_columns(data: dict[str, Any]) -> list[dict[str, Any]] | None:
    columns = [list(v.values()) if isinstance(v, dict) else v for v in data.values()]
    if not all(isinstance(c, list) and len(c) == len(columns[0]) for c in columns):
        return [data] if not any(isinstance(column, list) for column in columns) else None
    return [dict(zip(data, row, strict=True)) for row in zip(*columns, strict=True)]


class Typed(Sheet):
    """Columns that carry their own types. Rows are numbered from 1, under the header."""

    has_typed_cells = True

    def __init__(
        self,
        name: str,
        titles: Sequence[str],
        header: list[str],
        read: Callable[[list[int]], Iterator[list[Any]]],
    ) -> None:
        super().__init__(name, titles)
        self._header, self._read = header, read

    def top(self) -> list[list[str]]:
        return [self._header]

    def blocks(self, request: Request) -> Iterator[Block]:
        row = 1
        for columns in self._read(list(request.kinds)):
            size = len(columns[0])
            yield Block(dict(zip(request.kinds, columns, strict=True)), np.arange(row, row + size))
            row += size


def parquet_sheet(name: str, titles: Sequence[str], opener: Callable[[], IO[bytes]]) -> Sheet:
    import pyarrow.parquet

    with opener() as file:
        parquet = pyarrow.parquet.ParquetFile(file)
        header = list(parquet.schema_arrow.names)
        if parquet.metadata.num_rows * len(header) * 8 > limits.DECOMPRESSED_BYTES:
            raise RulesError(
                f"{name}: expands past the limit of {limits.DECOMPRESSED_BYTES:,} bytes"
            )

    def read(wanted: list[int]) -> Iterator[list[Any]]:
        with opener() as file:
            names = [header[index] for index in wanted]
            for batch in pyarrow.parquet.ParquetFile(file).iter_batches(BLOCK_ROWS, columns=names):
                yield [batch.column(column) for column in names]

    return Typed(name, titles, header, read)


def frame_sheet(name: str, frame: Any) -> Sheet:
    if hasattr(frame.index, "to_timestamp"):
        frame = frame.set_axis(frame.index.to_timestamp())
    if any(frame.index.names) or frame.index.dtype.kind == "M":
        unnamed = "time" if frame.index.dtype.kind == "M" else "index"
        levels = [level or unnamed for level in frame.index.names]
        if not set(levels) & set(frame.columns):
            frame = frame.reset_index(names=levels)

    def column(index: int) -> Any:
        series = frame.iloc[:, index]
        if str(series.dtype).startswith("period"):
            series = series.dt.start_time
        if series.dtype == np.float64:
            return arrow.from_numpy(series.to_numpy())
        try:
            return pa.array(series)
        except (pa.ArrowException, OverflowError, UnicodeError):
            cells = zip(series, series.isna(), strict=True)
            return arrow.strings(["" if is_blank else cell_text(cell) for cell, is_blank in cells])

    header = [cell_text(heading) for heading in frame.columns]
    return Typed(name, [], header, lambda wanted: iter([[column(index) for index in wanted]]))
