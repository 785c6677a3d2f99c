"""One column of a result table as a total, mean, count or last value, and how far it holds."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..columns import (
    Array,
    Caveat,
    Empty,
    Grouping,
    cached_property,
    is_wanting,
    light_dataclass,
    per_row,
    reason_kind,
    reason_text,
)
from ..rulebook import Column
from .sums import Sums
from .tables import ResultTable


def combine(column: Column, data: Array, groups: Array, count: int) -> Array:
    """The column's summary of each group of known values; NaN for a group with none."""
    sizes = np.bincount(groups, minlength=count)
    if column.spec.summary == "last":
        combined = np.zeros(count)
        combined[groups] = data
    else:
        combined = np.bincount(groups, data.astype(float), count).astype(float)
    if column.is_money:
        combined = np.round(combined, 6)
    if column.spec.summary == "mean" or not (column.spec.summary or column.is_additive):
        combined /= np.maximum(sizes, 1)
    return np.where(sizes > 0, combined, np.nan)


def optional(number: float) -> float | None:
    return None if np.isnan(number) else float(number)


class Amount(NamedTuple):
    """A figure over some of its rows."""

    value: float | None
    leaves_out_rows: bool = False
    is_provisional: bool = False


class ProvisionalShare(NamedTuple):
    rows: int
    amount: float | None
    """What those rows add to a total or a count. Other figures have no such share."""


@light_dataclass(frozen=True, eq=False)
class Figure:
    """Where a total is empty but some of its parts are known, those parts count."""

    table: ResultTable
    column: Column
    sums: Sums | None = None

    @property
    def is_main_money(self) -> bool:
        """It is money that is paid or charged, and not that of a section apart."""
        return self.column.is_money and not self.column.spec.section

    @property
    def _is_last(self) -> bool:
        return self.column.spec.summary == "last"

    @cached_property
    def _terms(self) -> list[tuple[str, Array]]:
        """The columns whose cells it takes in, each with the rows that it takes."""
        terms = [(self.column.name, self.table.known(self.column.name))]
        if self.sums and self.column.spec.summary == "total":
            terms += self.sums.stand_ins(self.column.name)
        return terms

    @cached_property
    def _counted(self) -> Array:
        return np.asarray(np.any([rows for _, rows in self._terms], axis=0))

    @cached_property
    def cells(self) -> Array:
        """What each row adds; 0 where it adds nothing."""
        terms = [np.where(rows, self.table.cells(name), 0.0) for name, rows in self._terms]
        return np.asarray(np.sum(terms, axis=0))

    @cached_property
    def is_whole(self) -> bool:
        """It is made of whole numbers that count something, as no share or score does."""
        is_exact = self.column.spec.summary != "mean" and not (self.cells % 1).any()
        return is_exact and bool((self.cells > 1).any())

    @cached_property
    def _why(self) -> Array:
        return per_row(self.table.columns[self.column.name].reasons, self.table.size)

    @cached_property
    def _left_out(self) -> Array:
        gaps = self.sums.gaps(self.column.name) if self.sums else False
        rows = np.asarray(is_wanting(self._why) | gaps)
        if not self._is_last:
            return rows
        # Only a row after the last value of its series could have changed that value.
        last = np.full(self.table.size, -1)
        last[self._series[self._counted]] = np.flatnonzero(self._counted)
        return np.asarray(rows & (np.arange(rows.size) > last[self._series]))

    @cached_property
    def _caveat_rows(self) -> dict[Caveat, Array]:
        found: dict[Caveat, Array] = {}
        for name, taken in self._terms:
            for caveat, rows in self.table.columns[name].caveats.items():
                found[caveat] = found.get(caveat, False) | (rows & taken)
        return found

    @cached_property
    def _series(self) -> Array:
        """Numbers each row by its keys other than time."""
        names = [self.table.columns[key] for key in self.table.entity_keys]
        ids = np.broadcast_to(Grouping(names).ids, self.table.size)
        return np.unique(ids, return_inverse=True)[1]

    def _deciding(self, groups: Array) -> Array:
        """The rows that the figures of the groups depend on."""
        if not self._is_last:
            return self._counted
        backwards = np.flatnonzero(self._counted)[::-1]
        pairs = groups[backwards].astype(np.int64) * self.table.size + self._series[backwards]
        is_last = np.zeros(self.table.size, bool)
        is_last[backwards[np.unique(pairs, return_index=True)[1]]] = True
        return is_last

    @cached_property
    def _assumed(self) -> Array:
        return np.asarray(np.any(list(self._caveat_rows.values()), axis=0))

    def by_group(self, groups: Array, count: int) -> list[Amount]:
        """`groups` numbers the group of each row, from 0 to `count` - 1."""
        groups = per_row(groups, self.table.size)
        rows = self._deciding(groups)
        values = combine(self.column, self.cells[rows], groups[rows], count)
        if self._is_last:
            # Several series have no one last value.
            values[np.bincount(groups[rows], minlength=count) > 1] = np.nan
        short = np.bincount(groups[self._left_out], minlength=count)
        assumed = np.bincount(groups[rows & self._assumed], minlength=count)
        return [
            Amount(optional(value), bool(left_out), bool(provisional))
            for value, left_out, provisional in zip(values, short, assumed, strict=True)
        ]

    @cached_property
    def _names(self) -> tuple[Array, list[str]]:
        """Each row's place among the values of the table's first key that is not a time."""
        keys = self.table.entity_keys
        return self.table.labels(keys[0]) if keys else (np.zeros(self.table.size, np.int64), [])

    @cached_property
    def amounts(self) -> dict[str, Amount]:
        """By name."""
        places, names = self._names
        return dict(sorted(zip(names, self.by_group(places, len(names) or 1), strict=False)))

    @property
    def by_name(self) -> dict[str, float | None]:
        return {name: amount.value for name, amount in self.amounts.items()}

    @cached_property
    def overall(self) -> Amount:
        if self._is_last and len(self.amounts) > 1:
            return Amount(None)
        return self.by_group(np.asarray(0), 1)[0]

    @property
    def value(self) -> float | None:
        return self.overall.value

    @cached_property
    def _provisional_rows(self) -> Array:
        return np.asarray(self._assumed & self._deciding(self._names[0]))

    @property
    def provisional(self) -> ProvisionalShare:
        rows = self._provisional_rows
        adds_up = self.column.spec.summary in ("total", "count")
        amount = round(float(self.cells[rows].sum()), 6) if adds_up else None
        return ProvisionalShare(int(rows.sum()), amount)

    @cached_property
    def caveats(self) -> dict[Caveat, int]:
        """Each assumption with the number of rows that rest on it, the commonest first."""
        counts = [
            (caveat, int((rows & self._provisional_rows).sum()))
            for caveat, rows in self._caveat_rows.items()
        ]
        ranked = sorted(counts, key=lambda pair: (-pair[1], pair[0].assumption))
        return {caveat: count for caveat, count in ranked if count}

    @cached_property
    def left_out(self) -> int:
        """Rows that the figure would have counted, had they a value."""
        return int(self._left_out.sum())

    @property
    def from_parts(self) -> float:
        """What the known parts of those rows add."""
        return round(float(self.cells[self._left_out].sum()), 6)

    @property
    def reason(self) -> str:
        """Why most of those rows are empty."""
        why = self._why[self._left_out]
        codes, firsts, counts = np.unique(why, return_index=True, return_counts=True)
        commonest_first = codes[np.lexsort((firsts, -counts))]
        return reason_text(int(commonest_first[0])) if codes.size else ""

    @cached_property
    def lacks_input(self) -> bool:
        """It has nothing to show, beyond the zeros that need no input."""
        has_news = self.table.numbers(self.column.name, 0).any()
        return bool((reason_kind(self._why) == Empty.NOT_GIVEN).any()) and not has_news
