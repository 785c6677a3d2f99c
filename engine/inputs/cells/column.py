"""One column of a block, with a message for every cell that will not go."""

from __future__ import annotations

from collections.abc import Callable, Collection
from dataclasses import replace
from typing import Any

import numpy as np
import pyarrow as pa

from ...columns import Array, ArrowArray, Values, arrow, intern, light_dataclass, listed, quoted
from ...rulebook import Column
from ..batch import blank
from ..formats.sheet import as_text
from ..recognition.headings import Heading
from ..vocabulary.words import squash
from .context import SheetContext
from .numbers import is_numeric, typed_numbers

FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")
"""A spreadsheet would run text that starts so; saved CSV puts an apostrophe before it."""
_TWELVE = r"(^|[ T])(0?[1-9]|1[0-2]):\d\d(:[\d.]+)?\s*$"


@light_dataclass(frozen=True)
class SheetColumn:
    context: SheetContext
    heading: Heading
    array: ArrowArray
    lines: Array

    @property
    def size(self) -> int:
        return len(self.lines)

    def text(self, row: int) -> str:
        return str(as_text(self.array.slice(row, 1)).to_pylist()[0])

    def refuse(self, rows: Array, expected: str | Callable[[int], str]) -> None:
        """What is expected may be followed by a semicolon and a remedy."""

        def describe(row: int) -> str:
            wanted, *remedy = (expected(row) if callable(expected) else expected).split("; ", 1)
            found = quoted(self.text(row)) if self.text(row).strip() else "a blank"
            fault = f"column {quoted(self.heading.text)}: expected {wanted}, found {found}"
            return "; ".join([fault, *remedy])

        self.context.refuse(self.lines, rows, describe)

    def emptied(self, rows: Array) -> SheetColumn:
        if not rows.any():
            return self
        array = self.array if is_numeric(self.array) else as_text(self.array)
        return replace(self, array=arrow.only(array, ~np.broadcast_to(rows, self.size)))

    def with_half_days(self, halves: SheetColumn) -> SheetColumn:
        """AM or PM, after each clock that does not tell which it is."""
        own = as_text(self.array)
        longer = arrow.joined(own, as_text(halves.array), between=" ")
        return replace(self, array=arrow.where(arrow.matches(own, _TWELVE), longer, own))

    def or_else(self, other: SheetColumn) -> SheetColumn:
        filled = arrow.where(self.is_blank(), as_text(other.array), as_text(self.array))
        return replace(self, array=filled)

    def labels(self) -> tuple[Array, list[str]]:
        array = self.array
        return arrow.factorize(array if arrow.is_text(array) else arrow.cast(array, pa.string()))

    def parsed(self, parse: Callable[[str], Any], dtype: Any, failed: Any) -> Array:
        """Parses each different text once. `parse` raises ValueError with what it expected."""
        places, labels = self.labels()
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

    def where(self, holds: Callable[[str], bool]) -> Array:
        return np.broadcast_to(self.parsed(holds, np.bool_, False), self.size)

    def is_one_of(self, texts: Collection[str]) -> Array:
        return self.where(lambda label: label.strip() in texts)

    def is_blank(self) -> Array:
        if is_numeric(self.array):
            return np.isnan(typed_numbers(self.array))
        if not arrow.is_text(self.array):
            return np.broadcast_to(arrow.is_null(self.array), self.size)
        return self.where(lambda label: not label.strip())

    def flags(self, column: Column) -> Values:
        vocabulary = self.context.vocabulary
        states = dict.fromkeys(vocabulary.blanks, -1)
        states |= {text.casefold(): 0 for text in vocabulary.profile.false}
        states |= {text.casefold(): 1 for text in vocabulary.profile.true}

        def state(label: str) -> int:
            if (text := label.strip().casefold()) not in states:
                raise ValueError("true or false")
            return states[text]

        found = self.parsed(state, np.int8, 0)
        return with_blanks(found == 1, found < 0, column)

    def names(self, column: Column) -> Values:
        choices = {squash(choice): choice for choice in column.spec.choices}
        codes = self.parsed(lambda label: intern(_name(label, choices)), np.int32, -1)
        return with_blanks(np.maximum(codes, 0), codes == 0, column)


def with_blanks(data: Array, blanks: Array, column: Column) -> Values:
    return Values(data).without(np.asarray(blanks), blank(column.table, column.name))


def _name(label: str, choices: dict[str, str]) -> str:
    text = label.strip()
    if text.startswith("'") and text[1:].startswith(FORMULA_STARTS):
        text = text[1:]
    if not choices or not text:
        return text
    if squash(text) not in choices:
        raise ValueError("one of " + listed(choices.values(), most=12))
    return choices[squash(text)]
