"""Arrow arrays to NumPy and back. pyarrow's own converters import pandas, which is slow to load."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from .arrays import Array

ArrowArray = Any
_MANY = 10_000


def whole(array: ArrowArray) -> ArrowArray:
    if not isinstance(array, pa.ChunkedArray):
        return array
    return array.chunk(0) if array.num_chunks == 1 else array.combine_chunks()


def to_numpy(array: ArrowArray, dtype: type[np.generic]) -> Array:
    """The cells of a fixed-width array. Null cells hold anything."""
    array = whole(array)
    if len(array) == 0 or array.buffers()[1] is None:
        return np.zeros(len(array), dtype)
    if pa.types.is_boolean(array.type):
        return to_numpy(array.cast(pa.uint8()), np.uint8).astype(dtype)
    size = np.dtype(dtype).itemsize
    return np.frombuffer(array.buffers()[1], dtype, len(array), array.offset * size)


def is_text(array: ArrowArray) -> bool:
    kind = array.type
    return bool(
        pa.types.is_string(kind) or pa.types.is_large_string(kind) or pa.types.is_dictionary(kind)
    )


def is_null(array: ArrowArray) -> Array:
    return to_numpy(pc.is_null(array), np.bool_) if array.null_count else np.asarray(False)


def from_numpy(data: Array, known: Array | None = None) -> ArrowArray:
    if data.dtype == np.bool_:
        return from_numpy(data.astype(np.uint8), known).cast(pa.bool_())
    validity = None if known is None else pa.py_buffer(np.packbits(known, bitorder="little"))
    buffers = [validity, pa.py_buffer(np.ascontiguousarray(data))]
    return pa.Array.from_buffers(pa.from_numpy_dtype(data.dtype), len(data), buffers)


def strings(texts: Sequence[str]) -> ArrowArray:
    encoded = [text.encode(errors="replace") for text in texts]
    offsets = np.zeros(len(encoded) + 1, np.int32)
    np.cumsum(np.fromiter(map(len, encoded), np.int32, len(encoded)), out=offsets[1:])
    buffers = [None, pa.py_buffer(offsets), pa.py_buffer(b"".join(encoded))]
    return pa.Array.from_buffers(pa.string(), len(encoded), buffers)


def string(text: str) -> Any:
    return strings([text])[0]


def matches(array: ArrowArray, pattern: str) -> Array:
    found = pc.match_substring_regex(array, pattern)
    return np.asarray(to_numpy(found, np.bool_) & ~is_null(found))


def factorize(array: ArrowArray) -> tuple[Array, list[str]]:
    """Each cell's place in a list of the different texts. A null is the empty text."""
    if len(array) > _MANY and not array.null_count and not pa.types.is_dictionary(array.type):
        # Names mostly come in long runs, and comparing neighbours is quicker than hashing.
        sample = array.slice(0, _MANY)
        if np.count_nonzero(_changes(sample)) < _MANY // 100:
            firsts = np.append(0, np.flatnonzero(_changes(array)) + 1)
            places, labels = _hashed(array.take(from_numpy(firsts)))
            return np.repeat(places, np.diff(firsts, append=len(array))), labels
    return _hashed(array)


def _changes(array: ArrowArray) -> Array:
    return to_numpy(pc.not_equal(array.slice(1), array.slice(0, len(array) - 1)), np.bool_)


def _hashed(array: ArrowArray) -> tuple[Array, list[str]]:
    encoded = whole(array if pa.types.is_dictionary(array.type) else array.dictionary_encode())
    labels = [label or "" for label in encoded.dictionary.cast(pa.string()).to_pylist()]
    places = to_numpy(encoded.indices.cast(pa.int32()), np.int32)
    if encoded.null_count:
        return np.where(is_null(encoded), np.int32(len(labels)), places), [*labels, ""]
    return places, labels
