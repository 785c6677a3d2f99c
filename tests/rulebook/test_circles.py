"""An amendment may run against a dependency that the shipped rules gained after it was written."""

import pandas as pd
import pytest

from pjm_rules.engine import RulesError, evaluate, load_rulebook
from pjm_rules.engine.rulebook.circles import circular_formula_faults
from support import HEADER, IDS, steady

START = "2017-10-14 00:00"
ON_2017 = HEADER.replace("2025-phase1", "2017-m12-rev37")
INPUTS = {
    "telemetry": steady(START, 360),
    "resources": pd.DataFrame([{"resource": "A", "historic_score": 0.8, "signal_type": "RegA"}]),
    "offers": pd.DataFrame(
        [{"resource": "A", "start": START, "offer_mw": 10, "cost_capability": 8, "loc_per_mw": 0}]
    ),
    "reserve_offers": pd.DataFrame(
        [{"resource": "A", "start": START, "tier2_offer_mw": 4, "tier2_mw": 4}]
    ),
}
BY_AWARD = "rules: {intervals: {measured_score: {formula: precision * assigned_mw / 20}}}"


@pytest.mark.parametrize(
    ("text", "score", "cleared_mw"),
    [
        (BY_AWARD, 0.75 * 10 / 20, 10),
        (
            "rules: {samples: {error: "
            "{formula: Abs(signal_mw - response_mw) / intervals.assigned_mw}}}",
            1 - 2 / 10,
            10,
        ),
        ("rules: {offers: {available_mw: {formula: offer_mw - reserve_offers.tier2_mw}}}", 0.75, 6),
        ("checks: {offers: {cost_within_cap: {formula: cleared_mw < 20}}}", 0.75, 10),
    ],
)
def test_an_amendment_that_ran_in_the_first_release_gives_what_it_gave(
    amended, text, score, cleared_mw
):
    run = evaluate(INPUTS, amended(f"title: T\n{text}", ON_2017))
    assert run["intervals"].score.tolist() == pytest.approx([score])
    assert run["offers"].cleared_mw.tolist() == pytest.approx([cleared_mw])


def test_only_the_rules_in_the_cycle_give_way_and_the_run_names_them(amended, rules):
    mine = amended(f"title: T\n{BY_AWARD}")
    gave_way = {column.label for column in load_rulebook(mine).columns if column.has_given_way}
    assert "offers.historic_score" in gave_way
    assert "reserve_offers.regulation_mw" not in gave_way
    assert "close a cycle through offers.historic_score" in rules("check", mine).out


def test_an_amendment_that_closes_no_cycle_leaves_clearing_on_the_runs_own_history(amended):
    mine = amended("title: T\nrules: {intervals: {measured_score: {formula: precision / 2}}}")
    assert not any(column.has_given_way for column in load_rulebook(mine).columns)


def test_a_cycle_that_no_rule_can_open_is_still_refused(amended):
    with pytest.raises(RulesError, match="cycle"):
        load_rulebook(amended("title: T\nrules: {intervals: {precision: {formula: score}}}"))


def test_check_reads_a_second_formula_that_is_not_in_use(amended, rules):
    mine = amended("title: T\nrules: {intervals: {score: {if_circular: precison}}}")
    assert "did you mean 'precision'?" in rules("check", mine).out


@pytest.mark.parametrize("rulebook", IDS)
def test_every_shipped_second_formula_can_run(rulebook):
    assert list(circular_formula_faults(load_rulebook(rulebook).text)) == []
