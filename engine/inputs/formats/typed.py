"""Sheets whose columns carry their own types: Parquet files and DataFrames."""

from __future__ import annotations

import json
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from typing import Any

import numpy as np
import pyarrow as pa

from ...columns import RulesError, arrow, limits, quoted
from ..vocabulary.terms import Vocabulary
from .decoding import Opener
from .sheet import BLOCK_ROWS, Block, Request, Sheet, cell_text

Columns = Callable[[list[int]], Iterator[list[Any]]]
"""Reads some columns by their places, a block at a time."""
_ATTRIBUTES = b"PANDAS_ATTRS"
"""Where pandas keeps a frame's `attrs` in Parquet."""


class TypedSheet(Sheet):
    first_line = 0

    def __init__(
        self,
        name: str,
        titles: Sequence[str],
        vocabulary: Vocabulary,
        header: list[str],
        read: Columns,
    ) -> None:
        super().__init__(name, titles, vocabulary)
        self._header, self._read = header, read

    def top(self, count: int) -> list[list[str]]:
        return [self._header]

    def blocks(self, request: Request) -> Iterator[Block]:
        row = 1
        for columns in self._read(list(request.kinds)):
            for index, cells in zip(request.kinds, columns, strict=True):
                if pa.types.is_nested(cells.type):
                    heading = quoted(self._header[index])
                    raise RulesError(f"{self.name}: column {heading} holds lists, not values")
            size = len(columns[0])
            yield Block(dict(zip(request.kinds, columns, strict=True)), np.arange(row, row + size))
            row += size


def parquet_sheet(
    name: str, titles: Sequence[str], vocabulary: Vocabulary, opener: Opener
) -> Sheet:
    import pyarrow.parquet

    with opener() as file:
        parquet = pyarrow.parquet.ParquetFile(file)
        fields = parquet.schema_arrow
        legacy_times = {one.name for one in parquet.schema if one.physical_type == "INT96"}
        if parquet.metadata.num_rows * len(fields) * 8 > limits.DECOMPRESSED_BYTES:
            raise RulesError(
                f"{name}: expands past the limit of {limits.DECOMPRESSED_BYTES:,} bytes"
            )

    def read(wanted: list[int]) -> Iterator[list[Any]]:
        names = [fields.names[index] for index in wanted]
        for twice in (one for one in names if fields.names.count(one) > 1):
            raise RulesError(f"{name}: two columns are called {quoted(twice)}; rename one")
        with opener() as file:
            for batch in pyarrow.parquet.ParquetFile(file).iter_batches(BLOCK_ROWS, columns=names):
                yield [batch.column(column) for column in names]

    sheet = TypedSheet(name, titles, vocabulary, list(fields.names), read)
    sheet.take_notes(_metadata(fields))
    with suppress(ValueError, AttributeError, RecursionError):
        sheet.take_notes(json.loads((fields.metadata or {}).get(_ATTRIBUTES, b"{}")))
    for index, field in enumerate(fields):
        said = _metadata(field)
        if field.name in legacy_times:
            sheet.column_notes[index] = "UTC"
        elif note := said.get("unit") or said.get("units") or said.get("timezone"):
            sheet.column_notes[index] = note
    return sheet


def _metadata(holder: Any) -> dict[str, str]:
    return {
        key.decode(errors="replace").lower(): text.decode(errors="replace")
        for key, text in (holder.metadata or {}).items()
        if not text.startswith(b"{")
    }


def frame_sheet(name: str, vocabulary: Vocabulary, frame: Any) -> Sheet:
    frame = _with_index(frame)

    def read(wanted: list[int]) -> Iterator[list[Any]]:
        yield [_column(frame.iloc[:, index]) for index in wanted]

    sheet = TypedSheet(name, [], vocabulary, [_heading(label) for label in frame.columns], read)
    sheet.take_notes(_texts(frame.attrs))
    return sheet


def _texts(attributes: Mapping[Any, Any]) -> dict[str, Any]:
    found = {str(key): value for key, value in attributes.items() if isinstance(value, str | dict)}
    return {key: v if isinstance(v, str) else _texts(v) for key, v in found.items()}


def frame_table(frame: Any) -> Any:
    """A DataFrame as an Arrow table, with the very headings and cells that it is read by."""
    frame = _with_index(frame)
    columns = [_column(frame.iloc[:, index]) for index in range(len(frame.columns))]
    metadata = {_ATTRIBUTES: json.dumps(said)} if (said := _texts(frame.attrs)) else None
    return pa.table(columns, names=[_heading(label) for label in frame.columns], metadata=metadata)


def _with_index(frame: Any) -> Any:
    """An index of times or with a name is a column like any other."""
    if hasattr(frame.index, "to_timestamp"):
        frame = frame.set_axis(frame.index.to_timestamp())
    if any(frame.index.names) or frame.index.dtype.kind == "M":
        unnamed = "time" if frame.index.dtype.kind == "M" else "index"
        levels = [level or unnamed for level in frame.index.names]
        if not set(levels) & set(frame.columns):
            return frame.reset_index(names=levels)
    return frame


def _column(series: Any) -> Any:
    if str(series.dtype).startswith("period"):
        series = series.dt.start_time
    if series.dtype == np.float64:
        return arrow.from_numpy(series.to_numpy())
    try:
        return arrow.whole(pa.array(series))
    except (pa.ArrowException, OverflowError, UnicodeError):
        cells = zip(series, series.isna(), strict=True)
        return arrow.strings(["" if is_blank else cell_text(cell) for cell, is_blank in cells])


def _heading(label: Any) -> str:
    """The lower levels of a header of several, such as its units, go in brackets."""
    first, *rest = label if isinstance(label, tuple) else (label,)
    return " ".join([cell_text(first), *(f"({cell_text(part)})" for part in rest if part)])
