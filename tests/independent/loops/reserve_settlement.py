"""Synchronized Reserve credits, refunds and charges (M11 4.1, 4.2.3, 4.2.10, 4.2.12)."""

from types import SimpleNamespace

from pjm_rules.tests.independent.loops.common import DAY, cents, share
from pjm_rules.tests.independent.loops.reserve_clearing import cost, tier1_mw


def obligated_tier1(unit, offer, market):
    return tier1_mw(unit, offer) if offer.accepted_obligation and market.nsrmcp > 0 else 0


def tier2_credit(unit, offer, mw, srmcp):
    if offer.self_scheduled:
        return cents(srmcp * mw)
    return cents(max(srmcp * mw, cost(unit, offer, mw)))


def refund(event, shortfall_mw, held_hours, penalty_days, last_failure):
    """The shortfall at SRMCP over the hours held in the whole days before the event's."""
    today = event.start.date()
    first_day = today - penalty_days * DAY
    if last_failure:
        first_day = max(first_day, last_failure.date())
    dollars = 0
    for hour in held_hours:
        if hour.mw > 0 and first_day <= hour.start.date() < today:
            dollars += shortfall_mw * hour.srmcp
    return cents(dollars)


def charge(accounts, supplies):
    """Bills of accounts that share a price, for the supplies that it covers."""
    assigned = sum(supply.tier1_mw + supply.tier2_mw for supply in supplies)
    loads = [0 if account.shares_externally else account.load_mw for account in accounts]
    bills = []
    for account, load in zip(accounts, loads, strict=True):
        obligation = share(load, sum(loads)) * assigned + account.traded_mw
        purchase = obligation
        for supply in supplies:
            if supply.owner == account.account:
                purchase -= supply.tier1_mw + (supply.tier2_mw if supply.self_scheduled else 0)
        bills.append(SimpleNamespace(obligation_mw=obligation, purchase_mw=max(0, purchase)))

    credits = sum(supply.credit for supply in supplies)
    purchases = sum(bill.purchase_mw for bill in bills)
    for bill in bills:
        bill.charge = share(bill.purchase_mw, purchases) * credits
    return bills
