from datetime import datetime

import pytest
from independent.comparing import (
    MIDNIGHT,
    Dice,
    Row,
    differences,
    random_hydro_day,
    random_reserve_account,
    run,
    without,
)
from independent.loops import reserve_clearing as clearing
from independent.loops import reserve_settlement as settlement
from independent.loops.common import DAY, FIVE_MINUTE, HOUR, REV76, cents

OWNERS = ["A", "B", "C", "G"]
UNIT_TYPES = ["combined cycle", "combustion turbine", "hydro", "other"] * 2 + ["other", "wind"]


def random_unit(dice, name, unit_type):
    demand = unit_type == "other"
    return Row(
        resource=name,
        owner=dice.choice(OWNERS),
        unit_type=unit_type,
        demand_resource=demand,
        batch_load=demand and dice.chance(0.5),
        tier1_exception=dice.chance(0.3),
        eco_max_mw=dice.amount(60, 120, 10),
    )


def random_offer(dice, unit, start, areas):
    offer = Row(resource=unit.resource, start=start, area=dice.choice(areas))
    offer.tier1_estimate_mw = dice.choice([0, dice.amount(0, 30, 5)])
    offer.tier2_offer_mw = dice.amount(0, 60, 5)
    offer.offer_price = dice.amount(0, 7.5, 0.5)
    offer.lmp, offer.energy_price = dice.amount(10, 60), dice.amount(10, 60)
    offer.at_minimum, offer.self_scheduled = dice.chance(0.1), dice.chance(0.1)
    offer.has_energy_offer, offer.accepted_obligation = dice.chance(0.9), dice.chance(0.6)
    offer.condensing = unit.unit_type in ("combustion turbine", "hydro") and dice.chance(0.6)
    offer.energy_use_mw = dice.amount(0, 3) if offer.condensing else 0
    offer.condense_start_cost = dice.amount(0, 200, 10) if offer.condensing else 0
    return offer


def random_market(dice, area, start):
    most = 300 if area == "RTO" else 120
    return Row(
        area=area,
        start=start,
        minimum_requirement_mw=dice.amount(20, most, 20),
        largest_contingency_mw=dice.amount(20, most, 20),
        larger_contingency_mw=dice.choice([0, dice.amount(20, most, 20)]),
        alert=dice.chance(0.4),
        uncertainty_mw=dice.amount(0, most / 2, 10),
        primary_shortage=dice.chance(0.3),
        nsrmcp=dice.choice([0, dice.amount(1, 8)]),
    )


def settle_hour(markets, units, offers, accounts):
    zone, *sub_zones = markets
    awards, prices = clearing.clear(zone, sub_zones, units, offers)
    supplies, credits = [], {}
    for offer in offers:
        unit, price, mw = units[offer.resource], prices[offer.area], awards[offer.resource]
        market = next(market for market in markets if market.area == offer.area)
        paid = credits[offer.resource, offer.start] = Row(
            tier1_mw=clearing.tier1_mw(unit, offer),
            tier2_mw=mw,
            srmcp=price,
            tier1_credit=cents(settlement.obligated_tier1(unit, offer, market) * price),
            tier2_credit=settlement.tier2_credit(unit, offer, mw, price),
        )
        supplies.append(
            Row(**vars(offer), **vars(paid), owner=unit.owner, event_credit=0, refund=0)
        )

    assigned = {market.area: settlement.assigned_mw(market, supplies) for market in sub_zones}
    assigned["RTO"] = max(0, settlement.assigned_mw(zone, supplies) - sum(assigned.values()))
    separate = len(set(prices.values())) > 1
    bills = {}
    for areas in [[area] for area in prices] if separate else [list(prices)]:
        buyers = [account for account in accounts if account.area in areas]
        covered = [supply for supply in supplies if supply.area in areas]
        bills |= settlement.charge(buyers, covered, sum(assigned[area] for area in areas))
    return credits, bills


@pytest.mark.parametrize("areas", [["RTO"], ["RTO", "MAD"]], ids=" and ".join)
@pytest.mark.parametrize(
    ("rulebook", "midnight"), [(REV76, datetime(2015, 5, 31)), (FIVE_MINUTE, MIDNIGHT[FIVE_MINUTE])]
)
def test_reserve_awards_prices_credits_and_charges_agree(rulebook, midnight, areas):
    dice = Dice(f"{rulebook} {areas}")
    units = {f"R{n}": random_unit(dice, f"R{n}", kind) for n, kind in enumerate(UNIT_TYPES)}
    markets, offers, accounts, credits, bills = [], [], [], {}, {}
    hydro_days = {}
    for unit in units.values():
        for day in (midnight, midnight + DAY) if unit.unit_type == "hydro" else ():
            hydro_days[unit.resource, day.date()] = random_hydro_day(dice, unit, day)
    for start in (midnight + hour * HOUR for hour in range(48)):
        market = [random_market(dice, area, start) for area in areas]
        offered = [random_offer(dice, unit, start, areas) for unit in units.values()]
        # An area with no offer rows has no price, by design.
        offered[0].area = areas[-1]
        for offer in offered:
            offer.hydro_day = hydro_days.get((offer.resource, start.date()))
            if offer.hydro_day:
                offer.lmp = offer.hydro_day[start.hour].lmp
        buyers = [random_reserve_account(dice, name, start, "RTO") for name in "AC"]
        buyers += [random_reserve_account(dice, name, start, areas[-1]) for name in "BD"]
        seller, buyer = dice.choice([buyers[:2], buyers[2:]])
        seller.traded_mw = dice.choice([0, dice.amount(1, 10)])
        buyer.traded_mw = -seller.traded_mw
        hour_credits, hour_bills = settle_hour(market, units, offered, buyers)
        credits |= hour_credits
        bills |= hour_bills
        markets += market
        offers += offered
        accounts += buyers
    result = run(
        rulebook,
        resources=list(units.values()),
        reserve_market=markets,
        reserve_offers=without(offers, "hydro_day"),
        hydro_hours=[hour for day in hydro_days.values() for hour in day],
        reserve_accounts=accounts,
    )
    assert differences(result, "reserve_offers", "resource", credits) == []
    assert differences(result, "reserve_accounts", "account", bills, within=0.02) == []
