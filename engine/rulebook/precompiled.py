"""What is made of the installed rulebooks is kept beside the bytecode, and trusted as far as it is.

It holds nothing of a user's, and any change to the package makes it anew.
"""

from __future__ import annotations

import hashlib
import os
import pickle
import sys
import zlib
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import TypeVar

import numpy as np
import pydantic

from .files import INSTALLED, PACKAGE

T = TypeVar("T")
FOLDER = Path(__file__).with_name("__pycache__")


@cache
def _stamp() -> bytes:
    digest = hashlib.sha256(repr((PACKAGE, sys.version, pydantic.VERSION, np.__version__)).encode())
    for path in sorted(INSTALLED.rglob("*.yaml")):
        digest.update(os.fsencode(path) + path.read_bytes())
    for folder, inner, names in os.walk(PACKAGE / "engine"):
        inner[:] = sorted(set(inner) - {FOLDER.name})
        for name in sorted(name for name in names if name.endswith(".py")):
            status = os.stat(os.path.join(folder, name))
            digest.update(f"{name} {status.st_size} {status.st_mtime_ns}".encode())
    return digest.digest()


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
    return hashlib.sha256(_stamp() + zlib.crc32(pickled).to_bytes(4)).digest()
