"""Arrow's functions, and its arrays to NumPy and back.

pyarrow's own converters import pandas, and its arrays' methods import `pyarrow.compute`, which
writes docstrings for 300 functions. Both are slow to load.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
import pyarrow as pa

from .arrays import Array, per_row

try:
    import pyarrow._compute as kernels
except ImportError:
    import pyarrow.compute as kernels

ArrowArray = Any
_MANY = 10_000


def call(function: str, *arrays: ArrowArray | str, options: Any = None) -> ArrowArray:
    operands = [string(array) if isinstance(array, str) else array for array in arrays]
    return kernels.call_function(function, operands, options)


def cast(array: ArrowArray, kind: Any, safe: bool = True) -> ArrowArray:
    options = kernels.CastOptions.safe if safe else kernels.CastOptions.unsafe
    return array if array.type == kind else call("cast", array, options=options(kind))


def take(array: ArrowArray, rows: Array, known: Array | None = None) -> ArrowArray:
    return call("take", array, from_numpy(rows, known))


def where(rows: Array, then: ArrowArray, otherwise: ArrowArray | str) -> ArrowArray:
    return call("if_else", from_numpy(rows), then, otherwise)


def only(array: ArrowArray, rows: Array) -> ArrowArray:
    """Null in the other rows."""
    return where(rows, array, pa.nulls(1, array.type)[0])


def joined(*parts: ArrowArray | str, between: str = "") -> ArrowArray:
    return call("binary_join_element_wise", *parts, between)


def replaced(array: ArrowArray, old: str, new: str, is_pattern: bool = False) -> ArrowArray:
    function = "replace_substring_regex" if is_pattern else "replace_substring"
    return call(function, array, options=kernels.ReplaceSubstringOptions(old, new))


def groups(array: ArrowArray, pattern: str) -> list[ArrowArray]:
    """What each of a pattern's named groups matches."""
    options = kernels.ExtractRegexOptions(pattern)
    return list(call("extract_regex", whole(array), options=options).flatten())


def split_once(array: ArrowArray, separator: str) -> ArrowArray:
    options = kernels.SplitPatternOptions(separator, max_splits=1)
    return whole(call("split_pattern", array, options=options))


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
        return to_numpy(cast(array, pa.uint8()), np.uint8).astype(dtype)
    size = np.dtype(dtype).itemsize
    return np.frombuffer(array.buffers()[1], dtype, len(array), array.offset * size)


def is_text(array: ArrowArray) -> bool:
    kind = array.type
    return bool(
        pa.types.is_string(kind) or pa.types.is_large_string(kind) or pa.types.is_dictionary(kind)
    )


def is_null(array: ArrowArray) -> Array:
    return to_numpy(call("is_null", array), np.bool_) if array.null_count else np.asarray(False)


def from_numpy(data: Array, known: Array | None = None) -> ArrowArray:
    if data.dtype == np.bool_:
        return cast(from_numpy(data.astype(np.uint8), known), pa.bool_())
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
    found = call("match_substring_regex", array, options=kernels.MatchSubstringOptions(pattern))
    return np.asarray(to_numpy(found, np.bool_) & ~is_null(found))


def factorize(array: ArrowArray) -> tuple[Array, list[str]]:
    """Each cell's place in a list of the different texts. A null is the empty text."""
    if len(array) > _MANY and not array.null_count and not pa.types.is_dictionary(array.type):
        if _is_one_text(array):
            return per_row(np.int32(0), len(array)), [array[0].as_py()]
        # Names mostly come in long runs, and comparing neighbours is quicker than hashing.
        sample = array.slice(0, _MANY)
        if np.count_nonzero(_changes(sample)) < _MANY // 100:
            firsts = np.append(0, np.flatnonzero(_changes(array)) + 1)
            places, labels = _hashed(take(array, firsts))
            return np.repeat(places, np.diff(firsts, append=len(array))), labels
    return _hashed(array)


def _is_one_text(array: ArrowArray) -> bool:
    """Told from its bytes, which is many times quicker than cell by cell."""
    if not isinstance(array, pa.StringArray) or array[0] != array[-1]:
        return False
    _, offsets, content = array.buffers()
    ends = np.frombuffer(offsets, np.int32, len(array) + 1, array.offset * 4)
    width, letters = ends[1] - ends[0], np.frombuffer(content or b"", np.uint8)[ends[0] : ends[-1]]
    is_even = (np.diff(ends) == width).all()
    return bool(is_even and (letters[width:] == letters[: letters.size - width]).all())


def _changes(array: ArrowArray) -> Array:
    return to_numpy(call("not_equal", array.slice(1), array.slice(0, len(array) - 1)), np.bool_)


def _hashed(array: ArrowArray) -> tuple[Array, list[str]]:
    encoded = whole(
        array if pa.types.is_dictionary(array.type) else call("dictionary_encode", array)
    )
    labels = [label or "" for label in cast(encoded.dictionary, pa.string()).to_pylist()]
    places = to_numpy(cast(encoded.indices, pa.int32()), np.int32)
    if encoded.null_count:
        return np.where(is_null(encoded), np.int32(len(labels)), places), [*labels, ""]
    return places, labels
