"""Units as files write them. Pint is loaded only where one differs from its column's."""

from __future__ import annotations

import unicodedata
from fnmatch import fnmatchcase
from fractions import Fraction
from functools import cache
from typing import Any

from ...columns import lazy_pattern
from ...rulebook import Column
from .spec import Profile

Quotient = tuple[tuple[str, ...], tuple[str, ...]]
"""The factors above and below the line."""
_TOKEN = lazy_pattern(r"[^\W\d_]+|\d+(?:\.\d+)?|[/$%\u00a2\u20ac\u00a3]|\u00b7")
_TIMES_A_PERIOD = lazy_pattern(r"(?i)[-*](?=(h|hr|hour|day|week|month|yr|year)s?\b)")
_PER, _TIMES = ("/", "per"), "\u00b7"
_PLAIN = "dimensionless"
_MOST_FACTORS = 6
_DEFINITIONS = (
    *(f"{name} = [{name}]" for name in ("USD", "EUR", "GBP", "apparent", "reactive")),
    "cents = USD / 100",
    "MMBtu = 1e6 * Btu",
)


@cache
def _registry() -> Any:
    import pint

    registry: Any = pint.UnitRegistry(on_redefinition="ignore")
    for definition in _DEFINITIONS:
        registry.define(definition)
    return registry


def _quantity(unit: Quotient) -> Any:
    """None unless Pint knows every factor. The text itself never reaches Pint's parser."""
    import pint

    quantity = _registry().Quantity(1.0)
    try:
        for power, factors in zip((1, -1), unit, strict=True):
            for name in factors:
                factor = float(name) if name[0].isdigit() else _registry().Unit(name)
                quantity = quantity * factor**power
    except (pint.PintError, ArithmeticError, ValueError, TypeError):
        return None
    return quantity


@cache
def _ratio(written: Quotient, wanted: Quotient) -> Fraction | None:
    have, want = _quantity(written), _quantity(wanted)
    if have is None or want is None or have.dimensionality != want.dimensionality:
        return None
    size = float((have / want).to(_PLAIN).magnitude)
    return Fraction(size).limit_denominator(10**12) if 1e-12 <= size <= 1e12 else None


class Units:
    def __init__(self, profile: Profile) -> None:
        self._same = profile.same_units
        self.spellings = {
            spelling.casefold(): unit
            for unit, spellings in profile.unit_words.items()
            for spelling in spellings
        }

    def is_spelt(self, text: str) -> bool:
        """A unit that is known without Pint, and that is hardly anything else."""
        tokens = _tokens(text)
        return bool(tokens) and self.mentioned_in(text) == " ".join(tokens)

    def mentioned_in(self, text: str) -> str:
        """The last unit among the words of a heading, as in 'Ramp kW per min'."""
        runs: list[list[str]] = [[]]
        tokens = _tokens(text)
        for before, token in zip(["", *tokens], tokens, strict=False):
            continues = not {token.casefold(), before.casefold()}.isdisjoint((*_PER, _TIMES))
            is_counted = before[:1].isdigit() and runs[-1][-1:] == [before]
            if token.casefold() in self.spellings or ((continues or is_counted) and runs[-1]):
                runs[-1].append(token)
            else:
                runs.append([])
        return " ".join(next((run for run in reversed(runs) if run), []))

    def is_known(self, text: str) -> bool:
        return self.is_spelt(text) or _quantity(self._parsed(text)) is not None

    def factor(self, text: str, column: Column) -> Fraction | None:
        """What turns values in this unit into the column's; None if nothing does."""
        written = self._parsed(text)
        own = self._parsed("hour" if column.unit == "duration" else column.unit)
        accepted = [own] + [
            self._parsed(unit)
            for pattern, units in self._same.items()
            if pattern == column.unit or fnmatchcase(column.name, pattern)
            for unit in units
        ]
        meanings = _completions(written, own)
        if any(meaning in accepted for meaning in meanings):
            return Fraction(1)
        if len(written[0]) + len(written[1]) > _MOST_FACTORS:
            return None
        ratios = (_ratio(meaning, wanted) for wanted in accepted for meaning in meanings)
        return next(filter(None, ratios), None)

    def per_hour(self, text: str) -> str:
        """The rate that gives one of this unit in an hour, as kW for kWh; empty if it has none."""
        above, below = self._parsed(text)
        rate = above[0].removesuffix("h") if len(above) == 1 and not below else ""
        return rate if rate not in above and rate.casefold() in self.spellings else ""

    def _parsed(self, text: str) -> Quotient:
        above: list[str] = []
        below: list[str] = []
        side = above
        for token in _tokens(text):
            name = self.spellings.get(token.casefold(), token)
            if token.casefold() in _PER:
                side = below
            elif name not in (_PLAIN, _TIMES, "1"):
                side.append(name)
        return tuple(above), tuple(below)


def _tokens(text: str) -> list[str]:
    return _TOKEN.findall(_TIMES_A_PERIOD.sub(_TIMES, unicodedata.normalize("NFKC", text)))


def _completions(written: Quotient, own: Quotient) -> list[Quotient]:
    """Headings drop the stroke of a quotient, or one side of it: `price_usd_kwh`, `price_kwh`."""
    (above, below), (own_above, own_below) = written, own
    if not own_below or (above and below):
        return [written]
    if below:
        return [written, (own_above, below)]
    return [written, (above[:1], above[1:]), (own_above, above), (above, own_below)]
