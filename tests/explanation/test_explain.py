import json

import pytest

from pjm_rules.engine import evaluate
from pjm_rules.engine.explanation import explain, holds_exactly, step_at
from support import RESERVE, SAMPLES, intervals, steady


def test_a_credit_shows_its_formula_values_citation_and_input_lines(rules, write):
    write("intervals.csv", intervals("2025-10-14", 2).to_csv(index=False))
    shown = rules(
        "explain", "intervals.mileage_credit", "intervals.csv", "--at", "2025-10-14 00:07"
    ).out
    for part in (
        "Mileage credit: $1.88",
        "Round(assigned_mw * score * mileage_ratio * rmpcp * interval_length",
        "Round(10 * 0.9 * 1.25 * 2 * (5/60 h)",
        "Phase 1, M28",
        "2025-phase1",
        "intervals.score = 0.9  (supplied in intervals.csv:3)",
    ):
        assert part in shown


@pytest.mark.parametrize(
    ("columns", "why"),
    [({"score": 0.2}, "0.2 < 0.25"), ({"rmccp": None}, "intervals.rmccp is blank")],
)
def test_a_forfeited_or_empty_figure_says_why(rules, write, columns, why):
    write("intervals.csv", intervals("2025-10-14", 1, **columns).to_csv(index=False))
    assert why in rules("explain", "intervals.capability_credit", "intervals.csv").out


def test_an_aggregate_shows_its_count_what_it_left_out_and_what_weighs_most(rules, write):
    write(
        "in/telemetry.csv",
        steady("2025-10-14", 180, response=[4] * 150 + [-2] + [4] * 29)
        .assign(signal_mw=[6] * 150 + [9] + [6] * 29)
        .to_csv(index=False),
    )
    write("in/events.csv", "start,end\n2025-10-14 00:00,2025-10-14 00:01\n")
    shown = rules("explain", "commitments.score", "in").out
    assert "114 of 180 rows of samples count" in shown
    assert "66 left out: Synchronized Reserve event" in shown
    assert "samples.error for A at 2025-10-14 00:25 EDT" in shown
    assert (
        "supplied in in/telemetry.csv:152"
        in rules("explain", "commitments.score", "in", "--depth", 99).out
    )


def test_a_row_that_is_not_there_is_an_error_that_says_what_is(rules):
    done = rules(
        "explain", "intervals.score", SAMPLES, "--resource", "STEAM-1", "--at", "2025-10-02"
    )
    assert (done.status, "to 2025-10-01 01:00 EDT" in done.err) == (2, True)
    assert (
        "did you mean 'STEAM-1'"
        in rules("explain", "intervals.score", SAMPLES, "--resource", "STEAM1").err
    )


def test_a_score_names_the_first_and_last_lines_of_its_own_samples(write):
    # 30 samples to an interval, under one line of headings.
    run = evaluate(write("telemetry.csv", steady("2025-10-14", 180).to_csv(index=False)))
    step, count = explain(run, "intervals.score", "A", "2025-10-14 00:05")
    assert (step.input_lines, count) == (["telemetry.csv:32-61"], 1)


def test_a_figure_is_found_again_by_its_keys_under_its_own_rulebook_only():
    run = evaluate({"intervals": intervals("2025-10-14", 2, score=[0.9, 0.8])})
    step, _ = explain(run, "intervals.capability_credit", where={"start": "2025-10-14 00:05"})
    # 10 MW x 0.8 x $30 / 12.
    assert step_at(run, step.label, step.keys).value == 20
    assert step_at(run, step.label, step.keys | {"rulebook": "2018-five-minute"}) is None


def test_json_holds_the_same_figure(rules):
    found = json.loads(
        rules("explain", "market.rmcp", SAMPLES, "--at", "2025-10-01", "--format", "json").out
    )
    assert found["value"] == pytest.approx(evaluate(SAMPLES)["market"]["rmcp"][1])


@pytest.mark.parametrize("book", [None, "2017-m12-rev37", "2025-phase1"])
def test_every_rule_can_be_explained_and_holds_in_exact_arithmetic(book):
    result, seen = evaluate([SAMPLES, RESERVE], book), set()
    columns = {
        c.label: c
        for p in result.parts
        for c in p.rulebook.columns
        if not c.spec.of and p.rows(c.table, []).size
    }
    pending = [explain(result, label)[0] for label in columns]
    for step in pending:
        if step.identity not in seen and len(seen) < 3000:
            seen.add(step.identity)
            assert holds_exactly(step) is not False, step.label
            assert step.shown() and isinstance(step.filled + "".join(step.tests), str)
            pending += step.inputs
    assert len(seen) > 400
