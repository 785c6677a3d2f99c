import pytest
from independent.comparing import MIDNIGHT, Dice, Row, differences, run
from independent.loops import reserve_events as events
from independent.loops import reserve_settlement as settlement
from independent.loops.common import DAY, FIVE_MINUTE, HOUR, MINUTE, REV76, cents

KINDS = ["tier 2", "tier 2", "tier 2", "obliged", "tier 1", "tier 1", "regulating", "load", "batch"]
EVENT_HOUR, HELD_HOURS = 14, (8, 14, 18)


def random_unit(dice, name, kind):
    return Row(
        resource=name,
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
    )


def random_readings(dice, kind, event):
    """One a minute: a noisy ramp, up for a generator and down for a load."""
    rise, readings = dice.amount(-5, 45), []
    for minute in range(-3, 55):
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


@pytest.mark.parametrize("rulebook", [REV76, FIVE_MINUTE])
def test_responses_shortfalls_refunds_and_the_days_credits_agree(rulebook):
    dice = Dice(rulebook)
    kinds = {f"R{number}": kind for number, kind in enumerate(KINDS)}
    units = {name: random_unit(dice, name, kind) for name, kind in kinds.items()}
    days = [MIDNIGHT[rulebook] + day * DAY for day in range(45)]
    markets, offers = {}, {}
    for start in (day + hour * HOUR for day in days for hour in HELD_HOURS):
        markets[start] = Row(start=start, srmcp=dice.amount(5, 30), nsrmcp=dice.amount(1, 5))
        for name, unit in units.items():
            offers[name, start] = random_offer(dice, unit, kinds[name], start)

    def held(name, start):
        offer = offers[name, start]
        return offer.tier2_mw + (offer.tier1_estimate_mw if offer.accepted_obligation else 0)

    called, meters, assignments, given = [], [], [], []
    outcomes, credits, last_failure = {}, {}, {}
    for day in sorted(dice.sample(days[6:], 14)):
        hour = day + EVENT_HOUR * HOUR
        start = hour + dice.randint(5, 20) * MINUTE
        event = Row(start=start, end=start + dice.choice([4, 9, 10, 11.5, 15, 30, 38]) * MINUTE)
        called.append(event)
        responses = {}
        for name, kind in kinds.items():
            readings, regulation_mw = random_readings(dice, kind, event), dice.amount(2, 12)
            if kind == "regulating":
                begins = dice.choice([hour, hour, hour + 30 * MINUTE])
                assignments.append(
                    Row(resource=name, start=begins, end=hour + HOUR, assigned_mw=regulation_mw)
                )
                regulation_mw = regulation_mw if begins <= start else 0
            responses[name] = measure(units[name], kind, event, readings, regulation_mw)
            column = "consumption_mw" if units[name].demand_resource else "output_mw"
            meters += [Row(resource=name, time=time, **{column: mw}) for time, mw in readings]
            given.append(
                Row(
                    resource=name,
                    start=start,
                    at_cycle_minimum=kind == "batch",
                    tier1_price=50,
                    penalty_days=5,
                )
            )

        owed = {name: held(name, hour) for name in units}
        short = events.shortfalls(event, owed, responses)
        net = events.net_shortfalls(event, units, owed, responses)
        free = {name: mw for name, mw in responses.items() if not owed[name]}
        credited = events.tier1_credited(
            free, {name: 10 * units[name].reserve_ramp_rate for name in free}
        )
        for name in units:
            past = [Row(**vars(market), mw=held(name, time)) for time, market in markets.items()]
            outcomes[name, start] = Row(
                response_mw=responses[name],
                shortfall_mw=short[name],
                event_credit=cents(credited.get(name, 0) * 50),
                refund=settlement.refund(event, net[name], past, 5, last_failure.get(name)),
            )
            if short[name]:
                last_failure[name] = start
            for time in (day + hour * HOUR for hour in HELD_HOURS):
                mw = min(held(name, time), responses[name]) if short[name] else held(name, time)
                column = "tier1_credit" if kinds[name] == "obliged" else "tier2_credit"
                credits[name, time] = Row(**{column: cents(mw * markets[time].srmcp)})

    result = run(
        rulebook,
        resources=list(units.values()),
        reserve_market=list(markets.values()),
        reserve_offers=list(offers.values()),
        reserve_meters=meters,
        reserve_responses=given,
        events=called,
        assignments=assignments,
    )
    assert differences(result, "reserve_responses", "resource", outcomes) == []
    assert differences(result, "reserve_offers", "resource", credits) == []
