"""Working through long columns in blocks that stay in the processor's cache, on every core."""

from __future__ import annotations

import os
import threading
from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

T = TypeVar("T")
R = TypeVar("R")
_MOST_THREADS = 8
_FEW_BLOCKS = 4


def cores() -> int:
    usable = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(usable or 1, _MOST_THREADS)


def in_blocks(size: int, block: int, work: Callable[[slice], None]) -> None:
    count = max(round(size / block), 1)
    blocks = [slice(size * n // count, size * (n + 1) // count) for n in range(count * bool(size))]
    # The first block runs alone, so that whatever it computes for all of them is computed once.
    for rows in blocks[:1]:
        work(rows)
    each(work, blocks[1:], is_heavy=len(blocks) > _FEW_BLOCKS)


def each(work: Callable[[T], R], items: Iterable[T], is_heavy: bool) -> list[R]:
    # Off the main thread the cores are already busy with other partitions.
    if not is_heavy or threading.current_thread() is not threading.main_thread():
        return list(map(work, items))
    pool = ThreadPoolExecutor(cores())
    try:
        return list(pool.map(work, items))
    finally:
        pool.shutdown(cancel_futures=True)
