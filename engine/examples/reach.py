"""The rules and branches that a rulebook wrote, and that no example reaches."""

from __future__ import annotations

from collections import defaultdict

from ..formula import Call, branches, walk
from ..rulebook import Column, Rulebook
from .example import Example, examples_of
from .running import Outcome, run_example
from .suite import attempt


def unreached(rulebook: Rulebook, outcomes: list[Outcome]) -> list[tuple[Column, str]]:
    """Each rule that no example runs, and each `Piecewise` condition that none meets."""
    computed = {ref for outcome in outcomes for ref in outcome.computed}
    taken = {branch for outcome in outcomes for branch in outcome.branches}
    missed = []
    for columns in _own_rules(rulebook):
        column, formula = columns[0], columns[0].formula
        if formula is None or not any(other.ref in computed for other in columns):
            missed.append((column, ""))
            continue
        calls = [node for node in walk(formula.root) if isinstance(node, Call)]
        for call in (call for call in calls if call.function == "Piecewise"):
            missed += [
                (column, formula.source(condition))
                for _, condition in branches(call)
                if not any((other.ref, condition.span) in taken for other in columns)
            ]
    return missed


def missing_examples(rulebook: Rulebook) -> list[str]:
    """Inherited examples run only while they may reach a rule that the others have not."""
    wanting = _own_rules(rulebook.checked())
    for example in reversed(list(examples_of(rulebook))):
        if example.home is rulebook:
            computed = run_example(example, rulebook).computed
        elif wanting and _may_reach(example, wanting, rulebook):
            outcome = attempt(example, rulebook)
            computed = set() if outcome.failures else outcome.computed
        else:
            continue
        wanting = [one for one in wanting if computed.isdisjoint(column.ref for column in one)]
    return [
        column.place.describe(f"no example reaches {column.label}", "add one under 'examples'")
        for column, *_ in wanting
    ]


def _may_reach(example: Example, rules: list[list[Column]], rulebook: Rulebook) -> bool:
    expected = (rulebook.labelled(example.label(name)) for name in example.spec.expect)
    needed = set(rulebook.analysis.needs(column.ref for column in expected if column))
    return any(column.ref in needed for columns in rules for column in columns)


def _own_rules(rulebook: Rulebook) -> list[list[Column]]:
    """A formula written once for several tables needs to be reached in only one of them."""
    documents = {amendment.document for amendment in rulebook.own_amendments}
    by_place = defaultdict(list)
    for column in rulebook.columns:
        spot = column.formula_spot
        if column.formula and spot.document in documents:
            by_place[spot.document, spot.route].append(column)
    return list(by_place.values())
