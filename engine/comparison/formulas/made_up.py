"""Values on which to try two formulas, and the sentence that tells where they part."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from datetime import date
from fractions import Fraction

import numpy as np

from ...columns import MINUTE, Array, Values, intern, listed, reason
from ...formula import Curve, Family, Literal, children, record_of, walk
from ...results import show
from ...rulebook import EVERY, kind_of
from .version import Version

_SHARES, _AMOUNTS, _HOURS = (0.5, 0.8, 0.2, 1.0), (2, 10, 4, 1, 5), (0.25, 0.5, 1.0)
_AWKWARD = (0, 1, -1, 0.5, 2, 7.25, -2.5, 0.003, 150, 1234.567)
_CURVES = (Curve((0.0, 10.0), (1.0, 5.0)), Curve((1.0, 4.0, 8.0), (2.0, 2.0, 10.0)))
_NUDGE = 1e-4
_SHARE_EMPTY = 0.2
_MOST_SHOWN = 6
_ANY_DAY = date(2000, 1, 1)


class MadeUp:
    """Plain values make the better example; awkward ones lie on and around the formulas' own."""

    def __init__(self, old: Version, new: Version) -> None:
        self._chance, self._rule, self.zone = (
            np.random.default_rng(0),
            new.column,
            new.rulebook.zone,
        )
        self._rulebook = new.rulebook
        self.start = self.zone.midnight(max(new.rulebook.dates[0], _ANY_DAY))
        nodes = [node for version in (old, new) for node in walk(version.root)]
        constants = [node.value for node in nodes if isinstance(node, Literal)]
        for node in nodes:
            if (parameter := new.rulebook.parameters.get(node.key)) and not parameter.varies:
                constants.append(parameter.values[0][1])  # type: ignore[arg-type]
        edges = [float(value) for value in constants if isinstance(value, Fraction)]
        self._awkward = [*_AWKWARD, *(edge + n * _NUDGE for edge in edges for n in (-1, 0, 1))]
        tests = [
            n for n in nodes if (record := record_of(n)) and record.family is Family.ARITHMETIC
        ]
        compared = [part for test in tests for part in children(test) if isinstance(part, Literal)]
        self._texts = [
            *dict.fromkeys(p.value for p in compared if isinstance(p.value, str)),
            "other",
            "another",
        ]

    def values(
        self, unit: str, choices: Sequence[str], size: int, is_plain: bool, with_gaps: bool
    ) -> Values:
        pick = self._chance.choice
        if kind_of(unit) == "curve":
            values = Values(pick([intern(curve) for curve in _CURVES], size).astype(np.uint32))
        elif unit == "flag":
            values = Values(self._chance.random(size) < 0.6)
        elif unit == "text":
            values = Values.texts(
                map(str, pick([c for c in choices if c != EVERY] or self._texts, size))
            )
        elif unit == "time":
            minutes = pick(
                [0, 5, 30, 60] if is_plain else [-1500, -1, 0, 1, 5, 61, 1500, 90_000], size
            )
            values = Values(self.start + minutes * MINUTE)
        else:
            plain = {"dimensionless": _SHARES, "duration": _HOURS}.get(unit, _AMOUNTS)
            values = Values(pick(plain if is_plain else self._awkward, size).astype(float))
        is_empty = with_gaps & (self._chance.random(size) < _SHARE_EMPTY)
        return values.without(is_empty, reason("it was left empty"))

    def shown(self, values: Values, unit: str, rows: Sequence[int]) -> str:
        currency = self._rulebook.currency_of(unit)
        cells = [show(values.item(row), unit, self.zone, currency=currency) for row in rows]
        return cells[0] if len(cells) == 1 else f"[{listed(cells, _MOST_SHOWN)}]"

    def example(
        self, given: Mapping[str, str], results: Sequence[Values], row: int, place: str = ""
    ) -> str:
        before, after = (self.shown(values, self._rule.unit, [row]) for values in results)
        operands = ", ".join(f"{name} = {text}" for name, text in given.items())
        opening = f"With {operands}" if operands else "Always"
        return f"{opening}{place}: {before} before, {after} after."


def parting_row(old: Values, new: Values, size: int) -> int | None:
    """The first in which the two have different values or, failing that, only one has any."""
    both: Array = np.broadcast_to(old.known & new.known, size)
    apart = np.zeros(size, bool)
    if both.any():
        are_numbers = old.data.dtype == np.float64
        apart = both & ~(
            np.isclose(old.data, new.data, 1e-9) if are_numbers else old.data == new.data
        )
    rows = np.flatnonzero(apart if apart.any() else np.broadcast_to(old.known != new.known, size))
    return int(rows[0]) if rows.size else None
