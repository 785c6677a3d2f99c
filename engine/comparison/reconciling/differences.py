"""Each figure on which we and a statement part, with the statement's own values that explain it."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ...columns import Array, Caveat
from ...results import optional
from ...rulebook import Column
from .alignment import Alignment
from .statement import NOISE

DIFFERS, UNCOMPUTED, BLANK = "differs", "we cannot compute it", "blank on the statement"
ONLY_THEIRS, ONLY_OURS = "only on the statement", "only in ours"
_EXPLAINED_SHARE = 0.9


@dataclass(frozen=True)
class Explanation:
    """Columns whose values on the statement, put into our formulas, give the statement's figure."""

    columns: tuple[Column, ...] = ()
    is_rounding: bool = False
    """They are ours, but for the digits that the statement leaves off."""


@dataclass(frozen=True)
class Difference:
    cell: int
    figure: Column
    status: str
    ours: float | None
    theirs: float | None
    explanation: Explanation
    counts: bool
    """False for money that is part of another figure, and so is at stake only once."""
    caveats: list[Caveat]
    """What our figure rests on."""

    @property
    def gap(self) -> float:
        return round((self.ours or 0) - (self.theirs or 0), 9)

    @property
    def net(self) -> float | None:
        """Ours less the statement's. A figure that one side lacks is not zero."""
        return self.gap if self.status == DIFFERS else None

    @property
    def at_stake(self) -> float | None:
        return abs(self.gap) if self.counts and self.figure.is_money else None


def differences_of(alignment: Alignment) -> list[Difference]:
    """Cell by cell, the cell with the most at stake first."""
    found = [d for figure in alignment.statement.figures for d in _differences(alignment, figure)]
    stakes: dict[int, float] = defaultdict(float)
    for difference in found:
        stakes[difference.cell] += difference.at_stake or 0
    return sorted(found, key=lambda d: (-stakes[d.cell], d.cell, -(d.at_stake or 0), -abs(d.gap)))


def _differences(alignment: Alignment, figure: Column) -> Iterator[Difference]:
    ours, theirs, differs = alignment.sides[figure.name]
    has_ours, has_theirs = alignment.computed, alignment.stated
    counts = figure in alignment.outermost
    statuses = {
        DIFFERS: differs,
        UNCOMPUTED: has_ours & np.isnan(ours) & ~np.isnan(theirs),
        BLANK: has_theirs & np.isnan(theirs) & (np.abs(ours) > 0),
    }
    if counts:
        statuses |= {ONLY_THEIRS: ~has_ours & (theirs != 0), ONLY_OURS: ~has_theirs & (ours != 0)}
    explanations = _explanations(alignment, figure)
    for status, cells in statuses.items():
        for cell in np.flatnonzero(cells).tolist():
            values = optional(ours[cell]), optional(theirs[cell])
            explanation = explanations.get(cell, Explanation())
            caveats = alignment.caveats_at(figure, cell)
            yield Difference(cell, figure, status, *values, explanation, counts, caveats)


def _explanations(alignment: Alignment, figure: Column) -> dict[int, Explanation]:
    ours, theirs, differs = alignment.sides[figure.name]
    enough = np.maximum((1 - _EXPLAINED_SHARE) * np.abs(ours - theirs), alignment.allowance(figure))
    found: dict[int, Explanation] = {}
    unexplained = differs.copy()
    for supposition in _suppositions(alignment, figure):
        taken = {c: cells for c, cells in supposition.items() if (cells & unexplained).any()}
        if not taken:
            continue
        supposed = alignment.supposing(taken, figure)
        slack = np.abs(theirs) * sum(_uncertainty(alignment, column) for column in taken)
        closed = unexplained & (np.abs(supposed - theirs) <= enough + slack)
        for cell in np.flatnonzero(closed).tolist():
            columns = [column for column, cells in taken.items() if cells[cell]]
            apart = [c for c in columns if alignment.sides[c.name].differs[cell]]
            found[cell] = Explanation(tuple(apart or columns), is_rounding=not apart)
        unexplained &= ~closed
    return found


def _uncertainty(alignment: Alignment, column: Column) -> Array:
    """Where a value differs, the share of it that the statement's rounding may hide."""
    _, theirs, differs = alignment.sides[column.name]
    rounding = alignment.statement.rounding[column.name]
    is_sized = differs & (theirs != 0)
    return np.asarray(np.divide(rounding, np.abs(theirs), np.zeros(theirs.size), where=is_sized))


def _suppositions(alignment: Alignment, figure: Column) -> Iterator[dict[Column, Array]]:
    """Each column alone, the most basic first; then all; then all with their last digits too."""
    needs, sides = alignment.needs(figure), alignment.sides
    columns = [c for c in alignment.statement.columns if c.ref in needs and not c.is_money]
    columns.sort(key=lambda column: len(alignment.needs(column)))
    for column in columns:
        yield {column: sides[column.name].differs}
    if len(columns) > 1:
        yield {column: sides[column.name].differs for column in columns}
    yield {c: np.abs(sides[c.name].ours - sides[c.name].theirs) > NOISE for c in columns}
