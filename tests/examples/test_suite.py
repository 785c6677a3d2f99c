import pytest

from pjm_rules.engine import RulesError
from pjm_rules.engine.examples import missing_examples, run_suite, unreached
from pjm_rules.engine.rulebook import Library

BASE = """\
title: Tolls
parameters:
  toll: {title: Toll, value: 2, unit: $}
  axle_fee: {title: Fee, dated: {2020-01-01: 1, 2022-01-01: 3}, unit: $}
readings: {axles: {title: Axles, choices: {all: Every axle., extra: All but two.}}}
tables:
  trips: {title: Trips, keys: [car, start], period: 1 h}
inputs:
  trips: {count: {title: Axles, unit: dimensionless}}
rules:
  trips:
    flat: {title: Flat, formula: toll, unit: $}
    fee:
      title: Fee
      formula: axle_fee * count
      alternatives: {axles=extra: axle_fee * (count - 2)}
      unit: $
examples:
  - {name: The toll is two, table: trips, expect: {flat: 2}}
  - {name: Three axles pay three, table: trips, given: {count: 3}, expect: {fee: 3}}
"""


@pytest.fixture
def child(write, tmp_path):
    def make(amendment, header="status: proposal", base=BASE):
        common = "format: 1\ntitle: T\namendments: [a.yaml]\n"
        write("root/base/a.yaml", base)
        write("root/base/rulebook.yaml", f"{common}id: base\nstatus: in_force\nfrom: 2020-01-01")
        write("mine/a.yaml", f"title: T\n{amendment}")
        folder = write("mine/rulebook.yaml", f"{common}id: mine\nextends: base\n{header}").parent
        return Library(root=tmp_path / "root").find(folder)

    return make


def summary(rulebook):
    suite = run_suite(rulebook)
    passed = [outcome.example.spec.name for outcome in suite.outcomes if not outcome.failures]
    return len(passed), len(suite.outcomes), [(o.changed, o.is_own_doing) for o in suite.left_out]


@pytest.mark.parametrize(
    ("amendment", "expected"),
    [
        ("", (2, 2, [])),
        ("rules: {trips: {flat: {formula: toll * 1}}}", (2, 2, [])),
        ("parameters: {toll: {value: 5}}", (1, 1, [("toll", True)])),
        ("repeal: [trips.flat]", (1, 1, [("trips.flat", True)])),
        ("choose: {axles: extra}", (1, 1, [("axles", True)])),
    ],
)
def test_an_inherited_example_is_left_out_only_if_a_change_moved_it(child, amendment, expected):
    assert summary(child(amendment)) == expected


def test_an_example_of_a_value_from_other_days_is_left_out(child):
    later = child("", "status: in_force\nfrom: 2023-01-01")
    assert summary(later) == (1, 1, [("axle_fee", True)])


def test_an_inherited_example_that_fails_for_no_change_is_a_failure(child):
    assert summary(child("", base=BASE.replace("flat: 2", "flat: 9"))) == (1, 2, [])


def test_a_chosen_reading_is_the_default_and_can_be_set_back(child):
    examples = """\
choose: {axles: extra}
examples:
  - {name: One extra, table: trips, given: {count: 3}, expect: {fee: 1}}
  - {name: All three, table: trips, set: {axles: all}, given: {count: 3}, expect: {fee: 3}}
"""
    assert summary(child(examples))[:2] == (3, 3)


def test_only_its_own_rules_need_an_example_and_an_inherited_one_will_do(child):
    mine = child(
        "rules: {trips: {flat: {formula: toll * 1}, x: {title: X, formula: toll, unit: $}}}"
    )
    assert [column.label for column, _ in unreached(mine, run_suite(mine).outcomes)] == ["trips.x"]
    (problem,) = missing_examples(mine)
    assert "no example reaches trips.x" in problem


@pytest.mark.parametrize(
    ("example", "cause"),
    [
        ("expect: {flot: 2}", "did you mean 'trips.flat'?"),
        ("set: {tol: 1}, expect: {flat: 2}", "did you mean 'toll'?"),
        ("given: {count: [1, 2], car: [a, b, c]}, expect: {flat: 2}", "differ in length"),
        ("given: {start: 1960-01-01}, expect: {flat: 2}", "years 1971 to 2199"),
        ("expect: {flat: {3: 2}}", "row numbers from 1 to 1"),
    ],
)
def test_an_example_that_cannot_be_read_names_its_line(child, example, cause):
    with pytest.raises(RulesError, match=r"a\.yaml:2") as raised:
        run_suite(child(f"examples: [{{name: N, table: trips, {example}}}]"))
    assert cause in str(raised.value)


SHARES = """\
tables: {trips: {everyone: true}}
rules:
  trips: {share: {title: S, formula: "count / Total(peers.count, by=start)", unit: dimensionless}}
examples:
  - {name: N, table: trips, given: {car: [a, b], count: [1, 3]}, %s}
"""


@pytest.mark.parametrize(
    ("claims", "failure"),
    [
        ("expect: {share: [0.25, 0.75]}, provisional: {share: false}", ""),
        ("set: {scope: unstated}, expect: {share: {1: 0.25}}, provisional: {share: true}", ""),
        ("set: {scope: own}, expect: {share: null}", ""),
        ("expect: {}, provisional: {share: [false, true]}", "share is not provisional in row 2"),
    ],
)
def test_an_example_holds_the_whole_market_unless_it_sets_a_scope(child, claims, failure):
    told = "".join(run_suite(child(SHARES % claims)).outcomes[-1].failures)
    assert failure in told if failure else told == ""


def test_an_empty_amendment_runs_as_many_examples_as_its_parent_and_counts_the_rest(rules):
    rules("init", "empty", "--extends", "2025-phase1")
    ours, theirs = (rules("test", name).out for name in ("empty", "2025-phase1"))
    assert ours.splitlines()[0].partition(":")[2] == theirs.splitlines()[0].partition(":")[2]
    assert "left out, since earlier rulebooks changed" in ours
    assert "its amendments" not in ours


def test_check_refuses_an_authors_example_whose_result_cannot_be_read(child):
    with pytest.raises(RulesError, match="row numbers from 1 to 1"):
        missing_examples(child("examples: [{name: N, table: trips, expect: {flat: {3: 2}}}]"))
