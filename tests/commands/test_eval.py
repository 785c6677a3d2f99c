import json
import sys

import pytest

from support import SAMPLES, intervals, steady, table


def test_the_summary_fits_one_screen_and_says_what_was_earned_and_what_is_lacking(rules, write):
    assert len(rules("eval", SAMPLES).out.splitlines()) <= 24
    write("intervals.csv", intervals("2025-10-14", 3, rmpcp=[2, 2, None]).to_csv(index=False))
    shown = rules("eval", "intervals.csv").out
    for part in ("2025-phase1", "$67.50", "1 of 3 rows has no value", "To settle it: offers"):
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


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--with-inputs"], "--with-inputs needs --out"),
        (["--select", "score"], "--select needs --table"),
        (["--format", "csv"], "--format csv needs --table or --out"),
    ],
)
def test_an_option_that_needs_another_says_which(rules, options, message):
    done = rules("eval", SAMPLES, *options)
    assert (done.status, message in done.err) == (2, True)


def test_select_picks_among_the_columns_of_the_findings_too(rules, write):
    write("intervals.csv", intervals("2025-10-14", 2, score=[0.9, 0.1]).to_csv(index=False))
    command = ("eval", "intervals.csv", "--table", "findings", "--format", "csv", "--select")
    assert table(rules(*command, "check,start").out).to_dict("records") == [
        {"check": "not_forfeited", "start": "2025-10-14T00:05:00-04:00"}
    ]
    assert "did you mean 'message'?" in rules(*command, "mesage").err


def test_a_long_table_is_cut_short_in_a_terminal_and_says_so(rules, write):
    write("intervals.csv", intervals("2025-10-14", 501).to_csv(index=False))
    _, *rows, note = rules("eval", "intervals.csv", "--table", "intervals").out.splitlines()
    assert (len(rows), note) == (500, "The first 500 of 501 rows. --format csv gives them all.")


def test_a_workbook_is_kept_from_a_terminal_without_advice_to_redirect(rules, write, monkeypatch):
    write("intervals.csv", intervals("2025-10-14", 1).to_csv(index=False))
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    done = rules("eval", "intervals.csv", "--table", "intervals", "--format", "xlsx")
    assert (done.status, done.out) == (2, "")
    assert done.err.endswith("add --out DIR\n")
