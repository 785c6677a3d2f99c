import gzip
import subprocess
import sys

import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pjm_rules.engine import RulesError, evaluate
from pjm_rules.engine.results.totals import Totals
from support import HEADER, SAMPLES, steady

resource = pytest.importorskip("resource")
CAPPED = """
import resource
resource.setrlimit(resource.RLIMIT_DATA, (3 << 30, 3 << 30))
resource.setrlimit(resource.RLIMIT_CPU, (60, 60))
from pjm_rules.cli import main
main()
"""
RULE = "title: T\nrules: {intervals: {x: {title: X, unit: MW, show: always, formula: '%s'}}}"
DAILY = steady("2016-01-01", 3000, step="23h").to_csv(index=False)
PAST_THE_LIMITS = {
    "a compressed bomb": (
        {"in/prices.csv.gz": gzip.compress(b"start,rmccp\n" + b"\n" * 80_000_000, 9)},
        "expands past",
    ),
    "an endless line": (
        {"in/prices.csv": b"start,rmccp\n" + b"1" * 9_000_000},
        "longer than the limit",
    ),
    "a few rows over centuries": (
        {"in/assignments.csv": "resource,start,end,assigned_mw\nA,2025-10-01,2199-01-01,1\n"},
        "span so much time",
    ),
    "sparse telemetry": ({"in/telemetry.csv": DAILY}, "span so much time"),
    "a huge search": (
        {"mine/a.yaml": RULE % "ArgMax(score * n, (n, 0, 1000000000, 1))"},
        "1 to 1,000",
    ),
    "a huge power": ({"mine/a.yaml": RULE % "((((2**12)**12)**12)**12)**12"}, "over 5,000 steps"),
    "deep yaml": ({"mine/a.yaml": "[" * 100_000}, "nested more than"),
}


@pytest.mark.parametrize("case", PAST_THE_LIMITS)
def test_past_a_limit_the_refusal_is_clear_under_a_cap_on_memory_and_time(write, tmp_path, case):
    files, cause = PAST_THE_LIMITS[case]
    for name, content in ({"mine/rulebook.yaml": HEADER} | files).items():
        write(name, content)
    arguments = (
        [SAMPLES, "--rulebook", "mine"]
        if "mine/a.yaml" in files
        else ["in", "--rulebook", "2025-phase1"]
    )
    command = [sys.executable, "-c", CAPPED, "eval", "--table", "intervals", *arguments]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=False)
    assert (done.returncode, cause in done.stderr) == (2, True), done.stderr


CELLS = [
    "",
    " ",
    "0",
    "-1",
    "1e308",
    "0.5",
    "nan",
    "x",
    '"',
    "2025-11-02 01:30",
    "2026-03-09",
    "1/2/3",
    "24:00",
    "true",
    "9" * 30,
    "é",
    "=1",
]
NAMES = [
    "telemetry",
    "prices",
    "offers",
    "assignments",
    "events",
    "resources",
    "tests",
    "accounts",
    "schedule_points",
    "signals",
    "days",
]


@given(
    st.sampled_from(NAMES),
    st.lists(st.tuples(st.integers(0, 5), st.integers(0, 11), st.sampled_from(CELLS)), max_size=4),
)
def test_damaged_cells_give_a_result_or_our_own_error(tmp_path_factory, name, edits):
    folder = tmp_path_factory.mktemp("damaged")
    for other in NAMES:
        rows = [line.split(",") for line in (SAMPLES / f"{other}.csv").read_text().splitlines()[:6]]
        for row, column, cell in edits if other == name else ():
            rows[row % len(rows)][column % len(rows[0])] = cell
        (folder / f"{other}.csv").write_text("\n".join(map(",".join, rows)))
    try:
        result = evaluate(folder)
        assert all(isinstance(frame, pd.DataFrame) for frame in result.values())
        assert Totals(result).tables is not None
    except RulesError as error:
        assert str(error)


@given(
    st.sampled_from(
        [
            b"",
            b"PK\x03\x04",
            b"\x1f\x8b",
            b"PAR1",
            b"\xd0\xcf\x11\xe0",
            b"\xff\xfe",
            b'[{"',
            b"start,rmccp\n",
        ]
    ),
    st.binary(max_size=60),
)
def test_arbitrary_bytes_give_our_own_error(tmp_path_factory, head, tail):
    path = tmp_path_factory.mktemp("bytes") / "prices.csv"
    path.write_bytes(head + tail)
    with pytest.raises(RulesError):
        evaluate(path)
