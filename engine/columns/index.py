"""Finding rows by their keys and time, with sorted integers instead of hash tables."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Literal

import numpy as np

from . import limits
from .arrays import Array, everywhere
from .classes import cached_property
from .codes import distinct
from .errors import RulesError
from .symbols import interned
from .values import Values

TIME_BITS = 43
TIME_MASK = (1 << TIME_BITS) - 1
_PIECE = 65_536


def is_sorted(array: Array) -> bool:
    return everywhere(array[1:] >= array[:-1])


def run_starts(array: Array) -> Array:
    """Where each run of equal values begins."""
    begins = np.empty(array.size, bool)
    begins[:1] = True
    np.not_equal(array[1:], array[:-1], out=begins[1:])
    return begins.nonzero()[0]


def unique(array: Array) -> Array:
    runs = array[run_starts(array)]
    if not is_sorted(runs):
        runs = np.sort(runs)
        runs = runs[run_starts(runs)]
    return np.asarray(runs)


def by_runs(array: Array, function: Callable[[Array], Array]) -> Array:
    """An elementwise function, computed once for each run of equal values if the runs are long."""
    if (
        array.ndim == 1
        and array.size > _PIECE
        and (firsts := run_starts(array)).size < array.size // 8
    ):
        return np.repeat(function(array[firsts]), np.diff(firsts, append=array.size))
    return np.asarray(function(array))


def expand(low: Array, counts: Array) -> tuple[Array, Array]:
    """For ranges that start at `low`: which range each member is of, and the members."""
    owners = np.repeat(np.arange(len(counts)), counts)
    return owners, np.arange(len(owners)) + (low - np.cumsum(counts) + counts)[owners]


class Sorted:
    """Sorted integers that answer `searchsorted` by arithmetic when they are evenly spaced."""

    def __init__(self, keys: Array) -> None:
        self.keys = keys
        self.step = 0
        if keys.size > 1 and keys[-1] - keys[0] == (step := keys[1] - keys[0]) * (keys.size - 1):
            pieces = (keys[low : low + _PIECE + 1] for low in range(0, keys.size, _PIECE))
            self.step = int(step) if all(everywhere(p[1:] - p[:-1] == step) for p in pieces) else 0

    def before(self, queries: Array, side: Literal["left", "right"] = "left") -> Array:
        """How many keys lie before each query; on the right, those equal to it too."""
        keys = self.keys
        if queries.ndim and self.step:
            places = queries - (keys[0] - self.step + (side == "left"))
            places //= self.step
            return np.asarray(np.minimum(np.maximum(places, 0, out=places), keys.size, out=places))
        if queries.size > 8 * keys.size and queries.ndim and is_sorted(queries):
            edges = np.searchsorted(queries, keys, "right" if side == "left" else "left")
            return np.repeat(
                np.arange(keys.size + 1), np.diff(edges, prepend=0, append=queries.size)
            )
        return np.asarray(keys.searchsorted(queries, side))


class _Ranks:
    """The different values of a column in rising order, text by name. Empty cells come last."""

    def __init__(self, values: Values) -> None:
        present = values.data.ravel() if values.why is None else _known_cells(values)
        self._is_text = values.data.dtype == np.int32
        if self._is_text:
            self.levels = np.array(sorted(distinct(present), key=interned), np.int32)
        else:
            self.levels = unique(present)
        self.count = self.levels.size + (values.why is not None)
        ranks = np.asarray(0) if self.levels.size == 1 else self._find(values)
        self.ranks = (
            ranks if values.why is None else np.where(values.known, ranks, self.levels.size)
        )

    @cached_property
    def _by_code(self) -> Array:
        ranks = np.full(int(self.levels.max(initial=0)) + 2, -1)
        ranks[self.levels] = np.arange(self.levels.size)
        return ranks

    def _find(self, values: Values) -> Array:
        if values.is_void or self.levels.size == 0:
            return np.asarray(-1)
        if self.levels.size == 1 and values.data.ndim == 0:
            return np.asarray(0 if values.data == self.levels[0] else -1)
        if self._is_text:
            return by_runs(values.data, lambda codes: self._by_code.take(codes, mode="clip"))
        return _position(self.levels, values.data)

    def find(self, values: Values) -> Array:
        """-1 for a value the column lacks, and for an empty cell."""
        found = self._find(values)
        return found if values.why is None else np.where(values.known, found, -1)


def _known_cells(values: Values) -> Array:
    data, known = np.broadcast_arrays(values.data, values.known)
    return np.asarray(data[known])


def _position(levels: Array, data: Array) -> Array:
    places = np.minimum(np.searchsorted(levels, data), levels.size - 1)
    return np.where(levels[places] == data, places, -1)


class Grouping:
    """Numbers the combinations that some columns hold, in their sorted order."""

    def __init__(self, columns: Sequence[Values]) -> None:
        self._steps: list[tuple[_Ranks, Array | None]] = []
        self.ids: Array = np.asarray(0)
        self.count = 1
        for column in columns:
            ranks = _Ranks(column)
            levels = None
            self.ids = ranks.ranks if self.count == 1 else self.ids * ranks.count + ranks.ranks
            self.count *= max(ranks.count, 1)
            if self.count > limits.GROUPS:
                levels = unique(self.ids)
                self.ids, self.count = np.searchsorted(levels, self.ids), levels.size
            self._steps.append((ranks, levels))

    def find(self, columns: Sequence[Values]) -> Array:
        """The number of each row's combination, or -1."""
        ids = np.asarray(0)
        for index, ((ranks, levels), column) in enumerate(zip(self._steps, columns, strict=True)):
            found = ranks.find(column)
            ids = (
                np.where((ids < 0) | (found < 0), -1, ids * ranks.count + found) if index else found
            )
            ids = ids if levels is None else _position(levels, ids)
        return ids

    def labels(self, ids: Array) -> list[Values]:
        """The columns' values for each number."""
        columns = []
        for ranks, levels in reversed(self._steps):
            ids, own = np.divmod(ids if levels is None else levels[ids], max(ranks.count, 1))
            is_constant = ranks.levels.size == 1
            columns.append(Values(ranks.levels[0] if is_constant else ranks.levels[own]))
        return columns[::-1]

    def with_time(self, ids: Array, times: Array) -> Array:
        """One integer that sorts by group and then by time."""
        if self.count > limits.GROUPS:
            raise RulesError(f"a table has more than {limits.GROUPS:,} different keys")
        return times if ids.ndim == 0 and ids == 0 else np.asarray((ids << TIME_BITS) + times)
