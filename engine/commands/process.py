"""The process around a command: how it is set up, and the status that it ends with."""

from __future__ import annotations

import gc
import io
import os
import sys
from typing import Any

import click

FOUND_SOMETHING, BAD_INPUT, INTERRUPTED, PIPE_CLOSED = 1, 2, 130, 141


class _PipeClosed(Exception):
    """Not an OSError, which click would turn into an exit status of 1."""


class Commands(click.Group):
    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except BrokenPipeError:
            raise _PipeClosed from None


def _fail(message: str, status: int = BAD_INPUT) -> int:
    from ..columns import printable

    click.echo(printable(message), err=True)
    return status


def exit_status(commands: Commands, arguments: list[str] | None) -> int:
    """Runs a command and gives its exit status. No traceback gets past here."""
    try:
        try:
            commands.main(arguments, "rules", standalone_mode=False)
        finally:
            sys.stdout.flush()
    except SystemExit as stop:
        return int(stop.code or 0)
    except (_PipeClosed, BrokenPipeError):
        # Python flushes standard output again as it exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
        return PIPE_CLOSED
    except click.ClickException as error:
        usage = io.StringIO()
        error.show(usage)
        return _fail(usage.getvalue().rstrip())
    except (click.Abort, KeyboardInterrupt):
        return _fail("interrupted", INTERRUPTED)
    except MemoryError:
        return _fail("error: out of memory; split the inputs by resource or by month")
    except OSError as error:
        return _fail(f"error: {error.filename or 'input or output'}: {error.strerror or error}")
    except Exception as error:
        from ..columns import RulesError

        if isinstance(error, RulesError):
            return _fail(f"error: {error}")
        if os.environ.get("PJM_RULES_DEBUG"):
            raise
        return _fail(
            f"error: a fault in pjm-rules itself ({error!r}); PJM_RULES_DEBUG=1 shows where"
        )
    return 0


def _tune_process() -> None:
    """Spares a short-lived process some work that only a long-lived one gains from."""
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    os.environ.setdefault("NUMPY_MADVISE_HUGEPAGE", "0")
    gc.set_threshold(200_000)


def run_and_exit(commands: Commands) -> None:
    _tune_process()
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="replace")
    status = exit_status(commands, None)
    gc.freeze()
    sys.exit(status)
