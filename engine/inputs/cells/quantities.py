"""A column of numbers, in the unit of the column that it feeds."""

from __future__ import annotations

from contextlib import suppress
from fractions import Fraction

import numpy as np

from ...columns import Array, Values, light_dataclass, parse_duration, quoted
from ...rulebook import Column, describe_bounds, parse_bounds
from ..batch import marked_bad
from ..formats.sheet import as_text
from . import numbers
from .column import SheetColumn, with_blanks
from .stated_units import UnitOfColumn

_CELL = np.dtype([("value", np.float64), ("has_unit", np.bool_), ("is_marked", np.bool_)])
_RATIO = np.dtype([("times", np.float64), ("over", np.float64)])
_MANY = 500
_PERCENT = Fraction(1, 100)


@light_dataclass
class Quantity:
    """Reads one heading's numbers, a block at a time."""

    column: Column
    unit: UnitOfColumn
    factor: Fraction | None
    """From the unit that the sheet gives for all of them, if it gives one."""
    is_logged: bool
    """A logger's status may stand in place of a value."""

    def read(self, cells: SheetColumn, is_bad: Array, units: SheetColumn | None = None) -> Values:
        """`is_bad` marks the cells that a column of qualities condemns."""
        cells = cells.emptied(is_bad)
        data, has_unit, is_marked = self._written(cells)
        least, most = _extremes(data)
        if least == -np.inf or most == np.inf:
            cells.refuse(np.isinf(data), "a finite number")
        sentinels = cells.context.vocabulary.profile.sentinels
        may_be_marked = any(least <= value <= most for value in sentinels)
        if may_be_marked and not self.column.is_money and (found := np.isin(data, sentinels)).any():
            cells.context.warn(
                f"{quoted(cells.heading.text)} has bad-value markers such as {data[found][0]:g},"
                " read as blanks"
            )
            data, is_marked = np.where(found, np.nan, data), is_marked | found
            least, most = _extremes(data)
        scaled = self._scaled(cells, data, most, has_unit, units)
        if scaled is not data:
            data = np.where(has_unit, data, scaled)
            least, most = _extremes(data)
        self._check_range(cells, data, least, most)
        values = with_blanks(data, np.isnan(data), self.column)
        return values.without(is_marked | is_bad, marked_bad(self.column.table, self.column.name))

    def _written(self, cells: SheetColumn) -> tuple[Array, Array, Array]:
        """The numbers; where a cell names its own unit; and where it holds a status."""
        no, context = np.asarray(False), cells.context
        if numbers.is_numeric(cells.array):
            return numbers.typed_numbers(cells.array), no, no
        context.decimal = context.decimal or numbers.decimal_mark(cells.labels()[1])
        bare = np.asarray(np.nan)
        if context.decimal and cells.size > _MANY:
            bare = numbers.bare_numbers(as_text(cells.array), context.decimal)
        rest = cells.emptied(~np.isnan(bare))
        parsed = rest.parsed(lambda text: self._cell(text, cells), _CELL, (np.nan, False, False))
        data = np.broadcast_to(np.where(np.isnan(bare), parsed["value"], bare), cells.size)
        return data, parsed["has_unit"], parsed["is_marked"]

    def _cell(self, text: str, cells: SheetColumn) -> tuple[float, bool, bool]:
        text, context = text.strip(), cells.context
        if self.is_logged and context.vocabulary.is_status(text):
            heading = quoted(cells.heading.text)
            context.log.warn_once(
                (context.name, heading, "status"),
                f"{context.name}: {heading} holds statuses such as {quoted(text)}, which count as"
                " missing data",
            )
            return np.nan, False, True
        if text.casefold() in context.vocabulary.blanks:
            if text and self.column.default is not None and context.vocabulary.is_status(text):
                context.warn(
                    f"{quoted(text)} under {quoted(cells.heading.text)} was read as a blank, which"
                    f" means {self.column.spec.default}"
                )
            return np.nan, False, False
        if self.column.unit == "duration":
            with suppress(ValueError):
                return float(parse_duration(text)), True, False
        if self.is_logged and not any(map(str.isdigit, text)):
            raise ValueError(
                "a number; if that marks a lost value, list it in a profile's statuses"
            )
        symbol = self.column.currency.strip()
        number, unit = numbers.parse_number(text.replace(symbol, ""), context.decimal)
        if not unit:
            return float(number), False, False
        if (factor := self.unit.factor(unit)) is None:
            is_unit = (
                context.vocabulary.units.is_spelt(unit) and self.column.unit != "dimensionless"
            )
            raise ValueError(f"a number of {self.column.unit}" if is_unit else "a number")
        return float(number * factor.numerator / factor.denominator), True, False

    def _scaled(
        self,
        cells: SheetColumn,
        data: Array,
        most: float,
        has_unit: Array,
        units: SheetColumn | None,
    ) -> Array:
        factor, heading = self.factor or Fraction(1), quoted(cells.heading.text)
        if units is not None:
            units = units.emptied(np.isnan(data))
            ratios = units.parsed(lambda text: self._ratio(text, units), _RATIO, (1, 1))
            if (ratios["times"] != ratios["over"]).any():
                cells.context.note(f"{heading} was converted by {quoted(units.heading.text)}")
            return np.asarray(data * ratios["times"] / ratios["over"])
        if factor == 1:
            return data
        if factor == _PERCENT and self.column.unit == "dimensionless":
            if has_unit.any():
                return data
            if 0 < most <= 1:
                cells.context.warn(
                    f"{heading} never exceeds 1, so it was read as fractions, not percentages"
                )
                return data
        cells.context.note(f"{heading} was multiplied by {float(factor):g}")
        return np.asarray(data * factor.numerator / factor.denominator)

    def _ratio(self, unit: str, units: SheetColumn) -> tuple[int, int]:
        """The numerator and denominator of a factor; dividing last keeps round numbers round."""
        factor = self.factor or Fraction(1)
        if unit.strip().casefold() not in units.context.vocabulary.blanks:
            own = self.unit.factor(unit)
            if own is None or self.factor not in (None, own):
                raise ValueError(f"a unit for {self.column.name} that agrees with its heading")
            factor = own
        return factor.numerator, factor.denominator

    def _check_range(self, cells: SheetColumn, data: Array, least: float, most: float) -> None:
        low, high = parse_bounds(self.column.spec.range, self.column.unit)
        if self.column.spec.range and (least < low or most > high):
            expected = f"a value {describe_bounds(self.column.spec.range)}"
            if high == 1 and 1 < most <= 100:
                expected += " (a percentage needs a % sign, in the cell or the heading)"
            cells.refuse((data < low) | (data > high), expected)


def _extremes(data: Array) -> tuple[float, float]:
    """Passing over blanks, which is the slower way."""
    if not np.isnan(least := data.min(initial=np.inf)):
        return least, data.max(initial=-np.inf)
    return np.fmin.reduce(data, initial=np.inf), np.fmax.reduce(data, initial=-np.inf)
