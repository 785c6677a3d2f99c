import json
import shutil
from pathlib import Path

import pytest

from runs import FIXTURES, edit, save_own_run


@pytest.fixture
def saved(rules, write):
    """Its rulebook has since been changed so as to forfeit everything."""
    work = save_own_run(rules, write)
    edit(work / "mine/a.yaml", "0.3", "0.95")
    return work


def test_explain_report_and_reconcile_use_the_rules_and_settings_of_the_run(rules, write, saved):
    run = ("--run", saved / "run")
    explained = rules("explain", "intervals.mileage_credit", *run, "--format", "json")
    assert json.loads(explained.out)["value"] == 1.9
    assert f"outside its own folder: {saved.resolve() / 'in'} (intervals.csv)" in explained.err
    assert rules("report", *run, "-o", "report.md").status == 0
    assert "73.20" in Path("report.md").read_text()
    assert str(Path.cwd()) not in Path("report.md").read_text()
    rows = "".join(f"A,2025-10-14 00:{minute:02},24.40\n" for minute in (0, 5, 10))
    write("statement.csv", "resource,start,Paid out\n" + rows)
    against = ("--against", "statement.csv", "--column", "clearing_credit=Paid out")
    assert rules("reconcile", *run, *against).status == 0


def test_a_run_whose_inputs_were_altered_does_not_open(rules, saved):
    edit(saved / "in/intervals.csv", "0.9", "0.8")
    done = rules("explain", "intervals.score", "--run", saved / "run")
    assert (done.status, done.out) == (2, "")
    assert "input ../in/intervals.csv has changed" in done.err


@pytest.mark.parametrize(
    "more", [["work/in"], ["--set", "cent=1"], ["--on", "2025-10-01"], ["--timezone", "UTC"]]
)
def test_a_saved_run_takes_no_other_inputs_or_settings(rules, more):
    done = rules("eval", "--run", "run", *more)
    assert (done.status, "a saved run has its own inputs and settings" in done.err) == (2, True)


def test_a_command_needs_inputs_or_a_saved_run(rules):
    done = rules("eval")
    assert (done.status, "'INPUT...', or --run DIR" in done.err) == (2, True)


def test_a_run_of_format_1_can_be_saved_anew_with_all_that_made_it(rules):
    shutil.copytree(FIXTURES / "format-1", "old")
    done = rules("eval", "--run", "old/run", "--out", "new", "--with-inputs")
    assert "these figures are recomputed" in done.err
    shutil.rmtree("old")
    assert rules("verify", "new").status == 0
    assert "25.60" in Path("new/intervals.csv").read_text()
