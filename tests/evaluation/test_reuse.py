"""What is reused, or let go of, never shows in a result."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from pjm_rules.engine import Result, evaluate, load_rulebook
from pjm_rules.engine.evaluation import Workers, long_columns
from pjm_rules.engine.evaluation.scope import RowScope
from pjm_rules.engine.inputs import no_progress
from support import HEADER, times, wandering

START = "2024-06-01"
STEPS = ["usable", "scored", "miss_now_mw", "miss_mw", "error"]


def inputs():
    """With a flat stretch, blanks, a gap, an event, and a de-assignment that only Phase 1 heeds."""
    logs = [wandering(START, 900, name, seed=n, lag=4 * n) for n, name in enumerate("AB")]
    logs[0].loc[200:290, "signal_mw"] = 8.0
    logs[1].loc[[17, 640], "response_mw"] = np.nan
    at = times(START, 19, "10min")
    assignment = {"resource": "A", "start": at[0], "end": at[18], "assigned_mw": 10}
    return {
        "telemetry": pd.concat([logs[0], logs[1].drop(index=range(500, 520))]),
        "events": pd.DataFrame({"start": at[[4]], "end": at[[5]]}),
        "assignments": pd.DataFrame([assignment | {"self_deassigned_at": at[10]}]),
    }


def assert_same(one, other, steps=STEPS):
    for name in ("intervals", "commitments"):
        pd.testing.assert_frame_equal(one[name], other[name], rtol=0, atol=1e-9)
    pd.testing.assert_frame_equal(one.select("samples", steps), other.select("samples", steps))


@pytest.mark.parametrize("rows", [1, 10_000], ids=["split", "whole"])
def test_each_amendment_in_turn_gives_what_a_fresh_run_does(rows):
    first, book = evaluate(inputs(), "2018-five-minute"), load_rulebook("2025-phase1")
    workers = Workers(no_progress, rows=rows)
    run = Result(first.dataset, first.choice, workers)
    assert len(run["intervals"])
    for count in range(len(first.rulebooks[0].amendments) + 1, len(book.amendments) + 1):
        terms = [
            replace(run.parts[0].term, rulebook=replace(book, amendments=book.amendments[:count]))
        ]
        run = run.under(terms)
        assert_same(run, Result(first.dataset, first.choice, workers, terms))


@pytest.mark.parametrize(
    ("formula", "is_reused"),
    [
        ("Abs(1 * delivered_mw - asked_mw)", True),
        ("2 * Abs(delivered_mw - asked_mw)", False),
        ("Provisional(Abs(delivered_mw - asked_mw), 'so', 'more')", False),
        ("Coalesce(Abs(delivered_mw - asked_mw), Unknown('another reason'))", False),
    ],
)
def test_a_rewriting_spares_what_follows_only_if_no_cell_differs(formula, is_reused, write):
    write("mine/a.yaml", f'title: A\nrules: {{samples: {{miss_now_mw: {{formula: "{formula}"}}}}}}')
    mine = write("mine/rulebook.yaml", HEADER).parent
    before = evaluate(inputs(), "2025-phase1")
    later = before.parts[0].session.column(("samples", "miss_later_mw"))
    fresh = evaluate(inputs(), mine)
    after = before.under([replace(before.parts[0].term, rulebook=fresh.rulebooks[0])])
    assert (after.parts[0].session.column(("samples", "miss_later_mw")) is later) == is_reused
    assert_same(after, fresh)


def test_a_long_column_that_was_let_go_of_is_computed_again(monkeypatch):
    whole = evaluate(inputs())
    assert len(whole["intervals"])
    monkeypatch.setattr(long_columns, "_LONG_ROWS", 1000)
    lean = evaluate(inputs())
    assert len(lean["intervals"])
    held = [set(run.parts[0].session.columns) for run in (whole, lean)]
    assert ("samples", "miss_mw") in held[0] - held[1]
    assert ("samples", "best_shift") in held[1]
    assert_same(whole, lean)


def test_what_a_search_found_is_what_the_rule_gives_at_the_best_value(monkeypatch):
    steps = ["best_shift", "correlation", "delay"]
    recalled = evaluate(inputs()).select("samples", steps)
    monkeypatch.setattr(RowScope, "remember", lambda *_: None)
    computed = evaluate(inputs()).select("samples", steps)
    assert recalled["correlation"].between(0.5, 1).sum() > 1000
    pd.testing.assert_frame_equal(recalled, computed, rtol=0, atol=1e-9)


def test_a_supplied_shift_is_not_given_the_correlation_of_the_best_one():
    log = wandering(START, 200, lag=3, noise=0)
    shifts = pd.DataFrame({"resource": "A", "time": log["time"][[50]], "best_shift": "0 s"})
    found = evaluate({"telemetry": log, "samples": shifts}).select("samples", "correlation")
    unshifted = np.corrcoef(log["signal_mw"][50:80], log["response_mw"][50:80])[0, 1]
    assert unshifted < 0.9
    assert found["correlation"][50] == pytest.approx(unshifted)
