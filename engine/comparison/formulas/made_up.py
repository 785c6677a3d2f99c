"""Values on which to try two formulas, and the sentence that tells where they part."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from datetime import date
from fractions import Fraction

import numpy as np

from ...columns import MINUTE, Array, Values, intern, listed, reason
from ...formula import Curve, Family, Literal, Node, children, record_of, walk
from ...results import show
from ...rulebook import EVERY, Rulebook, kind_of
from .version import Version

_SHARES, _AMOUNTS, _HOURS = (0.5, 0.8, 0.2, 1.0), (2, 10, 4, 1, 5), (0.25, 0.5, 1.0)
_AWKWARD = (0, 1, -1, 0.5, 2, 7.25, -2.5, 0.003, 150, 1234.567)
_MINUTES, _AWKWARD_MINUTES = (0, 5, 30, 60), (-1500, -1, 0, 1, 5, 61, 1500, 90_000)
_CURVES = (Curve((0.0, 10.0), (1.0, 5.0)), Curve((1.0, 4.0, 8.0), (2.0, 2.0, 10.0)))
_NUDGE = 1e-4
_SHARE_EMPTY = 0.2
_MOST_SHOWN = 6
_ANY_DAY = date(2000, 1, 1)


class MadeUp:
    """Plain values make the better example; awkward ones lie on and around the formulas' own."""

    def __init__(self, old: Version, new: Version) -> None:
        self._chance = np.random.default_rng(0)
        self._rule, self._rulebook = new.column, new.rulebook
        self.zone = new.rulebook.zone
        self.start = self.zone.midnight(max(new.rulebook.dates[0], _ANY_DAY))
        nodes = [*walk(old.root), *walk(new.root)]
        edges = _numbers_in(nodes, new.rulebook)
        self._awkward = [*_AWKWARD, *(edge + n * _NUDGE for edge in edges for n in (-1, 0, 1))]
        self._texts = [*_texts_compared_in(nodes), "other", "another"]

    def values(
        self, unit: str, choices: Sequence[str], size: int, is_plain: bool, with_gaps: bool
    ) -> Values:
        pick = self._chance.choice
        if kind_of(unit) == "curve":
            values = Values(pick([intern(curve) for curve in _CURVES], size).astype(np.uint32))
        elif unit == "flag":
            values = Values(self._chance.random(size) < 0.6)
        elif unit == "text":
            texts = [choice for choice in choices if choice != EVERY] or self._texts
            values = Values.texts(map(str, pick(texts, size)))
        elif unit == "time":
            minutes = pick(_MINUTES if is_plain else _AWKWARD_MINUTES, size)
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


def _numbers_in(nodes: list[Node], book: Rulebook) -> list[float]:
    literals = [node.value for node in nodes if isinstance(node, Literal)]
    parameters = [book.parameters[node.key] for node in nodes if node.key in book.parameters]
    constants = [parameter.values[0][1] for parameter in parameters if not parameter.varies]
    return [float(value) for value in (*literals, *constants) if isinstance(value, Fraction)]


def _texts_compared_in(nodes: list[Node]) -> list[str]:
    """Other texts are reasons and caveats, which no cell would hold."""
    calls = [n for n in nodes if (record := record_of(n)) and record.family is Family.ARITHMETIC]
    values = [part.value for call in calls for part in children(call) if isinstance(part, Literal)]
    return list(dict.fromkeys(value for value in values if isinstance(value, str)))


def parting_row(old: Values, new: Values, size: int) -> int | None:
    """The first in which the two have different values or, failing that, only one has any."""
    both: Array = np.broadcast_to(old.known & new.known, size)
    apart = np.zeros(size, bool)
    if both.any():
        are_numbers = old.data.dtype == np.float64
        same = np.isclose(old.data, new.data, 1e-9) if are_numbers else old.data == new.data
        apart = both & ~same
    rows = np.flatnonzero(apart if apart.any() else np.broadcast_to(old.known != new.known, size))
    return int(rows[0]) if rows.size else None
