"""The terminal. Everything passes through here, so that users' text can never drive it."""

from __future__ import annotations

import sys
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import cache
from typing import TYPE_CHECKING, Any

from rich.console import Console
from rich.padding import Padding
from rich.table import Table
from rich.text import Text

from ...columns import one_line, printable

if TYPE_CHECKING:
    from ...inputs import Progress
    from ..overview import TextTable

_PIPED_WIDTH = 100
_MOMENT_SECONDS = 0.5
_UNWRAPPED = 100_000
_COLOURS = {"error": "bold red", "warning": "yellow", "note": "dim"}


class _Console(Console):
    def on_broken_pipe(self) -> None:
        raise BrokenPipeError


@cache
def _console(is_error: bool) -> Console:
    return _Console(stderr=is_error, highlight=False, markup=False, emoji=False)


def _width() -> int:
    return _console(False).width if _console(False).is_terminal else _PIPED_WIDTH


def say(text: str = "", style: str = "") -> None:
    _console(False).print(Text(printable(text), style), soft_wrap=True)


def item(text: str, style: str = "", indent: int = 2) -> None:
    """One line, which a terminal wraps under its own indent."""
    line = Text(one_line(text), style)
    if _console(False).is_terminal:
        _console(False).print(Padding(line, (0, 0, 0, indent), expand=False))
    else:
        _console(False).print(" " * indent + line.plain, soft_wrap=True)


def section(title: str, lines: Iterable[str] = ()) -> None:
    say()
    say(one_line(title), "bold")
    for line in lines:
        item(line)


def tell(level: str, text: str) -> None:
    line = Text.assemble((f"{level}: ", _COLOURS[level]), printable(text))
    _console(True).print(line, soft_wrap=True)


def draw(grid: TextTable, headings: bool = True, indent: int = 0, wraps: bool = True) -> None:
    table = Table(box=None, show_header=headings, header_style="bold", pad_edge=False)
    for place, heading in enumerate(grid.headings):
        is_number = place in grid.numeric
        table.add_column(
            Text(one_line(heading)),
            justify="right" if is_number else "left",
            overflow="fold",
            no_wrap=is_number,
        )
    for row in grid.rows:
        table.add_row(*(Text(one_line(cell)) for cell in row))
    console = _console(False)
    options = console.options.update(width=_width() - indent if wraps else _UNWRAPPED)
    for segments in console.render_lines(table, options, pad=False):
        line = Text.assemble(
            " " * indent, *((segment.text, segment.style or "") for segment in segments)
        )
        line.rstrip()
        console.print(line, soft_wrap=True)
    if grid.note:
        item(grid.note, "dim", indent)


class _Bar:
    """Shown on a terminal once the work has taken a moment; never when piped."""

    def __init__(self) -> None:
        self._began = time.monotonic()
        self.display: Any = None

    def __call__(self, stage: str, done: int, total: int | None) -> None:
        if self.display is None:
            if not sys.stderr.isatty() or time.monotonic() - self._began < _MOMENT_SECONDS:
                return
            from rich.progress import BarColumn, Progress, TextColumn

            columns = (
                TextColumn("{task.description}"),
                BarColumn(),
                TextColumn("{task.completed:,}"),
            )
            self.display = Progress(
                *columns, console=_console(True), transient=True, redirect_stdout=False
            )
            self.display.start()
        # A task cannot go back from a known total to an unknown one, so each stage has its own.
        if [task.description for task in self.display.tasks] != [stage]:
            for task in self.display.task_ids:
                self.display.remove_task(task)
            self.display.add_task(stage, total=total)
        self.display.update(self.display.task_ids[0], completed=done)


@contextmanager
def progress_bar() -> Iterator[Progress]:
    bar = _Bar()
    try:
        yield bar
    finally:
        if bar.display:
            bar.display.stop()
