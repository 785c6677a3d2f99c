"""The terminal. Everything passes through here, so that users' text can never drive it."""

from __future__ import annotations

import os
import sys
import unicodedata
from collections.abc import Iterable
from itertools import zip_longest

import click

from ...columns import one_line, printable
from ..overview import TextTable

_PIPED_WIDTH = 100
_NARROWEST_COLUMN = 20
_GUTTER = "  "
_LEVELS = {"error": "bold red", "warning": "yellow", "note": "dim"}


def _styled(text: str, style: str) -> str:
    """`style` is words such as "bold red". Click drops the codes where no terminal listens."""
    words = style.split()
    if not words or os.environ.get("NO_COLOR"):
        return text
    colour = next((word for word in words if word not in ("bold", "dim")), None)
    return click.style(text, colour, bold="bold" in words or None, dim="dim" in words or None)


def _width() -> int:
    import shutil

    return shutil.get_terminal_size().columns if sys.stdout.isatty() else _PIPED_WIDTH


def _cells(text: str) -> int:
    """How many columns of a terminal the text takes."""
    if text.isascii():
        return len(text)
    spacing = (letter for letter in text if not unicodedata.combining(letter))
    return sum(2 if unicodedata.east_asian_width(letter) in "WF" else 1 for letter in spacing)


def _wrapped(text: str, width: int) -> list[str]:
    if _cells(text) <= width:
        return [text]
    import textwrap

    return textwrap.wrap(text, max(width, _NARROWEST_COLUMN), break_on_hyphens=False)


def say(text: str = "", style: str = "") -> None:
    click.echo(_styled(printable(text), style))


def item(text: str, style: str = "", indent: int = 2) -> None:
    """One line, which a terminal wraps under its own indent."""
    text = one_line(text)
    for line in _wrapped(text, _width() - indent) if sys.stdout.isatty() else [text]:
        say(" " * indent + line, style)


def section(title: str, lines: Iterable[str] = ()) -> None:
    say()
    say(one_line(title), "bold")
    for line in lines:
        item(line)


def tell(level: str, text: str) -> None:
    click.echo(_styled(f"{level}: ", _LEVELS[level]) + printable(text), err=True)


def _column_widths(grid: TextTable, rows: list[list[str]], room: int) -> list[int]:
    """The widest column of words gives way until the table fits."""
    widths = [max(map(_cells, column)) for column in zip(*rows, strict=True)]
    wordy = [place for place in range(len(widths)) if place not in grid.numeric]
    while wordy and sum(widths) + len(_GUTTER) * (len(widths) - 1) > room:
        widest = max(wordy, key=widths.__getitem__)
        if widths[widest] <= _NARROWEST_COLUMN:
            break
        widths[widest] -= 1
    return widths


def draw(grid: TextTable, headings: bool = True, indent: int = 0, wraps: bool = True) -> None:
    head = [grid.headings] if headings else []
    rows = [[one_line(cell) for cell in row] for row in (*head, *grid.rows)]
    widths = _column_widths(grid, rows, _width() - indent if wraps else sys.maxsize)

    def padded(place: int, text: str) -> str:
        padding = " " * (widths[place] - _cells(text))
        return padding + text if place in grid.numeric else text + padding

    for number, row in enumerate(rows, -len(head)):  # The headings are row -1.
        if number in grid.sections:
            item(grid.sections[number], "bold", indent)
        for cells in zip_longest(*map(_wrapped, row, widths), fillvalue=""):
            line = _GUTTER.join(padded(place, cell) for place, cell in enumerate(cells))
            say((" " * indent + line).rstrip(), "bold" if number < 0 else "")
    if grid.note:
        item(grid.note, "dim", indent)
