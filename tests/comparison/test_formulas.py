import ast
import re
import statistics
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

from pjm_rules.engine import diff
from pjm_rules.engine.formula import parse
from pjm_rules.engine.formula.symbolic import proved_equal

HEADER = "format: 1\nid: {}\ntitle: T\nstatus: proposal\namendments: [a.yaml]\n"
RULES = """
title: T
tables:
  days: {title: Days, keys: [shop, start], period: 1 h}
  sales: {title: Sales, keys: [shop, start], period: 5 min}
inputs:
  days: {a: {title: A, unit: kg}, b: {title: B, unit: kg}, c: {title: C, unit: kg}}
  sales: {x: {title: X, unit: kg}}
rules:
  days:
    result: {title: Result, unit: kg, formula: "%s"}
"""


@pytest.fixture
def change(write):
    def between(old, new, steps=""):
        for name, text in (("old", RULES % old), ("new", RULES % new + steps)):
            write(f"{name}/a.yaml", text)
        folders = [
            write(f"{name}/rulebook.yaml", HEADER.format(name)).parent for name in ("old", "new")
        ]
        return next(one for one in diff(*folders).changes if one.name == "days.result")

    return between


def numbers(example):
    given = {
        name: ast.literal_eval(text)
        for name, text in re.findall(r"(\w+) = (\[.*?\]|[-\d.]*\d)", example)
    }
    before, after = re.search(r": (\S+) before, (\S+) after", example).groups()
    return given, float(before), float(after)


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("(a + b) / 2", "b / 2 + a * 0.5"),
        ("Max(a, b)", "Piecewise((a, a > b), (b, True))"),
        ("Min(Max(a, 0), 1)", "Max(Min(a, 1), 0)"),
        ("Abs(a - b)", "Abs(b - a)"),
        ("Total(sales.x * 2)", "Total(2 * sales.x)"),
    ],
)
def test_a_formula_that_means_the_same_is_only_rewritten(change, old, new):
    found = change(old, new)
    assert (found.change, found.example) == ("rewritten", None)


def test_the_numbers_shown_give_the_two_results_shown(change):
    given, before, after = numbers(change("Min(a, b) + c", "Min(a, b + c)").example)
    a, b, c = given["a"], given["b"], given["c"]
    assert (before, after) == (min(a, b) + c, min(a, b + c))
    assert before != after


def test_a_rule_that_is_called_is_worked_out_and_not_made_up(change):
    steps = "    twice: {title: T, unit: kg, of: {y: kg}, formula: 2 * y}\n"
    assert change("a + a", "twice(a)", steps).change == "rewritten"
    given, before, after = numbers(change("a", "twice(a)", steps).example)
    assert (before, after) == (given["a"], 2 * given["a"])


def test_a_difference_at_one_threshold_is_found(change):
    found = change("Piecewise((b, a >= 0.37), (0, True))", "Piecewise((b, a > 0.37), (0, True))")
    assert (found.meaning, numbers(found.example)[0]["a"]) == ("meaning changed", 0.37)


def test_a_difference_only_for_empty_cells_is_found(change):
    assert change("a", "Coalesce(a, 0)").example == "With a = empty: empty before, 0 after."


def test_rules_that_cross_rows_are_run_on_a_small_table(change):
    given, before, after = numbers(change("Mean(sales.x)", "Median(sales.x)").example)
    assert before == pytest.approx(statistics.mean(given["x"]), abs=1e-6)
    assert after == statistics.median(given["x"]) != before


def test_what_is_neither_proved_nor_refuted_is_said_to_be_so(change):
    found = change("Total(2 * sales.x)", "2 * Total(sales.x)")
    assert (found.meaning, found.example) == ("not proven", None)


def test_a_formula_too_large_to_prove_is_not_attempted(change):
    step = "    s{}: {{title: S, unit: kg, formula: '(s{n} + a + 1) * (s{n} + b)'}}\n"
    steps = "".join(step.format(n + 1, n=n) for n in range(40))
    found = change(
        "a", "a + 0 * Min(s40, 0) * 0", "    s0: {title: S, unit: kg, formula: c}\n" + steps
    )
    assert found.change == "changed"


def test_the_verdict_is_the_same_from_any_thread_and_no_profiler_is_set(change, monkeypatch):
    monkeypatch.setattr(sys, "setprofile", None)
    pair = ("a * (b + c)", "a * b + c * a"), ("a - b", "b - a")
    with ThreadPoolExecutor(1) as pool:
        there = [pool.submit(change, *formulas).result() for formulas in pair]
    assert there == [change(*formulas) for formulas in pair]
    assert [found.change for found in there] == ["rewritten", "changed"]


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("Max(a, b, c)", "Max(a, b)"),
        ("Piecewise((1, a > 0), (0, True))", "Piecewise((1, a >= 0), (0, True))"),
        ("Piecewise((a, a * a > 4), (0, True))", "Piecewise((a, a > 2), (0, True))"),
        ("And(flag, a > b)", "flag"),
        ("Piecewise((a, flag), (b, True))", "a"),
    ],
)
def test_no_proof_is_found_of_what_is_false(old, new):
    assert not proved_equal(parse(old).root, parse(new).root)
