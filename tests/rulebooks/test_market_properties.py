import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from pjm_rules.engine import evaluate
from support import intervals


def cents(most):
    return st.integers(0, most * 100).map(lambda n: n / 100)


OFFER = st.fixed_dictionaries(
    {
        "supplier": st.sampled_from("ABCDE"),
        "signal_type": st.sampled_from(["RegA", "RegD"]),
        "offer_mw": st.integers(1, 300),
        "cost_capability": st.sampled_from([0, 5, 5, 11.5]),
        "cost_mileage": cents(1),
        "price_capability": cents(40),
        "price_mileage": cents(1),
        "loc_per_mw": cents(20),
        "historic_score": st.sampled_from([0.6, 0.8, 0.8, 1]),
        "self_scheduled": st.booleans(),
        "demand_resource": st.booleans(),
    }
)


@settings(max_examples=25)
@given(
    st.lists(OFFER, min_size=1, max_size=12),
    st.sampled_from(["2015-06-01", "2016-06-01", "2025-11-03"]),
    st.randoms(),
)
def test_clearing_meets_the_requirement_in_any_row_order(offers, day, chance):
    rows = [
        row | {"resource": f"R{n:02}", "start": f"{day} 14:00", "historic_mileage": 6}
        for n, row in enumerate(offers)
    ]
    result = evaluate({"offers": pd.DataFrame(rows)})
    awards, market = result["offers"], result["market"].iloc[0]
    given_in = pd.DataFrame(rows)
    effective = awards["cleared_mw"] * awards["benefits_factor"] * given_in["historic_score"]
    assert effective.sum() + market["deficiency_mw"] == pytest.approx(market["requirement_mw"])
    assert (awards["cleared_mw"] <= given_in["offer_mw"] + 1e-9).all()
    assert effective[given_in["demand_resource"]].sum() <= market["requirement_mw"] / 4 + 1e-9
    if effective.sum():
        assert market["rmccp"] + market["rmpcp"] == pytest.approx(market["rmcp"])
        assert market["rmcp"] == pytest.approx(awards["rank_price"][awards["cleared"]].max())
    chance.shuffle(rows)
    pd.testing.assert_frame_equal(evaluate({"offers": pd.DataFrame(rows)})["offers"], awards)


@settings(max_examples=25)
@given(
    st.lists(st.tuples(st.integers(1, 9000), st.integers(0, 12)), min_size=2, max_size=7),
    cents(300),
    cents(40),
    cents(8),
)
def test_charges_equal_credits_to_the_cent_in_every_hour(loads, price, loc, traded):
    accounts = [
        {
            "account": f"L{n}",
            "start": f"2025-11-03 {hour}:00",
            "load_mw": load + hour,
            "self_scheduled_mw": own,
        }
        for n, (load, own) in enumerate(loads)
        for hour in (10, 11)
    ]
    trade = {
        "start": "2025-11-03 10:00",
        "end": "2025-11-03 11:00",
        "buyer": "L0",
        "seller": "L1",
        "mw": traded,
    }
    supplied = intervals("2025-11-03 10:00", 24, rmccp=price, loc_credit=loc)
    result = evaluate(
        {"intervals": supplied, "accounts": pd.DataFrame(accounts), "trades": pd.DataFrame([trade])}
    )
    paid, charged = (
        (frame[column] * 100).round().groupby(frame["start"].dt.hour).sum().tolist()
        for frame, column in (
            (result["intervals"], "total_credit"),
            (result["accounts"], "total_charge"),
        )
    )
    assert paid == charged
    assert min(paid) > 0


def test_opportunity_cost_feeds_clearing_and_the_award_feeds_settlement():
    # Regulating 4 MW holds the unit at 6 MW. From there to 10 its cost averages $35 against $50.
    frames = {
        "resources": {"resource": "A", "signal_type": "RegA", "eco_min_mw": 2, "eco_max_mw": 10},
        "lmps": {"start": "2016-06-01 14:00", "lmp": 50},
        "market": {"start": "2016-06-01 14:00", "requirement_mw": 4},
        "offers": {
            "resource": "A",
            "start": "2016-06-01 14:00",
            "offer_mw": 4,
            "cost_capability": 5,
            "historic_score": 1,
        },
        "intervals": {"resource": "A", "start": "2016-06-01 14:00", "score": 0.9},
    }
    points = pd.DataFrame({"resource": "A", "mw": [2, 10], "price": [20, 40]})
    result = evaluate(
        {name: pd.DataFrame([row]) for name, row in frames.items()} | {"schedule_points": points}
    )
    assert result["offers"]["loc_per_mw"].tolist() == [15]
    assert result["market"]["rmcp"].tolist() == [20]
    assert result["intervals"]["clearing_credit"].tolist() == [72]
