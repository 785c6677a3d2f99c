"""Whether the units of each formula agree with one another and with the unit of its rule."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping, Sequence
from functools import cache
from typing import Any

import pint

from ...formula import (
    COMPARISONS,
    FUNCTIONS,
    PEERS,
    Call,
    FormulaError,
    Group,
    Literal,
    Name,
    Node,
    branches,
    exponent_of,
    items,
)
from ..definitions import Column
from ..rulebook import Rulebook

Unit = Any
"""A Pint unit; a curve's pair of them; `TIME`; or None where any unit fits, as for 0."""
TIME = "a time"
_WELL_FORMED = re.compile(r"(1|[A-Za-z$_]{1,30})(\s*[*/]\s*[A-Za-z$_]{1,30}){0,8}")
_KEEP_UNIT = ("Abs", "Neg", "floor", "ceiling", "Min", "Max", "Coalesce", "Round", "Add", "Sub")
_LENGTH_OPTIONS = ("within", "lag")


@cache
def _registry() -> Any:
    registry: Any = pint.UnitRegistry()
    registry.define("USD = [money]")
    registry.define("MMBtu = 1e6 * Btu")
    return registry


@cache
def parse_unit(text: str) -> Unit:
    """Raises ValueError for a unit that is not known."""
    if text in ("text", "flag", "curve", "time"):
        return TIME if text == "time" else None
    if " by " in text:
        return tuple(parse_unit(part) for part in text.split(" by ", 1))
    try:
        if _WELL_FORMED.fullmatch(text):
            return _registry().parse_units(
                "hour" if text == "duration" else text.replace("$", "USD")
            )
    except pint.PintError:
        pass
    raise ValueError(text)


def _spoken(unit: Unit) -> str:
    if isinstance(unit, tuple):
        return " by ".join(map(_spoken, unit))
    return unit if isinstance(unit, str) else f"{unit:~C}".replace("USD", "$") or "a plain number"


def _agree(a: Unit, b: Unit) -> bool:
    if a is None or b is None:
        return True
    if isinstance(a, tuple) and isinstance(b, tuple):
        return all(map(_agree, a, b))
    if isinstance(a, str | tuple) or isinstance(b, str | tuple):
        return a is b
    return a.dimensionality == b.dimensionality and math.isclose((1 * a).to(b).magnitude, 1)


class UnitCheck:
    def __init__(self, rulebook: Rulebook, column: Column) -> None:
        self._rulebook, self._column = rulebook, column
        self._table = rulebook.tables[column.table]
        self._plain, self._hour = parse_unit("dimensionless"), parse_unit("duration")

    def run(self, root: Node) -> None:
        """Raises FormulaError at the first disagreement."""
        variables = {name: parse_unit(unit) for name, unit in self._column.spec.of.items()}
        found, declared = self._unit(root, variables), parse_unit(self._column.unit)
        if not _agree(found, declared):
            is_rate = isinstance(found, pint.Unit) and _agree(found * self._hour, declared)
            raise FormulaError(
                f"units do not agree: the formula gives {_spoken(found)}, not {self._column.unit},",
                root.span,
                "multiply by a duration" if is_rate else "",
            )

    def _same(self, pairs: Sequence[tuple[Node, Unit]]) -> Unit:
        common = None
        for node, unit in pairs:
            if not _agree(common, unit):
                message = f"units do not agree: {_spoken(unit)} where {_spoken(common)} is needed"
                raise FormulaError(message, node.span)
            common = unit if common is None else common
        return common

    def _unit(self, node: Node, variables: Mapping[str, Unit]) -> Unit:
        if isinstance(node, Literal):
            return None if isinstance(node.value, str | bool) or node.value == 0 else self._plain
        if isinstance(node, Group):
            return next(iter([self._unit(item, variables) for item in node.items]), None)
        if isinstance(node, Name):
            if node.key in variables:
                return variables[node.key]
            table = self._rulebook.tables[
                self._table.name if node.table in (None, PEERS) else str(node.table)
            ]
            return parse_unit(
                (self._rulebook.parameters.get(node.key) or table.columns[node.name]).unit
            )
        if node.function == "ArgMax":
            name, *bounds = items(node.args[1])
            unit = self._same([(bound, self._unit(bound, variables)) for bound in bounds])
            for part in (node.args[0], *node.options.values()):
                self._unit(part, {name.key: unit})
            return unit
        for option, value in node.options.items():
            unit = self._unit(value, variables)
            if option in _LENGTH_OPTIONS:
                self._same([(value, self._hour), (value, unit)])
        if node.function == "Piecewise":
            for _, condition in branches(node):
                self._unit(condition, variables)
            return self._same(
                [(value, self._unit(value, variables)) for value, _ in branches(node)]
            )
        return self._call(node, [(arg, self._unit(arg, variables)) for arg in node.args])

    def _call(self, node: Call, pairs: list[tuple[Node, Unit]]) -> Unit:
        function, units = node.function, [unit for _, unit in pairs]

        def expect(place: int, unit: Unit) -> None:
            self._same([(node, unit), pairs[place]])

        if function in ("Add", "Sub") and any(unit is TIME for unit in units):
            if all(unit is TIME for unit in units):
                return self._hour
            expect(int(units[0] is TIME), self._hour)
            return TIME
        if function in _KEEP_UNIT or function in COMPARISONS:
            unit = self._same(pairs)
            return None if function in COMPARISONS else unit
        if function in ("Mul", "Div", "Pow", "sqrt"):
            if any(unit is None for unit in units[: 1 + (function in ("Mul", "Div"))]):
                return None
            if function in ("Pow", "sqrt"):
                return units[0] ** (0.5 if function == "sqrt" else exponent_of(node))
            return units[0] * units[1] if function == "Mul" else units[0] / units[1]
        if function not in FUNCTIONS:
            rule = self._table.columns[function]
            for place, unit in enumerate(rule.spec.of.values()):
                expect(place, parse_unit(unit))
            return parse_unit(rule.unit)
        if function in ("Interpolate", "Integrate", "Invert"):
            y, x = units[0] or (None, None)
            for place in range(1, len(pairs)):
                expect(place, y if function == "Invert" else x)
            return x if function == "Invert" else y * x if function == "Integrate" and y else y
        if function in (
            "Minutes",
            "Truncate",
            "AddClock",
            "Shift",
            "StdDev",
            "Slope",
            "Correlation",
        ):
            expect(-1, self._hour)
        return self._result(function, units)

    def _result(self, function: str, units: list[Unit]) -> Unit:
        gives = FUNCTIONS[function].gives
        if function in ("Overlap", "RunLength", "Minutes"):
            return parse_unit("minute") if function == "Minutes" else self._hour
        if function in ("Count", "RunningCount", "Rank", "Correlation", "Year", "Month"):
            return self._plain
        if gives == "curve":
            return units[1], units[0]
        return TIME if gives == "time" else None if gives in ("flag", "any") else units[0]
