"""Sheets from JSON: records, records one to a line, columns, or any of them under a name."""

from __future__ import annotations

import json
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Any

from ...columns import RulesError, limits, quoted
from ..log import Log
from ..vocabulary.terms import Vocabulary
from .sheet import Sheet, TextGrid, cell_text

_PAGED_TOTAL = "totalRows"
"""A paged download says here how many rows all its pages hold."""


def json_sheets(
    name: str, titles: Sequence[str], vocabulary: Vocabulary, content: bytes, log: Log
) -> Iterator[Sheet]:
    data = _parsed(name, content)
    tables, beside = {"": data}, {}
    if isinstance(data, dict):
        tables = {key: v for key, v in data.items() if _is_records(v) and key != "links"}
        if tables:
            beside = {key: value for key, value in data.items() if key not in tables}
        tables = tables or {"": _records_of_columns(data)}
    for title, records in tables.items():
        if not _is_records(records):
            raise RulesError(f"{name}: expected a list of records, or columns of equal length")
        header = list(dict.fromkeys(key for record in records for key in record))
        if len(header) * len(records) > limits.SHEET_CELLS:
            raise RulesError(f"{name}: more than the limit of {limits.SHEET_CELLS:,} cells")
        if (total := str(beside.get(_PAGED_TOTAL))).isdecimal() and int(total) > len(records):
            log.warn(f"{name} is one page of a download: it holds {len(records):,} of {total} rows")
        rows = [header, *([cell_text(record.get(key)) for key in header] for record in records)]
        label = f"{name}[{title}]" if len(tables) > 1 else name
        grid = TextGrid(label, [title, *titles], vocabulary, rows)
        grid.first_line = 0
        grid.take_notes(beside)
        yield grid


def _parsed(name: str, content: bytes) -> Any:
    def entries(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        found = dict(pairs)
        if len(found) < len(pairs):
            twice = Counter(key for key, _ in pairs).most_common(1)[0][0]
            raise RulesError(f"{name}: an object has the key {quoted(twice)} twice; remove one")
        return found

    def load(text: bytes) -> Any:
        return json.loads(
            text, parse_float=str, parse_int=str, parse_constant=str, object_pairs_hook=entries
        )

    try:
        try:
            return load(content)
        except json.JSONDecodeError as error:
            if error.msg != "Extra data":
                raise
            return [load(line) for line in content.splitlines() if line.strip()]
    except (ValueError, RecursionError) as error:
        raise RulesError(f"{name}: not valid JSON: {error}") from None


def _is_records(data: Any) -> bool:
    return isinstance(data, list) and all(isinstance(row, dict) for row in data)


def _records_of_columns(data: dict[str, Any]) -> list[dict[str, Any]] | None:
    """The other ways in which pandas writes a frame."""
    columns = list(data.values())
    if all(isinstance(column, dict) for column in columns):
        labels = dict.fromkeys(label for column in columns for label in column)
        return [{name: column.get(label) for name, column in data.items()} for label in labels]
    if not any(isinstance(column, list) for column in columns):
        return [data]
    try:
        if data.keys() >= {"columns", "data"}:
            return [dict(zip(map(str, data["columns"]), row, strict=True)) for row in data["data"]]
        if all(isinstance(column, list) for column in columns):
            return [dict(zip(data, row, strict=True)) for row in zip(*columns, strict=True)]
    except (ValueError, TypeError):
        pass
    return None
