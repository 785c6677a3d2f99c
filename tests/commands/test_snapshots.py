"""What each command prints on the samples. To add a case, add its `$` line and `make snapshots`."""

import re
import shlex
import shutil
from pathlib import Path

import pytest

from pjm_rules import __version__, cli
from support import ROOT, assert_current

SNAPSHOTS = sorted(Path(__file__).with_name("snapshots").glob("*.txt"))
# These change with any edit of a rulebook, or with the release.
VARYING = {
    r"\b[0-9a-f]{64}\b": "HASH",
    r"\.yaml:\d+": ".yaml:LINE",
    re.escape(__version__): "X.Y.Z",
}


def printed(rules, command):
    program, *arguments = shlex.split(command)
    if program == "cat":
        return Path(*arguments).read_text("utf-8")
    done = rules(*arguments)
    errors = "".join(f"[stderr] {line}\n" for line in done.err.splitlines())
    status = f"[exit status {done.status}]\n" if done.status else ""
    return done.out + errors + status


@pytest.mark.parametrize("snapshot", SNAPSHOTS, ids=lambda path: path.stem)
def test_a_command_prints_what_its_snapshot_shows(rules, snapshot):
    shutil.copytree(ROOT / "examples", "examples")
    commands = re.findall(r"^\$ ((?:rules|cat) .*)", snapshot.read_text("utf-8"), re.MULTILINE)
    text = "\n".join(f"$ {command}\n{printed(rules, command)}" for command in commands)
    for pattern, stand_in in VARYING.items():
        text = re.sub(pattern, stand_in, text)
    assert_current(snapshot, text)


def test_every_command_has_a_snapshot():
    # One never returns, and the other prints Click's own script.
    assert {path.stem for path in SNAPSHOTS} == set(cli.rules.commands) - {"serve", "completion"}
