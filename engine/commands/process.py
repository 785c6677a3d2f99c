"""The process around a command: how it is set up, and the status that it ends with."""

from __future__ import annotations

import ctypes
import errno
import gc
import io
import os
import signal
import sys
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from threading import Event
from typing import Any

import click

FOUND_SOMETHING, BAD_INPUT, INTERRUPTED, PIPE_CLOSED = 1, 2, 130, 141
_BY_SIGNAL = 128
_ENDING_SIGNALS = ("SIGTERM", "SIGHUP", "SIGBREAK")
_TRIM_THRESHOLD, _MMAP_THRESHOLD, _ARENAS = -1, -3, -8
_STACK_SLOTS = 2**17
_is_ours = Event()
"""The process was started for the command, and is not that of a program which calls it."""


class _PipeClosed(Exception):
    """Not an OSError, which click would turn into an exit status of 1."""


class _Terminated(BaseException):
    """A signal as an exception, so that drafts are removed on the way out."""


class Commands(click.Group):
    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except BrokenPipeError:
            raise _PipeClosed from None


def exit_status(commands: Commands, arguments: list[str] | None) -> int:
    """Runs a command and gives its exit status. No traceback gets past here."""
    try:
        try:
            commands.main(arguments, "rules", standalone_mode=False)
        finally:
            sys.stdout.flush()
    except SystemExit as stop:
        return int(stop.code or 0)
    except _PipeClosed:
        return PIPE_CLOSED
    except click.ClickException as error:
        usage = io.StringIO()
        error.show(usage)
        return _fail(usage.getvalue().rstrip())
    except (click.Abort, KeyboardInterrupt):
        return _fail("interrupted", INTERRUPTED)
    except _Terminated as stop:
        (number,) = stop.args
        return _fail(f"terminated by {signal.Signals(number).name}", _BY_SIGNAL + number)
    except MemoryError:
        return _fail("error: out of memory; split the inputs by resource or by month")
    except OSError as error:
        if _is_closed_pipe(error):
            return PIPE_CLOSED
        return _fail(f"error: {error.filename or 'input or output'}: {error.strerror or error}")
    except Exception as error:
        from ..columns import RulesError

        if isinstance(error, RulesError):
            return _fail(f"error: {error}")
        if os.environ.get("PJM_RULES_DEBUG"):
            raise
        return _fail(
            f"error: a fault in pjm-rules itself ({error!r}); to see where, set the environment"
            " variable PJM_RULES_DEBUG to 1"
        )
    return 0


def run_and_exit(commands: Commands) -> None:
    _tune_process()
    _prepare_streams()
    _on_ending_signals(_terminate)
    status = _with_roomy_stack(partial(exit_status, commands, None))
    _on_ending_signals(signal.SIG_DFL)
    _drop_unwritable_output()
    gc.freeze()
    sys.exit(status)


def _fail(message: str, status: int = BAD_INPUT) -> int:
    from ..columns import printable

    # After a hang-up there is no terminal left to tell.
    with suppress(OSError):
        click.echo(printable(message), err=True)
    return status


def _is_closed_pipe(error: OSError) -> bool:
    """Windows reports one as an invalid argument."""
    if error.errno == errno.EINVAL:
        return error.filename is None and not sys.stdout.isatty()
    return isinstance(error, BrokenPipeError)


def _tune_process() -> None:
    """Spares a short-lived process some work that only a long-lived one gains from."""
    _is_ours.set()
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # A virtual machine is slow to back huge pages, which NumPy would ask for.
    os.environ.setdefault("NUMPY_MADVISE_HUGEPAGE", "0")
    gc.set_threshold(600_000)
    # A chain of rules that goes past half of this is carried on in another thread.
    sys.setrecursionlimit(2_000)
    # glibc would hand each freed column back to the system, and fault its pages in again.
    if sys.platform == "linux" and (mallopt := getattr(ctypes.CDLL(None), "mallopt", None)):
        mallopt(_TRIM_THRESHOLD, 2**28)
        mallopt(_MMAP_THRESHOLD, 2**25)
        # With one heap for all threads and for Arrow, what reading frees serves for computing.
        mallopt(_ARENAS, 1)
        os.environ.setdefault("ARROW_DEFAULT_MEMORY_POOL", "system")


def tune_libraries() -> None:
    """As `_tune_process`, for a command that is about to read inputs."""
    if _is_ours.is_set():
        import pyarrow

        from ..rulebook import load_core_alone

        # It would set them up anew for each piece of a file, though a piece takes only a moment.
        pyarrow.enable_signal_handlers(False)
        load_core_alone()


def _with_roomy_stack(work: Callable[[], int]) -> int:
    """CPython maps 16 KB for its frames, and unmaps it, each time that calls go past a boundary.

    One huge frame makes it map a piece with as much again to spare, which stays till the end.
    """

    def spacious() -> int:
        return work()

    spacious.__code__ = spacious.__code__.replace(co_stacksize=_STACK_SLOTS)
    return spacious()


def _prepare_streams() -> None:
    # A stream that was closed beforehand, as by `>&-`, is None.
    for name in ("stdout", "stderr"):
        if getattr(sys, name) is None:
            setattr(sys, name, open(os.devnull, "w"))  # noqa: SIM115  It lasts as long as the process.
    # Unbuffered output, as under PYTHONUNBUFFERED, drops in silence what a full disk does not take.
    if isinstance(getattr(sys.stdout, "buffer", None), io.RawIOBase):
        buffered = io.BufferedWriter(io.FileIO(sys.stdout.fileno(), "w", closefd=False))
        sys.stdout = io.TextIOWrapper(buffered, sys.stdout.encoding, line_buffering=True)
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="replace")


def _on_ending_signals(handler: Any) -> None:
    """A signal that is ignored, as under nohup, stays ignored."""
    for number in (getattr(signal, name) for name in _ENDING_SIGNALS if hasattr(signal, name)):
        if signal.getsignal(number) != signal.SIG_IGN:
            signal.signal(number, handler)


def _terminate(number: int, _frame: Any) -> None:
    # A second signal must not cut the cleaning up short.
    _on_ending_signals(signal.SIG_IGN)
    raise _Terminated(number)


def _drop_unwritable_output() -> None:
    """Python flushes the streams again as it exits, and would complain of the same failure."""
    for stream in (sys.stdout, sys.stderr):
        try:
            stream.flush()
        except OSError:
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
