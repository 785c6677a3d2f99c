"""Tests and the historic score (M12 4.5.1 to 4.5.5; Phase 1 M12 4.4.1 to 4.4.4)."""

from datetime import datetime
from fractions import Fraction
from itertools import product
from types import SimpleNamespace

from pjm_rules.tests.independent.loops.common import MINUTE, PHASE1, REV37, mean

PASS_MARK = Fraction(3, 4)
TESTS_A_DAY = {"self": 3, "PJM": 1}
TEST_LENGTH = 40 * MINUTE
FIRST_TIME = ["new", "second signal"]
CERTIFYING = ["requalify", *FIRST_TIME]
PURPOSES = [*CERTIFYING, "uprate", "new owner", "same owner"]


def passes_needed(rulebook, purpose):
    if purpose not in CERTIFYING:
        return 1
    if rulebook == PHASE1:
        return 1 if purpose == "requalify" else 2
    if rulebook == REV37 and purpose == "second signal":
        return 1
    return 3


def is_valid(rulebook, test, earlier):
    same_day = same_month = 0
    for other in earlier:
        if other.resource != test.resource:
            continue
        if other.start.date() == test.start.date():
            same_day += other.administered_by == test.administered_by
        if (other.start.year, other.start.month) == (test.start.year, test.start.month):
            same_month += other.purpose == "uprate"
    if rulebook == REV37 and (test.fleet_in_market or (test.purpose == "uprate" and same_month)):
        return False
    if test.administered_by == "self" and passes_needed(rulebook, test.purpose) == 1:
        return False
    return same_day < TESTS_A_DAY[test.administered_by]


def starts_new_history(rulebook, test):
    if test.purpose == "same owner":
        return rulebook == PHASE1 and not test.pjm_change
    return test.purpose != "uprate"


def plant_of(rulebook, unit, units):
    """Several turbines or hydro units under one control system are tested together (4.5.3)."""
    plant = []
    for other in units:
        if other.site == unit.site and other.unit_type in ("combustion turbine", "hydro"):
            plant.append(other.resource)
    if rulebook != PHASE1 and unit.site and unit.resource in plant and len(plant) > 1:
        return plant
    return []


def own_qualifications(unit, tests, needed):
    """Consecutive passes, as (the test that qualifies, the last one needed, the score)."""
    run = []
    for test in tests:
        # Only the first of them may be self-administered.
        if not test.passed or test.administered_by == "self":
            run = []
        if test.passed:
            run.append(test)
        both_limits = {other.band for other in run} == {"low", "high"}
        if len(run) >= needed and (both_limits or needed == 1 or not unit.dispatchable):
            yield test, test, mean([other.score for other in run[-needed:]])
            run = []


def plant_qualifications(unit, tests, needed):
    """The control system needs its passes, and the unit a part in one of them."""
    counted = []
    for test in tests:
        if test.passed and (test.administered_by == "PJM" or not counted):
            counted.append(test)
    rounds = [counted]
    if counted and counted[0].purpose not in FIRST_TIME:
        rounds = [counted[first : first + needed] for first in range(0, len(counted), needed)]
    for passes in rounds:
        own = [test for test in passes if test.resource == unit.resource]
        if own and len(passes) >= needed:
            last = max(own[0], passes[needed - 1], key=lambda test: test.start)
            yield own[0], last, mean([test.score for test in own if test.start <= last.start])


def judge(rulebook, units, log):
    """A verdict on each test of the log, which is in order of time."""
    tests, verdicts = [], {}
    for test in log:
        passed = is_valid(rulebook, test, tests) and test.score >= PASS_MARK
        tests.append(SimpleNamespace(**vars(test), passed=passed))
        verdicts[test.resource, test.start] = SimpleNamespace(
            passed=passed, qualified_at=None, qualification_score=None, resets_history=False
        )

    for unit, signal in product(units, ["RegA", "RegD"]):
        certified_at = datetime.max
        for purpose in PURPOSES:
            needed = passes_needed(rulebook, purpose)
            plant = plant_of(rulebook, unit, units) if needed > 1 else []
            series = [t for t in tests if (t.signal_type, t.purpose) == (signal, purpose)]
            series = [t for t in series if t.resource in (plant or [unit.resource])]
            qualifications = plant_qualifications if plant else own_qualifications
            for test, last, score in qualifications(unit, series, needed):
                # More passes do not certify a resource twice.
                if purpose in FIRST_TIME and certified_at < test.start:
                    break
                if purpose in CERTIFYING:
                    certified_at = min(certified_at, test.start)
                verdict = verdicts[test.resource, test.start]
                verdict.qualified_at, verdict.qualification_score = last.start + TEST_LENGTH, score
                verdict.resets_history = starts_new_history(rulebook, test)
    return verdicts


def history(rulebook, opening_score, commitments, requalified):
    """Each commitment's historic score. `requalified` maps a commitment to its new proxy score."""
    size = 200 if rulebook == PHASE1 else 100
    threshold = Fraction(1, 2) if rulebook == REV37 else Fraction(2, 5)
    window, disqualified, standings = [opening_score] * size, False, []
    for commitment in commitments:
        if commitment.start in requalified:
            window, disqualified = [requalified[commitment.start]] * size, False
        window = [*window[1:], commitment.score]
        historic = mean(window)
        disqualified = disqualified or historic < threshold
        standings.append(SimpleNamespace(historic_score=historic, disqualified=disqualified))
    return standings
