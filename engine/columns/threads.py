"""Work on several threads: long columns in blocks that stay in cache, and deep chains of rules."""

from __future__ import annotations

import os
import sys
from collections.abc import Callable, Iterable
from contextvars import ContextVar, copy_context
from threading import Thread
from typing import TypeVar

T = TypeVar("T")
R = TypeVar("R")
_MOST_THREADS = 8
_FEW_BLOCKS = 2
_LEAD = 16
_shares_cores = ContextVar("shares_cores", default=False)


def cores() -> int:
    usable = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(usable or 1, _MOST_THREADS)


def parts(size: int, length: float) -> list[slice]:
    """Of about that length, and all alike."""
    count = max(round(size / length), 1) if size else 0
    return [slice(size * n // count, size * (n + 1) // count) for n in range(count)]


def in_blocks(size: int, block: int, work: Callable[[slice], R]) -> list[R]:
    blocks = parts(size, block)
    if size <= block // _FEW_BLOCKS:
        return list(map(work, blocks))
    if is_heavy := len(blocks) > _FEW_BLOCKS:
        # Every core gets as many, so that none ends early.
        blocks = parts(size, size / (len(blocks) + -len(blocks) % cores()))
    # A few rows go first and alone, so that whatever they learn for all is worked out once.
    lead = blocks[0].stop // _LEAD + 1
    blocks[0] = slice(lead, blocks[0].stop)
    return [work(slice(0, lead)), *each(work, blocks, is_heavy)]


def each(work: Callable[[T], R], items: Iterable[T], is_heavy: bool) -> list[R]:
    """Heavy work takes every core, unless it is part of work that already has."""
    if not is_heavy or _shares_cores.get():
        return list(map(work, items))
    from concurrent.futures import ThreadPoolExecutor

    context = copy_context()
    context.run(_shares_cores.set, True)
    work_list = list(items)
    # With a thread for each of a few, the last does not run alone.
    pool = ThreadPoolExecutor(max(len(work_list), 1) if len(work_list) < 2 * cores() else cores())
    try:
        return list(pool.map(lambda item: context.copy().run(work, item), work_list))
    finally:
        pool.shutdown(cancel_futures=True)


def begun(work: Callable[[], R]) -> Callable[[], R]:
    """Starts some work on another thread. What it returns waits for the result."""
    results: list[R] = []
    errors: list[BaseException] = []

    def run() -> None:
        try:
            results.append(work())
        except BaseException as error:
            errors.append(error)

    def result() -> R:
        thread.join()
        if errors:
            raise errors[0]
        return results[0]

    thread = Thread(target=copy_context().run, args=[run])
    thread.start()
    return result


def with_stack_room(work: Callable[[], R]) -> R:
    """Once half of Python's stack is used, work goes on in a new thread, which has its own."""
    try:
        sys._getframe(sys.getrecursionlimit() // 2)
    except ValueError:
        pass
    else:
        return begun(work)()
    return work()
