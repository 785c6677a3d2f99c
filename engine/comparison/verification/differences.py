"""How a result table differs from what it was: in which rows, columns and amounts of money."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Literal

import numpy as np

from ...columns import Array, counted, listed, quoted
from ...results import CAVEAT, FINDINGS, REASON, RULEBOOK, ResultTable, money
from ...rulebook import Column

if TYPE_CHECKING:
    import pandas as pd

Fate = Literal["changed", "emptied", "filled"]
_NOISE = 1e-7
_REPEAT, _ROW = " repeat", " row"


@dataclass(frozen=True)
class Amount:
    """The money in those cells of a column that have changed, been emptied or been filled."""

    column: Column
    fate: Fate
    rows: int
    before: float
    after: float
    gained: float
    """The sum of the rises alone, which shows money that only moves between rows."""

    @property
    def net(self) -> float:
        return round(self.after - self.before, 6)

    def to_dict(self) -> dict[str, Any]:
        return {
            "figure": self.column.label,
            "rows": self.rows,
            "before": None if self.fate == "filled" else self.before,
            "after": None if self.fate == "emptied" else self.after,
            "difference": self.net if self.fate == "changed" else None,
        }

    def __str__(self) -> str:
        rows = counted(self.rows, "row")
        before, after = self._money(self.before), self._money(self.after)
        if self.fate == "emptied":
            return f"{self.column.label}: no figure now for {before} in {rows}"
        if self.fate == "filled":
            return f"{self.column.label}: {after} in {rows} that had no figure"
        text = f"{self.column.label}: {self._money(self.net, signed=True)}"
        if self.gained and self.gained != self.net:
            text += f" ({self._money(self.gained)} up, {self._money(self.gained - self.net)} down)"
        return f"{text}, from {before} to {after} in {rows}"

    def _money(self, amount: float, signed: bool = False) -> str:
        return money(amount, signed, self.column.currency)


@dataclass
class TableDifference:
    name: str
    rows: int
    gone: int
    added: int
    changed: dict[str, str] = field(default_factory=dict)
    """Each column with a figure that is now another or none, and its first such cell."""
    filled: list[str] = field(default_factory=list)
    amounts: list[Amount] = field(default_factory=list)

    @property
    def moves_figures(self) -> bool:
        return bool(self.gone or self.added or self.changed)

    @property
    def columns(self) -> list[str]:
        money = [amount.column.name for amount in self.amounts]
        return list(dict.fromkeys([*self.changed, *self.filled, *money]))

    def __bool__(self) -> bool:
        return self.moves_figures or bool(self.filled)

    def lines(self, causes: Mapping[str, list[str]]) -> Iterator[str]:
        if self.gone or self.added:
            rows = counted(self.rows, "row")
            yield f"result {self.name} had {rows}: {self.gone:,} now gone, {self.added:,} new"
        if self.changed:
            first = next(iter(self.changed.values()))
            yield f"result {self.name} now differs in {listed(self.changed)}; {first}"
        if self.filled:
            yield f"result {self.name} now has figures in empty cells of {listed(self.filled)}"
        for amount in self.amounts:
            names = causes.get(amount.column.label)
            yield f"  {amount}, through {listed(names)}" if names else f"  {amount}"


def lines_of(
    differences: Iterable[TableDifference], causes: Mapping[str, list[str]] = {}
) -> list[str]:
    """`causes` are the rules behind each column's difference, by its label."""
    return [line for difference in differences for line in difference.lines(causes)]


def table_difference(
    table: ResultTable, old: pd.DataFrame, new: pd.DataFrame, columns: Iterable[str], form: str
) -> TableDifference:
    """Rows are matched by their keys. `old` was read from a file of this `form`."""
    keys = [key for key in _keys(table) if key in old]
    names = [name for name in columns if name in old and name not in keys]
    before, after = _matched(old, new.reindex(columns=old.columns, fill_value=""), keys)
    was_there, is_there = (side[_ROW].notna().to_numpy() for side in (before, after))
    # A row that holds no figure is no loss and no gain.
    figures = [name for name in names if name not in (RULEBOOK, *wording_of(table.name))]
    had, has = ((side[figures].fillna("") != "").any(axis=1).to_numpy() for side in (before, after))
    gone, added = int((had & ~is_there).sum()), int((has & ~was_there).sum())
    difference = TableDifference(table.name, len(old), gone, added)
    for name in names:
        was, now = (side[name].fillna("").to_numpy(object) for side in (before, after))
        fates = _fates(was, now, table.kinds.get(name) == "number")
        is_altered = (fates["changed"] | fates["emptied"]) & is_there
        if is_altered.any():
            row = int(is_altered.argmax())
            place = _place(int(before[_ROW].iloc[row]), form)
            difference.changed[name] = (
                f"{place} has {name} {quoted(was[row])}, recomputed {quoted(now[row])}"
            )
        if (fates["filled"] & was_there).any():
            difference.filled.append(name)
        if (column := table.definitions.get(name)) and column.is_money:
            difference.amounts += [
                _amount(column, fate, _numbers(was[rows]), _numbers(now[rows]))
                for fate, rows in fates.items()
                if rows.any()
            ]
    return difference


def wording_of(table: str) -> tuple[str, ...]:
    """The columns that hold sentences, which a release is free to reword."""
    return ("message", "cite") if table == FINDINGS else (REASON, CAVEAT)


def _keys(table: ResultTable) -> list[str]:
    if table.name == FINDINGS:
        return ["table", "check", "resource", "start"]
    # Without a time, a name has a row under each rulebook of the run.
    is_timed = any(table.kinds[key] == "time" for key in table.keys)
    return table.keys if is_timed else [*table.keys, RULEBOOK]


def _matched(
    old: pd.DataFrame, new: pd.DataFrame, keys: list[str]
) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Both with the same rows: the old ones in their order, then those that are new."""

    def keyed(frame: pd.DataFrame) -> pd.DataFrame:
        rows = np.arange(len(frame))
        repeats = frame.groupby(keys).cumcount().to_numpy() if keys else rows
        return frame.assign(**{_REPEAT: repeats, _ROW: rows}).set_index([*keys, _REPEAT])

    before, after = keyed(old), keyed(new)
    rows = before.index.union(after.index, sort=False)
    return before.reindex(rows), after.reindex(rows)


def _fates(was: Array, now: Array, is_number: bool) -> dict[Fate, Array]:
    differs = was != now
    if is_number:
        a, b = _numbers(was[differs]), _numbers(now[differs])
        # The last digits of a float may differ from one machine to another.
        differs[differs] = ~np.isclose(a, b, rtol=1e-12, atol=_NOISE)
    return {
        "changed": differs & (was != "") & (now != ""),
        "emptied": differs & (now == ""),
        "filled": differs & (was == ""),
    }


def _numbers(texts: Array) -> Array:
    import pandas as pd

    return np.asarray(pd.to_numeric(texts, errors="coerce"), float)


def _amount(column: Column, fate: Fate, was: Array, now: Array) -> Amount:
    def total(numbers: Array) -> float:
        return round(float(numbers[np.isfinite(numbers)].sum()), 6)

    return Amount(column, fate, was.size, total(was), total(now), total((now - was).clip(min=0)))


def _place(row: int, form: str) -> str:
    """As the file's own viewer would number it."""
    if form == "csv":
        return f"line {row + 2}"
    return f"row {row + 2}" if form == "xlsx" else f"record {row + 1}"
