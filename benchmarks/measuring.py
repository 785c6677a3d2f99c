"""Timing whole commands side by side, and printing the outcome as Markdown."""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

HERE = Path(__file__).resolve().parent
RULES = Path(sys.executable).with_name("rules")
_KILOBYTES = 1000 if sys.platform == "darwin" else 1


class Cost(NamedTuple):
    seconds: float
    megabytes: float
    output: Path

    def __str__(self):
        return f"{self.seconds:.2f} s, {self.megabytes:,.0f} MB"


def script(name, *arguments):
    return [sys.executable, HERE / name, *arguments]


def timed(command, output):
    """A child starts from its parent's peak of memory, so this process has to stay small."""
    with output.open("wb") as file, tempfile.TemporaryFile() as messages:
        began = time.perf_counter()
        process = subprocess.Popen(command, stdout=file, stderr=messages)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - began
        if status:
            messages.seek(0)
            sys.exit(f"failed: {' '.join(map(str, command))}\n{messages.read().decode()}")
    return Cost(seconds, usage.ru_maxrss / _KILOBYTES / 1000, output)


def side_by_side(commands, rounds, scratch):
    """The median time and the highest peak of each. They take turns, to meet the same noise."""
    outputs = [scratch / f"output-{number}" for number in range(len(commands))]
    turns = [list(map(timed, commands, outputs)) for _ in range(rounds)]
    return [
        Cost(
            statistics.median(c.seconds for c in own), max(c.megabytes for c in own), own[0].output
        )
        for own in zip(*turns, strict=True)
    ]


def row(*cells):
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def heading(*cells):
    print()
    row(*cells)
    print("|---" * len(cells) + "|")
