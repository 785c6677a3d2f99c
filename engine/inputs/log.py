"""What the reader has to say: notes, warnings, and problems that stop the run."""

from __future__ import annotations

from collections.abc import Callable, Hashable
from dataclasses import field
from typing import Literal, NamedTuple

import numpy as np

from ..columns import Array, RulesError, light_dataclass
from .batch import sheet_and_line

_MOST_EACH = 5
_MOST_PROBLEMS = 30


class Remark(NamedTuple):
    level: Literal["warning", "note"]
    text: str


@light_dataclass
class Log:
    sheets: list[str] = field(default_factory=list)
    """The name of each sheet read; a row's origin points into this list."""
    remarks: dict[Remark, None] = field(default_factory=dict)
    problems: list[str] = field(default_factory=list)
    unlisted: int = 0
    """Problems that were only counted."""
    conflict_hints: dict[int, str] = field(default_factory=dict)
    """By sheet: what may tell its rows apart, should two of them have the same keys."""
    _topics: set[Hashable] = field(default_factory=set)

    def where(self, origin: int) -> str:
        sheet, line = sheet_and_line(origin)
        return f"{self.sheets[sheet]}:{line}"

    def note(self, text: str) -> None:
        self.remarks[Remark("note", text)] = None

    def warn(self, text: str) -> None:
        self.remarks[Remark("warning", text)] = None

    def warn_once(self, topic: Hashable, text: str) -> None:
        if topic not in self._topics:
            self._topics.add(topic)
            self.warn(text)

    def refuse(self, rows: Array, describe: Callable[[int], str]) -> None:
        """Record a problem for the first few rows of a mask, and count the rest."""
        faulty = np.flatnonzero(rows)
        room = max(0, min(_MOST_EACH, _MOST_PROBLEMS - len(self.problems)))
        self.problems += [describe(int(row)) for row in faulty[:room]]
        self.unlisted += len(faulty[room:])

    def stop_on_problems(self) -> None:
        if self.problems:
            lines = list(dict.fromkeys(self.problems))
            if self.unlisted:
                lines.append(f"... and {self.unlisted:,} more like these")
            raise RulesError("\n".join(lines))
