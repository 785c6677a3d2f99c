"""A unit's run of intervals: shoulders and the make-whole credit (M11 3.2.7, 3.2.10; M28 4.2)."""

from fractions import Fraction
from types import SimpleNamespace

from pjm_rules.tests.independent.loops.common import (
    FIVE_MINUTE,
    PHASE1,
    cents,
    clamp,
    hours,
    interval_length,
)
from pjm_rules.tests.independent.loops.opportunity import (
    choose_schedule,
    economic_output,
    is_exempt,
    price_at,
    regulating_cost,
    set_point,
    track,
)

SHOULDER_INTERVALS = {FIVE_MINUTE: 3, PHASE1: 2}


def desired_outputs(rulebook, unit, schedule, rows):
    outputs, previous = [], None
    for row in rows:
        desired = economic_output(unit, schedule, row.lmp)
        if rulebook == PHASE1:
            desired = previous = track(unit, previous, desired)
        outputs.append(desired)
    return outputs


def shoulder(rulebook, unit, schedule, rows, index, step):
    """|LMP - ED| * GENOFF * TIME in dollars, before (step -1) or after (step 1) an interval."""
    length = hours(interval_length(rulebook))
    desired = desired_outputs(rulebook, unit, schedule, rows)
    held = set_point(unit, desired[index], rows[index].assigned_mw)
    dollars = 0
    for between in range(SHOULDER_INTERVALS.get(rulebook, 1)):
        other = index + step * (between + 1)
        if rows[other].assigned_mw > 0:
            break
        deviation = abs(desired[other] - held)
        ramp_hours = Fraction(deviation) / unit.ramp_rate / 60
        time = clamp(ramp_hours - between * length, 0, length)
        dollars += abs(rows[other].lmp - price_at(schedule, held)) * deviation * time
    return dollars


def settle(rulebook, unit, schedules, rows, index):
    """The rows follow one another, and reach a shoulder's length past every assignment."""
    row, length = rows[index], hours(interval_length(rulebook))
    cost = shoulders = 0
    if schedules and not is_exempt(unit):
        schedule = choose_schedule(rulebook, unit, schedules, row)
        desired = desired_outputs(rulebook, unit, schedule, rows)[index]
        cost = regulating_cost(unit, schedule, row.lmp, desired, row.assigned_mw)
        for step in (-1, 1):
            shoulders += shoulder(rulebook, unit, schedule, rows, index, step)

    lost = cost * length
    if rulebook != PHASE1:
        lost /= row.benefits_factor * unit.historic_score
    offer = row.offered_price * row.assigned_mw * length
    credit = cents(max(0, offer + lost + shoulders - row.clearing_credit))
    if unit.self_scheduled or row.score < Fraction(1, 4):
        credit = 0
    return SimpleNamespace(
        opportunity_cost=cost, shoulder_cost=shoulders / length, loc_credit=credit
    )
