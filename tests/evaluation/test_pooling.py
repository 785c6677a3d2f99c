"""A fleet or a group that is split into pieces gives what it gives when computed whole."""

import numpy as np
import pandas as pd
import pytest

from pjm_rules.engine import Result, evaluate
from pjm_rules.engine.evaluation.partitioning import partitions
from pjm_rules.engine.evaluation.partitioning.workers import Workers
from pjm_rules.engine.inputs.loading import no_progress
from support import HEADER, times, wandering

START, NAMES = "2025-09-30 23:00", list("ABCDEFG")
SHARED_OUT = ["unseen_mw", "fleet_share", "signal_mw", "asked_mw", "delivered_mw", "scale_mw"]


@pytest.fixture(autouse=True)
def nothing_is_kept(monkeypatch):
    monkeypatch.setattr(partitions, "_KEPT_ROWS", 0)


def in_pieces(whole):
    return Result(whole.dataset, whole.choice, Workers(no_progress, rows=1))


def pools(result):
    return result.parts[0].timeline.partitions.pools


def ragged_fleets(seed):
    """Members start late, stop early, drop readings and sit out hours, across a rule change."""
    chance, logs = np.random.default_rng(seed), []
    for number, name in enumerate(NAMES[:-1]):
        log = wandering(START, 720, name, seed=number).drop(columns=["signal_mw", "assigned_mw"])
        log.loc[chance.random(720) < 0.02, "response_mw"] = None
        logs.append(log[chance.integers(0, 200) : chance.integers(500, 900)])
    hours = times(START, 3, "1h")
    assignments = [
        {"resource": name, "start": hours[n], "end": hours[n + 1], "assigned_mw": mw}
        for name in NAMES
        for n, mw in enumerate(chance.choice([0, 2, 5], 2))
    ]
    signal = wandering(START, 700, "F", seed=9).rename(columns={"resource": "fleet"})
    resources = {
        "resource": NAMES,
        "fleet": "F",
        "group": chance.choice(["g", "h", None], len(NAMES)),
        "historic_score": 0.8,
        "signal_type": "RegA",
    }
    return {
        "telemetry": pd.concat(logs),
        "assignments": pd.DataFrame(assignments),
        "fleet_signals": signal[["fleet", "time", "signal_mw"]],
        "resources": pd.DataFrame(resources),
    }


def assert_alike(whole, pieces):
    assert list(whole) == list(pieces)
    for name in whole:
        pd.testing.assert_frame_equal(whole[name], pieces[name], rtol=1e-12)
    one, other = (run.table("samples", SHARED_OUT).to_frame() for run in (whole, pieces))
    pd.testing.assert_frame_equal(one, other, rtol=1e-12)


@pytest.mark.parametrize("seed", range(4))
def test_a_fleet_in_pieces_gives_the_figures_reasons_and_caveats_of_the_whole(seed):
    whole = evaluate(ragged_fleets(seed))
    pieces = in_pieces(whole)
    assert_alike(whole, pieces)
    assert pools(pieces)


def test_a_share_of_the_fleet_counts_the_members_in_other_pieces():
    inputs = ragged_fleets(0)
    inputs["assignments"]["assigned_mw"] = [1, 1] * 6 + [4, 4]
    pieces = in_pieces(evaluate(inputs))
    # Six members hold 1 MW each, and the seventh, which has no telemetry, holds 4.
    samples = pieces.table("samples", ["fleet_share", "fleet_signal_mw"]).to_frame()
    assert set(samples.fleet_share[samples.fleet_signal_mw.notna()].round(9)) == {0.1}
    assert len(pools(pieces)[0].pieces) == 6


def test_a_member_that_lacks_a_whole_input_sends_its_family_back_to_one_piece():
    inputs = ragged_fleets(0)
    inputs["resources"]["group"] = "g"
    inputs["resources"]["fleet"] = [None, *"FFFFFF"]
    whole = evaluate(inputs)
    pieces = in_pieces(whole)
    assert pools(pieces)
    assert_alike(whole, pieces)
    assert not pools(pieces)


def test_a_rule_that_does_more_than_add_up_keeps_the_fleet_together(write):
    rule = "{title: M, unit: MW, formula: 'Median(peers.response_mw, by=fleet)'}"
    write("mine/a.yaml", f"title: T\nrules:\n  samples:\n    middle_mw: {rule}\n")
    inputs = ragged_fleets(0)
    inputs["resources"]["fleet"] = [*"FFFFFF", "other"]
    whole = evaluate(inputs, write("mine/rulebook.yaml", HEADER).parent)
    pieces = in_pieces(whole)
    one, other = (run.table("samples", ["middle_mw"]).to_frame() for run in (whole, pieces))
    pd.testing.assert_frame_equal(one, other)
    assert not pieces.parts[0].timeline.partitions or not pools(pieces)
