"""The parts of a comparison, each written once for the terminal, the page and the notebook."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

from ...comparison import LEFT_OUT
from ...results import CAVEAT
from ..overview import TextTable, marks
from ..terminal.console import draw, item, say, section


@dataclass
class Passage:
    heading: str = ""
    answer: str = ""
    """The one sentence to read, if only one is read."""
    points: list[tuple[str, str]] = field(default_factory=list)
    """Each with a quieter line under it, which may be empty."""
    table: TextTable | None = None
    notes: list[str] = field(default_factory=list)


def print_passages(passages: Iterable[Passage]) -> None:
    for number, passage in enumerate(passages):
        indent = 2 if passage.heading else 0
        if passage.heading:
            section(passage.heading)
        elif number:
            say()
        if passage.answer:
            item(passage.answer, "bold", indent)
        for point, detail in passage.points:
            item(point, indent=indent)
            if detail:
                item(detail, "dim", indent + 4)
        if passage.table:
            draw(passage.table, indent=indent, wraps=False)
        for note in passage.notes:
            item(note, "dim", indent)


def marks_of(record: Mapping[str, Any]) -> str:
    return marks(bool(record.get(LEFT_OUT)), bool(record.get(CAVEAT)))
