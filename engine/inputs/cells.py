"""One column of a block to typed values, with a message for every cell that will not go."""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from ..columns import (
    EARLIEST,
    HOUR,
    LATEST,
    Array,
    ArrowArray,
    RulesError,
    Values,
    arrow,
    intern,
    limits,
    listed,
    quoted,
)
from ..rulebook import Column, describe_bounds, parse_bounds
from . import numbers, times
from .batch import blank
from .conventions import Conventions
from .headings import Heading
from .log import Log
from .sheet import Block
from .vocabulary import layouts, squash, words

FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")
"""A spreadsheet would run text that starts so; saved CSV puts an apostrophe before it."""


class Cells:
    def __init__(
        self, sheet: str, block: Block, heading: Heading, style: Conventions, log: Log
    ) -> None:
        self._sheet, self._block, self._heading, self._style, self._log = (
            sheet,
            block,
            heading,
            style,
            log,
        )
        self._array: ArrowArray = block.columns[heading.index]
        if pa.types.is_nested(self._array.type):
            raise RulesError(f"{sheet}: column {quoted(heading.text)} holds lists, not values")

    def refuse(self, rows: Array, expected: str | Callable[[int], str]) -> None:
        def describe(row: int) -> str:
            found = times.as_text(self._array.slice(row, 1)).to_pylist()[0]
            return (
                f"{self._sheet}:{self._block.lines[row]}: column {quoted(self._heading.text)}: "
                f"expected {expected(row) if callable(expected) else expected}, "
                f"found {quoted(found) if found.strip() else 'a blank'}"
            )

        if rows.any():
            self._log.refuse(np.broadcast_to(rows, len(self._array)), describe)

    def _labels(self) -> tuple[Array, list[str]]:
        array = self._array
        return arrow.factorize(array if arrow.is_text(array) else array.cast(pa.string()))

    def _parsed(self, parse: Callable[[str], Any], dtype: type[np.generic], failed: Any) -> Array:
        places, labels = self._labels()
        results, faults = [], {}
        for place, label in enumerate(labels):
            try:
                results.append(parse(label))
            except ValueError as error:
                results.append(failed)
                faults[place] = str(error)
        if faults:
            self.refuse(np.isin(places, list(faults)), lambda row: faults[int(places[row])])
        parsed = np.array(results, dtype)
        return np.asarray(parsed[0] if len(labels) == 1 else parsed.take(places))

    def is_one_of(self, wanted: list[str]) -> Array:
        kept = self._parsed(lambda label: squash(label) in wanted, np.bool_, False)
        return np.broadcast_to(kept, len(self._array))

    def is_blank(self) -> Array:
        if numbers.is_numeric(self._array):
            return np.isnan(numbers.typed_numbers(self._array))
        return np.broadcast_to(
            self._parsed(lambda s: not s.strip(), np.bool_, False), len(self._array)
        )

    def values(self, column: Column) -> Values:
        if column.kind == "number":
            data = self._numbers(column)
            return with_blanks(data, np.isnan(data), column)
        if column.kind == "flag":
            states = self._parsed(_flag, np.int8, 0)
            return with_blanks(states == 1, states < 0, column)
        if column.kind != "text":
            raise RulesError(
                f"{self._sheet}: {column.label} is a curve, which a column cannot hold"
            )
        choices = {squash(choice): choice for choice in column.spec.choices}
        codes = self._parsed(lambda label: intern(_text(label, choices)), np.int32, -1)
        return with_blanks(np.maximum(codes, 0), codes == 0, column)

    def _numbers(self, column: Column) -> Array:
        array, style = self._array, self._style
        if numbers.is_numeric(array):
            data = numbers.typed_numbers(array)
        else:
            style.decimal = style.decimal or numbers.decimal_mark(self._labels()[1])
            parsed = self._parsed(
                lambda s: numbers.parse_cell(s, style.decimal, column.unit), np.float64, np.nan
            )
            data = np.broadcast_to(parsed, len(array))
        least, most = np.fmin.reduce(data, initial=np.inf), np.fmax.reduce(data, initial=-np.inf)
        if least == -np.inf or most == np.inf:
            self.refuse(np.isinf(data), "a finite number")
        may_be_marked = least <= max(layouts().sentinels) and column.unit != "$"
        if may_be_marked and (marked := np.isin(data, layouts().sentinels)).any():
            self._log.warn(
                f"{self._sheet}: {quoted(self._heading.text)} has bad-value markers such as "
                f"{data[marked][0]:g}, read as blanks"
            )
            data = np.where(marked, np.nan, data)
        written, data = data, self._scaled(data, column, most)
        low, high = parse_bounds(column.spec.range, column.unit)
        if column.spec.range and (data is not written or least < low or most > high):
            expected = f"a value {describe_bounds(column.spec.range)}"
            is_percent = high == 1 and 1 < most <= 100
            hint = " (a percentage needs a % sign, in the cell or the heading)" * bool(is_percent)
            self.refuse((data < low) | (data > high), expected + hint)
        return data

    def _scaled(self, data: Array, column: Column, most: float) -> Array:
        """Converts a unit that the heading names, such as kW, to the column's."""
        scales = layouts().scales.get(column.unit, {})
        named = next(
            (w for w in self._heading.words if w in scales and w not in words(column.name)), None
        )
        if named is None:
            return data
        scale = Fraction(scales[named])
        if column.unit == "dimensionless":
            if not numbers.is_numeric(self._array) and any("%" in s for s in self._labels()[1]):
                return data
            if 0 < most <= 1:
                self._log.warn(
                    f"{self._sheet}: {quoted(self._heading.text)} never exceeds 1, so it was read"
                    " as fractions, not percentages"
                )
                return data
        self._log.note(
            f"{self._sheet}: {quoted(self._heading.text)} was multiplied by {float(scale):g}"
        )
        return np.asarray(data * scale.numerator / scale.denominator)

    def _readings(self, date: Heading | None) -> times.Readings:
        is_clock = date is not None and numbers.is_numeric(self._array)
        if not is_clock and (typed := times.typed_readings(self._array)):
            return typed
        dates, clocks = times.split_at_space(self._array) or self._split(date)
        order = self._style.order_of(dates[1], self._sheet, self._log)
        return times.text_readings(dates, clocks, order)

    def _split(self, date: Heading | None) -> tuple[times.Distinct, times.Distinct]:
        dates, clocks = times.split(self._array)
        if date is not None and not arrow.matches(dates, ".").any():
            days = times.split(self._block.columns[date.index])[0]
            dates = pc.if_else(pc.match_substring_regex(clocks, "."), days, dates)
        return arrow.factorize(dates), arrow.factorize(clocks)

    def instants(self, date: Heading | None, ending: int | None) -> tuple[Array, Array, Array]:
        """The first and last instant each cell can mean, and where it is blank.

        With `ending`, cells give the end of a period of that length (0: told by their spacing).
        """
        readings = self._readings(date)
        is_blank, wall = np.asarray(readings.blank), readings.wall
        skipped = np.asarray(is_blank | readings.bad)
        self.refuse(np.asarray(readings.bad), "a date and time such as 2025-10-01 14:00")
        if wall.size and (wall.min() < EARLIEST or wall.max() >= LATEST):
            outside = (wall < EARLIEST) | (wall >= LATEST)
            self.refuse(
                outside & ~skipped, f"a year from {limits.FIRST_YEAR} to {limits.LAST_YEAR}"
            )
            skipped = skipped | outside
        if skipped.any():
            wall = np.where(
                skipped, wall[~np.broadcast_to(skipped, wall.size)].max(initial=EARLIEST), wall
            )
        if ending is None:
            self.refuse(
                np.asarray(readings.hour_ending & ~skipped),
                "a period's start (call the column 'hour ending' if it is one)",
            )
        else:
            wall = wall - (ending or int(np.gcd.reduce(wall % HOUR, initial=HOUR)))
        stated = np.asarray(readings.offset != times.NO_OFFSET)
        offset = np.where(stated, readings.offset, 0)
        if stated.all() or self._heading.is_utc:
            instants = wall - offset if offset.any() else wall
            return instants, instants, is_blank
        first, last = self._style.zone.instants(wall)
        if first is not last or stated.any():
            first, last = (np.where(stated, wall - offset, t) for t in (first, last))
            if ending is None:
                self.refuse(
                    (first > last) & ~skipped,
                    f"a time that exists in {self._style.zone.name} (the clocks skip this hour; is"
                    " --timezone needed?)",
                )
            first = np.where(readings.repeated | (first > last) | skipped, last, first)
        return first, last, is_blank


def with_blanks(data: Array, blanks: Array, column: Column) -> Values:
    return Values(data).without(np.asarray(blanks), blank(column.table, column.name))


def _flag(label: str) -> int:
    text = label.strip().casefold()
    if text in layouts().true or text in layouts().false:
        return int(text in layouts().true)
    if text not in numbers.blank_markers():
        raise ValueError("true or false")
    return -1


def _text(label: str, choices: dict[str, str]) -> str:
    text = label.strip()
    if text.startswith("'") and text[1:].startswith(FORMULA_STARTS):
        text = text[1:]
    if not choices or not text:
        return text
    if squash(text) not in choices:
        raise ValueError("one of " + listed(choices.values(), most=12))
    return choices[squash(text)]
