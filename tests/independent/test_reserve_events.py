from collections import defaultdict

import pytest
from independent.comparing import MIDNIGHT, Dice, Row, differences, random_reserve_account, run
from independent.loops import reserve_events as events
from independent.loops import reserve_settlement as settlement
from independent.loops.common import DAY, FIVE_MINUTE, HOUR, MINUTE, REV76, cents, hours

KINDS = ["tier 2", "tier 2", "tier 2", "obliged", "tier 1", "tier 1", "regulating", "load", "batch"]
EVENT_HOUR, HELD_HOURS = 14, (8, 14, 18)
PRICE, PENALTY_DAYS = 50, 5


def random_unit(dice, name, kind):
    return Row(
        resource=name,
        unit_type="other",
        owner=dice.choice("AB"),
        demand_resource=kind in ("load", "batch"),
        batch_load=kind == "batch",
        eco_max_mw=dice.amount(120, 200, 10),
        reg_max_mw=dice.amount(110, 200, 10),
        reserve_ramp_rate=dice.amount(1, 3, 0.5),
    )


def random_offer(dice, unit, kind, start):
    holds = start.hour == EVENT_HOUR or dice.chance(0.7)
    tier1 = kind in ("obliged", "tier 1", "regulating")
    return Row(
        resource=unit.resource,
        start=start,
        tier1_estimate_mw=10 * unit.reserve_ramp_rate if tier1 and holds else 0,
        tier2_mw=dice.amount(5, 30, 5) if holds and not tier1 else 0,
        accepted_obligation=kind == "obliged",
        self_scheduled=not tier1,
        at_minimum=False,
    )


def random_readings(dice, kind, event):
    """One a minute: a noisy ramp, up for a generator and down for a load, that may be let go."""
    rise, let_go, readings = dice.amount(-5, 45), dice.randint(15, 60), []
    for minute in range(-3, 55):
        if minute == let_go:
            rise /= 2
        mw = 100 + dice.amount(-3, 3)
        if kind == "batch":
            mw = (
                dice.amount(0, 10) if event.start + minute * MINUTE <= event.end else mw - 95 + rise
            )
            mw = max(0, dice.choice([mw] * 9 + [mw / 3]))
        else:
            mw += rise * max(0, min(minute, 9)) / 9 * (-1 if kind == "load" else 1)
        readings.append((event.start + minute * MINUTE, mw))
    return readings


def measure(unit, kind, event, readings, regulation_mw):
    if kind == "batch":
        return events.batch_response(event, readings)
    if kind == "load":
        return events.response(event, [(time, -mw) for time, mw in readings])
    if kind == "regulating":
        return events.regulating_response(unit, event, readings, regulation_mw)
    return events.response(event, readings)


def random_event(dice, day, units, kinds):
    """An event, with its meters, Regulation assignments and what each resource gave."""
    hour = day + EVENT_HOUR * HOUR
    start = hour + dice.randint(5, 20) * MINUTE
    event = Row(start=start, end=start + dice.choice([4, 9, 10, 11.5, 15, 30, 38]) * MINUTE)
    meters, assignments, responses = [], [], {}
    for name, kind in kinds.items():
        readings, regulation_mw = random_readings(dice, kind, event), 0
        if kind == "regulating":
            begins, mw = dice.choice([hour, hour, hour + 30 * MINUTE]), dice.amount(2, 12)
            assignments.append(Row(resource=name, start=begins, end=hour + HOUR, assigned_mw=mw))
            regulation_mw = mw if begins <= start else 0
        responses[name] = measure(units[name], kind, event, readings, regulation_mw)
        column = "consumption_mw" if units[name].demand_resource else "output_mw"
        meters += [Row(resource=name, time=time, **{column: mw}) for time, mw in readings]
    return event, meters, assignments, responses


def settle_event(event, responses, units, supplies, last_failure):
    """Each resource's outcome. A shortfall also cuts its credits of that day, in `supplies`."""
    hour = event.start.replace(minute=0)
    owed = {name: supplies[name][hour].mw for name in units}
    short = events.shortfalls(event, owed, responses)
    net = events.net_shortfalls(event, units, owed, responses)
    free = {name: mw for name, mw in responses.items() if not owed[name]}
    capabilities = {name: 10 * units[name].reserve_ramp_rate for name in free}
    credited = events.tier1_credited(free, capabilities)
    outcomes = {}
    for name in units:
        held = supplies[name].values()
        outcome = outcomes[name, event.start] = Row(
            response_mw=responses[name],
            shortfall_mw=short[name],
            event_credit=cents(credited.get(name, 0) * PRICE * hours(event.end - event.start)),
            refund=settlement.refund(event, net[name], held, PENALTY_DAYS, last_failure.get(name)),
        )
        supplies[name][hour].event_credit = outcome.event_credit
        supplies[name][hour].refund = outcome.refund
        if short[name]:
            last_failure[name] = event.start
            for supply in held:
                if supply.start.date() == hour.date():
                    credit(supply, min(supply.mw, responses[name]))
    return outcomes


def credit(supply, mw):
    dollars = cents(mw * supply.srmcp)
    supply.tier1_credit, supply.tier2_credit = (0, dollars) if supply.tier2_mw else (dollars, 0)


def supply_of(unit, offer, market):
    supply = Row(**vars(offer), owner=unit.owner, srmcp=market.srmcp, event_credit=0, refund=0)
    supply.tier1_mw = offer.tier1_estimate_mw
    supply.mw = offer.tier2_mw + settlement.obligated_tier1(unit, offer, market)
    credit(supply, supply.mw)
    return supply


@pytest.mark.parametrize("rulebook", [REV76, FIVE_MINUTE])
def test_responses_refunds_and_what_they_do_to_credits_and_charges_agree(rulebook):
    dice = Dice(rulebook)
    kinds = {f"R{number}": kind for number, kind in enumerate(KINDS)}
    units = {name: random_unit(dice, name, kind) for name, kind in kinds.items()}
    days = [MIDNIGHT[rulebook] + day * DAY for day in range(40)]
    starts = [day + hour * HOUR for day in days for hour in HELD_HOURS]
    tables = defaultdict(list, resources=list(units.values()))
    supplies = {name: {} for name in units}
    for start in starts:
        market = Row(start=start, requirement_mw=500, srmcp=dice.amount(5, 30))
        market.nsrmcp = dice.amount(0, 4)
        tables["reserve_market"].append(market)
        for name, unit in units.items():
            offer = random_offer(dice, unit, kinds[name], start)
            tables["reserve_offers"].append(offer)
            supplies[name][start] = supply_of(unit, offer, market)

    outcomes, last_failure = {}, {}
    for day in sorted(dice.sample(days[PENALTY_DAYS:], 16)):
        event, meters, assignments, responses = random_event(dice, day, units, kinds)
        outcomes |= settle_event(event, responses, units, supplies, last_failure)
        tables["events"].append(event)
        tables["reserve_meters"] += meters
        tables["assignments"] += assignments
        for name, unit in units.items():
            row = Row(resource=name, start=event.start, at_cycle_minimum=unit.batch_load)
            row.tier1_price, row.penalty_days = PRICE, PENALTY_DAYS
            tables["reserve_responses"].append(row)

    credits, bills = {}, {}
    for start in starts:
        accounts = [random_reserve_account(dice, name, start, "RTO") for name in "ABC"]
        supplied = [supplies[name][start] for name in units]
        assigned = sum(supply.tier1_mw + supply.tier2_mw for supply in supplied)
        bills |= settlement.charge(accounts, supplied, assigned)
        tables["reserve_accounts"] += accounts
        for supply in supplied:
            paid = Row(tier1_credit=supply.tier1_credit, tier2_credit=supply.tier2_credit)
            credits[supply.resource, start] = paid

    result = run(rulebook, **tables)
    assert differences(result, "reserve_responses", "resource", outcomes) == []
    assert differences(result, "reserve_offers", "resource", credits) == []
    assert differences(result, "reserve_accounts", "account", bills, within=0.02) == []
