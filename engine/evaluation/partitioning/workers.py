"""Where partitions run."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import AbstractContextManager
from typing import TYPE_CHECKING, Any, TypeVar

from ...columns import light_dataclass
from ...inputs import Progress

if TYPE_CHECKING:
    from concurrent.futures import Executor, Future

R = TypeVar("R")
PARTITION_ROWS = 400_000
_TASKS_AT_ONCE = 32


@light_dataclass(frozen=True)
class Workers:
    """Where partitions run, how large they are, and who is told how far they have come."""

    progress: Progress
    executor: Executor | None = None
    rows: int = PARTITION_ROWS


def connect(address: str) -> AbstractContextManager[Executor]:
    from . import cluster

    return cluster.connect(address)


def results_from(
    executor: Executor, work: Callable[..., R], tasks: Iterable[tuple[Any, ...]]
) -> Iterator[R]:
    """In order. Only a few tasks are under way at once, which bounds the memory."""
    pending: deque[Future[R]] = deque()
    try:
        for task in tasks:
            pending.append(executor.submit(work, *task))
            if len(pending) >= _TASKS_AT_ONCE:
                yield pending.popleft().result()
        while pending:
            yield pending.popleft().result()
    finally:
        for future in pending:
            future.cancel()
