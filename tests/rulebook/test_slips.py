"""What `rules check` says of rulebooks that run, and whose file it points at."""

import pytest

from pjm_rules.engine import RulesError, load_rulebook
from pjm_rules.engine.rulebook.review import lint
from support import HEADER


def rule(formula, unit="dimensionless", name="x", more=""):
    body = f'title: X, unit: {unit}, cite: M11 1, formula: "{formula}"{more}'
    return f"title: T\nrules: {{intervals: {{{name}: {{{body}}}}}}}\n"


def parameter(name, body):
    return f"title: T\nparameters: {{{name}: {{cite: M11 1, {body}}}}}\n"


TOTALLED = ", show: always, summary: total"


@pytest.mark.parametrize(
    ("amendment", "problem"),
    [
        (rule("Piecewise((1, score > 0.5))"), "True"),
        (rule("Round(score, 2)"), "0.01"),
        (rule("Piecewise((1, True), (0, score > 0.5))"), "never taken"),
        (rule("Piecewise((1, forfeited), (2, forfeited), (0, True))"), "never taken"),
        (rule("Eq(Weekday(start), 0)", "flag"), "Weekday is from 1 to 7, so this never varies"),
        (rule("Eq(Hour(start), 24)", "flag"), "Hour is from 0 to 23"),
        (rule("assigned_mw * rmccp * one_hour", "$", more=TOTALLED), "is for 1 h, and counts"),
        (
            rule("resources.fee", "$", more=TOTALLED)
            + "inputs: {resources: {fee: {title: F, unit: $}}}",
            "resources.fee is for the whole run",
        ),
        (rule("score > 25", "flag"), "score is from 0 to 1, so this never varies"),
        (rule("hours.loc_credits", "$", more=TOTALLED), "counts in full in each 5 min"),
        (rule("score", name="mileage_ration"), "did you mean to amend 'mileage_ratio'?"),
        (rule("score", name="caveat"), "a column 'caveat' of their own"),
        (parameter("tests_required", "value: {new: 1}"), "no longer has a value for second signal"),
        (
            "title: T\nrules: {samples: {miss_mw: {formula: miss_now_mw, cite: M11 1}}}",
            "ignores the reading latency_allowance",
        ),
        (parameter("forfeit_score", "unit: MW"), "units do not agree"),
        (
            "title: T\nrules: {samples: {scored: {formula: forced_zero, cite: M11 1}}}",
            "'shortest_run' is unused",
        ),
    ],
    ids=lambda value: value[-24:],
)
def test_a_slip_is_found_and_shown_in_the_authors_file(amended, amendment, problem):
    problems = lint(load_rulebook(amended(amendment)))
    assert [one for one in problems if problem in one and "a.yaml:2:" in one.splitlines()[0]]
    assert [one for one in problems if "rulebooks/" in one] == []


@pytest.mark.parametrize(
    "amendment",
    [
        rule("Round(score, 0.01)"),
        rule("hours.loc_credits * interval_length / one_hour", "$", more=TOTALLED),
        rule("hours.loc_credits", "$"),
        rule("score >= 1", "flag"),
    ],
    ids=lambda value: value[-40:],
)
def test_what_only_resembles_a_slip_passes(amended, amendment):
    assert lint(load_rulebook(amended(amendment))) == []


def test_a_percentage_rewritten_without_its_sign_is_reported(amended):
    first = (
        rule("score * uplift") + "parameters: {uplift: {title: U, unit: dimensionless, value: 5%}}"
    )
    amended(first, HEADER.replace("mine", "first"), "first")
    mine = amended(parameter("uplift", "value: 8"), HEADER.replace("2025-phase1", "../first"))
    assert any("needs a % sign" in problem for problem in lint(load_rulebook(mine)))


def test_a_topic_file_that_is_not_listed_is_named(amended, write):
    write("mine/extra.yaml", "title: T\n")
    (problem,) = lint(load_rulebook(amended("title: T\n")))
    assert "extra.yaml is in the folder but not listed" in problem


def test_an_amendment_in_force_before_its_parent_is_reported_but_loads(amended):
    header = HEADER.replace("proposal", "in_force\nfrom: 2025-01-01")
    (problem,) = lint(load_rulebook(amended("title: T\n", header)))
    assert "rulebook.yaml:5:7: it starts before 2025-phase1" in problem


def test_a_value_dated_after_the_rulebooks_last_day_is_reported(amended):
    header = HEADER.replace("proposal", "in_force\nfrom: 2030-01-01\nuntil: 2030-12-31")
    dated = parameter("forfeit_score", "dated: {1945-01-01: 0.2, 2031-01-01: 0.3}")
    (problem,) = lint(load_rulebook(amended(dated, header)))
    assert "never takes this value" in problem


@pytest.mark.parametrize(
    ("amendment", "cause"),
    [
        (parameter("score", "title: S, value: 1, unit: MW"), "both a parameter and a column"),
        ("title: T\nrepeal: [forfeit_score]", "'forfeit_score' was repealed"),
        ("title: T\nrepeal: [intervals.score]", "was repealed"),
        ("title: T\nrepeal: [interval_length]", "expected a duration"),
        ("title: T\nrepeal: [assignments]", "was repealed"),
        (parameter("forfeit_score", "value: low, unit: text, range: null"), "number"),
        (parameter("forfeit_score", "range: [0.5, 1]"), "a value from 0.5 to 1"),
        (rule("True", "flag", "mileage_ratio"), "inherits does not fit its unit"),
        (
            rule("True", "flag", "mileage_ratio", ", range: null, summary: null"),
            "found a condition",
        ),
        (rule("total_credit", "$", "capability_credit"), "in a cycle"),
        ("title: T\ntables: {samples: {rows_from: [intervals]}}", "rows in a cycle"),
    ],
    ids=lambda value: value[-24:],
)
def test_a_fault_that_shows_in_a_shipped_rule_points_at_its_cause(amended, amendment, cause):
    with pytest.raises(RulesError, match=r"^\S*a\.yaml:2:") as raised:
        load_rulebook(amended(amendment))
    assert cause in str(raised.value)
    assert "rulebooks/" not in str(raised.value)


def test_a_topic_file_in_a_subfolder_is_named_too(amended, write):
    write("mine/more/extra.yaml", "title: T\n")
    (problem,) = lint(load_rulebook(amended("title: T\n")))
    assert "more/extra.yaml is in the folder but not listed" in problem


def test_an_amendment_that_would_bring_back_superseded_rules_is_reported(amended):
    header = HEADER.replace("proposal", "in_force\nfrom: 2026-01-01")
    header = header.replace("2025-phase1", "2018-five-minute")
    (problem,) = lint(load_rulebook(amended("title: T\n", header)))
    assert "2018-five-minute ended on 2025-09-30" in problem


def test_a_score_rounded_to_one_digit_is_reported(amended):
    rule = "{title: X, unit: dimensionless, cite: M11 1, formula: 'Round(score, 1)'}"
    (problem,) = lint(load_rulebook(amended(f"title: T\nrules: {{intervals: {{x: {rule}}}}}")))
    assert "did you mean 0.1?" in problem
