from collections import defaultdict
from itertools import pairwise

import pytest
from independent.comparing import MIDNIGHT, Dice, Row, differences, random_hydro_day, run, without
from independent.loops import opportunity, shoulders
from independent.loops.common import HOUR, MINUTE, PHASE1, REV37, REV76, hours, interval_length


def random_unit(dice, name):
    low, high = dice.amount(20, 100, 10), dice.amount(200, 300, 10)
    return Row(
        resource=name,
        node=name,
        signal_type="RegA",
        eco_min_mw=low,
        eco_max_mw=high,
        reg_min_mw=low + dice.choice([-10, 0, 15]),
        reg_max_mw=high + dice.choice([-15, 0, 10]),
        ramp_rate=dice.choice([1, 2, 5, 12]),
        historic_score=dice.amount(0.6, 1, 0.05),
        demand_resource=dice.chance(0.05),
        self_scheduled=dice.chance(0.05),
        regulation_only=dice.chance(0.05),
    )


def random_schedule(dice, name, number):
    """Curves may cross, run level, and stop short of the economic limits or pass them."""
    price, points = dice.amount(5, 30, 5), []
    for mw in sorted(dice.sample(range(10, 330, 10), dice.randint(1, 4))):
        points.append(Row(resource=name, schedule=f"S{number}", mw=mw, price=price))
        price += dice.amount(0, 20, 5)
    return Row(
        resource=name,
        schedule=f"S{number}",
        points=points,
        basis="price" if number == 1 else "cost",
        stepped=dice.chance(0.4),
        committed=number == 0,
        available=number == 0 or dice.chance(0.8),
    )


def random_intervals(dice, rulebook, name):
    """Spells of regulation, with gaps both shorter and longer than a shoulder."""
    assigned = [0] * 4
    while len(assigned) < 16:
        assigned += [dice.amount(0, 35, 5)] * dice.randint(1, 3) + [0] * dice.choice([0, 1, 4, 7])
    online = dice.chance(0.7)
    first = MIDNIGHT[rulebook]
    rows = []
    for index, mw in enumerate([*assigned[:18], 0, 0, 0, 0]):
        row = Row(resource=name, start=first + index * interval_length(rulebook), assigned_mw=mw)
        row.lmp = dice.amount(-10, 80, 2.5)
        row.score = dice.amount(0.15, 1, 0.05)
        row.offered_price = dice.amount(0, 20)
        row.clearing_credit = dice.amount(0, 200, 0.01) if mw else 0
        if rulebook != PHASE1:
            row.benefits_factor = dice.choice([1, dice.amount(0.5, 2.5, 0.25)])
        if rulebook in (REV37, PHASE1):
            row.online = online
        rows.append(row)
    return rows


def price_rows(rulebook, rows):
    length = interval_length(rulebook)
    return [Row(node=r.resource, start=r.start, end=r.start + length, lmp=r.lmp) for r in rows]


@pytest.mark.parametrize("rulebook", MIDNIGHT)
def test_opportunity_cost_shoulders_and_their_credit_agree(rulebook):
    dice = Dice(rulebook)
    units, offers, intervals, expected = [], [], [], {}
    for name in (f"U{number}" for number in range(40)):
        unit, count = random_unit(dice, name), dice.choice([0, 1, 1, 1, 1, 2, 2, 3, 3, 3])
        schedules = [random_schedule(dice, name, number) for number in range(count)]
        rows = random_intervals(dice, rulebook, name)
        for index, row in enumerate(rows):
            if row.assigned_mw > 0:
                expected[name, row.start] = shoulders.settle(rulebook, unit, schedules, rows, index)
        units.append(unit)
        offers += schedules
        intervals += rows
    result = run(
        rulebook,
        resources=units,
        energy_offers=without(offers, "points"),
        schedule_points=[point for schedule in offers for point in schedule.points],
        intervals=without(intervals, "lmp"),
        lmps=price_rows(rulebook, intervals),
    )
    assert differences(result, "intervals", "resource", expected) == []


@pytest.mark.parametrize("rulebook", [REV76, REV37])
def test_estimates_in_offers_and_costs_of_part_hours_under_a_leaning_signal_agree(rulebook):
    dice = Dice(f"parts {rulebook}")
    leans = {MIDNIGHT[rulebook] + hour * HOUR: dice.amount(-0.5, 0.5, 0.1) for hour in range(6)}
    tables, estimates, costs = defaultdict(list), {}, {}
    for start, lean in leans.items():
        tables["signals"] += [Row(time=start + n * MINUTE / 6, rega=lean) for n in range(360)]
    for name in (f"U{number}" for number in range(20)):
        unit, schedule = random_unit(dice, name), random_schedule(dice, name, 0)
        tables["resources"].append(unit)
        tables["energy_offers"] += without([schedule], "points")
        tables["schedule_points"] += schedule.points
        for start, lean in leans.items():
            lmp, offer_mw = dice.amount(-10, 80, 2.5), dice.amount(5, 35, 5)
            tables["lmps"].append(Row(node=name, start=start, end=start + HOUR, lmp=lmp))
            tables["offers"].append(Row(resource=name, start=start, offer_mw=offer_mw))
            tables["intervals"].append(Row(resource=name, start=start))
            desired = opportunity.economic_output(unit, schedule, lmp)
            estimate, cost = opportunity.regulating_cost(unit, schedule, lmp, desired, offer_mw), 0
            for first, last in pairwise(sorted(dice.sample(range(0, 61, 5), 3))):
                part = Row(resource=name, start=start + first * MINUTE, end=start + last * MINUTE)
                mw = part.assigned_mw = dice.amount(5, 35, 5)
                tables["assignments"].append(part)
                rate = opportunity.regulating_cost(unit, schedule, lmp, desired, mw, lean)
                cost += rate * hours(part.end - part.start)
            if opportunity.is_exempt(unit):
                estimate = cost = 0
            estimates[name, start] = Row(opportunity_cost=estimate)
            costs[name, start] = Row(opportunity_cost=cost)
    result = run(rulebook, **tables)
    assert differences(result, "offers", "resource", estimates) == []
    assert differences(result, "intervals", "resource", costs) == []


@pytest.mark.parametrize("rulebook", MIDNIGHT)
def test_hydro_opportunity_cost_agrees(rulebook):
    dice = Dice(f"hydro {rulebook}")
    units, hydro_hours, intervals, expected = [], [], [], {}
    for name in (f"H{number}" for number in range(6)):
        unit = random_unit(dice, name)
        unit.unit_type = "hydro"
        day = random_hydro_day(dice, unit, MIDNIGHT[rulebook])
        for row in day:
            mw = dice.amount(5, 35, 5)
            intervals.append(Row(resource=name, start=row.start, assigned_mw=mw, lmp=row.lmp))
            cost = 0 if opportunity.is_exempt(unit) else opportunity.hydro_cost(unit, day, row, mw)
            expected[name, row.start] = Row(opportunity_cost=cost)
        units.append(unit)
        hydro_hours += day
    result = run(rulebook, resources=units, hydro_hours=hydro_hours, intervals=intervals)
    assert differences(result, "intervals", "resource", expected) == []
