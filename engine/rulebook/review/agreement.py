"""Whether a rulebook's units are known, and agree in each of its formulas."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ...columns import quoted
from ...formula import FormulaError
from ..definitions import Column
from ..document import Spot
from ..rulebook import Rulebook
from ..validation.causes import at_its_cause
from .registry import units_of
from .units import UnitCheck


def unit_problems(rulebook: Rulebook, variants: Sequence[Rulebook] = ()) -> list[str]:
    """`variants` are the same rulebook under other readings."""
    if unknown := list(_unknown_units(rulebook)):
        return list(dict.fromkeys(unknown))
    problems = list(_disagreements(rulebook, _unproven(rulebook)))
    for variant in variants:
        # Readings change formulas, and never what a name is or which unit it has.
        problems += _disagreements(rulebook, [c for c in variant.columns if c.alternative])
    return problems


def _unknown_units(rulebook: Rulebook) -> Iterator[str]:
    units = units_of(rulebook)
    for unit, spot in _named_units(rulebook):
        try:
            units.parse(unit)
        except ValueError:
            yield spot.value.describe(
                f"unknown unit {quoted(unit)}",
                "such as MW, $/MWh or dimensionless; declare others under 'units'",
            )


def _named_units(rulebook: Rulebook) -> Iterator[tuple[str, Spot]]:
    yield from ((one.unit, one.at("unit")) for one in rulebook.parameters.values())
    for column in rulebook.columns:
        yield column.unit, column.at("unit")
        yield from ((unit, column.at("of") / name) for name, unit in column.spec.of.items())


def _unproven(rulebook: Rulebook) -> list[Column]:
    """The rules but those that an installed ancestor has on the very same grounds."""
    proven = [book for book in rulebook.lineage[:-1] if book.is_installed]
    if not proven or proven[-1].text.units != rulebook.text.units:
        return list(rulebook.columns)
    moved = rulebook.analysis.touched_since(proven[-1].text)
    return [column for column in rulebook.columns if column.ref in moved]


def _disagreements(rulebook: Rulebook, columns: list[Column]) -> Iterator[str]:
    for column in columns:
        if column.formula:
            try:
                UnitCheck(rulebook, column).run(column.formula.root)
            except FormulaError as error:
                fault = column.fault(error, column.formula.text)
                yield str(at_its_cause(fault, column, rulebook.text))
