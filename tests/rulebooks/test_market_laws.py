"""What must hold in any market, tried on seeded random ones under every rulebook."""

import numpy as np
import pandas as pd
import pytest

from pjm_rules.tests.rulebooks.markets import DAYS, battery, generator, joined, market, settled

pytestmark = [pytest.mark.parametrize("rulebook", DAYS), pytest.mark.parametrize("seed", [1, 2])]

COSTS = ["assigned_mw", "opportunity_cost", "shoulder_cost", "total_credit"]


@pytest.fixture
def chance(seed):
    return np.random.default_rng(seed)


def figures(rulebook, frames, columns):
    chosen = settled(rulebook, frames).select("intervals", columns)
    return chosen.set_index(["resource", "start"])[columns].astype(float)


def test_a_better_score_never_earns_less(rulebook, chance):
    frames = market(rulebook, chance)
    before = figures(rulebook, frames, ["total_credit"])["total_credit"]
    scores = frames["intervals"]["score"]
    frames["intervals"]["score"] = scores + (1 - scores) * chance.uniform(size=len(scores))
    gain = figures(rulebook, frames, ["total_credit"])["total_credit"] - before
    assert gain.notna().all()
    assert gain.min() > -0.011
    assert gain.max() > 1


def test_charges_equal_credits_in_every_hour(rulebook, chance):
    result = settled(rulebook, market(rulebook, chance))
    paid, charged = (
        (frame[column] * 100).round().groupby(frame["start"].dt.hour).sum().tolist()
        for frame, column in (
            (result["intervals"], "total_credit"),
            (result["accounts"], "total_charge"),
        )
    )
    assert paid == charged
    assert sum(paid) > 0


def test_an_unrelated_resource_changes_no_score_or_opportunity_cost(rulebook, chance):
    frames = joined(market(rulebook, chance), battery(rulebook, chance, "D"))
    more = joined(frames, generator(rulebook, chance, "AA"), battery(rulebook, chance, "CC"))
    columns = ["score", "opportunity_cost", "shoulder_cost"]
    alone = figures(rulebook, frames, columns)
    assert alone.notna().all(axis=None)
    pd.testing.assert_frame_equal(figures(rulebook, more, columns).loc[alone.index], alone)


def test_cutting_an_assignment_in_two_changes_nothing(rulebook, chance):
    frames = market(rulebook, chance)
    whole = figures(rulebook, frames, COSTS)
    rows = frames["assignments"]
    cuts = rows["start"] + (rows["end"] - rows["start"]) * chance.uniform(0.1, 0.9, len(rows))
    cuts = cuts.dt.round("s")
    frames["assignments"] = pd.concat([rows.assign(end=cuts), rows.assign(start=cuts)])
    pd.testing.assert_frame_equal(figures(rulebook, frames, COSTS), whole, rtol=1e-9, atol=1e-9)


def test_opportunity_cost_is_never_negative(rulebook, chance):
    costs = figures(rulebook, market(rulebook, chance), ["opportunity_cost", "shoulder_cost"])
    assert (costs >= 0).all(axis=None)
    assert (costs > 0).any().all()
