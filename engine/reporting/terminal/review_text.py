"""What `rules check` and `rules test` find, in the terminal."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from ...columns import counted, listed
from ...rulebook import Library, Rulebook
from .console import item, say

if TYPE_CHECKING:
    from ...examples import Suite


def _chosen(name: str | None, folders: Sequence[Path]) -> tuple[Library, list[Rulebook]]:
    library = Library(folders)
    return library, [library.find(name)] if name else list(library.rulebooks.values())


def print_checks(name: str | None, folders: Sequence[Path]) -> bool:
    """Whether all is well."""
    from ...examples import missing_examples
    from ...rulebook.review import lint, timeline_gaps

    library, rulebooks = _chosen(name, folders)
    said: set[str] = set()
    for rulebook in rulebooks:
        problems = [*lint(rulebook), *missing_examples(rulebook)]
        joins_timeline = not rulebook.is_proposal and rulebook.parent is not None
        if joins_timeline and not rulebook.is_installed and rulebook.id not in library.rulebooks:
            library = Library([*folders, rulebook.folder])
        problems += timeline_gaps(library, rulebook)
        for problem in problems:
            if problem not in said:  # An inherited problem is told once.
                say(problem)
        said.update(problems)
        rules = counted(sum(column.formula is not None for column in rulebook.columns), "rule")
        parameters = counted(len(rulebook.parameters), "parameter")
        verdict = counted(len(problems), "problem") if problems else "no problems"
        say(f"{rulebook.id}: {rules}, {parameters}, {verdict}", "bold")
    return not said


def print_tests(name: str | None, folders: Sequence[Path]) -> bool:
    """Whether every example passes."""
    from ...examples import run_suite, unreached

    failed = 0
    suites: dict[Rulebook | None, Suite] = {}
    for rulebook in _chosen(name, folders)[1]:
        suite = suites[rulebook] = run_suite(rulebook, suites.get(rulebook.parent))
        failing = [outcome for outcome in suite.outcomes if outcome.failures]
        for outcome in failing:
            item(f"FAILED: {outcome.example.spec.name}", "bold red", 0)
            say("\n".join(outcome.failures))
        missed = unreached(rulebook, suite.outcomes)
        count = len(suite.outcomes)
        verdict = f"{rulebook.id}: {count - len(failing)} of {counted(count, 'example')} pass"
        if not missed:
            verdict += "; they reach every rule and branch"
            verdict += " that it writes" if rulebook.parent else ""
        say(verdict, "bold")
        for column, condition in missed:
            what = f"the branch '{condition}' of {column.label}" if condition else column.label
            item(f"{column.formula_spot.key}: no example reaches {what}")
        _print_left_out(suite, rulebook)
        failed += len(failing)
    return not failed


def _print_left_out(suite: Suite, rulebook: Rulebook) -> None:
    """An author is told which figures their own changes moved."""
    own = [one for one in suite.left_out if one.is_own_doing]
    earlier = [one for one in suite.left_out if not one.is_own_doing]
    others = "amendments" if rulebook.is_installed else "earlier rulebooks"
    for group, whose in ((earlier, others), (own, "its amendments")):
        if group:
            changed = [name for name, _ in Counter(one.changed for one in group).most_common()]
            examples = counted(len(group), "inherited example")
            item(f"{examples} left out, since {whose} changed {listed(changed, 3)}")
    for one in own:
        item(f"{one.example.spec.name} ({one.changed})", "dim", 4)
