import json

import pandas as pd
import pytest

from pjm_rules.engine import Result, diff
from support import HEADER, ROOT, SAMPLES, intervals, steady, table, times


@pytest.fixture
def amended(write):
    def rulebook(topic, folder="mine"):
        write(f"{folder}/a.yaml", topic)
        return write(f"{folder}/rulebook.yaml", HEADER).parent

    return rulebook


def test_without_inputs_it_lists_what_changed_with_citations_and_reach():
    changes = {change.name: change for change in diff("2018-five-minute", "2025-phase1").changes}
    ratio = changes["intervals.mileage_ratio"]
    assert (ratio.change, ratio.meaning) == ("changed", "meaning changed")
    assert ratio.amendment == "2025-phase1/mileage"
    assert (ratio.cite_before, ratio.cite_after) == ("M11 3.2.10", "Phase 1, M28")
    assert "intervals.mileage_credit" in ratio.affects
    assert "intervals.capability_credit" not in ratio.affects
    assert (changes["history_length"].before, changes["history_length"].after) == ("100", "200")
    assert changes["samples.best_shift"].change == "repealed"


def test_a_parameter_reaches_the_results_of_a_table_that_takes_a_length_from_it(amended):
    gap = "{title: G, unit: duration, value: 1 day}"
    mine = amended(f"title: T\nparameters: {{gap: {gap}}}\ntables: {{samples: {{fill: gap}}}}")
    (change,) = diff(mine, mine, parameters={"gap": "1 h"}).changes
    assert "intervals.capability_credit" in change.affects


def test_a_rulebook_against_itself_shows_nothing(rules):
    found = json.loads(rules("diff", "2025-phase1", "2025-10-05", SAMPLES, "--format", "json").out)
    assert (found["changes"], found["flips"]) == ([], [])
    assert {total["difference"] for total in found["totals"].values()} == {0}
    assert found["totals"]["clearing_credit"]["steps"] == []
    assert "No changes" in rules("diff", "2025-phase1", "2025-phase1").out


def test_a_formula_split_into_steps_is_only_rewritten(amended):
    rules = "title: T\nrules:\n  intervals:\n    paid_mw: {title: P, unit: MW, formula: %s}\n"
    half = "    half: {title: H, unit: MW, formula: assigned_mw / 2}"
    whole = amended(rules % "assigned_mw * score / 2", "whole")
    changes = diff(whole, amended(rules % "half * score" + half, "steps")).changes
    assert {change.name: change.change for change in changes} == {
        "intervals.paid_mw": "rewritten",
        "intervals.half": "added",
    }


def test_a_setting_applies_to_the_second_side_and_flips_a_verdict():
    inputs = {"intervals": intervals("2025-10-01", 2, score=[0.9, 1])}
    found = diff("2025-phase1", "2025-phase1", inputs, {"forfeit_score": 0.95})
    assert found.totals["clearing_credit"]["steps"][0]["name"] == "forfeit_score=0.95"
    assert found.totals["clearing_credit"]["difference"] == -24.38
    assert [(flip["before"], flip["after"]) for flip in found.flips] == [("paid", "forfeited")]
    assert found["moved_most"].query("figure == 'clearing_credit'")["start"].tolist() == [
        "2025-10-01T00:00:00-04:00"
    ]


@pytest.fixture
def hour():
    prices = pd.DataFrame({"start": times("2017-08-01", 1, "1h"), "rmccp": 36, "rmpcp": 3.6})
    resources = pd.DataFrame({"resource": ["A"], "signal_type": "RegA"})
    return {"telemetry": steady("2017-08-01", 360), "prices": prices, "resources": resources}


def test_across_branches_the_steps_undo_and_then_apply(hour):
    # Precision alone scores 0.75 and the three parts 8/9, on 10 MW at $36 for an hour.
    total = diff("2017-m12-rev37", "2025-phase1", hour).totals["capability_credit"]
    moved = [(step["name"], step["difference"]) for step in total["steps"] if step["difference"]]
    assert moved == [
        ("undo 2017-m12-rev37/scoring", 50),
        ("2018-five-minute/settlement", 0.04),
        ("2025-phase1/scoring", -50.04),
    ]
    assert (total["before"], total["after"], total["rows_compared"]) == (270, 270, 1)


def test_a_figure_that_one_side_cannot_compute_is_no_change_from_zero(hour):
    total = diff("2018-five-minute", "2025-phase1", hour).totals["mileage_credit"]
    assert (total["before"], total["after"], total["difference"]) == (32.04, None, None)
    assert total["one_sided"] == [
        {"side": "before", "rows": 12, "value": 32.04, "reason": "the inputs have no signals"}
    ]


def test_every_format_carries_the_same_waterfall(rules, tmp_path):
    command = ("diff", "2025-phase1", "2025-phase1", SAMPLES, "--set", "forfeit_score=0.8")
    total = json.loads(rules(*command, "--format", "json").out)["totals"]["total_credit"]
    rows = table(rules(*command, "--format", "csv").out).query("figure == 'total_credit'")
    assert rows["amount"][:-1].sum() == pytest.approx(total["after"])
    assert f"${total['after']:,.2f}" in (shown := rules(*command).out)
    assert "depends on the order" in shown
    assert rules(*command, "-o", "d.html").status == 0
    assert "data:image/svg+xml" in (page := (tmp_path / "d.html").read_text())
    assert f"${total['after']:,.2f}" in page


def test_readings_are_ranked_by_the_money_that_they_move(rules, write):
    # A square wave followed ten seconds late misses nothing, or 8 MW every sample.
    wave = [4, -4] * 90
    write(
        "in/telemetry.csv",
        steady("2025-10-14", 180, signal=wave, response=[-x for x in wave]).to_csv(index=False),
    )
    write("in/prices.csv", "start,rmccp\n2025-10-14 00:00,12\n")
    first = table(rules("readings", "in", "--format", "csv").out).iloc[0]
    assert (first["reading"], first["other"]) == ("latency_allowance", "never_shifted")
    assert first["after"] == 0
    assert first["difference"] == -(50 + round(10 * (1 - 8 / 7 / 30), 2))


def test_two_dates_under_one_rulebook_differ_by_their_dated_values():
    (change,) = diff("2020-01-01", "2023-01-01").changes
    assert (change.name, change.before, change.after) == ("tiers_in_force", "true", "false")
    assert change.amendment == "dated values"
    assert diff("2020-01-01", "2022-09-30").changes == []


def test_a_diff_lists_its_tables_as_a_result_does(hour):
    found = diff(before="2018-five-minute", after="2025-phase1", inputs=hour)
    assert {"changes", "totals", "waterfall"} <= set(found)
    assert all(isinstance(frame, pd.DataFrame) for frame in found.values())
    assert ("totals" in found, "total" in found, found.get("total")) == (True, False, None)
    assert all(isinstance(result, Result) for result in found.results)
    assert len({found, found}) == 1


def test_the_text_speaks_in_titles(rules):
    shown = rules("diff", "2025-phase1", "2025-phase1", "--set", "forfeit_score=0.5").out
    assert "Capability credit" in shown
    assert "capability_credit" not in shown


def test_scope_holds_on_both_sides_and_is_no_step():
    inputs = {"intervals": intervals("2025-10-01", 2, score=[0.9, 1])}
    found = diff("2025-phase1", "2025-phase1", inputs, {"scope": "own", "forfeit_score": 0.95})
    assert [result.parts[0].term.scope for result in found.results] == ["own", "own"]
    (step,) = found.totals["clearing_credit"]["steps"]
    assert step["name"] == "forfeit_score=0.95"
    assert [change.name for change in found.changes] == ["forfeit_score"]


def test_a_sum_counts_the_parts_that_both_sides_have_and_is_starred(rules, write):
    # The second interval has no mileage ratio: 2 x $22.50 of capability, and $1.88 of mileage.
    write(
        "in/intervals.csv",
        intervals("2025-10-01", 2, mileage_ratio=[1.25, None]).to_csv(index=False),
    )
    command = ("diff", "2025-phase1", "2025-phase1", "in", "--set", "forfeit_score=0.95")
    totals = json.loads(rules(*command, "--format", "json").out)["totals"]
    capability, clearing = totals["capability_credit"], totals["clearing_credit"]
    assert (capability["before"], capability["rows_left_out"]) == (45, 0)
    assert (clearing["before"], clearing["rows_left_out"]) == (46.88, 1)
    assert clearing["steps"][0]["difference"] == -46.88
    assert "Clearing price credits*" in rules(*command).out
    rows = table(rules(*command, "--table", "by_resource", "--format", "csv").out)
    assert rows.query("figure == 'clearing_credit'")["rows_left_out"].tolist() == [1]


BONUS = """
title: A bonus
rules:
  intervals:
    bonus: {title: Bonus, unit: $, formula: "%s"}
    total_credit: {formula: clearing_credit + bonus}
"""


def test_with_no_headline_the_waterfall_is_of_a_credit_and_not_of_our_own_figures():
    found = diff("2018-five-minute", "2025-phase1", ROOT / "examples" / "credits")
    assert found.headline.column.name == "capability_credit"


def test_the_waterfall_is_of_the_headline_though_most_rows_lack_it(amended):
    mine = amended(BONUS % "Piecewise((capability_credit, score > 0.95))")
    inputs = {"intervals": intervals("2025-10-01", 3, score=[0.9, 0.9, 1], loc_credit=0)}
    found = diff("2025-phase1", mine, inputs)
    assert found.headline.column.name == "total_credit"
    # Only the third interval has a bonus: 10 MW x $30 / 12.
    assert found.headline.overall["difference"] == 25
    assert found.totals["total_credit"]["rows_left_out"] == 2


def test_it_says_how_much_is_provisional_and_what_would_settle_it(rules, write, amended):
    formula = "Provisional(capability_credit, 'the sun shone', 'the weather', when=score > 0.95)"
    mine = amended(BONUS % formula)
    write(
        "in/intervals.csv",
        intervals("2025-10-01", 2, score=[0.9, 1], loc_credit=0).to_csv(index=False),
    )
    totals = json.loads(rules("diff", "2025-phase1", mine, "in", "--format", "json").out)["totals"]
    share = totals["total_credit"]["provisional"]
    # The second interval earns $25.00 + $2.08, and $25.00 more with the bonus.
    assert (share["rows"], share["before"], share["after"]) == (1, 27.08, 52.08)
    shown = rules("diff", "2025-phase1", mine, "in").out
    assert (
        "† Total credit is provisional in 1 of 2 rows: $27.08 before and $52.08 after."
        " To settle it: the weather." in shown
    )


def test_an_added_key_is_one_change_and_figures_add_or_average_over_it():
    products = ROOT / "examples" / "up-and-down"
    found = diff("2025-phase1", products, {"intervals": intervals("2025-10-01", 2)})
    assert [change.kind for change in found.changes if change.kind in ("key", "table")] == ["key"]
    # Rows that name no product hold for each, so two products earn 2 x 2 x $22.50.
    credit, score = found.totals["capability_credit"], found.totals["score"]
    assert (credit["before"], credit["after"], credit["rows_compared"]) == (45, 90, 2)
    assert (score["before"], score["after"]) == (0.9, 0.9)
    assert credit["by_resource"][0]["resource"] == "A"


def test_a_check_that_only_one_side_has_needs_no_rows(amended, rules):
    check = "{title: B, formula: assigned_mw < 100, message: Too big}"
    mine = amended(f"title: T\nchecks: {{intervals: {{big: {check}}}}}\n")
    for sides in (("2025-phase1", mine), ("2017-m12-rev36", "2018-five-minute")):
        assert "Total charge" in rules("diff", *sides, ROOT / "examples" / "charges").out
