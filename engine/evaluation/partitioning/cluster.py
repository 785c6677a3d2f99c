"""A Dask cluster as the executor of partitions."""

from __future__ import annotations

import time
from collections.abc import Callable, Iterator
from concurrent.futures import CancelledError, Executor
from contextlib import contextmanager, suppress
from typing import Any

from ...columns import RulesError, light_dataclass, quoted

_CONNECT_SECONDS = 10
_POLL_SECONDS = 1
_PATIENCE_SECONDS = 10
"""How long a cluster may be without workers, which is time enough to restart one."""


@light_dataclass
class _Cluster(Executor):
    """Works with Dask's own futures. Those of `get_executor` can fail if a worker is lost just as
    its result is fetched."""

    client: Any
    name: str

    def submit(self, fn: Callable[..., Any], /, *args: Any, **kwargs: Any) -> Any:
        with self.watched():
            return _Pending(self, self.client.submit(fn, *args, pure=False, **kwargs))

    def has_workers(self) -> bool:
        # A scheduler whose machine has gone closes no connection; it only stops answering.
        return bool(self.client.nthreads(callback_timeout=_CONNECT_SECONDS))

    @contextmanager
    def watched(self) -> Iterator[None]:
        """Turns the ways in which Dask reports a loss into one message each."""
        from distributed import KilledWorker

        try:
            yield
        except KilledWorker as error:
            raise RulesError(f"a partition killed several Dask workers: {error}") from None
        except Exception as error:
            if isinstance(error, CancelledError | OSError) or self.client.status != "running":
                raise RulesError(f"lost {self.name}; run the command again") from None
            raise


@light_dataclass
class _Pending:
    """A future that does not wait for ever on a cluster that has lost its workers."""

    cluster: _Cluster
    future: Any

    def result(self) -> Any:
        last_seen, timeout = time.monotonic(), _POLL_SECONDS
        with self.cluster.watched():
            while time.monotonic() - last_seen < _PATIENCE_SECONDS:
                with suppress(TimeoutError):
                    return self.future.result(timeout)
                if self.future.done():
                    timeout *= 2  # It is the fetching that takes longer.
                if self.cluster.has_workers():
                    last_seen = time.monotonic()
        raise RulesError(f"{self.cluster.name} lost its last worker; start one and run again")

    def cancel(self) -> None:
        """Dask drops a task that nobody holds. Unlike cancelling, this waits for no answer."""
        self.future.release()


@contextmanager
def connect(address: str) -> Iterator[Executor]:
    try:
        import distributed
    except ImportError:
        raise RulesError(
            '--scheduler needs Dask: install the dask extra, as in pip install ".[dask]"'
        ) from None
    try:
        client = distributed.Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise RulesError(f"cannot reach a Dask scheduler at {quoted(address)}: {error}") from None
    cluster = _Cluster(client, f"the Dask scheduler at {quoted(address)}")
    try:
        with cluster.watched():
            if not cluster.has_workers():
                raise RulesError(f"{cluster.name} has no workers")
        yield cluster
    finally:
        with suppress(OSError):
            client.close(timeout=_POLL_SECONDS)
