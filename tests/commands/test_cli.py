import json
import os
import signal
import subprocess
import sys

import pytest

from pjm_rules import cli, engine
from support import IDS, SAMPLES, intervals, steady, table

MAIN = [sys.executable, "-c", "from pjm_rules.cli import main; main()"]


def test_the_summary_fits_one_screen_and_says_what_was_earned_and_what_is_lacking(rules, write):
    assert len(rules("eval", SAMPLES).out.splitlines()) <= 24
    write("intervals.csv", intervals("2025-10-14", 3, rmpcp=[2, 2, None]).to_csv(index=False))
    shown = rules("eval", "intervals.csv").out
    for part in ("2025-phase1", "$67.50", "without 1 of 3 rows", "offers was not given"):
        assert part in shown


@pytest.mark.parametrize(
    ("change", "options", "message"),
    [
        (
            lambda frame: frame.drop(columns="response_mw"),
            [],
            "telemetry.csv: telemetry needs the column 'response_mw'",
        ),
        (
            lambda frame: frame.assign(signal_mw=["6", "six"]),
            [],
            "telemetry.csv:3: column 'signal_mw': expected a number, found 'six'",
        ),
        (lambda frame: frame, ["--rulebook", "2025-phase-1"], "did you mean '2025-phase1'?"),
        (lambda frame: frame, ["--table", "interval"], "did you mean 'intervals'?"),
        (lambda frame: frame, ["--on", "2014-01-01"], "no rulebook covers 2014-01-01"),
        (lambda frame: frame, ["--timezone", "Eastern"], "unknown time zone"),
        (lambda frame: frame, ["nowhere"], "nowhere: no such file or folder"),
        (lambda frame: frame, ["--out", "telemetry.csv/run"], "cannot be written"),
    ],
)
def test_bad_input_gives_one_clear_message_and_exit_2(rules, write, change, options, message):
    write("telemetry.csv", change(steady("2025-10-14", 2)).to_csv(index=False))
    done = rules("eval", "telemetry.csv", *options)
    errors = [line for line in done.err.splitlines() if not line.startswith(("note", "warning"))]
    assert (done.status, done.out, len(errors)) == (2, "", 1), done.err
    assert message in errors[0]


def test_standard_output_holds_the_table_alone(rules):
    command = ("eval", SAMPLES, "--on", "2026-11-01", "--table", "intervals", "--format")
    as_csv, as_json = rules(*command, "csv"), rules(*command, "json")
    assert "Phase 2" in as_csv.err
    assert [row["total_credit"] for row in json.loads(as_json.out)] == table(as_csv.out)[
        "total_credit"
    ].tolist()
    assert json.loads(as_json.out)[0]["start"] == "2025-09-30T23:00:00-04:00"


def test_list_and_show_tell_the_timeline_and_where_each_rule_came_from(rules):
    listed = rules("list").out.splitlines()
    assert [line.split()[0] for line in listed[1:6]] == IDS
    assert "proposal" in listed[3]
    shown = rules("show", "2025-phase1").out
    assert "rulebooks/2025-phase1/mileage.yaml:" in shown
    assert "rulebooks/2015-m11-rev76/credits.yaml:" in shown
    assert "2025-phase1/scoring repealed it" in rules("show", "2025-phase1", "best_shift").err


def test_a_new_rulebook_is_valid_and_takes_over_from_its_date(rules, write, tmp_path):
    assert rules("init", "mine", "--extends", "2025-phase1").status == 0
    assert (rules("check", "mine").status, rules("test", "mine").status) == (0, 0)
    header, changes = tmp_path / "mine/rulebook.yaml", tmp_path / "mine/changes.yaml"
    header.write_text(
        header.read_text().replace("status: proposal\n# ", "").replace("# from", "from")
    )
    lines = changes.read_text().splitlines()
    commented = ("# parameters", "# rules:", "# repeal", "# cite", "# examples", "#  ")
    changes.write_text(
        "\n".join(
            line[2:] if line.startswith(commented) and "rules " not in line else line
            for line in lines
        )
    )
    assert rules("test", "mine").status == 0
    write("intervals.csv", intervals("2026-12-31 23:55", 2, score=0.28).to_csv(index=False))
    rows = table(
        rules(
            "eval",
            "intervals.csv",
            "--rulebooks",
            "mine",
            "--table",
            "intervals",
            "--format",
            "csv",
        ).out
    )
    assert rows[["rulebook", "forfeited"]].to_numpy().tolist() == [
        ["2025-phase1", False],
        ["mine", True],
    ]


def test_init_never_overwrites(rules, write):
    mine = write("here/prices.csv", "mine")
    assert rules("init", "here").status == 2
    assert [path.read_text() for path in mine.parent.iterdir()] == ["mine"]


@pytest.mark.parametrize("command", cli.rules.commands)
def test_each_command_has_an_example_in_its_help(rules, command):
    assert f"rules {command}" in rules(command, "--help").out.partition("Example")[2]


def test_the_shell_completes_rulebook_ids(rules):
    assert "_RULES_COMPLETE" in rules("completion", "bash").out
    asked = {"_RULES_COMPLETE": "bash_complete", "COMP_WORDS": "rules show 2025", "COMP_CWORD": "2"}
    assert (
        subprocess.run(
            MAIN, env=os.environ | asked, capture_output=True, text=True, check=False
        ).stdout
        == "plain,2025-phase1\n"
    )


@pytest.mark.parametrize("arguments", [["--help"], ["eval", str(SAMPLES)]])
def test_pandas_and_sympy_are_not_imported_needlessly(arguments):
    code = f"import sys; from pjm_rules.cli import run; run({arguments}); print(*sys.modules)"
    imported = subprocess.run(
        [sys.executable, "-c", code], capture_output=True, text=True, check=True
    ).stdout.split()
    assert "click" in imported
    assert not {"pandas", "sympy"} & set(imported)


@pytest.mark.parametrize(
    "arguments",
    [["eval", SAMPLES, "--table", "samples", "--format", "csv"], ["show", "2025-phase1"]],
)
def test_a_closed_pipe_ends_quietly(arguments):
    with subprocess.Popen(
        [*MAIN, *arguments], stdout=subprocess.PIPE, stderr=subprocess.PIPE
    ) as process:
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 141)


def test_ctrl_c_ends_cleanly():
    command = [*MAIN, "eval", SAMPLES, "--table", "samples", "--format", "csv"]
    restore = {"preexec_fn": lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)}
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, **restore
    ) as process:
        process.stdout.read(1)
        process.send_signal(signal.SIGINT)
        assert (process.communicate()[1].strip(), process.returncode) == (b"interrupted", 130)


def test_progress_shows_on_a_terminal_only():
    pty = pytest.importorskip("pty")
    code = (
        "import time; from pjm_rules.engine.reporting.terminal import progress_bar\n"
        "with progress_bar() as report: time.sleep(0.6); report('Reading rows', 5, 10)"
    )
    assert (
        subprocess.run([sys.executable, "-c", code], capture_output=True, check=True).stderr == b""
    )
    ours, theirs = pty.openpty()
    subprocess.run(
        [sys.executable, "-c", code], stderr=theirs, check=True, env=os.environ | {"TERM": "xterm"}
    )
    assert b"Reading rows" in os.read(ours, 10_000)


def test_the_public_names_are_these():
    assert dir(engine) == [
        "Diff",
        "ReadOptions",
        "Result",
        "Rulebook",
        "RulesError",
        "diff",
        "evaluate",
        "load_rulebook",
    ]
    assert all(getattr(engine, name).__name__ == name for name in dir(engine))
