"""Regulation obligations and charges of one hour (Tariff 3.2.2(a), (f); M11 3.2.3; M28)."""

from fractions import Fraction
from types import SimpleNamespace

from pjm_rules.tests.independent.loops.common import DAY, HOUR, hours, interval_length, share


def traded_mw(account, trades):
    """Sold less bought, in trades confirmed by 16:00 of the day after they start."""
    net = 0
    for trade in trades:
        deadline = trade.start.replace(hour=16, minute=0) + DAY
        if trade.confirmed_at > deadline:
            continue
        end = min(trade.end, trade.deleted_at.replace(minute=0)) if trade.deleted_at else trade.end
        overlap = min(end, account.start + HOUR) - max(trade.start, account.start)
        mw = trade.mw * max(0, hours(overlap))
        if trade.seller == account.account:
            net += mw
        if trade.buyer == account.account:
            net -= mw
    return net


def charge(rulebook, accounts, intervals, trades):
    """Charges are left unrounded: the sources do not say who takes the odd cent."""
    length = hours(interval_length(rulebook))
    paid = [row for row in intervals if row.score >= Fraction(1, 4)]
    supplied = sum(row.assigned_mw * row.score * length for row in paid)
    loads = [max(0, account.load_mw - account.behind_meter_mw) for account in accounts]
    bills = []
    for account, load in zip(accounts, loads, strict=True):
        obligation = share(load, sum(loads)) * supplied + traded_mw(account, trades)
        purchase = max(0, obligation - account.self_scheduled_mw)
        bills.append(SimpleNamespace(obligation_mw=obligation, purchase_mw=purchase))

    purchases = sum(bill.purchase_mw for bill in bills)
    for bill, load in zip(bills, loads, strict=True):
        owed = share(bill.obligation_mw, supplied)
        # Settlement is zero-sum, so load pays when nobody purchases.
        bought = share(bill.purchase_mw, purchases) if purchases else share(load, sum(loads))
        bill.capability_charge = owed * sum(row.capability_credit for row in intervals)
        bill.mileage_charge = owed * sum(row.mileage_credit for row in intervals)
        bill.loc_charge = bought * sum(row.loc_credit for row in intervals)
    return bills
