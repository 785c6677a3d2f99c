"""Pictures. Matplotlib is slow to load, so a command has them drawn in a second process."""

from __future__ import annotations

import pickle
import subprocess
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from dataclasses import dataclass, field
from itertools import zip_longest
from typing import Any

from ...columns import begun, one_line
from . import easel

COLOURS = ["#1f5f9e", "#d9791e", "#3f8f5b", "#8a5bb0", "#b23b3b", "#5b6b7a"]
_MOST_LABEL = 40
_helper: ContextVar[subprocess.Popen[bytes] | None] = ContextVar("helper", default=None)


@dataclass
class Picture:
    title: str
    caption: str = ""
    uri: str = ""


@dataclass
class Sketch:
    """A chart over time that is yet to be drawn."""

    picture: Picture
    zone: str
    strokes: easel.Strokes = field(default_factory=list)

    def add(self, method: str, *arguments: Any, **options: Any) -> None:
        """Takes down a call to a method of the axes."""
        self.strokes.append((method, arguments, options))

    def drawn(self, uri: str | None = None) -> Picture:
        self.picture.uri = self.picture.uri or uri or easel.time_chart(self.strokes, self.zone)
        return self.picture


@contextmanager
def drawing_apart() -> Iterator[None]:
    """Within it, one report's pictures are drawn while the rest of it is worked out."""
    helper, pipe = None, subprocess.PIPE
    with suppress(OSError):
        command = [sys.executable, "-P", easel.__file__]
        helper = subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL)
    token = _helper.set(helper)
    try:
        yield
    finally:
        _helper.reset(token)
        if helper:
            with suppress(OSError), helper:
                helper.kill()


def begin_drawing(sketches: Sequence[Sketch]) -> Callable[[], list[Picture]]:
    """What it returns waits for the pictures. Any that a helper did not draw are drawn here."""
    helper = _helper.get()

    def ask() -> list[str]:
        if not (helper and helper.stdin and helper.stdout):
            return []
        # Not `communicate`, which would wait for Python's lock after every few bytes.
        with suppress(OSError, ValueError), helper.stdin as pipe:
            pipe.write(pickle.dumps([(sketch.strokes, sketch.zone) for sketch in sketches]))
        answer = helper.stdout.readline().decode()
        return answer.split() if answer.endswith("\n") else []

    uris = begun(ask)
    return lambda: [sketch.drawn(uri) for sketch, uri in zip_longest(sketches, uris())]


def short_label(text: str) -> str:
    # Matplotlib leaves a label that starts with _ out of the legend.
    return " " + one_line(text)[:_MOST_LABEL]
