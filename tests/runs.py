"""Small saved runs, and ways to meddle with them."""

import hashlib
import json
import os
from pathlib import Path

import pytest

from support import HEADER, intervals

FIXTURES = Path(__file__).parent / "fixtures"
posix_only = pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals, modes or links")
AMENDMENT = "title: T\nparameters: {forfeit_score: {value: 0.3, cite: M11 1}}\n"


def save_own_run(rules, write, *options):
    """Three intervals of $22.50 and $1.90, under a rulebook and a setting of the user's own."""
    write("work/in/intervals.csv", intervals("2025-10-14", 3).to_csv(index=False))
    write("work/mine/a.yaml", AMENDMENT)
    write("work/mine/rulebook.yaml", HEADER)
    asked = ("work/in", "--rulebook", "work/mine", "--set", "cent=0.1", *options)
    done = rules("eval", *asked, "--out", "work/run")
    assert done.status == 0, done.err
    return Path("work")


def edit(path, old, new):
    text = path.read_text()
    assert old in text
    path.write_bytes(text.replace(old, new).encode())


def edit_manifest(run, **fields):
    path = run / "manifest.json"
    path.write_text(json.dumps(json.loads(path.read_text()) | fields))


def manifest_of(run):
    return json.loads((run / "manifest.json").read_text())


def rehash(run):
    """Mends the hashes of the result files, as one who hides an edit would."""
    results = manifest_of(run)["results"]
    for result in results.values():
        result["sha256"] = hashlib.sha256((run / result["file"]).read_bytes()).hexdigest()
    edit_manifest(run, results=results)


def contents(folder):
    files = (path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}
