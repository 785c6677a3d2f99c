"""What must hold in any Synchronized Reserve market, tried on seeded random ones."""

import random

import pandas as pd
import pytest

from pjm_rules.engine import evaluate

DAYS = {
    "2015-m11-rev76": "2016-03-09",
    "2017-m12-rev36": "2017-11-05",
    "2017-m12-rev37": "2017-06-07",
    "2018-five-minute": "2019-03-10",
}
UNITS, ACCOUNTS, AREAS = list("PQRSTUVW"), list("ABCD"), ["RTO", "MAD"]
HOURS = 60
MARKETS = pytest.mark.parametrize(("seed", "rulebook"), list(enumerate(DAYS)))


def random_market(seed, day):
    """Sixty hours in two areas, with trades, and an event in every seventh hour."""
    chance = random.Random(seed)
    hours = pd.date_range(day, periods=HOURS, freq="h", tz="America/New_York")
    resources = [
        {
            "resource": unit,
            "owner": chance.choice([*ACCOUNTS, "G"]),
            "demand_resource": unit in "PQ",
            "batch_load": unit == "P",
            "reserve_ramp_rate": chance.randint(1, 3),
        }
        for unit in UNITS
    ]
    offers = [
        {
            "start": hour,
            "resource": unit,
            "area": AREAS[place % 2],
            "tier1_estimate_mw": chance.choice([0, 0, 8, 25]),
            "accepted_obligation": chance.random() < 0.4,
            "tier2_offer_mw": chance.choice([0, 15, 40, 70]),
            "self_scheduled": chance.random() < 0.15,
            "offer_price": chance.randint(0, 750) / 100,
            "condense_start_cost": chance.choice([0, 0, 90]),
            "lmp": 40,
            "energy_price": chance.randint(30, 40),
        }
        for hour in hours
        for place, unit in enumerate(UNITS)
    ]
    market = [
        {"area": area, "start": hour, "requirement_mw": chance.randint(*span), "nsrmcp": price}
        for hour in hours
        for price in [chance.choice([0, 0, 1.5])]
        for area, span in (("RTO", (90, 160)), ("MAD", (10, 80)))
    ]
    accounts = [
        {
            "account": account,
            "start": hour,
            "area": area,
            "load_mw": chance.randint(1, 9000),
            "traded_mw": sold,
        }
        for hour in hours
        for traded in [chance.choice([0, 0, 7.5])]
        for account, area, sold in zip(ACCOUNTS, AREAS * 2, (traded, 0, -traded, 0), strict=True)
    ]
    starts = hours[5::7] + pd.Timedelta(minutes=20)
    events = [
        {"start": start, "end": start + pd.Timedelta(minutes=chance.choice([6, 15, 50]))}
        for start in starts
    ]
    responses = [
        {
            "resource": unit,
            "start": start,
            "response_mw": chance.randint(0, 60),
            "tier1_price": 50,
            "penalty_days": 1,
        }
        for start in starts
        for unit in UNITS
    ]
    tables = {
        "resources": resources,
        "events": events,
        "reserve_offers": offers,
        "reserve_market": market,
        "reserve_accounts": accounts,
        "reserve_responses": responses,
    }
    return {name: pd.DataFrame(rows) for name, rows in tables.items()}


def hourly_cents(frame, column):
    assert frame[column].notna().all()
    hours = frame["start"].dt.tz_convert("UTC").dt.floor("h")
    return (frame[column] * 100).round().groupby(hours).sum()


@MARKETS
@pytest.mark.parametrize("names_sub_zones", [True, False])
def test_charges_equal_credits_less_refunds_in_every_hour(seed, rulebook, names_sub_zones):
    inputs = random_market(seed, DAYS[rulebook])
    if not names_sub_zones:
        del inputs["reserve_accounts"]["area"]
    result = evaluate(inputs, rulebook)
    offers, responses = result["reserve_offers"], result["reserve_responses"]
    paid = hourly_cents(offers, "tier1_credit") + hourly_cents(offers, "tier2_credit")
    credited, refunded = hourly_cents(responses, "event_credit"), hourly_cents(responses, "refund")
    assert credited.any() and refunded.any()
    expected = paid.add(credited - refunded, fill_value=0)
    assert hourly_cents(result["reserve_accounts"], "charge").tolist() == expected.tolist()


@MARKETS
def test_each_requirement_is_met_or_priced_as_short_and_nothing_more_is_bought(seed, rulebook):
    result = evaluate(random_market(seed, DAYS[rulebook]), rulebook)
    market = result["reserve_market"].set_index(["area", "start"])
    spare = market["tier1_mw"] + market["tier2_mw"] - market["requirement_mw"]
    assert ((spare > -1e-9) | (market["srmcp"] >= 850)).all()
    zone, sub_zone = market.loc["RTO"], market.loc["MAD"]
    needs = [(area["requirement_mw"] - area["tier1_mw"]).clip(0) for area in (zone, sub_zone)]
    assert (zone["tier2_mw"] <= pd.concat(needs, axis=1).max(axis=1) + 1e-9).all()
    assert (sub_zone["srmcp"] >= zone["srmcp"]).all()
    assert (sub_zone["srmcp"] > zone["srmcp"]).any()


@MARKETS
def test_no_award_passes_its_offer_or_costs_more_than_the_price(seed, rulebook):
    result = evaluate(random_market(seed, DAYS[rulebook]), rulebook)
    columns = ["tier2_mw", "tier2_offer_mw", "marginal_cost", "srmcp"]
    awards = result.select("reserve_offers", columns).query("tier2_mw > 0")
    assert (awards["tier2_mw"] <= awards["tier2_offer_mw"]).all()
    assert (awards["marginal_cost"].between(0, awards["srmcp"])).all()
    demand = awards[awards["resource"].isin(["P", "Q"])].groupby("start")["tier2_mw"].sum()
    zone = result["reserve_market"].query("area == 'RTO'").set_index("start")
    assert (demand <= 0.33 * zone["requirement_mw"][demand.index] + 1e-9).all()


@MARKETS
def test_a_better_response_never_earns_less_that_day(seed, rulebook):
    inputs = random_market(seed, DAYS[rulebook])
    before = evaluate(inputs, rulebook)
    responses = inputs["reserve_responses"]
    responses.loc[responses["resource"] == "S", "response_mw"] += 9
    after = evaluate(inputs, rulebook)
    for table, column in [
        ("reserve_offers", "tier1_credit"),
        ("reserve_offers", "tier2_credit"),
        ("reserve_responses", "event_credit"),
    ]:
        gain = (after[table][column] - before[table][column])[after[table]["resource"] == "S"]
        assert (gain >= 0).all()
    assert not after["reserve_responses"].equals(before["reserve_responses"])


def test_the_order_of_rows_changes_nothing():
    inputs = random_market(0, "2016-03-09")
    shuffled = {name: rows.sample(frac=1, random_state=0) for name, rows in inputs.items()}
    first, second = evaluate(inputs), evaluate(shuffled)
    for table in ("reserve_offers", "reserve_market", "reserve_responses", "reserve_accounts"):
        pd.testing.assert_frame_equal(first[table], second[table])
