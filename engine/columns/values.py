"""A column of values in which empty cells carry reasons, and provisional ones caveats."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Sequence
from enum import IntEnum
from functools import reduce
from typing import Any

import numpy as np

from .arrays import NO_ROW, Array, Rows, anywhere, both, everywhere, per_row
from .caveats import FIRM, Caveat, Caveats, moved, only, united
from .codes import distinct, recode
from .symbols import Lease, intern, interned

DTYPES: dict[str, type[np.generic]] = {
    "number": np.float64,
    "flag": np.bool_,
    "time": np.int64,
    "text": np.int32,
    "curve": np.uint32,
    "list": np.uint32,
}
"""The dtype tells the kind. Text, curves and lists are held as codes from `intern`."""

_NO_DATA = np.zeros((), np.int8)
_EVERY_ROW, _NO_REASON = np.broadcast_to(True, ()), np.broadcast_to(np.int32(0), ())
_LONG = 10_000


class Empty(IntEnum):
    """Why a cell is empty. Where two reasons meet, the higher one stands.

    The odd ones are those in which a value is wanting.
    """

    UNKNOWN = 1
    NOT_APPLICABLE = 2
    NOT_GIVEN = 3
    """The whole input that the cell needs is absent from the run."""


_KINDS = 4


def reason(text: str, kind: Empty = Empty.UNKNOWN) -> int:
    return intern(text) * _KINDS + kind


def reason_text(code: int) -> str:
    return str(interned(code // _KINDS))


def reason_kind(codes: Any) -> Any:
    """The `Empty` of a code or an array of codes; 0 where there is a value."""
    return codes & (_KINDS - 1)


def is_wanting(codes: Any) -> Any:
    """Where a cell is empty though a value applies, so that a figure over it is in doubt."""
    return codes & 1 != 0


class Values:
    """`why` is 0 where `data` holds a value. Either may be a scalar that stands for every row.

    An empty cell can rest on a caveat too: more rows might have filled it.
    """

    __slots__ = ("_lease", "caveats", "data", "why")

    def __init__(self, data: Any, why: Any = None, caveats: Caveats = FIRM) -> None:
        self.caveats, self._lease = caveats, Lease.current
        self.data: Array = np.asarray(data)
        self.why: Array | None = None
        if why is not None:
            codes = np.asarray(why, np.int32)
            self.why = codes if (np.count_nonzero(codes) if codes.ndim else codes) else None

    @classmethod
    def of(cls, value: Any) -> Values:
        if isinstance(value, bool | np.int64):
            return cls(value)
        if isinstance(value, str):
            return cls(np.int32(intern(value)))
        return cls(np.uint32(intern(value))) if isinstance(value, tuple) else cls(float(value))

    @classmethod
    def texts(cls, labels: Iterable[str]) -> Values:
        return cls(np.array([intern(label) for label in labels], np.int32))

    @classmethod
    def empty(cls, text: str, kind: Empty = Empty.UNKNOWN) -> Values:
        return cls.void(reason(text, kind))

    @classmethod
    def void(cls, why: Any) -> Values:
        """Cells that hold reasons alone, and so fit in a column of any kind."""
        return cls(_NO_DATA, why)

    @property
    def is_void(self) -> bool:
        """Empty in every row, so that its data means nothing."""
        return self.data.dtype == _NO_DATA.dtype or (self.why is not None and self.why.ndim == 0)

    @property
    def is_not_given(self) -> bool:
        """Empty in every row for want of one input."""
        why = self.why
        return why is not None and not why.ndim and reason_kind(why.item()) == Empty.NOT_GIVEN

    @property
    def is_coded(self) -> bool:
        return self.data.dtype in (np.int32, np.uint32)

    @property
    def known(self) -> Array:
        return _EVERY_ROW if self.why is None else np.asarray(self.why == 0)

    @property
    def reasons(self) -> Array:
        return _NO_REASON if self.why is None else self.why

    @property
    def holds(self) -> Array:
        """Where a flag is known to be true."""
        truth = self.data.astype(bool, copy=False)
        return truth if self.why is None else np.asarray(truth & self.known)

    @property
    def provisional(self) -> Array:
        return np.asarray(reduce(np.logical_or, self.caveats.values()) if self.caveats else False)

    def assuming(self, *caveats: Caveats) -> Values:
        if not any(caveats):
            return self
        return Values(self.data, self.why, united(self.caveats, *caveats))

    def mapped(self, move: Callable[[Array], Array]) -> Values:
        """With its data, its reasons and its caveats all moved alike."""
        why = None if self.why is None else move(self.why)
        return Values(move(self.data), why, moved(self.caveats, move))

    def take(self, rows: Rows) -> Values:
        if self.why is None and not self.caveats:
            return Values(self.data[rows]) if self.data.ndim else self
        return self.mapped(lambda cells: np.asarray(cells[rows]) if cells.ndim else cells)

    def pick(self, rows: Array, otherwise: int) -> Values:
        """The cells at some rows; at `NO_ROW`, an empty cell with the given reason."""
        if rows.size == 0 or rows.min() > NO_ROW:
            return self.take(rows)
        absent = rows == NO_ROW
        if everywhere(absent):
            return Values.void(otherwise)
        return self.take(rows).emptied(absent, otherwise)

    def spread(self, size: int) -> Values:
        """The same values with one cell for every row."""
        spread = Values(per_row(self.data, size), None, self.caveats)
        spread.why = None if self.why is None else per_row(self.why, size)
        return spread

    def as_kind(self, kind: str) -> Values:
        if self.data.dtype == DTYPES[kind]:
            return self
        return Values(np.zeros((), DTYPES[kind]), self.why, self.caveats)

    def without(self, rows: Array, code: int | Array) -> Values:
        """Emptied in the given rows, for the given reason."""
        if not anywhere(rows):
            return self
        why = code if everywhere(rows) else _where(rows, np.asarray(code, np.int32), self.reasons)
        return Values(self.data, why, self.caveats)

    def emptied(self, rows: Array, code: int | Array) -> Values:
        """As `without`, and firmly so: those rows lose their caveats too."""
        return Values(self.data, self.why, only(self.caveats, ~rows)).without(rows, code)

    def item(self, row: int = 0) -> Any:
        """One cell as a Python value, or None."""
        if self.reason_at(row):
            return None
        value = (self.data if self.data.ndim == 0 else self.data[row]).item()
        return interned(value) if self.is_coded else value

    def reason_at(self, row: int = 0) -> int:
        return int(self.reasons if self.reasons.ndim == 0 else self.reasons[row])

    def caveats_at(self, row: int = 0) -> list[Caveat]:
        return sorted(
            c for c, rows in self.caveats.items() if (rows.flat[row] if rows.ndim else rows)
        )

    def __reduce__(self) -> tuple[Any, ...]:
        # Codes mean nothing in another process, so what they stand for travels with them.
        labels = {code: interned(code) for code in distinct(self.data)} if self.is_coded else {}
        reasons = {code: reason_text(code) for code in distinct(self.reasons) if code}
        return _restore, (self.data, self.why, self.caveats, labels, reasons)


def _restore(
    data: Array,
    why: Array | None,
    caveats: Caveats,
    labels: dict[int, Hashable],
    reasons: dict[int, str],
) -> Values:
    if labels:
        data = recode(data, {code: intern(label) for code, label in labels.items()})
    if why is not None:
        why = recode(why, {old: reason(text, reason_kind(old)) for old, text in reasons.items()})
    return Values(data, why, caveats)


def strongest_reason(operands: Iterable[Values]) -> Array | None:
    merged: Array | None = None
    for operand in operands:
        if merged is None:
            merged = operand.why
        elif operand.why is not None and operand.why is not merged:
            merged = np.where(reason_kind(operand.why) > reason_kind(merged), operand.why, merged)
    return merged


def doubted(values: Values, doubt: Values) -> Values:
    """Empty where `doubt` is, and resting on its caveats too."""
    if doubt.why is not None:
        values = values.without(~doubt.known, doubt.why)
    return values.assuming(doubt.caveats)


def differs(a: Values, b: Values) -> Array:
    """Where two columns differ in a value, a reason or a caveat."""
    found = a.reasons != b.reasons
    if not (a.is_void or b.is_void):
        found = found | both(np.asarray(a.data != b.data), a.known)
    for caveat in a.caveats.keys() | b.caveats.keys():
        found = found | (a.caveats.get(caveat, np.False_) != b.caveats.get(caveat, np.False_))
    return np.asarray(found)


def select(choices: Sequence[tuple[Array, Values]]) -> Values:
    """Combine values by masks that do not overlap, and that together hold every row."""
    if len(choices) == 1:
        return choices[0][1]
    filled = [(mask, values.data) for mask, values in choices if not values.is_void]
    data = filled[-1][1] if filled else _NO_DATA
    for mask, choice in filled[:-1]:
        data = _where(mask, choice, data)
    why = choices[-1][1].why
    for mask, values in choices[:-1]:
        if why is not None or values.why is not None:
            why = _where(mask, values.reasons, _NO_REASON if why is None else why)
    if not filled and why is not None and why.size and everywhere(why == why.flat[0]):
        why = why.flat[0]
    return Values(data, why, united(*(only(values.caveats, mask) for mask, values in choices)))


def _where(mask: Array, then: Array, otherwise: Array) -> Array:
    """It is `np.where`, but twice as quick on long columns, whose masks come in runs."""
    if mask.size < _LONG or then.dtype != otherwise.dtype:
        return np.where(mask, then, otherwise)
    cells = np.full(np.broadcast(mask, then, otherwise).shape, otherwise)
    np.copyto(cells, then, where=mask)
    return cells


def concatenate(parts: Sequence[tuple[Values, int]]) -> Values:
    """Columns of the given sizes, end to end."""
    parts = [(values, size) for values, size in parts if size] or parts[:1]
    if len(parts) == 1:
        return parts[0][0]
    first = parts[0][0]
    caveats = {
        caveat: np.concatenate([per_row(p.caveats.get(caveat, False), n) for p, n in parts])
        for caveat in {caveat: None for part, _ in parts for caveat in part.caveats}
    }
    if all(p.is_void and p.reasons.ndim == 0 and p.reasons == first.reasons for p, _ in parts):
        return Values.void(first.why).assuming(caveats)
    dtype = next((part for part, _ in parts if not part.is_void), first).data.dtype
    data = [per_row(0 if p.is_void else p.data, size) for p, size in parts]
    why = None
    if any(part.why is not None for part, _ in parts):
        why = np.concatenate([per_row(part.reasons, size) for part, size in parts])
    return Values(np.concatenate(data, dtype=dtype, casting="unsafe"), why, caveats)
