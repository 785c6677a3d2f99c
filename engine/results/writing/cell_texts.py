"""The cells of a result table as the text that files hold."""

from __future__ import annotations

from collections.abc import Callable, Iterator

import numpy as np
import pyarrow as pa

from ...columns import HOUR, MINUTE, SECOND, ArrowArray, arrow, parts
from ..tables import ResultTable

_CHUNK_ROWS = 16_384
Quote = Callable[[str], str]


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
    clock = arrow.replaced(arrow.cast(stamps, pa.string()), " ", "T")
    return arrow.joined(clock, arrow.take(arrow.strings(labels), places))


def _numbers(table: ResultTable, name: str) -> ArrowArray:
    data = np.where(table.known(name), table.cells(name), 0.0)
    is_money = name in table.definitions and table.definitions[name].is_money
    if is_money and (np.abs(data) < 1e13).all() and (data.round(2) == data).all():
        return arrow.cast(arrow.cast(arrow.from_numpy(data), pa.decimal128(18, 2)), pa.string())
    return arrow.cast(arrow.from_numpy(data), pa.string())


def texts(table: ResultTable, name: str, quote: Quote, empty: str = "") -> ArrowArray:
    """A column as text. `quote` dresses names and times."""
    kind = table.kinds[name]
    if table.columns[name].is_void:
        return arrow.take(arrow.strings([empty]), np.zeros(table.size, np.int32))
    if kind in ("text", "curve"):
        places, labels = table.labels(name)
        cells = arrow.take(arrow.strings([quote(label) for label in labels]), places)
    elif kind == "time":
        before, _, after = quote("0").partition("0")
        cells = _times(table, name)
        cells = arrow.joined(before, cells, after) if before else cells
    else:
        cells = (
            _numbers(table, name)
            if kind == "number"
            else arrow.cast(arrow.from_numpy(table.cells(name)), pa.string())
        )
    if table.columns[name].why is None:
        return cells
    return arrow.where(table.known(name), cells, empty)


def chunks(table: ResultTable) -> Iterator[ResultTable]:
    return map(table.take, parts(table.size, _CHUNK_ROWS))
