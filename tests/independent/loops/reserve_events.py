"""Response to a Synchronized Reserve event (M11 4.2.10 to 4.2.12)."""

from fractions import Fraction

from pjm_rules.tests.independent.loops.common import MINUTE, share

TIER1_CAP = Fraction(11, 10)


def between(readings, first, last):
    return [mw for time, mw in readings if first <= time <= last]


def is_short(event):
    return event.end - event.start < 10 * MINUTE


def levels(event, readings):
    """The output at the start, and that reached and then kept. Consumption comes negated."""
    initial = min(between(readings, event.start - MINUTE, event.start + MINUTE))
    if is_short(event):
        return initial, max(between(readings, event.end - MINUTE, event.end + MINUTE))
    reached = max(between(readings, event.start + 9 * MINUTE, event.start + 11 * MINUTE))
    until = min(event.end, event.start + 30 * MINUTE)
    for time, mw in readings:
        if event.start + 11 * MINUTE < time <= until:
            reached = min(reached, mw)
    return initial, reached


def response(event, readings):
    initial, kept = levels(event, readings)
    return max(0, kept - initial)


def regulating_response(unit, event, readings, regulation_mw):
    """What lies above the unit's high limit, and below it what exceeds its regulating range."""
    initial, kept = levels(event, readings)
    limit = min(unit.eco_max_mw, unit.reg_max_mw)
    return max(0, kept - limit) + max(0, min(limit, kept) - initial - 2 * regulation_mw)


def batch_response(event, consumption):
    """The peak after the event less the consumption at its end, if half the peak is kept up."""
    at_end = [mw for time, mw in consumption if time <= event.end][-1]
    after = [mw for time, mw in consumption if event.end < time <= event.end + 10 * MINUTE]
    peak = max(after)
    if min(after[after.index(peak) :]) < peak / 2:
        return 0
    return max(0, peak - at_end)


def tier1_credited(responses, capabilities):
    """Up to 110% each; what others leave unused is shared pro rata by those who gave more."""
    capped = {name: min(mw, TIER1_CAP * capabilities[name]) for name, mw in responses.items()}
    unused = TIER1_CAP * sum(capabilities.values()) - sum(capped.values())
    excess = sum(responses.values()) - sum(capped.values())
    paid = min(1, share(unused, excess))
    return {name: mw + paid * (responses[name] - mw) for name, mw in capped.items()}


def shortfalls(event, owed, responses):
    if is_short(event):
        return dict.fromkeys(owed, 0)
    return {name: max(0, mw - responses[name]) for name, mw in owed.items()}


def net_shortfalls(event, units, owed, responses):
    """An owner's surplus on some obligations offsets its shortfalls on the others, pro rata."""
    short = shortfalls(event, owed, responses)
    net = {}
    for name in owed:
        fleet = [other for other in owed if owed[other] and units[other].owner == units[name].owner]
        missing = sum(short[other] for other in fleet)
        surplus = sum(max(0, responses[other] - owed[other]) for other in fleet)
        net[name] = short[name] * share(max(0, missing - surplus), missing)
    return net
