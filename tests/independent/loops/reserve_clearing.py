"""One hour of the Synchronized Reserve market (M11 2.5, 4.2.1, 4.2.2, 4.2.6, 4.2.8, 4.2.9)."""

from datetime import datetime
from fractions import Fraction

from pjm_rules.tests.independent.loops.opportunity import period_lmp

NO_TIER1 = ("nuclear", "wind", "solar", "storage", "hydro")
DEMAND_LIMIT, BATCH_LIMIT = Fraction(33, 100), Fraction(20, 100)
SECOND_STEP = 300


def penalty_factor(start):
    return 850 if start >= datetime(2015, 6, 1) else 550


def requirement(market):
    on_peak = market.start.hour >= 5
    larger = market.larger_contingency_mw * (1 if on_peak else Fraction(3, 4))
    return max(market.minimum_requirement_mw, market.largest_contingency_mw, larger)


def extended_requirement(market):
    if market.alert and market.start.hour >= 5:
        return requirement(market) + market.uncertainty_mw
    return requirement(market)


def tier1_mw(unit, offer):
    if unit.demand_resource or offer.at_minimum:
        return 0
    if unit.unit_type in NO_TIER1 and not unit.tier1_exception:
        return 0
    return offer.tier1_estimate_mw


def hydro_margin(offer, lmp):
    """What a hydro unit forgoes on each MW, at the real-time or the day-ahead LMP (4.2.7)."""
    hour = offer.hydro_day[offer.start.hour]
    if hour.day_ahead_mw == 0:
        return 0
    return max(
        0, getattr(hour, lmp) - (0 if hour.spill else period_lmp(offer.hydro_day, hour, lmp))
    )


def opportunity_cost(unit, offer, mw, lmp):
    """In dollars for the hour. A condensing turbine spreads its whole output over its offer."""
    if unit.unit_type == "hydro":
        return hydro_margin(offer, lmp) * mw
    if unit.demand_resource or not offer.has_energy_offer:
        return 0
    if offer.condensing:
        return max(0, offer.lmp - offer.energy_price) * unit.eco_max_mw * mw / offer.tier2_offer_mw
    return abs(offer.lmp - offer.energy_price) * mw


def cost(unit, offer, mw, hydro_lmp="lmp"):
    if mw == 0:
        return 0
    energy_use = offer.lmp * offer.energy_use_mw
    return offer.offer_price * mw + opportunity_cost(unit, offer, mw, hydro_lmp) + energy_use


def marginal_price(unit, offer):
    if offer.self_scheduled:
        return 0
    return cost(unit, offer, offer.tier2_offer_mw, "day_ahead_lmp") / offer.tier2_offer_mw


def merit_price(unit, offer):
    if offer.self_scheduled or not offer.condensing:
        return marginal_price(unit, offer)
    return marginal_price(unit, offer) + offer.condense_start_cost / offer.tier2_offer_mw


def merit_order(zone, units, offers):
    """Offers with the MW they may give: Demand Resources use up their limits in this order."""

    def rank(offer):
        return not offer.self_scheduled, merit_price(units[offer.resource], offer), offer.resource

    demand_room, batch_room = DEMAND_LIMIT * requirement(zone), BATCH_LIMIT * requirement(zone)
    stack = []
    for offer in sorted((offer for offer in offers if offer.tier2_offer_mw > 0), key=rank):
        unit, mw = units[offer.resource], offer.tier2_offer_mw
        if unit.batch_load:
            mw = min(mw, batch_room, demand_room)
            batch_room -= mw
        if unit.demand_resource:
            mw = min(mw, demand_room)
            demand_room -= mw
        stack.append((offer, mw))
    return stack


def is_inside(row, market):
    return market.area in ("RTO", row.area)


def fill(market, units, offers, stack, awards):
    """Add to the awards until the area has enough; give the price that this sets."""
    need = extended_requirement(market)
    for offer in offers:
        if is_inside(offer, market):
            need -= tier1_mw(units[offer.resource], offer) + awards[offer.resource]

    price = 0
    for offer, most in stack:
        mw = min(need, most - awards[offer.resource])
        if mw > 0 and is_inside(offer, market):
            awards[offer.resource] += mw
            need -= mw
            price = max(price, marginal_price(units[offer.resource], offer))

    penalty = penalty_factor(market.start)
    if need > extended_requirement(market) - requirement(market):
        price = 2 * penalty if market.primary_shortage else penalty
    elif need > 0:
        price = max(price, SECOND_STEP)
    return max(min(price, 2 * penalty), market.nsrmcp)


def clear(zone, sub_zones, units, offers):
    """Awards by resource and prices by area. A sub-zone's reserve counts towards the zone's."""
    stack = merit_order(zone, units, offers)
    awards = {offer.resource: 0 for offer in offers}
    prices = {}
    for market in [*sub_zones, zone]:
        prices[market.area] = fill(market, units, offers, stack, awards)
    return awards, {area: max(price, prices[zone.area]) for area, price in prices.items()}
