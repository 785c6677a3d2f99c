"""The unit that a file or a profile gives for a whole column."""

from __future__ import annotations

import re
from collections.abc import Iterator
from fractions import Fraction

from ...columns import RulesError, lazy_pattern, quoted
from ...rulebook import Column
from ..recognition.headings import Heading
from ..vocabulary.terms import BRACKETED, Vocabulary
from ..vocabulary.words import squash, words
from .context import SheetContext

_MULTIPLIER = lazy_pattern(
    r"(?i)(?:\bx|[*\u00d7])\s*\d|\d\s*(?:x\b|[*\u00d7])|\b000|thousand|million"
)
_QUOTIENT = lazy_pattern(r"[^\s,;/]+((\s*/\s*| per )[^\s,;/]+)+")


def declared(heading: Heading, column: Column, vocabulary: Vocabulary) -> str:
    """The profile's word on a column's unit or zone, which stands above the file's."""
    units = {squash(name): unit for name, unit in vocabulary.profile.units.items()}
    names = (squash(name) for name in (heading.text, column.label, column.name))
    return next((units[name] for name in names if name in units), "")


class UnitOfColumn:
    """Turns the units that a sheet names into factors, for one of our columns."""

    def __init__(self, context: SheetContext, column: Column, row_is_hour: bool | None) -> None:
        """`row_is_hour` is None for values at instants, and false if rows may be of any length."""
        self._context, self._column, self._row_is_hour = context, column, row_is_hour
        self._units = context.vocabulary.units

    def factor(self, unit: str) -> Fraction | None:
        rate = "" if self._row_is_hour is None else self._units.per_hour(unit)
        if rate and not self._units.per_hour(self._column.unit) and "/" not in self._column.unit:
            factor = self._units.factor(rate, self._column)
            if factor and not self._row_is_hour:
                self._context.warn(
                    f"{self._column.name} in {unit} was read as {rate}, which is right only for"
                    " rows of one hour"
                )
            return factor
        return self._units.factor(unit, self._column)

    def stated(self, heading: Heading) -> Fraction | None:
        """None if the sheet is silent. A unit that cannot be applied is refused."""
        column = self._column
        told = declared(heading, column, self._context.vocabulary)
        factors = {unit: self.factor(unit) for unit in ([told] if told else self._said(heading))}
        place = f"{self._context.header.place}: column {quoted(heading.text)}"
        remedy = (
            f"convert it, or give its true unit in a profile, as units: {{{column.name}: UNIT}}"
        )
        for unit in (unit for unit, factor in factors.items() if factor is None):
            wanted = "a plain number" if column.unit == "dimensionless" else column.unit
            raise RulesError(
                f"{place} is in {quoted(unit)}, which does not give {wanted}; {remedy}"
            )
        if len(set(factors.values())) > 1:
            raise RulesError(
                f"{place} is said to be in {' and in '.join(map(quoted, factors))}; {remedy}"
            )
        return next(iter(factors.values()), None)

    def _said(self, heading: Heading) -> Iterator[str]:
        if heading.unit:
            yield heading.unit
        brackets = ["".join(pair) for pair in BRACKETED.findall(heading.text)]
        yield from filter(None, map(self._unit_in, (*brackets, *heading.notes)))
        # A unit in the column's own name says what we call it, not what the site measures.
        if squash(heading.text) == squash(self._column.name):
            return
        own = "|".join(words(self._column.name))
        bare = BRACKETED.sub(" ", heading.text.removeprefix(heading.prefix))
        for _, name in heading.keys:
            bare = bare.replace(name, " ", 1)
        bare = re.sub(rf"(?i)(?<![^\W_])(?<![/$])({own})(?![^\W_])(?!\s*/|[ _]per)", " ", bare)
        if unit := self._units.mentioned_in(bare) or self._glued(bare):
            yield unit

    def _unit_in(self, remark: str) -> str:
        """A remark may be a unit, mention one, or be something else altogether."""
        mentioned = self._units.mentioned_in(remark)
        if _MULTIPLIER.search(remark) and (mentioned or len(words(remark)) <= 2):
            return f"{remark} (scaled)"
        if mentioned and _QUOTIENT.fullmatch(remark.strip()):
            return remark
        if mentioned:
            is_sized = re.match(rf"\s*[\d.]+\s*{re.escape(mentioned[0])}", remark)
            return f"{remark} (scaled)" if is_sized else mentioned
        is_word = re.fullmatch(r"[^\W\d_]+(\s*(/|per)\s*[^\W\d_]+)*", remark.strip())
        return remark if is_word and self._units.factor(remark, self._column) else ""

    def _glued(self, text: str) -> str:
        """A unit at the end of a word, as in NetKW."""
        last = "".join(words(text)[-1:])
        endings = (last[size:] for size in range(1, len(last) - 1))
        units = (ending for ending in endings if ending in self._units.spellings)
        return next((unit for unit in units if self._units.factor(unit, self._column)), "")
