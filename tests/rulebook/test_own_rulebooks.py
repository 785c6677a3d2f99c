import pandas as pd
import pytest

from pjm_rules.engine import RulesError, evaluate, load_rulebook
from support import SAMPLES, intervals

SAME = "title: Same\nparameters: {forfeit_score: {value: 0.25, cite: M11}}\n"


def in_force(name, first, extends):
    return (
        f"format: 1\nid: {name}\ntitle: T\nstatus: in_force\nfrom: {first}\nextends: {extends}\n"
        "amendments: [a.yaml]\n"
    )


def test_a_rulebook_that_changes_nothing_moves_no_money_by_taking_over(amended):
    mine = amended(SAME, in_force("mine", "2025-10-01", "2018-five-minute"))
    columns = ["loc_credit", "total_credit"]
    pd.testing.assert_frame_equal(
        evaluate(SAMPLES, rulebooks=[mine])["intervals"][columns],
        evaluate(SAMPLES, "2018-five-minute")["intervals"][columns],
    )


def test_a_parent_in_force_joins_the_timeline_with_its_child(amended):
    amended(SAME, in_force("first", "2026-10-01", "2025-phase1"), "first")
    second = amended(SAME, in_force("second", "2027-01-01", "../first"), "second")
    result = evaluate({"intervals": intervals("2026-10-01", 1)}, rulebooks=[second])
    assert result["intervals"]["rulebook"].tolist() == ["first"]


@pytest.mark.parametrize(
    ("parameter", "message"),
    [
        ("forfeit_score: {value: 30}", "a.yaml:2.*from 0 to 1"),
        ("forfeit_score: {dated: {2025-10-01: 0.2, 2026-01-01: 30}}", "from 0 to 1"),
        ("forfeit_scor: {value: 0.3}", "amend 'forfeit_score'"),
        ("commitment_length: {value: 7 min}", "a.yaml:2.*divides an hour"),
        (
            "commitment_length: {dated: {2025-10-01: 1 h, 2026-01-01: 5 min}}",
            "a.yaml:2.*not change",
        ),
    ],
)
def test_a_bad_parameter_is_refused_where_it_was_written(amended, parameter, message):
    with pytest.raises(RulesError, match=f"(?s){message}"):
        load_rulebook(amended(f"title: T\nparameters: {{{parameter}}}\n"))


def test_a_threshold_that_a_chart_draws_may_be_dated(amended, rules):
    dated = "{dated: {2025-10-01: 0.25, 2025-10-15: 0.95}}"
    mine = amended(f"title: T\nparameters: {{forfeit_score: {dated}}}\n")
    result = evaluate({"intervals": intervals("2025-10-14 23:55", 2)}, mine)
    assert result["intervals"]["forfeited"].tolist() == [False, True]
    assert rules("report", SAMPLES, "--rulebook", mine, "-o", "r.html").status == 0


def test_a_run_under_a_rulebook_whose_units_disagree_says_so(amended):
    mine = amended(
        "title: T\nrules: {intervals: {capability_credit: {formula: assigned_mw * rmccp}}}"
    )
    (warning,) = evaluate({"intervals": intervals("2025-10-14", 1)}, mine).warnings
    assert "the figures of mine may be wrong" in warning


@pytest.mark.parametrize(
    ("formula", "start", "expected"),
    [
        ("Truncate(start, 2 * one_hour)", "2026-01-15 00:30", "2026-01-15 00:00"),
        ("Truncate(start, 2 * one_hour)", "2026-07-15 03:30", "2026-07-15 02:00"),
        ("AddWeekdays(start, -1)", "2025-11-01 10:00", "2025-10-31 00:00"),
        ("AddWeekdays(start, 1)", "2025-11-01 10:00", "2025-11-03 00:00"),
    ],
)
def test_calendar_functions_keep_to_the_local_clock(amended, formula, start, expected):
    rule = f"{{title: T, unit: time, formula: '{formula}'}}"
    mine = amended(f"title: T\nrules: {{intervals: {{moment: {rule}}}}}\n")
    result = evaluate({"intervals": intervals(start, 1)}, mine)
    assert f"{result.select('intervals', 'moment')['moment'][0]:%Y-%m-%d %H:%M}" == expected
