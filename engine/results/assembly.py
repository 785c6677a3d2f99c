"""Putting a result table together from the terms of a run."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from functools import partial

import numpy as np

from ..columns import (
    NO_ROW,
    Array,
    Empty,
    Grouping,
    Values,
    cached_property,
    concatenate,
    each,
    is_sorted,
    reason,
    reason_kind,
    tolerance,
)
from ..evaluation import TermRun
from ..inputs import Batch
from ..rulebook import EVERY, Column
from .annotations import caveats_by_row, reasons_by_row
from .tables import CAVEAT, MANY_ROWS, REASON, RULEBOOK, ResultTable

Batches = dict[TermRun, Batch]
_CLEAN_SCALE = 1e9


class Assembly:
    """One table's rows under each term, in the order of its keys."""

    def __init__(
        self,
        parts: Sequence[TermRun],
        name: str,
        where: Mapping[str, str] = {},
        during: tuple[int, int] | None = None,
    ) -> None:
        self.parts = [part for part in parts if name in part.rulebook.tables]
        self._name, self._where, self._during = name, where, during
        self._tables = [part.rulebook.tables[name] for part in self.parts]
        keys = (key for table in reversed(self._tables) for key in table.keys)
        self._keys = list(dict.fromkeys(keys))

    def table(self, wanted: Sequence[str] | None = None) -> ResultTable:
        """Its result columns with their reasons, or just the wanted ones; and any caveats."""
        definitions = {c.name: c for table in self._tables for c in table if not c.spec.of}
        listed = self._shown(definitions) if wanted is None else wanted
        names = [name for name in dict.fromkeys(listed) if name not in self._keys]
        batches = self._batches(names)
        size = sum(batch.size for batch in batches.values())
        keys = self._key_columns(batches)
        cells = {name: _joined(batches, partial(_cells, name)) for name in names}
        if wanted is None:
            cells = {
                name: values
                for name, values in cells.items()
                if definitions[name].spec.show == "always" or _has_news(values)
            }
        columns = keys | {RULEBOOK: _joined(batches, lambda part, _: Values.of(part.rulebook.id))}
        columns |= zip(cells, each(self._cleaned, cells.values(), size > MANY_ROWS), strict=True)
        if (caveats := caveats_by_row(cells)) is not None:
            # A rulebook from before caveats may have a column of that name.
            columns[f"{CAVEAT}_" if CAVEAT in definitions else CAVEAT] = caveats
        if wanted is None:
            columns[REASON] = reasons_by_row(cells)
        kinds = {n: definitions[n].kind if n in definitions else "text" for n in columns}
        zone = self.parts[-1].rulebook.zone
        table = ResultTable(self._name, zone, size, columns, kinds, self._keys, definitions)
        order = self._order(keys, size)
        return table if order is None else table.take(order)

    def _batches(self, names: Sequence[str]) -> Batches:
        batches = {}
        for part, table in zip(self.parts, self._tables, strict=True):
            own = [name for name in names if name in table.columns]
            batches[part] = part.rows(self._name, own, self._where, self._during)
        return batches

    def _key_columns(self, batches: Batches) -> dict[str, Values]:
        return {key: _joined(batches, partial(_key, key)) for key in self._keys}

    def _cleaned(self, values: Values) -> Values:
        """Without the last-digit noise of computed floats, so that 22.5 + 1.88 reads 24.38."""
        given = self.parts[0].dataset.tables.get(self._name)
        is_supplied = given is not None and values in given.columns.values()
        if is_supplied or values.data.dtype != np.float64 or values.is_void:
            return values
        with np.errstate(all="ignore"):
            data = tolerance.tidy(values.data, np.asarray(_CLEAN_SCALE))
        return Values(data, values.why, values.caveats)

    def _shown(self, definitions: Mapping[str, Column]) -> list[str]:
        """Those of a section come last, so that released columns keep their places."""
        shown = [column for table in self._tables for column in table.results]
        plain = [name for name, column in definitions.items() if column.role != "key"]
        return [c.name for c in sorted(shown, key=lambda c: bool(c.spec.section))] or plain

    def _order(self, keys: Mapping[str, Values], size: int) -> Array | None:
        """None if the rows are in order already, as one term's are when time is the last key."""
        if size == 0 or (len(self.parts) == 1 and self._tables[0].time_key not in self._keys[:-1]):
            return None
        ids = np.broadcast_to(Grouping(list(keys.values())).ids, size)
        return None if is_sorted(ids) else np.argsort(ids, kind="stable")

    @cached_property
    def _layout(self) -> tuple[Batches, Array]:
        batches = self._batches([])
        size = sum(batch.size for batch in batches.values())
        order = self._order(self._key_columns(batches), size)
        return batches, np.arange(size) if order is None else order

    def gathered(self, of: Callable[[TermRun], Values]) -> Values:
        """Values that follow each term's frame, in the order of the result's rows."""
        batches, order = self._layout
        return _joined(batches, lambda part, batch: of(part).take(batch.origin)).take(order)

    def scattered(self, values: Values) -> dict[TermRun, Values]:
        """The reverse: for each term, the values in the order of its frame."""
        batches, order = self._layout
        places = np.argsort(order)
        spread = {}
        for part, batch in batches.items():
            rows = np.full(part.session.frame(self._name).size, NO_ROW)
            rows[batch.origin] = places[: batch.size]
            places = places[batch.size :]
            spread[part] = values.pick(rows, reason("this row is another term's"))
        return spread


def _joined(batches: Batches, of: Callable[[TermRun, Batch], Values]) -> Values:
    return concatenate([(of(part, batch), batch.size) for part, batch in batches.items()])


def _key(key: str, part: TermRun, batch: Batch) -> Values:
    return batch.columns.get(key) or Values.of(EVERY)


def _cells(name: str, part: TermRun, batch: Batch) -> Values:
    if name in batch.columns:
        return batch.columns[name]
    return Values.empty(f"{part.rulebook.id} has no {name}", Empty.NOT_APPLICABLE)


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
