import re
from functools import cache

import pytest

from pjm_rules.engine import load_rulebook
from pjm_rules.engine.evaluation.partitioning.plan import PartitionPlan
from pjm_rules.engine.examples import run_suite, unreached
from pjm_rules.engine.formula.tree import Literal, walk
from pjm_rules.engine.rulebook.review.problems import lint
from support import IDS, ROOT


@cache
def suite_of(name):
    return run_suite(load_rulebook(name))


@pytest.mark.parametrize("name", IDS)
def test_the_worked_examples_pass_and_reach_every_rule_and_branch(name):
    rulebook = load_rulebook(name)
    outcomes = suite_of(name).outcomes
    assert [failure for outcome in outcomes for failure in outcome.failures] == []
    assert unreached(rulebook, outcomes) == []


@pytest.mark.parametrize("name", IDS)
def test_units_agree_and_everything_is_cited_and_used(name):
    assert lint(load_rulebook(name)) == []


@pytest.mark.parametrize("name", IDS)
def test_no_threshold_is_written_into_a_formula(name):
    for column in (column for column in load_rulebook(name).columns if column.formula):
        literals = [node.value for node in walk(column.formula.root) if isinstance(node, Literal)]
        assert {x for x in literals if not isinstance(x, str)} <= {0, 1, 2}, column.label


@pytest.mark.parametrize("name", IDS)
def test_the_work_on_samples_can_be_split_by_resource(name):
    # It cannot once a rule that reads samples also rests on clearing, which rests on the scores.
    assert PartitionPlan(load_rulebook(name), "resource").is_possible


def test_the_engine_knows_no_market_term():
    terms = re.compile(r"rmc+p|rmpcp|benefits.factor|pivotal|mileage|\breg[ad]\b", re.IGNORECASE)
    # The commands' help shows examples, which name the market's columns.
    logic = [path for path in (ROOT / "engine").rglob("*.py") if "commands" not in path.parts]
    assert [path.name for path in logic if terms.search(path.read_text())] == []


def test_every_name_on_the_coverage_page_is_in_some_rulebook():
    known = set(IDS)
    for rulebook in map(load_rulebook, IDS):
        known |= {*rulebook.tables, *rulebook.parameters, *rulebook.readings}
        known |= {column.label for column in rulebook.columns}
    named = set(re.findall("`([^`]+)`", (ROOT / "docs/coverage.md").read_text()))
    assert len(named) > 100
    assert named - known == set()


@pytest.mark.parametrize("name", IDS[1:])
def test_what_is_taken_over_from_the_parent_is_what_running_gives(name):
    def verdicts(suite):
        ran = [(one.example.place, one.failures, one.branches) for one in suite.outcomes]
        return ran, [(one.example.place, one.changed) for one in suite.left_out]

    rulebook = load_rulebook(name)
    taken_over = run_suite(rulebook, suite_of(rulebook.parent.id))
    assert verdicts(taken_over) == verdicts(suite_of(name))
