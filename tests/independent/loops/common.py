"""What the loops share. Amounts are exact fractions; times are Eastern, with no offset."""

from datetime import timedelta
from fractions import Fraction
from math import floor

MINUTE, HOUR, DAY = timedelta(minutes=1), timedelta(hours=1), timedelta(days=1)

REV76, REV36, REV37 = "2015-m11-rev76", "2017-m12-rev36", "2017-m12-rev37"
FIVE_MINUTE, PHASE1 = "2018-five-minute", "2025-phase1"


def interval_length(rulebook):
    return 5 * MINUTE if rulebook in (FIVE_MINUTE, PHASE1) else HOUR


def hours(length):
    return Fraction(int(length.total_seconds()), 3600)


def clamp(value, low, high):
    return max(low, min(value, high))


def cents(amount):
    """Half away from zero."""
    if amount < 0:
        return -cents(-amount)
    return Fraction(floor(amount * 100 + Fraction(1, 2)), 100)


def mean(values):
    return Fraction(sum(values)) / len(values)


def share(part, whole):
    return Fraction(part) / whole if whole else Fraction(0)
