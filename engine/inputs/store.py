"""The rows of a large table, filed by their first key and moved to disk past a budget."""

from __future__ import annotations

import tempfile
import threading
import weakref
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from typing import IO, Any

import numpy as np

from ..columns import Array, RulesError, Values, concatenate, interned, run_starts
from .batch import Batch, join

MEMORY_BYTES = 150_000_000
_MOST_RUNS = 1_000


@dataclass(frozen=True)
class _OnDisk:
    offset: int
    dtype: np.dtype[Any]


Kept = Array | _OnDisk


@dataclass(frozen=True)
class _Chunk:
    columns: dict[str, tuple[Kept, Kept | None]]
    origin: Kept


class Store:
    def __init__(self, table: str, key: str) -> None:
        self.table, self.key = table, key
        self.columns: dict[str, None] = {}
        self._pieces: dict[str, list[tuple[_Chunk, int, int]]] = defaultdict(list)
        self._in_memory = 0
        self._file: IO[bytes] | None = None
        self._lock = threading.Lock()

    @property
    def sizes(self) -> dict[str, int]:
        return {name: self._size(name) for name in sorted(self._pieces)}

    def _size(self, name: str) -> int:
        return sum(stop - start for _, start, stop in self._pieces[name])

    def add(self, batch: Batch) -> None:
        self.columns |= dict.fromkeys(batch.columns)
        starts = run_starts(batch.cells(self.key))
        if starts.size > _MOST_RUNS:
            codes = batch.cells(self.key) - batch.cells(self.key).min()
            # NumPy sorts 16-bit keys in linear time.
            batch = batch.take(
                np.argsort(codes.astype(np.uint16) if codes.max() < 2**16 else codes, kind="stable")
            )
            starts = run_starts(batch.cells(self.key))
        chunk = _Chunk(
            {
                name: (
                    self._keep(values.data),
                    None if values.why is None else self._keep(values.why),
                )
                for name, values in batch.columns.items()
                if name != self.key
            },
            self._keep(batch.origin),
        )
        for start, stop in zip(starts.tolist(), [*starts[1:].tolist(), batch.size], strict=True):
            self._pieces[interned(batch.cells(self.key)[start])].append((chunk, start, stop))

    def rename(self, old: str, new: str) -> None:
        if old in self._pieces:
            self._pieces[new] += self._pieces.pop(old)

    def load(self, names: Iterable[str]) -> Batch | None:
        parts, keys = [], []
        for name in sorted(set(names) & self._pieces.keys()):
            keys.append((Values.of(name), self._size(name)))
            for chunk, start, stop in self._pieces[name]:
                columns = {
                    column: Values(
                        self._fetch(data, start, stop),
                        None if why is None else self._fetch(why, start, stop),
                    )
                    for column, (data, why) in chunk.columns.items()
                }
                parts.append(Batch(self.table, columns, self._fetch(chunk.origin, start, stop)))
        if not parts:
            return None
        batch = join(parts)
        batch.columns[self.key] = concatenate(keys)
        return batch

    def _keep(self, array: Array) -> Kept:
        if array.ndim == 0 or self._in_memory + array.nbytes <= MEMORY_BYTES:
            self._in_memory += array.nbytes
            return array
        try:
            if self._file is None:
                self._file = tempfile.TemporaryFile()  # noqa: SIM115  It lives as long as the store.
                weakref.finalize(self, self._file.close)
            offset = self._file.seek(0, 2)
            self._file.write(np.ascontiguousarray(array).data)
        except OSError as error:
            raise RulesError(
                f"cannot write to the temporary folder ({error.strerror}); set TMPDIR"
            ) from None
        return _OnDisk(offset, array.dtype)

    def _fetch(self, kept: Kept, start: int, stop: int) -> Array:
        if not isinstance(kept, _OnDisk):
            return kept if kept.ndim == 0 else kept[start:stop]
        assert self._file is not None
        with self._lock:
            self._file.seek(kept.offset + start * kept.dtype.itemsize)
            return np.frombuffer(self._file.read((stop - start) * kept.dtype.itemsize), kept.dtype)
