"""Small numbers that stand for texts and curves, so that columns of them are plain arrays."""

from __future__ import annotations

import threading
from collections.abc import Hashable
from typing import Any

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
