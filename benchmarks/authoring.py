"""An author's loop: `rules check` and `rules test`, of one amendment and of all shipped rulebooks.

Prints rows of the table in docs/performance.md.
"""

import compileall
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

RULES = str(Path(sys.executable).with_name("rules"))
ROUNDS = 5
AMENDMENT = """\
title: Scores under 30% forfeit, and scored MW are shown
parameters:
  forfeit_score: {value: 0.30, cite: Draft 1}
rules:
  intervals:
    scored_mw: {title: Scored MW, formula: assigned_mw * score, unit: MW, cite: Draft 2}
examples:
  - name: A score of exactly 0.30 is paid
    table: intervals
    given: {assigned_mw: 10, score: [0.29, 0.30]}
    expect: {forfeited: [true, false], scored_mw: [2.9, 3]}
"""


def check_and_test(*arguments):
    began = time.perf_counter()
    for command in ("check", "test"):
        subprocess.run([RULES, command, *arguments], check=True, stdout=subprocess.DEVNULL)
    return time.perf_counter() - began


def main():
    compileall.compile_dir(Path(__file__).resolve().parents[1] / "engine", quiet=1)
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch, "mine")
        start = [RULES, "init", folder, "--extends", "2025-phase1"]
        subprocess.run(start, check=True, stdout=subprocess.DEVNULL)
        (folder / "changes.yaml").write_text(AMENDMENT)
        for what, arguments, target in (("one amendment", [folder], 2), ("all rulebooks", [], 8)):
            seconds = statistics.median(check_and_test(*arguments) for _ in range(ROUNDS))
            print(f"| `check` and `test` of {what} | {seconds:.1f} s | a target of {target} s | |")


if __name__ == "__main__":
    main()
