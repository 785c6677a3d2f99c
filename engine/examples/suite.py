"""A rulebook's own examples, and those of its ancestors that still apply."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cache
from typing import Any

from ..columns import RulesError
from ..rulebook import INSTALLED, Rulebook, compiled
from .changes import Changes
from .example import Example, examples_of
from .running import Outcome, run_example


@dataclass(frozen=True)
class LeftOut:
    """An inherited example whose figures a later rulebook changed."""

    example: Example
    changed: str
    """Something that it stands on, and that is no longer as it was."""
    is_own_doing: bool = False
    """It held under the parent of this user's rulebook."""


@dataclass
class Suite:
    outcomes: list[Outcome] = field(default_factory=list)
    left_out: list[LeftOut] = field(default_factory=list)


def run_suite(rulebook: Rulebook, of_parent: Suite | None = None) -> Suite:
    """An inherited example that no longer holds is a failure unless a change accounts for it.

    What the parent's suite found is taken over for each example that stands on no change since.
    """
    suite, parent = Suite(), rulebook.checked().parent or rulebook
    if of_parent is None and not rulebook.is_installed and parent.folder.parent == INSTALLED:
        of_parent = _installed_suite(parent)
    since = cache(lambda ancestor: Changes(ancestor, rulebook))
    found: list[Outcome | LeftOut] = [*of_parent.outcomes, *of_parent.left_out] if of_parent else []
    known = {one.example.place: one for one in found}
    for example in examples_of(rulebook):
        result: Outcome | LeftOut
        earlier = known.get(example.place)
        if example.home is rulebook:
            result = run_example(example, rulebook)
        elif isinstance(earlier, Outcome) and since(parent).spare(earlier):
            result = earlier
        elif isinstance(earlier, LeftOut) and not since(parent).under(example):
            result = LeftOut(example, earlier.changed)
        elif (result := attempt(example, rulebook)).failures:
            own = None if rulebook.is_installed else since(parent).under(example)
            if own and not attempt(example, parent).failures:
                result = LeftOut(example, own, is_own_doing=True)
            elif changed := since(example.home).under(example):
                result = LeftOut(example, changed)
        if isinstance(result, LeftOut):
            suite.left_out.append(result)
        else:
            suite.outcomes.append(result)
    return suite


def _installed_suite(rulebook: Rulebook) -> Suite:
    """It runs once, not at each turn of an author's work. Examples are kept by their number."""
    examples = list(examples_of(rulebook))
    numbers = {example.place: number for number, example in enumerate(examples)}

    def run() -> list[list[dict[str, Any]]]:
        suite = run_suite(rulebook)
        return [
            [vars(one) | {"example": numbers[one.example.place]} for one in results]
            for results in (suite.outcomes, suite.left_out)
        ]

    outcomes, left_out = (
        [one | {"example": examples[one["example"]]} for one in results]
        for results in compiled(f"examples-{rulebook.id}", run)
    )
    return Suite([Outcome(**one) for one in outcomes], [LeftOut(**one) for one in left_out])


def attempt(example: Example, rulebook: Rulebook) -> Outcome:
    """An inherited example may name what has since been repealed."""
    if gone := next((label for label in example.labels if not rulebook.labelled(label)), None):
        return Outcome(example, [example.spot.key.describe(f"{rulebook.id} has no {gone}")])
    try:
        return run_example(example, rulebook)
    except RulesError as error:
        return Outcome(example, [str(error)])
