"""A worked example as it is written, and the cells that its text stands for."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from fractions import Fraction
from typing import Any

from ..columns import EARLIEST, limits, quoted, suggest
from ..rulebook import Column, ExampleSpec, Rulebook, Spot, parse_constant, parse_moment

_REPEATED = re.compile(r"(.+?)\s+x\s+(\d{1,9})")


@dataclass(frozen=True, eq=False)
class Example:
    spec: ExampleSpec
    spot: Spot
    home: Rulebook
    """The rulebook that it was written for."""

    @property
    def day(self) -> date:
        return self.spec.date or max(self.home.dates[0], date(2000, 1, 1))

    @property
    def place(self) -> tuple[object, ...]:
        return self.spot.document, self.spot.route

    @property
    def labels(self) -> list[str]:
        """The columns that it names, the expected ones first."""
        names = (*self.spec.expect, *self.spec.provisional, *self.spec.given)
        return [self.label(name) for name in names]

    def label(self, name: str) -> str:
        return name if "." in name else f"{self.spec.table}.{name}"

    def column(self, section: str, name: str, rulebook: Rulebook) -> Column:
        """The column that an entry under `given`, `expect` or `provisional` names."""
        column = rulebook.labelled(self.label(name))
        if column is None or column.spec.of:
            known = [other.label for other in rulebook.columns if not other.spec.of]
            has_table = "." in name or self.spec.table
            hint = suggest(self.label(name), known) if has_table else "write table.column"
            raise (self.spot / section / name).key.error(f"unknown column {quoted(name)}", hint)
        return column

    def cells(self, written: Any, unit: str, spot: Spot, is_key: bool = False) -> list[Any]:
        """None stands for an empty cell."""
        cells: list[Any] = []
        for entry in written if isinstance(written, list) else [written]:
            repeated = _REPEATED.fullmatch(entry) if isinstance(entry, str) else None
            text, count = (repeated[1], int(repeated[2])) if repeated else (entry, 1)
            if len(cells) + count > limits.EXAMPLE_ROWS:
                raise spot.value.error(f"an example has at most {limits.EXAMPLE_ROWS:,} rows")
            try:
                cells += [
                    None if text in (None, "null") else self._cell(text, unit, is_key)
                ] * count
            except ValueError as error:
                raise spot.value.error(f"expected {error}, found {quoted(text)}") from None
        return cells

    def _cell(self, text: Any, unit: str, is_key: bool) -> Any:
        if isinstance(text, dict):
            raise ValueError("one value")
        if unit != "time":
            value = parse_constant(text, unit)
            return float(value) if isinstance(value, Fraction) else value
        instant = parse_moment(str(text), self.home.zone, self.day)
        if is_key and instant < EARLIEST:
            raise ValueError(f"a row's time in the years {limits.FIRST_YEAR} to {limits.LAST_YEAR}")
        return instant


def examples_of(rulebook: Rulebook) -> Iterator[Example]:
    """Those of its ancestors, then its own."""
    for book in rulebook.lineage:
        for amendment in book.own_amendments:
            for index, spec in enumerate(amendment.examples.content):
                yield Example(spec, Spot(amendment.document) / "examples" / index, book)
