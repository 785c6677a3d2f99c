"""Faults that leave a rulebook able to run, but wrong or hard to trust."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from datetime import timedelta
from itertools import pairwise
from typing import Any

from ...columns import RulesError, listed, quoted
from ..circles import circular_formula_faults
from ..definitions import PLACEHOLDER, Definition
from ..document import Spot
from ..later_names import SUFFIX
from ..library import Library
from ..rulebook import Rulebook
from ..validation.causes import at_its_cause
from .agreement import unit_problems
from .slips import slips


def lint(rulebook: Rulebook) -> list[str]:
    """Raises RulesError for a rulebook that cannot run, under any of its readings."""
    variants = [rulebook.checked(), *(book.checked() for book in _under_other_readings(rulebook))]
    problems = [
        *unit_problems(rulebook, variants[1:]),
        *_citations(rulebook),
        *_unused(rulebook, variants),
        *_invalid_steps(rulebook),
        *slips(rulebook, variants),
        *displacements(rulebook),
        *circular_formula_faults(rulebook.text),
    ]
    return list(dict.fromkeys(problems))


def displacements(rulebook: Rulebook) -> list[str]:
    """What became of inherited rules so that a user's rulebook could stand."""
    renamed = [
        spot.key.describe(
            f"'{name}' is defined afresh, so the inherited one is now '{name}{SUFFIX}'",
            "to amend the inherited one, leave out the title; else rename yours",
        )
        for name, spot in rulebook.text.displaced.items()
    ]
    renamed += [
        f"{rulebook.text.repealed[label].name} repeals {label}, which rules of a later release "
        f"use, so they keep it as {label}{SUFFIX}"
        for label in rulebook.text.kept
    ]
    return renamed + [
        f"the amendments close a cycle through {column.label} ({column.title}), "
        f"so it is now: {column.formula.text}"
        for column in rulebook.columns
        if column.has_given_way and column.formula
    ]


def _under_other_readings(rulebook: Rulebook) -> Iterator[Rulebook]:
    for name, reading in rulebook.readings.items():
        for choice in list(reading.spec.choices)[1:]:
            yield rulebook.with_settings({name: choice})


def _citations(rulebook: Rulebook) -> Iterator[str]:
    rules = [column for column in rulebook.columns if column.formula]
    cited: list[Definition[Any]] = [
        *rules,
        *rulebook.parameters.values(),
        *rulebook.readings.values(),
    ]
    for definition in cited:
        if definition.amendment.is_installed and not rulebook.is_installed:
            continue
        if not definition.spec.cite.strip():
            yield definition.place.describe(f"{definition.name} has no citation", "add 'cite'")
        elif rulebook.sources:
            for cite in definition.spec.cite.split(";"):
                if not cite.strip().startswith(tuple(rulebook.sources)):
                    yield definition.at("cite").value.describe(
                        f"the citation {quoted(cite.strip())} names none of the sources",
                        f"they are {listed(rulebook.sources)}; add yours in rulebook.yaml",
                    )
    for amendment in rulebook.own_amendments:
        if amendment.spec.repeal and not amendment.spec.cite:
            place = (Spot(amendment.document) / "repeal").key
            yield place.describe("a repeal has no citation", "add 'cite' beside 'title'")


def _unused(rulebook: Rulebook, variants: list[Rulebook]) -> Iterator[str]:
    used = {
        name
        for book in variants
        for uses in book.analysis.uses.values()
        for name in uses.parameters
    }
    for table in rulebook.tables.values():
        used |= table.spec.lengths
        for column in table:
            used |= {*PLACEHOLDER.findall(column.spec.message), *column.readings}
    for name, definition in (rulebook.parameters | rulebook.readings).items():
        if name not in used:
            fault = definition.place.error(f"'{name}' is unused", "use it in a rule, or repeal it")
            yield str(at_its_cause(fault, definition, rulebook.text, _once_used_by(name, rulebook)))


def _once_used_by(name: str, rulebook: Rulebook) -> Iterator[str]:
    for book in rulebook.lineage[:-1]:
        for column in book.columns:
            if name in (*book.analysis.uses[column.ref].parameters, *column.readings):
                yield from column.ref


def _invalid_steps(rulebook: Rulebook) -> Iterator[str]:
    """`diff` prices the amendments one by one, so each has to leave a rulebook that runs."""
    inherited = len(rulebook.amendments) - len(rulebook.own_amendments)
    for count in range(inherited + 1, len(rulebook.amendments)) if rulebook.parent else ():
        try:
            replace(rulebook, amendments=rulebook.amendments[:count]).checked()
        except RulesError as error:
            yield f"{error}\n  (after {rulebook.amendments[count - 1].name}; a later file mends it)"


def timeline_gaps(library: Library, rulebook: Rulebook) -> Iterator[str]:
    for earlier, later in pairwise(library.timeline_of(rulebook)):
        is_own = rulebook.id in (earlier.rulebook.id, later.rulebook.id)
        if is_own and later.first - earlier.last > timedelta(days=1):
            first, last = earlier.last + timedelta(days=1), later.first - timedelta(days=1)
            place = (Spot(later.rulebook.document) / "from").value
            yield place.describe(f"the timeline has a gap: no rulebook covers {first} to {last}")
