"""What `rules check` and `rules test` find, in the terminal."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from ...columns import counted
from ...examples import missing_examples, run_examples, unreached
from ...rulebook import Library, Rulebook, is_installed
from .console import item, say


def _chosen(name: str | None, folders: Sequence[Path]) -> tuple[Library, list[Rulebook]]:
    library = Library(folders)
    return library, [library.find(name)] if name else list(library.rulebooks.values())


def print_checks(name: str | None, folders: Sequence[Path]) -> bool:
    """Whether all is well."""
    from ...rulebook.review import lint, timeline_gaps

    library, rulebooks = _chosen(name, folders)
    said: set[str] = set()
    for rulebook in rulebooks:
        problems = [*lint(rulebook), *missing_examples(rulebook)]
        joins = not rulebook.is_proposal and rulebook.parent is not None
        if joins and not is_installed(rulebook) and rulebook.id not in library.rulebooks:
            library = Library([*folders, rulebook.folder])
        problems += timeline_gaps(library, rulebook.id)
        for problem in (problem for problem in problems if problem not in said):
            say(problem)
        said.update(problems)
        rules = sum(column.formula is not None for column in rulebook.columns)
        verdict = counted(len(problems), "problem") if problems else "no problems"
        say(
            f"{rulebook.id}: {counted(rules, 'rule')},"
            f" {counted(len(rulebook.parameters), 'parameter')}, {verdict}",
            "bold",
        )
    return not said


def print_tests(name: str | None, folders: Sequence[Path]) -> bool:
    """Whether every example passes."""
    failed = 0
    for rulebook in _chosen(name, folders)[1]:
        outcomes = run_examples(rulebook)
        failing = [outcome for outcome in outcomes if outcome.failures]
        for outcome in failing:
            item(f"FAILED: {outcome.example.spec.name}", "bold red", 0)
            say("\n".join(outcome.failures))
        missed = unreached(rulebook, outcomes)
        reach = "" if missed else "; they reach every rule and branch"
        say(
            f"{rulebook.id}: {len(outcomes) - len(failing)} of {counted(len(outcomes), 'example')}"
            f" pass{reach}",
            "bold",
        )
        for column, condition in missed:
            what = f"the branch '{condition}' of {column.label}" if condition else column.label
            item(f"{column.formula_spot.key}: no example reaches {what}")
        failed += len(failing)
    return not failed
