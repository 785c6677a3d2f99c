"""A progress bar, shown on a terminal once the work has taken a moment, and never when piped."""

from __future__ import annotations

import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from ...inputs import Progress

_MOMENT_SECONDS = 0.5


class _Bar:
    def __init__(self) -> None:
        self._began = time.monotonic()
        self.display: Any = None
        self.is_over = False
        """A run may go on computing afterwards, as it does under the explorer."""

    def __call__(self, stage: str, done: int, total: int | None) -> None:
        if self.is_over:
            return
        if self.display is None:
            if not sys.stderr.isatty() or time.monotonic() - self._began < _MOMENT_SECONDS:
                return
            self.display = _new_display()
            self.display.start()
        # A task cannot go back from a known total to an unknown one, so each stage has its own.
        if [task.description for task in self.display.tasks] != [stage]:
            for task in self.display.task_ids:
                self.display.remove_task(task)
            self.display.add_task(stage, total=total, count="")
        count = f"{done:,}" if done else ""
        self.display.update(self.display.task_ids[0], completed=done, count=count)


def _new_display() -> Any:
    from rich.console import Console
    from rich.progress import BarColumn, Progress, TextColumn

    columns = TextColumn("{task.description}"), BarColumn(), TextColumn("{task.fields[count]}")
    return Progress(*columns, console=Console(stderr=True), transient=True, redirect_stdout=False)


@contextmanager
def progress_bar() -> Iterator[Progress]:
    bar = _Bar()
    try:
        yield bar
    finally:
        bar.is_over = True
        if bar.display:
            bar.display.stop()
