"""A result table as CSV, JSON, Parquet or a worksheet."""

from __future__ import annotations

import json
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from typing import IO, Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from ...columns import HOUR, MINUTE, SECOND, ArrowArray, RulesError, arrow, printable
from ...inputs import FORMULA_STARTS
from ...rulebook import MONEY
from ..tables import ResultTable

_CHUNK_ROWS = 16_384
_AHEAD = 2
SHEET_ROWS = 1_048_575
Quote = Callable[[str], str]


def _join(*parts: Any) -> ArrowArray:
    arrays = [arrow.string(part) if isinstance(part, str) else part for part in parts]
    return pc.binary_join_element_wise(*arrays, arrow.string(""))


def _times(table: ResultTable, name: str) -> ArrowArray:
    instants = table.cells(name)
    offsets = table.zone.offsets(instants)
    wall, is_fine = instants + offsets, (instants % SECOND).any()
    stamps = arrow.from_numpy(wall if is_fine else wall // SECOND).view(
        pa.timestamp("ms" if is_fine else "s")
    )
    kinds, places = np.unique(offsets, return_inverse=True)
    labels = [
        f"{'+-'[o < 0]}{abs(o) // HOUR:02}:{abs(o) % HOUR // MINUTE:02}" for o in kinds.tolist()
    ]
    clock = pc.replace_substring(stamps.cast(pa.string()), " ", "T")
    return _join(clock, arrow.strings(labels).take(arrow.from_numpy(places)))


def _numbers(table: ResultTable, name: str) -> ArrowArray:
    data = np.where(table.known(name), table.cells(name), 0.0)
    is_money = name in table.definitions and table.definitions[name].unit == MONEY
    if is_money and (np.abs(data) < 1e13).all() and (data.round(2) == data).all():
        return arrow.from_numpy(data).cast(pa.decimal128(18, 2)).cast(pa.string())
    return arrow.from_numpy(data).cast(pa.string())


def texts(table: ResultTable, name: str, quote: Quote, empty: str = "") -> ArrowArray:
    """A column as text. `quote` dresses names and times."""
    kind = table.kinds[name]
    if kind in ("text", "curve"):
        places, labels = table.labels(name)
        cells = arrow.strings([quote(label) for label in labels]).take(arrow.from_numpy(places))
    elif kind == "time":
        before, _, after = quote("0").partition("0")
        cells = _join(before, _times(table, name), after)
    else:
        cells = (
            _numbers(table, name)
            if kind == "number"
            else arrow.from_numpy(table.cells(name)).cast(pa.string())
        )
    if table.columns[name].why is None:
        return cells
    return pc.if_else(arrow.from_numpy(table.known(name)), cells, arrow.string(empty))


def _chunks(table: ResultTable) -> Iterator[ResultTable]:
    return (table.take(slice(row, row + _CHUNK_ROWS)) for row in range(0, table.size, _CHUNK_ROWS))


def _content(lines: ArrowArray) -> memoryview:
    end = np.frombuffer(lines.buffers()[1], np.int32)[len(lines)]
    return memoryview(lines.buffers()[2])[:end]


def write_csv(table: ResultTable, file: IO[bytes], for_spreadsheets: bool = True) -> None:
    """Text that a spreadsheet would run gets an apostrophe, which our reader takes off again."""

    def quote(text: str) -> str:
        text = "'" + text if for_spreadsheets and text.startswith(FORMULA_STARTS) else text
        text = printable(text)
        return '"' + text.replace('"', '""') + '"' if any(c in text for c in ',"\n') else text

    file.write((",".join(table.columns) + "\n").encode())

    def lines(chunk: ResultTable) -> memoryview:
        cells = [texts(chunk, name, quote) for name in table.columns]
        cells[-1] = _join(cells[-1], "\n")
        return _content(pc.binary_join_element_wise(*cells, arrow.string(",")))

    chunks = list(_chunks(table))
    with ThreadPoolExecutor(_AHEAD) as pool:
        for first in range(0, len(chunks), _AHEAD):
            file.writelines(pool.map(lines, chunks[first : first + _AHEAD]))


def write_json(table: ResultTable, file: IO[bytes]) -> None:
    file.write(b"[")
    for number, chunk in enumerate(_chunks(table)):
        pairs = [
            (f', "{name}": ', texts(chunk, name, json.dumps, "null")) for name in table.columns
        ]
        parts = [part for pair in pairs for part in pair]
        content = _content(_join(",\n {" + parts[0][2:], *parts[1:], "}"))
        file.write(content if number else content[1:])
    file.write(b"\n]\n")


def write_parquet(table: ResultTable, file: IO[bytes]) -> None:
    import pyarrow.parquet

    pyarrow.parquet.write_table(table.to_arrow(), file)


def new_workbook(file: IO[bytes]) -> Any:
    import xlsxwriter

    options = {"strings_to_formulas": False, "strings_to_urls": False, "constant_memory": True}
    return xlsxwriter.Workbook(file, options)


def sheet_rows(table: ResultTable) -> Iterator[list[Any]]:
    """Numbers, flags and None as they are; everything else as text."""
    if table.size > SHEET_ROWS:
        raise RulesError(
            f"{table.name} has {table.size:,} rows, more than a worksheet holds; use CSV or Parquet"
        )
    for chunk in _chunks(table):
        columns = [
            np.where(chunk.known(name), chunk.cells(name).astype(object), None).tolist()  # type: ignore[call-overload]
            if kind in ("number", "flag")
            else [text or None for text in texts(chunk, name, printable).to_pylist()]
            for name, kind in table.kinds.items()
        ]
        yield from map(list, zip(*columns, strict=True))


def write_cell(sheet: Any, row: int, column: int, value: Any, style: Any = None) -> None:
    # The general `write` would take text such as {=1+1} for a formula.
    if isinstance(value, str):
        sheet.write_string(row, column, value, style)
    elif value is not None:
        sheet.write(row, column, value, style)


def write_xlsx(table: ResultTable, file: IO[bytes]) -> None:
    with new_workbook(file) as workbook:
        sheet = workbook.add_worksheet(table.name[:31])
        sheet.freeze_panes(1, 0)
        sheet.set_column(0, len(table.columns), 24)
        sheet.write_row(0, 0, list(table.columns), workbook.add_format({"bold": True}))
        for row, cells in enumerate(sheet_rows(table), 1):
            for column, value in enumerate(cells):
                write_cell(sheet, row, column, value)


WRITERS: dict[str, Callable[[ResultTable, IO[bytes]], None]] = {
    "csv": write_csv,
    "json": write_json,
    "parquet": write_parquet,
    "xlsx": write_xlsx,
}
