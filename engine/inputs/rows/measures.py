"""A feed's columns other than its times, each with the units and qualities that speak of it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from ...columns import Array, RulesError, Values, lazy_pattern, quoted, strongest_reason
from ...rulebook import Column
from ..cells.column import SheetColumn
from ..cells.context import SheetContext
from ..cells.quality import bad_labels
from ..cells.quantities import Quantity
from ..cells.stated_units import UnitOfColumn, declared
from ..formats.sheet import Block
from ..recognition.companions import VERDICTS
from ..recognition.feeds import Feed
from ..recognition.headings import Heading
from ..recognition.schema import Schema, is_log
from ..vocabulary.terms import UNIT

_SIZE = lazy_pattern(r"\d[\s_-]*[^\W\d_]+|^\D*[\s:=][\d.,]+$")
"""As in 250 kW, or Rating (kW): 250."""


class Measures:
    def __init__(
        self, feed: Feed, context: SheetContext, schema: Schema, labels: Mapping[Heading, list[str]]
    ) -> None:
        self._feed, self._context = feed, context
        self._is_log = is_log(feed.table)
        self._row_is_hour = schema.is_hourly(feed.table.name) if feed.table.has_spans else None
        numeric = [column for column in feed.values if column.kind == "number"]
        self._quantities = {c.name: self._quantity(c, feed.columns[c.name]) for c in numeric}
        self._addends = {
            name: self._quantity(feed.table.columns[name], heading)
            for name, heading in feed.addends.items()
        }
        self._units: dict[str, Heading] = {}
        for heading in dict.fromkeys(h for (_, role), h in feed.companions.items() if role == UNIT):
            spoken_of = [n for n in self._quantities if feed.companions.get((n, UNIT)) == heading]
            self._units |= dict.fromkeys(
                self._meant(spoken_of, labels[heading]) or spoken_of, heading
            )
        if context.header.captions.unit:
            self._apply_to_all(context.header.captions.unit)
        self._warn_of_mentions()
        self._verdicts: list[tuple[str, Heading, set[str]]] = []
        for (name, role), heading in feed.companions.items():
            if (
                role in VERDICTS
                and (bad := bad_labels(context, heading, role, labels[heading])) is not None
            ):
                self._verdicts.append((name, heading, bad))
        self.flagged: dict[Heading, list[Array]] = {}
        """By column of qualities, the lines whose values it condemned."""

    @property
    def understood(self) -> list[str]:
        return [
            *(
                f"{n} x {float(q.factor):g}"
                for n, q in self._quantities.items()
                if q.factor not in (None, 1) and q.factor
            ),
            *(f"units in {quoted(heading.text)}" for heading in self._units.values()),
            *(f"quality in {quoted(heading.text)}" for _, heading, _ in self._verdicts),
            *(f"{name} adds {quoted(h.text)}" for name, h in self._feed.addends.items()),
        ]

    def _quantity(self, column: Column, heading: Heading) -> Quantity:
        unit = UnitOfColumn(self._context, column, self._row_is_hour)
        return Quantity(column, unit, unit.stated(heading), self._is_log)

    def _meant(self, names: list[str], units: list[str]) -> list[str]:
        """Which of several columns a unit speaks of: those it fits, unless they name their own."""
        vocabulary, headings = self._context.vocabulary, self._feed.columns
        fitting = [name for name in names if any(map(self._quantities[name].unit.factor, units))]
        silent = [
            name for name in fitting if not vocabulary.units.mentioned_in(headings[name].text)
        ]
        return silent or fitting

    def _apply_to_all(self, unit: str) -> None:
        meant = self._meant(list(self._quantities), [unit])
        if not meant and self._quantities:
            self._context.warn(f"a line above the header says {quoted(unit)}, which fits no column")
        for name in meant:
            quantity = self._quantities[name]
            if quantity.factor is None and name not in self._units:
                quantity.factor = quantity.unit.factor(unit)

    def _warn_of_mentions(self) -> None:
        """A unit in a file's name or a title may as well be a plant's size, so is not applied."""
        header = self._context.header
        places = {quoted(line): line for line in header.captions.lines}
        for place, text in {"its name": "".join(header.sheet.titles[:1]), **places}.items():
            if unit := self._context.vocabulary.units.mentioned_in(_SIZE.sub("", text)):
                for name, quantity in self._quantities.items():
                    is_silent = quantity.factor is None and name not in self._units
                    if is_silent and quantity.unit.factor(unit) not in (None, 1):
                        self._context.warn(
                            f"{place} says {unit}, but {name} was read as {quantity.column.unit};"
                            f" if that is wrong, add ({unit}) to the heading, or give it in a"
                            " profile"
                        )

    def read(self, column: Column, cells: SheetColumn, block: Block) -> Values:
        def beside(heading: Heading) -> SheetColumn:
            return replace(cells, heading=heading, array=block.columns[heading.index])

        if column.kind == "flag":
            return cells.flags(column)
        if column.kind == "text":
            return cells.names(column)
        if column.kind != "number":
            raise RulesError(
                f"{self._context.name}: {column.label} is a curve, which a column cannot hold"
            )
        is_bad = np.asarray(False)
        settings = self._context.vocabulary.profile.quality.settings
        for name, heading, bad in self._verdicts:
            if name == column.name and bad:
                rows = beside(heading).is_one_of(bad)
                self.flagged.setdefault(heading, []).append(cells.lines[rows])
                is_shared = sum(other == heading for _, other, _ in self._verdicts) > 1
                if is_shared and name in settings and rows.any():
                    rows = rows & ~_is_borne_out(cells, ~rows)
                is_bad = is_bad | rows
        units = self._units.get(column.name)
        is_told = declared(cells.heading, column, self._context.vocabulary)
        values = self._quantities[column.name].read(
            cells, is_bad, beside(units) if units and not is_told else None
        )
        if column.name in self._addends:
            more = self._addends[column.name].read(beside(self._feed.addends[column.name]), is_bad)
            return Values(values.data + more.data, strongest_reason([values, more]))
        return values


def _is_borne_out(cells: SheetColumn, is_good: Array) -> Array:
    """Cells whose value a good row has too. A logger writes 0 for a lost value, so 0 never is."""
    places, labels = cells.labels()
    is_zero = np.array([not label.strip(" 0.,") for label in labels])
    return np.asarray(np.isin(places, places[is_good]) & ~is_zero[places])
