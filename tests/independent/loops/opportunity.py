"""Lost opportunity cost while regulating, in $/h (M11 3.2.7, 3.2.8; Tariff 3.2.2(d), (e))."""

from fractions import Fraction
from itertools import pairwise

from pjm_rules.tests.independent.loops.common import PHASE1, REV37, clamp, mean


def price_at(schedule, mw):
    """A schedule is level before its first point and after its last."""
    points = schedule.points
    if mw <= points[0].mw:
        return points[0].price
    for left, right in pairwise(points):
        if mw <= right.mw:
            if schedule.stepped:
                return right.price
            return left.price + (right.price - left.price) * (mw - left.mw) / (right.mw - left.mw)
    return points[-1].price


def economic_output(unit, schedule, lmp):
    """The most that it offers at the LMP or less, inside its economic limits."""
    points = schedule.points
    if lmp < points[0].price:
        return unit.eco_min_mw
    for left, right in pairwise(points):
        if lmp < right.price:
            mw = left.mw
            if not schedule.stepped:
                mw += (right.mw - left.mw) * (lmp - left.price) / (right.price - left.price)
            return clamp(mw, unit.eco_min_mw, unit.eco_max_mw)
    return unit.eco_max_mw


def track(unit, previous_mw, economic_mw):
    """Phase 1's tracking ramp-limited desired MW."""
    if previous_mw is None:
        return economic_mw
    reach = 5 * unit.ramp_rate
    return clamp(economic_mw, previous_mw - reach, previous_mw + reach)


def set_point(unit, desired_mw, assigned_mw):
    """The nearest output with room to regulate both ways (M12 4.4.1), on the tightest limits."""
    low = max(unit.eco_min_mw, unit.reg_min_mw) + assigned_mw
    high = min(unit.eco_max_mw, unit.reg_max_mw) - assigned_mw
    return clamp(desired_mw, low, high)


def energy_cost(schedule, low, high):
    edges = [low, *(point.mw for point in schedule.points if low < point.mw < high), high]
    dollars = 0
    for left, right in pairwise(edges):
        dollars += price_at(schedule, Fraction(left + right, 2)) * (right - left)
    return dollars


def area(schedule, lmp, held_mw, desired_mw):
    """The margin lost by running at one output instead of the other."""
    low, high = sorted([held_mw, desired_mw])
    margin = lmp * (high - low) - energy_cost(schedule, low, high)
    return max(0, margin if held_mw < desired_mw else -margin)


def choose_schedule(rulebook, unit, schedules, row):
    """Schedules that cross are compared over the economic range, as the rulebooks declare."""

    def cost(schedule):
        return energy_cost(schedule, unit.eco_min_mw, unit.eco_max_mw)

    available = [schedule for schedule in schedules if schedule.available]
    if rulebook in (REV37, PHASE1):
        if row.online:
            return next(schedule for schedule in schedules if schedule.committed)
        return min(available, key=cost)
    candidates = [schedule for schedule in available if schedule.basis == "price"]
    cost_based = [schedule for schedule in available if schedule.basis == "cost"]
    if cost_based:
        candidates.append(max(cost_based, key=cost))
    return min(candidates, key=cost)


def regulating_cost(unit, schedule, lmp, desired_mw, assigned_mw, mean_signal=0):
    """In settlement the signal's mean moves the unit off its set point (M11 3.2.10)."""
    held = set_point(unit, desired_mw, assigned_mw) + mean_signal * assigned_mw
    return area(schedule, lmp, held, desired_mw)


def is_exempt(unit):
    return unit.demand_resource or unit.self_scheduled or unit.regulation_only


def period_lmp(day, hour, lmp="lmp"):
    """A hydro unit's mean LMP on or off peak, without the hours when all its units ran."""
    on_peak = range(7, 23)
    prices = []
    for other in day:
        same_period = (other.start.hour in on_peak) == (hour.start.hour in on_peak)
        if same_period and not other.all_units_running:
            prices.append(getattr(other, lmp))
    return mean(prices)


def hydro_cost(unit, day, hour, assigned_mw):
    if hour.spill:
        return max(0, hour.lmp) * assigned_mw
    deviation = abs(set_point(unit, hour.day_ahead_mw, assigned_mw) - hour.day_ahead_mw)
    if hour.day_ahead_mw > 0:
        return max(0, hour.lmp - period_lmp(day, hour)) * deviation
    return max(0, period_lmp(day, hour) - hour.lmp) * deviation
