"""A table of results, across the rulebooks of a run."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import reduce
from typing import TYPE_CHECKING, Any

import numpy as np
import pyarrow as pa

from ..columns import (
    Array,
    Empty,
    Grouping,
    Rows,
    Values,
    Zone,
    arrow,
    by_runs,
    concatenate,
    distinct,
    each,
    interned,
    is_sorted,
    reason_kind,
    reason_text,
    tolerance,
)
from ..evaluation import TermRun
from ..formula import Curve
from ..rulebook import Column

if TYPE_CHECKING:
    import pandas as pd

RULEBOOK, REASON = "rulebook", "reason"
_CLEAN_SCALE = 1e9
_MANY_ROWS = 200_000


@dataclass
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

    def take(self, rows: Rows) -> ResultTable:
        size = len(np.broadcast_to(0, self.size)[rows])
        columns = {name: values.take(rows) for name, values in self.columns.items()}
        return replace(self, size=size, columns=columns)

    def cells(self, name: str) -> Array:
        return np.broadcast_to(self.columns[name].as_kind(self.kinds[name]).data, self.size)

    def known(self, name: str) -> Array:
        return np.broadcast_to(self.columns[name].known, self.size)

    def labels(self, name: str) -> tuple[Array, list[str]]:
        """A column of text or curves, as places in a list of its different texts."""
        values = self.columns[name].as_kind(self.kinds[name])
        codes = distinct(values.data) or [0]
        places = np.zeros(codes[-1] + 1, np.int32)
        places[codes] = np.arange(len(codes))
        texts = [as_text(interned(code)) for code in codes]
        return np.broadcast_to(by_runs(values.data, places.take), self.size), texts

    def to_arrow(self) -> Any:
        arrays = {}
        for name, kind in self.kinds.items():
            known = None if self.columns[name].why is None else self.known(name)
            if kind in ("text", "curve"):
                places, texts = self.labels(name)
                arrays[name] = arrow.strings(texts).take(arrow.from_numpy(places, known))
            else:
                array = arrow.from_numpy(self.cells(name), known)
                is_time = kind == "time"
                arrays[name] = array.view(pa.timestamp("ms", self.zone.name)) if is_time else array
        return pa.Table.from_arrays(list(arrays.values()), list(arrays))

    def to_frame(self) -> pd.DataFrame:
        import pandas as pd

        series = each(self._series, self.kinds, self.size > _MANY_ROWS)
        return pd.DataFrame(dict(zip(self.kinds, series, strict=True)), copy=False)

    def _series(self, name: str) -> Any:
        import pandas as pd

        kind, is_full, known = self.kinds[name], self.columns[name].why is None, self.known(name)
        if name in (RULEBOOK, REASON):
            # A million copies of a sentence would cost more than the figures do.
            codes = self.columns[name].as_kind(kind).data
            texts = {code: interned(code) for code in distinct(codes)}
            categories = sorted({"", *texts.values()} if name == REASON else texts.values())
            places = np.zeros(max(texts, default=0) + 1, np.min_scalar_type(-len(categories) - 1))
            places[list(texts)] = [categories.index(text) for text in texts.values()]
            cells = np.broadcast_to(places[codes], self.size).copy()
            return pd.Categorical.from_codes(cells, pd.Index(categories), validate=False)
        if kind in ("text", "curve"):
            places, labels = self.labels(name)
            rows = arrow.from_numpy(places, None if is_full else known)
            return arrow.strings(labels).cast(pa.large_string()).take(rows).to_pandas()
        if kind == "time":
            instants = self.cells(name) * 1000
            if not is_full:
                instants[~known] = np.iinfo(np.int64).min
            in_utc = pd.DatetimeIndex(instants, dtype="datetime64[us, UTC]", copy=False)
            return in_utc.tz_convert(self.zone.name)
        if is_full:
            return self.cells(name).copy()
        if kind == "flag":
            return pd.arrays.BooleanArray(self.cells(name).copy(), ~known)
        return np.where(known, self.cells(name), np.nan)


def as_text(item: Any) -> str:
    if isinstance(item, Curve):
        return ", ".join(f"{x:.6g}:{y:.6g}" for x, y in zip(item.xs, item.ys, strict=True))
    if isinstance(item, tuple):
        return ", ".join(f"{name}: {value:g}" for name, value in item)
    return str(item)


def _cleaned(values: Values) -> Values:
    """Without the last-digit noise of floats, so that 22.5 + 1.88 reads 24.38."""
    if values.data.dtype != np.float64 or values.is_void:
        return values
    with np.errstate(all="ignore"):
        return Values(tolerance.tidy(values.data, np.asarray(_CLEAN_SCALE)), values.why)


def _has_news(values: Values) -> bool:
    """False for a column that lacks an input, and otherwise holds only the zeros that need none."""
    if values.why is None:
        return True
    kinds = reason_kind(values.why)
    if not (kinds == Empty.NOT_GIVEN).any():
        return bool((kinds != Empty.NOT_APPLICABLE).any())
    is_number = values.data.dtype == np.float64
    has_value = values.known & (values.data != 0) if is_number else values.known
    return not values.is_void and bool(has_value.any())


def assemble(
    parts: Sequence[TermRun], name: str, wanted: Sequence[str] | None = None
) -> ResultTable:
    """The table's result columns with their reasons, or just the wanted ones."""
    having = [part for part in parts if name in part.rulebook.tables]
    definitions = {
        c.name: c for part in having for c in part.rulebook.tables[name] if not c.spec.of
    }
    table = having[-1].rulebook.tables[name]
    shown = [c.name for part in having for c in part.rulebook.tables[name].results]
    plain = [c.name for c in definitions.values() if c.role != "key"]
    names = list(dict.fromkeys(wanted if wanted is not None else shown or plain))
    names = [column for column in names if column not in table.keys]
    batches = [
        (part, part.rows(name, [n for n in names if n in part.rulebook.tables[name].columns]))
        for part in having
    ]
    columns = {
        column: concatenate(
            [(b.columns.get(column) or _lacking(part, column), b.size) for part, b in batches]
        )
        for column in (*table.keys, *names)
    }
    if wanted is None:
        names = [n for n in names if definitions[n].spec.show == "always" or _has_news(columns[n])]
    size = sum(batch.size for _, batch in batches)
    ordered = {key: columns[key] for key in table.keys}
    ordered[RULEBOOK] = concatenate([(Values.of(p.rulebook.id), b.size) for p, b in batches])
    supplied = [
        values
        for part in having
        if (given := part.dataset.tables.get(name))
        for values in given.columns.values()
    ]

    def finished(column: str) -> Values:
        if column == REASON:
            return _reasons({name: columns[name] for name in names})
        return columns[column] if columns[column] in supplied else _cleaned(columns[column])

    rest = [*names, REASON] if wanted is None else names
    ordered |= zip(rest, each(finished, rest[::-1], size > _MANY_ROWS)[::-1], strict=True)
    kinds = {n: definitions[n].kind if n in definitions else "text" for n in ordered}
    zone = having[-1].rulebook.zone
    result = ResultTable(name, zone, size, ordered, kinds, table.keys, definitions)
    if size == 0 or (len(batches) == 1 and table.time_key not in table.keys[:-1]):
        return result
    ids = np.broadcast_to(Grouping([ordered[key] for key in table.keys]).ids, size)
    return result if is_sorted(ids) else result.take(np.argsort(ids, kind="stable"))


def _lacking(part: TermRun, column: str) -> Values:
    return Values.empty(f"{part.rulebook.id} has no {column}", Empty.NOT_APPLICABLE)


def _reasons(columns: dict[str, Values]) -> Values:
    """For each row, why its empty cells are empty; reasons peculiar to the row come first."""
    empty = {name: values.why for name, values in columns.items() if values.why is not None}
    # Reasons come in runs, so only the first row of each run is looked at.
    varying = [why for why in empty.values() if why.ndim]
    changes = reduce(np.logical_or, (why[1:] != why[:-1] for why in varying), np.asarray(False))
    firsts = np.append(0, np.flatnonzero(changes) + 1)
    grouping = Grouping(
        [Values((why[firsts] if why.ndim else why).astype(np.int64)) for why in empty.values()]
    )
    combinations = np.array(distinct(grouping.ids))
    codes = grouping.labels(combinations)
    texts = []
    for place in range(len(combinations)):
        by_reason: dict[int, list[str]] = {}
        for name, column in zip(empty, codes, strict=True):
            if code := column.item(place):
                by_reason.setdefault(code, []).append(name)
        ordered = sorted(by_reason, key=lambda code: reason_kind(code) == Empty.NOT_GIVEN)
        texts.append("; ".join(f"{', '.join(by_reason[c])}: {reason_text(c)}" for c in ordered))
    runs = Values.texts(texts).data[np.searchsorted(combinations, grouping.ids)]
    return Values(np.repeat(runs, np.diff(firsts, append=varying[0].size)) if runs.ndim else runs)
