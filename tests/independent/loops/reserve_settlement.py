"""Synchronized Reserve credits, refunds and charges (M11 4.1, 4.2.3, 4.2.10, 4.2.12)."""

from types import SimpleNamespace

from pjm_rules.tests.independent.loops.common import DAY, cents, clamp, share
from pjm_rules.tests.independent.loops.reserve_clearing import (
    cost,
    extended_requirement,
    is_inside,
    tier1_mw,
)


def obligated_tier1(unit, offer, market):
    return tier1_mw(unit, offer) if offer.accepted_obligation and market.nsrmcp > 0 else 0


def tier2_credit(unit, offer, mw, srmcp):
    if offer.self_scheduled:
        return cents(srmcp * mw)
    return cents(max(srmcp * mw, cost(unit, offer, mw)))


def refund(event, shortfall_mw, held_hours, penalty_days, last_failure):
    """The shortfall at SRMCP over the hours held before the day of the event."""
    midnight = event.start.replace(hour=0, minute=0)
    first = midnight - penalty_days * DAY
    if last_failure:
        first = max(first, last_failure.replace(minute=0))
    dollars = 0
    for hour in held_hours:
        if hour.mw > 0 and first <= hour.start < midnight:
            dollars += shortfall_mw * hour.srmcp
    return cents(dollars)


def assigned_mw(market, supplies):
    """All Tier 2, and as much Tier 1 as the requirement still calls on."""
    tier1 = sum(supply.tier1_mw for supply in supplies if is_inside(supply, market))
    tier2 = sum(supply.tier2_mw for supply in supplies if is_inside(supply, market))
    return clamp(extended_requirement(market), tier2, tier2 + tier1)


def spread(dollars, weights, loads):
    """By load where the weights leave nobody to pay."""
    if sum(weights) <= 0:
        weights = loads
    return [share(weight, sum(weights)) * dollars for weight in weights]


def charge(accounts, supplies, assigned):
    """Bills of accounts that share a price, for the supplies that it covers."""
    loads = [0 if account.shares_externally else account.load_mw for account in accounts]
    obligations, unmet, purchases = [], [], []
    for account, load in zip(accounts, loads, strict=True):
        owned = [supply for supply in supplies if supply.owner == account.account]
        self_scheduled = sum(supply.tier2_mw for supply in owned if supply.self_scheduled)
        obligations.append(share(load, sum(loads)) * assigned + account.traded_mw)
        # Owning Tier 1 only meets an obligation; buying more than one earns the price.
        unmet.append(obligations[-1] - clamp(obligations[-1], 0, sum(s.tier1_mw for s in owned)))
        purchases.append(max(0, unmet[-1] - self_scheduled))

    # A self-scheduler is credited at the price, so it pays the price too, and nothing above it.
    at_price = above = 0
    for supply in supplies:
        priced = min(supply.tier2_credit, cents(supply.tier2_mw * supply.srmcp))
        at_price += priced - supply.refund
        above += supply.tier2_credit - priced + supply.tier1_credit + supply.event_credit
    first, second = spread(at_price, unmet, loads), spread(above, purchases, loads)
    bills = {}
    for index, account in enumerate(accounts):
        bills[account.account, account.start] = SimpleNamespace(
            obligation_mw=obligations[index], charge=first[index] + second[index]
        )
    return bills
