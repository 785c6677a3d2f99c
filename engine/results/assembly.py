"""Putting a result table together from the terms of a run."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from functools import cached_property, partial

import numpy as np

from ..columns import (
    NO_ROW,
    Array,
    Empty,
    Grouping,
    Values,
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
        self._keys = list(
            dict.fromkeys(key for table in reversed(self._tables) for key in table.keys)
        )

    def table(self, wanted: Sequence[str] | None = None) -> ResultTable:
        """Its result columns with their reasons, or just the wanted ones; and any caveats."""
        definitions = {c.name: c for table in self._tables for c in table if not c.spec.of}
        names = [
            n
            for n in dict.fromkeys(self._shown(definitions) if wanted is None else wanted)
            if n not in self._keys
        ]
        batches = [
            part.rows(
                self._name, [n for n in names if n in table.columns], self._where, self._during
            )
            for part, table in zip(self.parts, self._tables, strict=True)
        ]
        size = sum(batch.size for batch in batches)

        def joined(of: Callable[[TermRun, Batch], Values]) -> Values:
            return concatenate(
                [(of(part, b), b.size) for part, b in zip(self.parts, batches, strict=True)]
            )

        keys = {key: joined(partial(_key, key)) for key in self._keys}
        cells = {name: joined(partial(_cells, name)) for name in names}
        if wanted is None:
            cells = {
                n: v
                for n, v in cells.items()
                if definitions[n].spec.show == "always" or _has_news(v)
            }
        columns = keys | {RULEBOOK: joined(lambda part, _: Values.of(part.rulebook.id))}
        given = self.parts[0].dataset.tables.get(self._name)
        supplied = list(given.columns.values()) if given else []
        columns |= zip(
            cells,
            each(lambda v: v if v in supplied else _cleaned(v), cells.values(), size > MANY_ROWS),
            strict=True,
        )
        if (caveats := caveats_by_row(cells)) is not None:
            # A rulebook from before caveats may have a column of that name.
            columns[f"{CAVEAT}_" if CAVEAT in definitions else CAVEAT] = caveats
        if wanted is None:
            columns[REASON] = reasons_by_row(cells)
        kinds = {n: definitions[n].kind if n in definitions else "text" for n in columns}
        table = ResultTable(
            self._name, self.parts[-1].rulebook.zone, size, columns, kinds, self._keys, definitions
        )
        order = self._order(list(keys.values()), size)
        return table if order is None else table.take(order)

    def _shown(self, definitions: Mapping[str, Column]) -> list[str]:
        """Those of a section come last, so that released columns keep their places."""
        shown = [column for table in self._tables for column in table.results]
        plain = [name for name, column in definitions.items() if column.role != "key"]
        return [c.name for c in sorted(shown, key=lambda c: bool(c.spec.section))] or plain

    def _order(self, keys: list[Values], size: int) -> Array | None:
        if size == 0 or (len(self.parts) == 1 and self._tables[0].time_key not in self._keys[:-1]):
            return None
        ids = np.broadcast_to(Grouping(keys).ids, size)
        return None if is_sorted(ids) else np.argsort(ids, kind="stable")

    @cached_property
    def _layout(self) -> tuple[list[Batch], Array]:
        batches = [part.rows(self._name, [], self._where, self._during) for part in self.parts]
        keys = [
            concatenate(
                [(_key(key, p, b), b.size) for p, b in zip(self.parts, batches, strict=True)]
            )
            for key in self._keys
        ]
        size = sum(batch.size for batch in batches)
        order = self._order(keys, size)
        return batches, np.arange(size) if order is None else order

    def gathered(self, of: Callable[[TermRun], Values]) -> Values:
        """Values that follow each term's frame, in the order of the result's rows."""
        batches, order = self._layout
        pairs = zip(self.parts, batches, strict=True)
        return concatenate([(of(part).take(b.origin), b.size) for part, b in pairs]).take(order)

    def scattered(self, values: Values) -> list[Values]:
        """The reverse: for each term, the values in the order of its frame."""
        batches, order = self._layout
        places, spread = np.argsort(order), []
        for part, batch in zip(self.parts, batches, strict=True):
            rows = np.full(part.session.frame(self._name).size, NO_ROW)
            rows[batch.origin], places = places[: batch.size], places[batch.size :]
            spread.append(values.pick(rows, reason("this row is another term's")))
        return spread


def _key(key: str, part: TermRun, batch: Batch) -> Values:
    return batch.columns.get(key) or Values.of(EVERY)


def _cells(name: str, part: TermRun, batch: Batch) -> Values:
    return batch.columns.get(name) or Values.empty(
        f"{part.rulebook.id} has no {name}", Empty.NOT_APPLICABLE
    )


def _cleaned(values: Values) -> Values:
    """Without the last-digit noise of floats, so that 22.5 + 1.88 reads 24.38."""
    if values.data.dtype != np.float64 or values.is_void:
        return values
    with np.errstate(all="ignore"):
        return Values(
            tolerance.tidy(values.data, np.asarray(_CLEAN_SCALE)), values.why, values.caveats
        )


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
