import pytest
from independent.comparing import MIDNIGHT, Dice, Row, differences, run
from independent.loops import qualification
from independent.loops.common import HOUR, MINUTE, PHASE1, REV37, REV76

RULEBOOKS = [REV76, REV37, PHASE1]


def random_site(dice, site):
    unit_type = dice.choice(["combustion turbine", "hydro", "subcritical steam", "storage"])
    return [
        Row(
            resource=f"{site}-{number}",
            site=dice.choice([site, site, None]),
            unit_type=unit_type,
            signal_type="RegA",
            dispatchable=dice.chance(0.4),
        )
        for number in range(dice.choice([1, 1, 2, 3]))
    ]


def random_tests(dice, rulebook, units):
    time, tests = MIDNIGHT[rulebook], []
    # Phase 1 has one signal only.
    purposes = [
        name for name in qualification.PURPOSES if (rulebook, name) != (PHASE1, "second signal")
    ]
    for purpose in ["new", *dice.sample(purposes, 3)]:
        for _ in range(dice.randint(1, 7)):
            time += dice.choice([1, 24, 24, 24, 24, 240]) * HOUR
            test = Row(resource=dice.choice(units).resource, start=time, purpose=purpose)
            test.signal_type = "RegD" if purpose == "second signal" else "RegA"
            test.administered_by = "self" if dice.chance(0.2) else "PJM"
            test.score = dice.amount(0.7, 1, 0.05)
            test.band = dice.choice(["low", "high"])
            if rulebook == REV37:
                test.fleet_in_market = dice.chance(0.05)
            if rulebook == PHASE1:
                test.pjm_change = dice.chance(0.5)
            tests.append(test)
    return tests


@pytest.mark.parametrize("rulebook", RULEBOOKS)
def test_the_same_tests_qualify_with_the_same_score(rulebook):
    dice = Dice(rulebook)
    resources, tests, expected = [], [], {}
    for number in range(60):
        units = random_site(dice, f"P{number}")
        log = random_tests(dice, rulebook, units)
        expected |= qualification.judge(rulebook, units, log)
        resources += units
        tests += log
    result = run(rulebook, resources=resources, tests=tests)
    assert differences(result, "tests", "resource", expected) == []


@pytest.mark.parametrize("rulebook", RULEBOOKS)
def test_historic_scores_and_disqualification_agree(rulebook):
    dice = Dice(rulebook)
    length = 30 * MINUTE if rulebook == PHASE1 else HOUR
    resources, commitments, tests, expected = [], [], [], {}
    for name in "UVWXYZ":
        unit = Row(
            resource=name, signal_type="RegA", qualification_score=dice.amount(0.75, 1, 0.05)
        )
        time, rows, requalified = MIDNIGHT[rulebook], [], {}
        for spell in range(3):
            if spell and dice.chance(0.4):
                scores = []
                for _ in range(qualification.passes_needed(rulebook, "requalify")):
                    time += 24 * HOUR
                    scores.append(dice.amount(0.75, 1, 0.05))
                    tests.append(
                        Row(resource=name, start=time, purpose="requalify", score=scores[-1])
                    )
                time += 96 * HOUR
                requalified[time] = sum(scores) / len(scores)
            best = dice.choice([0.4, 0.6, 1])
            for _ in range(dice.randint(30, 120) * (HOUR // length)):
                rows.append(Row(resource=name, start=time, score=dice.amount(0, best, 0.1)))
                time += dice.choice([1, 1, 1, 5]) * length
        standings = qualification.history(rulebook, unit.qualification_score, rows, requalified)
        for row, standing in zip(rows, standings, strict=True):
            expected[name, row.start] = standing
        resources.append(unit)
        commitments += rows
    result = run(rulebook, resources=resources, commitments=commitments, tests=tests)
    assert differences(result, "commitments", "resource", expected) == []
