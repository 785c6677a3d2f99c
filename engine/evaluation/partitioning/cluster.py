"""A Dask cluster as the executor of partitions."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from concurrent.futures import Executor
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

from ...columns import RulesError, quoted

_CONNECT_SECONDS = 10


@dataclass
class _OnCluster(Executor):
    """Hands out Dask's own futures. Those of `get_executor` can fail if a worker is lost just as
    its result is fetched."""

    client: Any

    def submit(self, fn: Callable[..., Any], /, *args: Any, **kwargs: Any) -> Any:
        return self.client.submit(fn, *args, pure=False, **kwargs)


@contextmanager
def connect(address: str) -> Iterator[Executor]:
    try:
        import distributed
    except ImportError:
        raise RulesError(
            "--scheduler needs Dask: install the 'dask' extra, as in pip install '.[dask]'"
        ) from None
    try:
        client = distributed.Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise RulesError(f"cannot reach a Dask scheduler at {quoted(address)}: {error}") from None
    with client:
        if not client.nthreads():
            raise RulesError(f"the Dask scheduler at {quoted(address)} has no workers")
        try:
            yield _OnCluster(client)
        except distributed.KilledWorker as error:
            raise RulesError(f"a partition killed several Dask workers: {error}") from None
