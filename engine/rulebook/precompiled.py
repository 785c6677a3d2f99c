"""What is made of the installed rulebooks is kept beside the bytecode, and trusted as far as it is.

It holds nothing of a user's, and any change to the package makes it anew.
"""

from __future__ import annotations

import os
import pickle
import sys
import zlib
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cache
from importlib.util import source_hash
from pathlib import Path
from typing import Generic, TypeVar

import numpy as np

from ..columns import cached_property

T = TypeVar("T")
PACKAGE = Path(__file__).resolve().parents[2]
INSTALLED = PACKAGE / "rulebooks"
FOLDER = Path(__file__).with_name("__pycache__")


class Packed(Generic[T]):
    """A part that few commands need. Once it has been compiled, it stays packed until one does."""

    def __init__(self, content: T) -> None:
        self.content = content
        self._bytes = b""

    def __getstate__(self) -> dict[str, bytes]:
        return {"_bytes": self._bytes or pickle.dumps(self.content, pickle.HIGHEST_PROTOCOL)}

    @cached_property
    def content(self) -> T:
        return pickle.loads(self._bytes)  # type: ignore[no-any-return]


@cache
def _stamp() -> bytes:
    parts = [repr((PACKAGE, sys.version, np.__version__)).encode()]
    for entry in _files(INSTALLED, ".yaml"):
        with open(entry, "rb", buffering=0) as file:
            parts += [os.fsencode(entry), file.read()]
    for entry in _files(PACKAGE / "engine", ".py"):
        status = entry.stat()
        parts.append(f"{entry.name} {status.st_size} {status.st_mtime_ns}".encode())
    return source_hash(b"".join(parts))


def _files(folder: Path | str, suffix: str) -> Iterator[os.DirEntry[str]]:
    for entry in sorted(os.scandir(folder), key=lambda entry: entry.name):
        if entry.name.endswith(suffix):
            yield entry
        elif entry.is_dir() and entry.name != FOLDER.name:
            yield from _files(entry.path, suffix)


def compiled(name: str, make: Callable[[], T]) -> T:
    """Where the folder cannot be written, it is made at every start."""
    path = FOLDER / f"{name}.{sys.implementation.cache_tag}.pickle"
    with suppress(OSError):
        content, size = memoryview(path.read_bytes()), len(_stamp())
        if content[:size] == _seal(content[size:]):
            return pickle.loads(content[size:])  # type: ignore[no-any-return]
    made, draft = make(), path.with_suffix(f".{os.urandom(8).hex()}")
    try:
        with suppress(OSError):
            FOLDER.mkdir(exist_ok=True)
            with draft.open("wb") as file:
                pickled = pickle.dumps(made, pickle.HIGHEST_PROTOCOL)
                file.write(_seal(pickled) + pickled)
            draft.replace(path)
    finally:
        with suppress(OSError):
            draft.unlink()
    return made


def _seal(pickled: bytes | memoryview) -> bytes:
    """A damaged file fails to match, as a stale one does."""
    return source_hash(_stamp() + zlib.crc32(pickled).to_bytes(4))
