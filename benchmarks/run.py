"""Prints the tables of docs/performance.md: run.py [PART...] [--rounds N] [--before COMMAND]."""

import argparse
import compileall
import os
import shlex
import subprocess
import tempfile
from importlib.util import find_spec
from pathlib import Path

from measuring import HERE, RULES, heading, row, script, side_by_side

SHARED = os.environ.get("PJM_SHARED")
SIGNAL = "real" if SHARED else "synthetic"
AS_CSV = ["--table", "intervals", "--format", "csv"]
OLD, NEW = "2018-five-minute", "2025-phase1"


def data(name):
    """The folder of an input, which is written when it is first needed."""
    folder = HERE / "data" / SIGNAL / name
    if not folder.exists():
        draft = folder.with_suffix(".draft")
        draft.mkdir(parents=True, exist_ok=True)
        subprocess.run(script("inputs.py", name, draft), check=True)
        draft.rename(folder)
    return folder


def scripts_for(baseline, folder):
    """Our own baseline, then the one beside PJM's files, if they are at hand."""
    theirs = {
        "by_polars.py": ("by_polars.py", folder),
        "by_pandas.py": ("by_hand.py", "three-part", folder / "telemetry.csv"),
    }
    name, *arguments = theirs[baseline]
    path = Path(SHARED or HERE, "baselines", name).resolve()
    return [script(baseline, folder), *([script(path, *arguments)] if path.exists() else [])]


class Parts:
    def __init__(self, rounds, before, scratch):
        self.rounds, self.before, self.scratch = rounds, before, scratch

    def _costs(self, *commands):
        return side_by_side(commands, self.rounds, self.scratch)

    def baselines(self):
        heading("Job", "Ours", "Scripts", "Our speed", "Target", "Aim")
        for title, name, baseline, targets in (
            ("A month of 3 resources, against Polars", "month", "by_polars.py", ("0.8x", "1.2x")),
            ("A battery's year, against pandas", "battery_year", "by_pandas.py", ("4x", "8x")),
            ("A steam unit's year, against pandas", "steam_year", "by_pandas.py", ("4x", "8x")),
        ):
            folder = data(name)
            job = [RULES, "eval", folder, *AS_CSV]
            ours, *others = self._costs(job, *scripts_for(baseline, folder))
            subprocess.run(script("agreement.py", ours.output, others[0].output), check=True)
            speeds = (f"{theirs.seconds / ours.seconds:.2f}x" for theirs in others)
            row(title, ours, "; ".join(map(str, others)), "; ".join(speeds), *targets)

    def gaps(self):
        heading("A steam unit's year", "Whole", "With a gap every other day", "Their cost")
        jobs = ([RULES, "eval", data(name), *AS_CSV] for name in ("steam_year", "year_with_gaps"))
        whole, gappy = self._costs(*jobs)
        row("`eval`", whole, gappy, f"{gappy.seconds / whole.seconds:.2f}x")

    def commands(self):
        month = data("month")
        new, old, readings, report, diff = self._costs(
            [RULES, "eval", month],
            [RULES, "eval", month, "--rulebook", OLD],
            [RULES, "readings", month],
            [RULES, "report", month, "-o", self.scratch / "report.html"],
            [RULES, "diff", OLD, NEW, month],
        )
        heading("Command on the month", "Cost", "In evals", "Target", "Aim")
        row("`eval`", new, "1", "", "")
        row(f"`eval --rulebook {OLD}`", old, f"{old.seconds / new.seconds:.2f}", "", "")
        row("`readings`", readings, f"{readings.seconds / new.seconds:.2f}", 2, 1.3)
        row("`report`", report, f"{report.seconds / new.seconds:.2f}", 2, 1.3)
        share = diff.seconds / (new.seconds + old.seconds)
        row(f"`diff {OLD} {NEW}`", diff, f"{share:.2f} of both", 1, 0.7)

    def samples(self):
        heading("Sample", "`rules eval`")
        for name in ("market", "credits", "charges"):
            row(name, *self._costs([RULES, "eval", HERE.parent / "examples" / name]))

    def memory(self):
        heading("Job", "Cost", "Target")
        for title, name, target in (
            ("100 resources for a month at 10 s, Phase 1", "fleet", "2 GB"),
            ("The same, sharing one fleet's signal", "shared_fleet", "2 GB"),
            ("A resource-year at 2 s, in three parts", "year_at_2s", "1 GB; the aim is 500 MB"),
        ):
            row(title, *side_by_side([[RULES, "eval", data(name)]], 1, self.scratch), target)

    def supplied(self):
        """OpenFisca is left out where it is not installed."""
        sides = {"credits": "The credits", "table": "The whole result table"}
        if find_spec("openfisca_core"):
            sides["openfisca"] = "The credits in OpenFisca"
        heading("A million supplied intervals, in process", "Time")
        for side, title in sides.items():
            seconds = float(subprocess.check_output(script("credits.py", side)).split()[0])
            row(title, f"{seconds:.3f} s")

    def growth(self):
        subprocess.run(script("growth.py"), check=True)

    def caveats(self):
        heading("Job", "With caveats", "Without", "Their cost")
        for name in ("month", "battery_year"):
            sides = [script("caveats.py", side, "eval", data(name)) for side in ("with", "without")]
            marked, plain = self._costs(*sides)
            row(name, marked, plain, f"{marked.seconds / plain.seconds - 1:+.0%}")

    def release(self):
        """Against an earlier release, if one is named."""
        if not self.before:
            return
        heading("Job", "Ours", "Earlier release", "Our time")
        before, samples = shlex.split(self.before), self.scratch / "samples"
        subprocess.run([*before, "init", samples], check=True, capture_output=True)
        jobs = {name: ["eval", data(name), *AS_CSV] for name in ("month", "battery_year")}
        jobs["its samples"] = ["eval", samples]
        own = {"the samples that each writes": ["eval", HERE.parent / "examples" / "market"]}
        for name, job in (jobs | own).items():
            ours, theirs = self._costs([RULES, *job], [*before, *jobs.get(name, ["eval", samples])])
            row(name, ours, theirs, f"{ours.seconds / theirs.seconds:.2f}x")

    def others(self):
        heading("Job", "Ours", "Against", "")
        for name in ("small_files.py", "authoring.py"):
            subprocess.run(script(name), check=True)
        print(flush=True)
        subprocess.run(script("explorer.py", data("month")), check=True)


def main():
    known = [name for name in vars(Parts) if not name.startswith("_")]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART", help=", ".join(known))
    parser.add_argument("--rounds", type=int, default=3, help="runs of each command")
    parser.add_argument("--before", metavar="COMMAND", help="the `rules` of an earlier release")
    options = parser.parse_args()
    if unknown := set(options.parts) - set(known):
        parser.error(f"no part is named {', '.join(sorted(unknown))}")
    compileall.compile_dir(HERE.parent / "engine", quiet=1)
    print(f"The signal is {SIGNAL}.", flush=True)
    with tempfile.TemporaryDirectory() as scratch:
        parts = Parts(options.rounds, options.before, Path(scratch))
        for name in options.parts or known:
            getattr(parts, name)()


if __name__ == "__main__":
    main()
