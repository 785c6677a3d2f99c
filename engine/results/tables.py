"""A table of results, and its forms in Arrow and pandas."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import field, replace
from typing import TYPE_CHECKING, Any

import numpy as np
import pyarrow as pa

from ..columns import (
    Array,
    Rows,
    Values,
    Zone,
    arrow,
    by_runs,
    distinct,
    each,
    interned,
    light_dataclass,
    per_row,
)
from ..formula import Curve
from ..rulebook import Column

if TYPE_CHECKING:
    import pandas as pd

RULEBOOK, CAVEAT, REASON = "rulebook", "caveat", "reason"
MANY_ROWS = 200_000
_NOT_A_TIME = np.iinfo(np.int64).min


@light_dataclass
class ResultTable:
    name: str
    zone: Zone
    size: int
    columns: dict[str, Values]
    kinds: dict[str, str]
    keys: list[str] = field(default_factory=list)
    definitions: dict[str, Column] = field(default_factory=dict)
    """As the latest rulebook that has each column defines it."""

    @classmethod
    def of_records(
        cls, name: str, zone: Zone, kinds: dict[str, str], records: Sequence[Sequence[Any]]
    ) -> ResultTable:
        columns = {}
        for place, (column, kind) in enumerate(kinds.items()):
            cells = [record[place] for record in records]
            if kind == "text":
                values = Values.texts(cell or "" for cell in cells)
            else:
                dtype = {"time": np.int64, "flag": bool}.get(kind, float)
                values = Values(np.array([cell or 0 for cell in cells], dtype))
            lacking = np.array([cell is None for cell in cells], bool)
            columns[column] = values.without(lacking, Values.empty("there is none").reasons)
        return cls(name, zone, len(records), columns, kinds)

    @property
    def defined(self) -> list[str]:
        """Its columns, but for `rulebook`, `caveat` and `reason`, which no rulebook defines."""
        return [name for name in self.columns if name in self.definitions]

    @property
    def entity_keys(self) -> list[str]:
        return [key for key in self.keys if self.kinds[key] == "text"]

    def keys_at(self, row: int) -> dict[str, Any]:
        return {key: self.columns[key].item(row) for key in self.keys}

    def take(self, rows: Rows) -> ResultTable:
        size = len(np.broadcast_to(0, self.size)[rows])
        columns = {name: values.take(rows) for name, values in self.columns.items()}
        return replace(self, size=size, columns=columns)

    def cells(self, name: str) -> Array:
        return per_row(self.columns[name].as_kind(self.kinds[name]).data, self.size)

    def known(self, name: str) -> Array:
        return per_row(self.columns[name].known, self.size)

    def numbers(self, name: str, if_empty: float = np.nan) -> Array:
        return np.where(self.known(name), self.cells(name), if_empty)

    def labels(self, name: str) -> tuple[Array, list[str]]:
        """A column of text or curves, as places in a list of its different texts."""
        values = self.columns[name].as_kind(self.kinds[name])
        codes = distinct(values.data) or [0]
        places = np.zeros(codes[-1] + 1, np.int32)
        places[codes] = np.arange(len(codes))
        texts = [as_text(interned(code)) for code in codes]
        return np.broadcast_to(by_runs(values.data, places.take), self.size), texts

    def to_arrow(self) -> Any:
        return pa.Table.from_arrays([self._arrow(name) for name in self.kinds], list(self.kinds))

    def _arrow(self, name: str, large_strings: bool = False) -> Any:
        kind = self.kinds[name]
        known = None if self.columns[name].why is None else self.known(name)
        if kind in ("text", "curve"):
            places, labels = self.labels(name)
            texts = arrow.strings(labels)
            texts = arrow.cast(texts, pa.large_string()) if large_strings else texts
            return arrow.take(texts, places, known)
        array = arrow.from_numpy(self.cells(name), known)
        return array.view(pa.timestamp("ms", self.zone.name)) if kind == "time" else array

    def to_frame(self) -> pd.DataFrame:
        import pandas as pd

        series = each(self._series, self.kinds, self.size > MANY_ROWS)
        return pd.DataFrame(dict(zip(self.kinds, series, strict=True)), copy=False)

    def _series(self, name: str) -> Any:
        import pandas as pd

        kind, is_full = self.kinds[name], self.columns[name].why is None
        if name in (RULEBOOK, CAVEAT, REASON) and name not in self.definitions:
            return self._categorical(name)
        if kind in ("text", "curve"):
            return self._arrow(name, large_strings=True).to_pandas()
        if kind == "time":
            microseconds = self.cells(name) * 1000
            if not is_full:
                microseconds[~self.known(name)] = _NOT_A_TIME
            in_utc = pd.DatetimeIndex(microseconds, dtype="datetime64[us, UTC]", copy=False)
            return in_utc.tz_convert(self.zone.name)
        if is_full:
            return self.cells(name).copy()
        if kind == "flag":
            return pd.arrays.BooleanArray(self.cells(name).copy(), ~self.known(name))
        return self.numbers(name)

    def _categorical(self, name: str) -> Any:
        """A million copies of a sentence would cost more than the figures do."""
        import pandas as pd

        codes = self.columns[name].as_kind("text").data
        texts = {code: interned(code) for code in distinct(codes)}
        categories = sorted(texts.values() if name == RULEBOOK else {"", *texts.values()})
        narrowest_signed = np.min_scalar_type(-len(categories) - 1)
        places = np.zeros(max(texts, default=0) + 1, narrowest_signed)
        places[list(texts)] = [categories.index(text) for text in texts.values()]
        cells = np.broadcast_to(places[codes], self.size).copy()
        return pd.Categorical.from_codes(cells, pd.Index(categories), validate=False)


def as_text(item: Any) -> str:
    if isinstance(item, Curve):
        return ", ".join(f"{x:.6g}:{y:.6g}" for x, y in zip(item.xs, item.ys, strict=True))
    if isinstance(item, tuple):
        return ", ".join(f"{name}: {value:g}" for name, value in item)
    return str(item)
