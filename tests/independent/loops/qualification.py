"""Tests and the historic score (M12 4.5.1 to 4.5.5; Phase 1 M12 4.4.1 to 4.4.4)."""

from fractions import Fraction
from types import SimpleNamespace

from pjm_rules.tests.independent.loops.common import PHASE1, REV37, mean

PASS_MARK = Fraction(3, 4)
TESTS_A_DAY = {"self": 3, "PJM": 1}
CERTIFYING = ("new", "second signal", "requalify")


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


def is_plant(rulebook, unit):
    """Turbines or hydro units under one control system, which are tested together (4.5.3)."""
    return rulebook != PHASE1 and unit.site and unit.unit_type in ("combustion turbine", "hydro")


def completes(rulebook, unit, run):
    test = run[-1]
    needed = passes_needed(rulebook, test.purpose)
    if len(run) < needed or test.administered_by != "PJM":
        return False
    if unit.dispatchable and needed > 1 and not is_plant(rulebook, unit):
        return {other.band for other in run} >= {"low", "high"}
    return True


def judge(rulebook, units, tests):
    """One verdict for each test, which come in order of time."""
    runs, certified, verdicts = {}, set(), []
    for index, test in enumerate(tests):
        unit = units[test.resource]
        signal = None if rulebook == PHASE1 else test.signal_type
        together = is_plant(rulebook, unit) and test.purpose in CERTIFYING
        run = runs.setdefault((unit.site if together else unit.resource, signal), [])
        passed = is_valid(rulebook, test, tests[:index]) and test.score >= PASS_MARK
        # Only the first test of a run may be self-administered.
        if (
            not passed
            or test.administered_by == "self"
            or (run and run[-1].purpose != test.purpose)
        ):
            run.clear()
        if passed:
            run.append(test)

        verdict = SimpleNamespace(passed=passed, qualifies=False, qualification_score=None)
        repeated = test.purpose in ("new", "second signal") and (unit.resource, signal) in certified
        if passed and not repeated and completes(rulebook, unit, run):
            verdict.qualifies = True
            if test.purpose in CERTIFYING:
                certified.add((unit.resource, signal))
            if starts_new_history(rulebook, test):
                counted = run[-passes_needed(rulebook, test.purpose) :]
                verdict.qualification_score = mean([other.score for other in counted])
            if not together:
                run.clear()
        verdicts.append(verdict)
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
