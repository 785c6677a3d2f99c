"""Each reader is told what concerns them, and what is not firm."""

import shutil

from pjm_rules.engine import evaluate
from support import ROOT, intervals, steady, table

UTILITY = ROOT / "examples" / "charges"


def test_a_finding_on_a_provisional_figure_says_so(rules, write):
    # No response scores 1 - 8 / (4 + 5) = 0.11. The log ends, so its last interval is not firm.
    write("telemetry.csv", steady("2025-10-14", 180, signal=8, response=0).to_csv(index=False))
    assert "and 5 more, 1 of them provisional;" in " ".join(rules("eval", ".").out.split())
    found = table(rules("eval", ".", "--table", "findings", "--format", "csv").out)
    assert found["caveat"].notna().tolist() == [False] * 5 + [True]


def test_firm_findings_have_no_caveat():
    found = evaluate({"intervals": intervals("2025-10-14", 1, score=0.1)})["findings"]
    assert (len(found), "caveat" in found) == (1, False)


def test_a_utility_is_told_nothing_of_telemetry_or_mileage_windows(rules, tmp_path):
    shutil.copy(UTILITY / "accounts.csv", tmp_path)
    assert "telemetry" not in rules("eval", "accounts.csv", "--set", "scope=own").out
    report = evaluate(UTILITY).report(tmp_path / "r.html").read_text()
    assert "true-ups of load" in report
    assert not any(words in report for words in ("mileage_window", "cap on RegD", "Manual 28, w"))
    assert rules("readings", str(UTILITY)).out.startswith("No other reading moves any money")


def test_a_report_gives_a_warning_once(tmp_path):
    rows = intervals("2025-10-14", 12).drop(columns=["rmccp", "rmpcp"])
    prices = table("start,end,rmccp,rmpcp\n2025-10-14 00:00,2025-10-14 01:00,30,2\n")
    run = evaluate({"intervals": rows, "prices": prices})
    (warning,) = run.warnings
    assert run.report(tmp_path / "r.md").read_text().count(warning) == 1


def test_a_saved_run_given_as_an_input_is_pointed_out(rules):
    evaluate({"intervals": intervals("2025-10-14", 1)}).save("kept")
    assert "use --run kept" in rules("eval", "kept").err
