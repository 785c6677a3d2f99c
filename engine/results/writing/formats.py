"""A result table as CSV, JSON, Parquet or a worksheet."""

from __future__ import annotations

import json
from collections.abc import Callable
from typing import IO

import numpy as np

from ...columns import ArrowArray, arrow, each, printable
from ...inputs import FORMULA_STARTS
from ..tables import ResultTable
from .cell_texts import chunks, texts
from .worksheets import write_xlsx

_AT_ONCE = 8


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
        cells[-1] = arrow.joined(cells[-1], "\n")
        return _content(arrow.joined(*cells, between=","))

    pieces = list(chunks(table))
    for first in range(0, len(pieces), _AT_ONCE):
        file.writelines(each(lines, pieces[first : first + _AT_ONCE], len(pieces) > 1))


def write_json(table: ResultTable, file: IO[bytes]) -> None:
    file.write(b"[")
    for number, chunk in enumerate(chunks(table)):
        pairs = [
            (f', "{name}": ', texts(chunk, name, json.dumps, "null")) for name in table.columns
        ]
        parts = [part for pair in pairs for part in pair]
        content = _content(arrow.joined(",\n {" + parts[0][2:], *parts[1:], "}"))
        file.write(content if number else content[1:])
    file.write(b"\n]\n")


def write_parquet(table: ResultTable, file: IO[bytes]) -> None:
    import pyarrow.parquet

    pyarrow.parquet.write_table(table.to_arrow(), file)


WRITERS: dict[str, Callable[[ResultTable, IO[bytes]], None]] = {
    "csv": write_csv,
    "json": write_json,
    "parquet": write_parquet,
    "xlsx": write_xlsx,
}
