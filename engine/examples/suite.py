"""A rulebook's own examples, and those of its ancestors that still apply."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field

from ..columns import RulesError
from ..rulebook import Column, Rulebook
from .example import Example, examples_of
from .running import Outcome, run_example


@dataclass(frozen=True)
class LeftOut:
    """An inherited example whose figures a later rulebook changed."""

    example: Example
    changed: str
    """Something that it stands on, and that is no longer as it was."""
    is_own_doing: bool
    """It still held under the parent."""


@dataclass
class Suite:
    outcomes: list[Outcome] = field(default_factory=list)
    left_out: list[LeftOut] = field(default_factory=list)


def run_suite(rulebook: Rulebook) -> Suite:
    """An inherited example that no longer holds is a failure unless a change accounts for it."""
    suite = Suite()
    for example in examples_of(rulebook.checked()):
        if example.home is rulebook:
            suite.outcomes.append(run_example(example, rulebook))
            continue
        outcome = attempt(example, rulebook)
        if outcome.failures and (left_out := _excused(example, rulebook)):
            suite.left_out.append(left_out)
        else:
            suite.outcomes.append(outcome)
    return suite


def run_examples(rulebook: Rulebook) -> list[Outcome]:
    return run_suite(rulebook).outcomes


def attempt(example: Example, rulebook: Rulebook) -> Outcome:
    """An inherited example may name what has since been repealed."""
    labels = map(example.label, (*example.spec.expect, *example.spec.given))
    if gone := next((label for label in labels if not rulebook.labelled(label)), None):
        return Outcome(example, [example.spot.key.describe(f"{rulebook.id} has no {gone}")])
    try:
        return run_example(example, rulebook)
    except RulesError as error:
        return Outcome(example, [str(error)])


def _excused(example: Example, rulebook: Rulebook) -> LeftOut | None:
    parent = rulebook.parent or rulebook
    own_change = next(_changes(example, parent, rulebook), None)
    if own_change and not attempt(example, parent).failures:
        return LeftOut(example, own_change, True)
    change = next(_changes(example, example.home, rulebook), None)
    return LeftOut(example, change, False) if change else None


def _changes(example: Example, before: Rulebook, after: Rulebook) -> Iterator[str]:
    """What the example stands on and the two rulebooks differ in, nearest first."""
    spec = example.spec
    yield from (name for name in spec.set if before.can_set(name) != after.can_set(name))
    expected = [before.labelled(example.label(name)) for name in (*spec.expect, *spec.provisional)]
    given = [before.labelled(example.label(name)) for name in spec.given]
    needed = before.analysis.needs(column.ref for column in expected if column)
    tables = []
    for column in [*map(before.column, needed), *filter(None, given)]:
        now = after.labelled(column.label)
        if now is None or _is_amended(column, now):
            yield column.label
        for name in [*before.analysis.uses[column.ref].parameters, *column.readings]:
            if _differs(name, before, after):
                yield name
        if column.table not in tables:
            tables.append(column.table)
    for name in tables:
        table = before.tables[name]
        if name not in after.tables or after.tables[name].spec != table.spec:
            yield name
        yield from (length for length in table.spec.lengths if _differs(length, before, after))
        tables += [source.table for source in table.spec.rows_from if source.table not in tables]


def _is_amended(old: Column, new: Column) -> bool:
    """A formula that merely follows an added key is not; the key shows as a change of table."""
    return new.field_spots != old.field_spots and new.spec != old.spec


def _differs(name: str, before: Rulebook, after: Rulebook) -> bool:
    old, new = (book.parameters.get(name) or book.readings.get(name) for book in (before, after))
    if old is None or new is None:
        return old is not new
    if name in before.readings and name in after.readings:
        return before.choice(name) != after.choice(name)
    # A dated value is taken from the rulebook's own days, whatever the example's day.
    is_dated = name in before.parameters and bool(before.parameters[name].spec.dated)
    return (old is not new and old.spec != new.spec) or (is_dated and before.dates != after.dates)
