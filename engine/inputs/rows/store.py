"""The rows of a large table, filed by their first key and moved to disk past a budget."""

from __future__ import annotations

import threading
import weakref
from collections import defaultdict
from collections.abc import Hashable, Iterable, Sequence
from itertools import accumulate
from typing import IO, Any

import numpy as np

from ...columns import (
    LATEST,
    Array,
    RulesError,
    Values,
    concatenate,
    interned,
    light_dataclass,
    new_array,
    page_out,
    per_row,
    run_starts,
)
from ...rulebook import TIME_KEYS
from ..batch import Batch, blank

MEMORY_BYTES = 150_000_000
_MOST_RUNS = 64
Span = tuple[int, int]


@light_dataclass(frozen=True, slots=True)
class _Steps:
    """Evenly spaced integers, as the times and lines of a log mostly are."""

    first: int
    step: int
    dtype: np.dtype[Any]


@light_dataclass(frozen=True, slots=True)
class _OnDisk:
    offset: int
    dtype: np.dtype[Any]


Kept = Array | _Steps | _OnDisk
"""An array with no dimension stands for every row."""


@light_dataclass(frozen=True, slots=True)
class _Chunk:
    """Some rows of one name."""

    size: int
    span: Span
    data: dict[str, Kept]
    why: dict[str, Kept]
    origin: Kept


class Store:
    def __init__(self, table: str, key: str) -> None:
        self.table, self.key = table, key
        self.columns: dict[str, None] = {}
        self._chunks: dict[str, list[_Chunk]] = defaultdict(list)
        self._joins: weakref.WeakValueDictionary[Hashable, Array] = weakref.WeakValueDictionary()
        """Each column that was loaded, for as long as anything holds it."""
        self._in_memory = 0
        self._file: IO[bytes] | None = None
        self._lock = threading.Lock()

    @property
    def sizes(self) -> dict[str, int]:
        return {name: sum(c.size for c in self._chunks[name]) for name in sorted(self._chunks)}

    def span(self, name: str) -> Span:
        """The first and last time that a name has a row at."""
        firsts, lasts = zip(*(chunk.span for chunk in self._chunks[name]), strict=True)
        return min(firsts), max(lasts)

    def add(self, batch: Batch) -> None:
        self.columns |= dict.fromkeys(batch.columns)
        codes = batch.columns[self.key].data
        starts = run_starts(codes.reshape(-1))
        if starts.size > _MOST_RUNS:
            ranks = codes - codes.min()
            # NumPy sorts 16-bit keys in linear time.
            ranks = ranks.astype(np.uint16) if ranks.max() < 2**16 else ranks
            batch = batch.take(np.argsort(ranks, kind="stable"))
            starts = run_starts(batch.cells(self.key))
        names = batch.cells(self.key)
        for start, stop in zip(starts.tolist(), [*starts[1:].tolist(), batch.size], strict=True):
            if stop > start:
                chunk = self._chunk(batch.take(slice(start, stop)), is_part=starts.size > 1)
                self._chunks[interned(names[start])].append(chunk)

    def rename(self, old: str, new: str) -> None:
        if old in self._chunks:
            self._chunks[new] += self._chunks.pop(old)

    def load(self, names: Iterable[str], within: Span | None = None) -> Batch | None:
        """With `within`, at least the rows of that time, and the first that follow it."""
        chosen = {
            n: _touching(self._chunks[n], within) for n in sorted(set(names) & self._chunks.keys())
        }
        chunks = [chunk for own in chosen.values() for chunk in own]
        if not chunks:
            return None
        sizes = [chunk.size for chunk in chunks]
        keys = [(Values.of(name), sum(c.size for c in own)) for name, own in chosen.items()]
        columns = {self.key: concatenate(keys)}
        for name in dict.fromkeys(name for chunk in chunks for name in chunk.data):
            absent, none = (np.array(code, np.int32) for code in (blank(self.table, name), 0))
            why = [c.why.get(name, none) if name in c.data else absent for c in chunks]
            columns[name] = Values(self._column(name, chunks), self._joined(why, sizes))
        origins = [chunk.origin for chunk in chunks]
        lines = _as_range(origins, sizes) or per_row(self._joined(origins, sizes), sum(sizes))
        return Batch(self.table, columns, lines)

    def _column(self, name: str, chunks: list[_Chunk]) -> Array:
        """Chunks in memory share the joined column from then on, so that it is held only once."""
        key = name, *map(id, chunks)
        if (whole := self._joins.get(key)) is not None:
            return whole
        dtype = next(chunk.data[name].dtype for chunk in chunks if name in chunk.data)
        parts = [chunk.data.get(name, np.zeros((), dtype)) for chunk in chunks]
        sizes = [chunk.size for chunk in chunks]
        whole = self._joins[key] = self._joined(parts, sizes)
        whole.flags.writeable = False
        if all(isinstance(part, np.ndarray) and part.ndim for part in parts):
            views = np.split(whole, list(accumulate(sizes[:-1])))
            for chunk, part in zip(chunks, views, strict=True):
                chunk.data[name] = part
        return whole

    def _chunk(self, batch: Batch, is_part: bool) -> _Chunk:
        times = next((batch.cells(key) for key in TIME_KEYS if key in batch.columns), None)
        columns = {name: values for name, values in batch.columns.items() if name != self.key}
        return _Chunk(
            batch.size,
            (0, LATEST) if times is None else (int(times.min()), int(times.max())),
            {name: self._keep(values.data, is_part) for name, values in columns.items()},
            {n: self._keep(v.why, is_part) for n, v in columns.items() if v.why is not None},
            self._keep(batch.origins, is_part),
        )

    def _keep(self, array: Array | range, is_part: bool) -> Kept:
        if isinstance(array, range):
            return _Steps(array.start, array.step, np.dtype(np.int64))
        if (short := _shortened(array)) is not None:
            return short
        if self._in_memory + array.nbytes <= MEMORY_BYTES:
            self._in_memory += array.nbytes
            # A view would keep the whole of its block alive.
            return array.copy() if is_part else array
        try:
            if self._file is None:
                import tempfile

                self._file = tempfile.TemporaryFile()  # noqa: SIM115  It lives as long as the store.
                weakref.finalize(self, self._file.close)
            offset = self._file.seek(0, 2)
            self._file.write(np.ascontiguousarray(array).data)
        except OSError as error:
            raise RulesError(
                f"cannot write to the temporary folder ({error.strerror}); set TMPDIR or TEMP"
            ) from None
        return _OnDisk(offset, array.dtype)

    def _joined(self, parts: Sequence[Kept], sizes: Sequence[int]) -> Array:
        first = parts[0]
        if isinstance(first, np.ndarray) and all(_is_scalar(p) and p == first for p in parts):
            return first
        whole = new_array(sum(sizes), np.result_type(*{part.dtype for part in parts}))
        counting, start = np.arange(max(sizes)), 0
        for part, size in zip(parts, sizes, strict=True):
            rows, start = whole[start : start + size], start + size
            if isinstance(part, _Steps):
                np.multiply(counting[:size], part.step, out=rows)
                rows += part.first
            elif isinstance(part, _OnDisk):
                assert self._file is not None
                with self._lock:
                    self._file.seek(part.offset)
                    rows[:] = np.frombuffer(self._file.read(size * part.dtype.itemsize), part.dtype)
            else:
                rows[:] = part
        page_out()
        return whole


def _as_range(parts: Sequence[Kept], sizes: Sequence[int]) -> range | None:
    """Where each part goes on from the one before it, at the same pace."""
    if not isinstance(first := parts[0], _Steps) or first.step <= 0:
        return None
    whole = range(first.first, first.first + sum(sizes) * first.step, first.step)
    for part, start in zip(parts, accumulate(sizes, initial=0), strict=False):
        if not isinstance(part, _Steps) or (part.first, part.step) != (whole[start], whole.step):
            return None
    return whole


def _is_scalar(kept: Kept) -> bool:
    return isinstance(kept, np.ndarray) and kept.ndim == 0


def _shortened(array: Array) -> Array | _Steps | None:
    """One value for a constant column, or two for an evenly spaced one."""
    if array.ndim == 0:
        return array
    if array.dtype == np.int64:
        step = int(array[1] - array[0]) if array.size > 1 else 0
        is_even = array[-1] - array[0] == step * (array.size - 1) and (np.diff(array) == step).all()
        return _Steps(int(array[0]), step, array.dtype) if is_even else None
    is_constant = array[0] == array[-1] and (array == array[0]).all()
    return np.array(array[0]) if is_constant else None


def _touching(chunks: list[_Chunk], within: Span | None) -> list[_Chunk]:
    if within is None:
        return chunks
    first, end = within
    following = min((chunk.span[0] for chunk in chunks if chunk.span[0] >= end), default=end)
    return [chunk for chunk in chunks if chunk.span[1] >= first and chunk.span[0] <= following]
