"""Runs every benchmark and prints the table for docs/performance.md."""

import compileall
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import make_data
import numpy as np
import pandas as pd

HERE = Path(__file__).resolve().parent
RULES = str(Path(sys.executable).with_name("rules"))
AS_CSV = ["--table", "intervals", "--format", "csv"]


def timed(command, output=os.devnull):
    """Wall seconds and peak megabytes of a whole command."""
    with open(output, "wb") as file:
        began = time.perf_counter()
        process = subprocess.Popen(command, stdout=file, stderr=subprocess.DEVNULL)
        _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"failed: {' '.join(map(str, command))}")
    return time.perf_counter() - began, usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)


def side_by_side(commands, rounds):
    """Median seconds and largest peak of each, run in turn so that they meet the same noise."""
    runs = [[timed(*command) for command in commands] for _ in range(rounds)]
    return [
        (statistics.median(seconds for seconds, _ in own), max(peak for _, peak in own))
        for own in zip(*runs, strict=True)
    ]


def row(*cells):
    print("|", " | ".join(cells), "|", flush=True)


def scores(title, baseline, rulebook, data, folder):
    files = [folder / f"{baseline}-{data.parent.name}-{side}.csv" for side in ("ours", "theirs")]
    ours = [RULES, "eval", data, "--rulebook", rulebook, *AS_CSV]
    theirs = [sys.executable, HERE / "baseline.py", baseline, data]
    (a, _), (b, _) = side_by_side(list(zip([ours, theirs], files, strict=True)), 5)
    row(title, f"{a:.2f} s", f"{b:.2f} s in pandas", f"{b / a:.1f}x as fast")
    return title, files


def credits():
    def best(side):
        command = [sys.executable, HERE / "credits.py", side]
        return float(subprocess.check_output(command).split()[0])

    rounds = [[best(side) for side in ("credits", "table", "openfisca")] for _ in range(5)]
    *ours, theirs = map(statistics.median, zip(*rounds, strict=True))
    for title, seconds in zip(("the credits", "the whole result table"), ours, strict=True):
        comparison = f"{theirs:.3f} s in OpenFisca", f"{theirs / seconds:.2f}x as fast"
        row(f"A million supplied intervals: {title}", f"{seconds:.3f} s", *comparison)


def start_up():
    commands = [
        ([RULES, "eval", HERE.parent / "examples/market"],),
        ([sys.executable, "-c", "import pandas"],),
    ]
    (a, _), (b, _) = side_by_side(commands, 15)
    row(
        "`rules eval` on the samples",
        f"{a:.2f} s",
        f"{b:.2f} s to import pandas",
        f"{a / b:.1f}x as long",
    )


def fleet():
    folders = [make_data.month(10, False), make_data.month(100, False), make_data.month(100, True)]
    (ten, _), *hundreds = side_by_side([([RULES, "eval", f, *AS_CSV],) for f in folders], 3)
    for title, (seconds, peak) in zip(("one file", "100 files"), hundreds, strict=True):
        ours = f"{seconds:.1f} s, {peak:.0f} MB"
        row(
            f"100 resources for a month, {title}",
            ours,
            f"{ten:.1f} s for 10",
            f"{seconds / ten:.1f}x as long",
        )


if __name__ == "__main__":
    compileall.compile_dir(HERE.parent / "engine", quiet=1)
    # Made in another process, so that this one stays small: a child starts from its parent's peak.
    making = "import make_data as m; m.everything()"
    subprocess.run([sys.executable, "-c", making], cwd=HERE, check=True)
    row("Measure", "Ours", "Against", "Result")
    print("|---|---|---|---|")
    with tempfile.TemporaryDirectory() as scratch:
        year, noisy = make_data.year(), make_data.noisy_year()
        cases = [
            ("Three-part score, one resource-year", "three-part", "2018-five-minute", year),
            (
                "The same, for a response that is mostly noise",
                "three-part",
                "2018-five-minute",
                noisy,
            ),
            ("Phase 1 score, one resource-year", "phase1", "2025-phase1", year),
        ]
        compared = [scores(*case, Path(scratch)) for case in cases]
        credits()
        start_up()
        fleet()
        for title, files in compared:
            gaps = np.abs(np.subtract(*(pd.read_csv(file)["score"] for file in files)))
            print(f"\n{title}: {len(gaps):,} scores, at most {gaps.max(skipna=False):.1e} apart.")
            if not gaps.max(skipna=False) < 1e-6:
                sys.exit("the baseline disagrees")
