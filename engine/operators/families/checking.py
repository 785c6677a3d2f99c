"""What all operators ask of the formulas that call them."""

from __future__ import annotations

from ...formula import (
    Call,
    FormulaError,
    Unit,
    UnitRule,
    Units,
    expect,
    items,
    record_of,
    unit_rule,
)
from ..protocols import TableChecker

_LENGTHS = ("within", "lag")


def refuse_inside_aggregate(call: Call, checker: TableChecker) -> None:
    if checker.link:
        raise FormulaError("an aggregate cannot hold this", call.span, "make it a rule of its own")


def refuse_without_period(call: Call, checker: TableChecker) -> None:
    if not checker.has_period:
        raise FormulaError(f"{call.function} needs a table with a period", call.span)


def check_operands(call: Call, checker: TableChecker, inner: TableChecker | None = None) -> str:
    """The call's kind. `inner` checks what is read in the other rows.

    Those are read for the whole table at once, where no argument of a rule has a value.
    """
    refuse_inside_aggregate(call, checker)
    record, outer = record_of(call), checker.within({})
    assert record is not None
    contexts = {"where": inner or outer, "lag": checker}
    for name, value in call.options.items():
        if kind := record.signature.options[name]:
            expect(value, kind, contexts.get(name, outer))
    return record.signature.of_arguments(call, inner or outer)


def with_options(rule: UnitRule) -> UnitRule:
    def checked(call: Call, units: Units) -> Unit:
        for name, value in call.options.items():
            for node in items(value):
                units.same([node], units.named("duration") if name in _LENGTHS else None)
        return rule(call, units)

    return checked


KEEPS_UNIT = unit_rule("first")
IS_PLAIN = unit_rule("dimensionless")
