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
TABLES = ["reserve_offers", "reserve_market", "reserve_responses", "reserve_accounts"]
WHOLE_MARKET = {"scope": "market"}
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
    for table in TABLES:
        pd.testing.assert_frame_equal(first[table], second[table])


def kept(inputs, column, keeps):
    return {
        name: rows[keeps(rows[column])] if column in rows else rows for name, rows in inputs.items()
    }


def provisional(frame, column):
    caveats = frame["caveat"].astype(str) if "caveat" in frame else pd.Series("", frame.index)
    return caveats.str.contains(rf"\b{column}\b[\w, ]*: assumes")


def firm_figures_compared(part, whole):
    """Asserts that the firm figures of a part are those of the whole, and counts them."""
    count = 0
    for table in TABLES:
        keys = part.table(table).keys
        own = part[table].set_index(keys)
        others = whole[table].set_index(keys).loc[own.index]
        for column in own.select_dtypes("number"):
            firm = own[column].notna() & ~provisional(own, column)
            assert own[column][firm].tolist() == pytest.approx(others[column][firm].tolist()), (
                column
            )
            count += firm.sum()
    return count


def with_pjm_postings(inputs):
    """The same market, with the awards and prices that PJM would have posted."""
    result = evaluate(inputs, parameters=WHOLE_MARKET)
    postings = {
        "reserve_offers": result["reserve_offers"][["start", "resource", "tier2_mw"]],
        "reserve_market": result["reserve_market"][["area", "start", "srmcp"]],
    }
    return inputs | {name: inputs[name].merge(rows) for name, rows in postings.items()}


def of_largest_owner(inputs):
    owner = inputs["resources"].query("owner != 'G'")["owner"].mode()[0]
    units = inputs["resources"].query("owner == @owner")["resource"]
    own = kept(inputs, "resource", lambda names: names.isin(units))
    return kept(own, "account", lambda names: names == owner)


@pytest.mark.parametrize("scope", [{}, {"scope": "own"}])
@pytest.mark.parametrize("posted", [False, True])
def test_one_owner_gets_the_same_figures_or_provisional_ones_or_none(scope, posted):
    inputs = random_market(4, "2016-03-09")
    inputs = with_pjm_postings(inputs) if posted else inputs
    whole = evaluate(inputs, parameters=WHOLE_MARKET)
    assert firm_figures_compared(evaluate(of_largest_owner(inputs), parameters=scope), whole)


@pytest.mark.parametrize("days", [[10], [9, 11]])
def test_fewer_days_give_the_same_figures_or_provisional_ones_or_none(days):
    inputs = random_market(5, "2016-03-09")
    inputs["reserve_responses"]["penalty_days"] = 2
    part = kept(inputs, "start", lambda starts: starts.dt.day.isin(days))
    results = [evaluate(rows, parameters=WHOLE_MARKET) for rows in (part, inputs)]
    assert firm_figures_compared(*results)


def test_an_owner_with_its_awards_and_the_posted_price_has_firm_credits_and_refunds():
    inputs = with_pjm_postings(random_market(4, "2016-03-09"))
    own = kept(inputs, "resource", lambda names: names == "S")
    own["reserve_responses"] = own["reserve_responses"].assign(response_mw=1)
    result = evaluate(own, parameters={"scope": "own"})
    assert "caveat" not in result["reserve_offers"]
    assert result["reserve_offers"][["tier1_credit", "tier2_credit"]].notna().all(axis=None)
    later = result["reserve_responses"].query("start.dt.day > 9")
    assert later["refund"].notna().all() and later["refund"].any()
    assert not provisional(later, "refund").any()


def test_a_whole_market_has_no_caveat_after_its_first_day():
    result = evaluate(random_market(6, "2016-03-09"), parameters=WHOLE_MARKET)
    for table in TABLES:
        later = result[table].query("start.dt.day > 9")
        assert set(later.get("caveat", [])) <= {""}, table


@pytest.mark.parametrize("day", ["2017-01-08", "2018-03-31"])
def test_a_change_of_rulebook_moves_no_figure(day):
    inputs = random_market(7, day)
    by_date = evaluate(inputs, parameters=WHOLE_MARKET)
    assert len(by_date.rulebooks) == 2
    assert firm_figures_compared(by_date, evaluate(inputs, "2017-m12-rev36", None, WHOLE_MARKET))
