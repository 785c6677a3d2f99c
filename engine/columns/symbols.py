"""Small numbers that stand for texts and curves, so that columns of them are plain arrays."""

from __future__ import annotations

import threading
import weakref
from collections.abc import Hashable
from typing import Any, ClassVar

_KEPT = 10_000
"""Fewer items than this are not worth forgetting."""


class Lease:
    """Whatever holds codes holds this too. While it lives, they keep their meaning."""

    current: ClassVar[Lease]
    successor: Lease | None = None


Lease.current = Lease()
_items: list[Any] = [""]
_codes: dict[Hashable, int] = {"": 0}
_lock = threading.Lock()


def intern(item: Hashable) -> int:
    """A small number that stands for the item, in this process only."""
    with _lock:
        if item not in _codes:
            _codes[item] = len(_items)
            _items.append(item)
        return _codes[item]


def interned(code: int) -> Any:
    return _items[code]


def renewed_lease() -> Lease:
    """Forgets the items of earlier runs, if nothing of them is left."""
    with _lock:
        if len(_items) > _KEPT:
            holder = weakref.ref(Lease.current)
            Lease.current = Lease()
            if earlier := holder():
                earlier.successor = Lease.current
            else:
                del _items[1:]
                _codes.clear()
                _codes[""] = 0
        return Lease.current
