"""The rules and branches that a rulebook wrote, and that no example reaches."""

from __future__ import annotations

from collections import defaultdict

from ..formula import Call, branches, walk
from ..rulebook import Column, Ref, Rulebook, reachable
from .example import Example, examples_of
from .running import Outcome, as_set_by, run_example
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
    """An installed rulebook has hundreds, so they run only for rules that none is plainly about.

    Inherited examples run only while they may reach a rule that the others have not.
    """
    examples = list(examples_of(rulebook.checked()))
    wanting = _own_rules(rulebook)
    for example in examples if rulebook.is_installed else ():
        if example.home is rulebook:
            wanting = _without(wanting, _about(example, rulebook))
    for example in reversed(examples):
        if example.home is rulebook and (wanting or not rulebook.is_installed):
            wanting = _without(wanting, run_example(example, rulebook).computed)
        elif wanting and _may_reach(example, wanting, rulebook):
            outcome = attempt(example, rulebook)
            wanting = wanting if outcome.failures else _without(wanting, outcome.computed)
    return [
        column.place.describe(f"no example reaches {column.label}", "add one under 'examples'")
        for column, *_ in wanting
    ]


def _without(rules: list[list[Column]], reached: set[Ref]) -> list[list[Column]]:
    return [columns for columns in rules if reached.isdisjoint(column.ref for column in columns)]


def _about(example: Example, rulebook: Rulebook) -> set[Ref]:
    """The rules between what it gives and what it expects. Raises RulesError if it is unfit."""
    book = as_set_by(example, rulebook)
    given = {example.column("given", name, book).ref for name in example.spec.given}
    expected = [example.column("expect", name, book).ref for name in example.spec.expect]
    uses = book.analysis.uses
    return set(reachable(expected, lambda r: [] if r in given else uses[r].all_columns)) - given


def _may_reach(example: Example, rules: list[list[Column]], rulebook: Rulebook) -> bool:
    expected = (rulebook.labelled(example.label(name)) for name in example.spec.expect)
    needed = set(rulebook.analysis.needs(column.ref for column in expected if column))
    return _without(rules, needed) != rules


def _own_rules(rulebook: Rulebook) -> list[list[Column]]:
    """A formula written once for several tables needs to be reached in only one of them."""
    documents = {amendment.document for amendment in rulebook.own_amendments}
    by_place = defaultdict(list)
    for column in rulebook.columns:
        spot = column.formula_spot
        if column.formula and spot.document in documents:
            by_place[spot.document, spot.route].append(column)
    return list(by_place.values())
