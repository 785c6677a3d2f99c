"""Faults that leave a rulebook able to run, but wrong or hard to trust."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from datetime import timedelta
from itertools import pairwise
from typing import Any

from ...columns import RulesError, listed, quoted
from ...formula import FormulaError
from ..definitions import PLACEHOLDER, Definition
from ..document import Spot
from ..library import Library
from ..rulebook import Rulebook
from .registry import units_of
from .units import UnitCheck


def lint(rulebook: Rulebook) -> list[str]:
    """Raises RulesError for a rulebook that cannot run, under any of its readings."""
    variants = [rulebook.checked(), *(book.checked() for book in _under_other_readings(rulebook))]
    problems = unit_problems(rulebook)
    for variant in variants[1:] if not any(_unknown_units(rulebook)) else ():
        problems += _disagreeing_units(variant, only_alternatives=True)
    problems += [*_citations(rulebook), *_unused(rulebook, variants), *_invalid_steps(rulebook)]
    return list(dict.fromkeys(problems))


def unit_problems(rulebook: Rulebook) -> list[str]:
    return list(_unknown_units(rulebook)) or list(_disagreeing_units(rulebook, False))


def _under_other_readings(rulebook: Rulebook) -> Iterator[Rulebook]:
    for name, reading in rulebook.readings.items():
        for choice in list(reading.spec.choices)[1:]:
            yield rulebook.with_settings({name: choice})


def _unknown_units(rulebook: Rulebook) -> Iterator[str]:
    named = [(p.unit, p.at("unit")) for p in rulebook.parameters.values()]
    for column in rulebook.columns:
        named += [(column.unit, column.at("unit"))]
        named += [(unit, column.at("of") / name) for name, unit in column.spec.of.items()]
    for unit, spot in named:
        try:
            units_of(rulebook).parse(unit)
        except ValueError:
            yield spot.value.describe(
                f"unknown unit {quoted(unit)}",
                "such as MW, $/MWh or dimensionless; declare others under 'units'",
            )


def _disagreeing_units(rulebook: Rulebook, only_alternatives: bool) -> Iterator[str]:
    for column in rulebook.columns:
        if column.formula and (column.alternative or not only_alternatives):
            try:
                UnitCheck(rulebook, column).run(column.formula.root)
            except FormulaError as error:
                yield str(column.fault(error, column.formula.text))


def _citations(rulebook: Rulebook) -> Iterator[str]:
    rules = [column for column in rulebook.columns if column.formula]
    cited: list[Definition[Any]] = [
        *rules,
        *rulebook.parameters.values(),
        *rulebook.readings.values(),
    ]
    for definition in cited:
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
            yield definition.place.describe(f"'{name}' is unused", "use it in a rule, or repeal it")


def _invalid_steps(rulebook: Rulebook) -> Iterator[str]:
    """`diff` prices the amendments one by one, so each has to leave a rulebook that runs."""
    inherited = len(rulebook.amendments) - len(rulebook.own_amendments)
    for count in range(inherited + 1, len(rulebook.amendments)) if rulebook.parent else ():
        try:
            replace(rulebook, amendments=rulebook.amendments[:count]).checked()
        except RulesError as error:
            yield f"{error}\n  (after {rulebook.amendments[count - 1].name}; a later file mends it)"


def timeline_gaps(library: Library, rulebook_id: str) -> Iterator[str]:
    for earlier, later in pairwise(library.timeline):
        is_own = rulebook_id in (earlier.rulebook.id, later.rulebook.id)
        if is_own and later.first - earlier.last > timedelta(days=1):
            first, last = earlier.last + timedelta(days=1), later.first - timedelta(days=1)
            place = (Spot(later.rulebook.document) / "from").value
            yield place.describe(f"the timeline has a gap: no rulebook covers {first} to {last}")
