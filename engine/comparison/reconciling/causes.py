"""The differences from a statement, gathered by what causes them."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field

from ...columns import Caveat
from ...results import Figure
from ...rulebook import Column
from .alignment import Alignment
from .differences import BLANK, ONLY_OURS, ONLY_THEIRS, UNCOMPUTED, Difference


@dataclass(frozen=True)
class Cause:
    what: str
    """A clause that "in 12 intervals" can follow."""
    why: str = ""
    columns: tuple[Column, ...] = ()
    """The statement's columns that account for it."""
    differences: list[Difference] = field(default_factory=list, compare=False)

    @property
    def cells(self) -> list[int]:
        return list(dict.fromkeys(difference.cell for difference in self.differences))

    @property
    def caveats(self) -> list[Caveat]:
        return list(dict.fromkeys(c for difference in self.differences for c in difference.caveats))

    @property
    def at_stake(self) -> float:
        return round(sum(difference.at_stake or 0 for difference in self.differences), 6)

    @property
    def net(self) -> float | None:
        """Our money less the statement's; None if one side lacks the figure."""
        if self.differences[0].net is None:
            return None
        return round(sum(d.gap for d in self.differences if d.at_stake), 6)


def causes_of(alignment: Alignment, differences: Sequence[Difference]) -> list[Cause]:
    """The most money first. A figure that only explains another is no cause of its own."""
    by_cell: dict[int, list[Difference]] = defaultdict(list)
    for difference in differences:
        by_cell[difference.cell].append(difference)
    naming = _Naming(alignment)
    causes: dict[Cause, Cause] = {}
    for together in by_cell.values():
        for difference in [d for d in together if d.counts] or together:
            cause = naming.cause(difference, together)
            causes.setdefault(cause, cause).differences.append(difference)
    return sorted(causes, key=lambda cause: (-cause.at_stake, -len(cause.differences)))


def titles(columns: Sequence[Column]) -> str:
    *others, last = [column.title for column in columns]
    return f"{', '.join(others)} and {last}" if others else last


def _differ(columns: Sequence[Column]) -> str:
    is_plural = len(columns) > 1 or columns[0].title.endswith("s")
    return f"{titles(columns)} {'differ' if is_plural else 'differs'}"


class _Naming:
    def __init__(self, alignment: Alignment) -> None:
        figures = alignment.statement.figures
        self._needs = {figure: alignment.needs(figure) for figure in figures}
        self._reasons = {figure: Figure(alignment.ours, figure).reason for figure in figures}
        self._has_money = any(figure.is_money for figure in figures)

    def cause(self, difference: Difference, together: list[Difference]) -> Cause:
        """`together` are all the differences of its cell."""
        figure, status = difference.figure, difference.status
        if status == UNCOMPUTED:
            return Cause(f"{figure.title} cannot be computed", self._reasons[figure])
        if status == BLANK:
            return Cause(f"The statement has no {figure.title}")
        if status == ONLY_THEIRS:
            return Cause("Only the statement has a row", "the inputs do not cover them")
        if status == ONLY_OURS:
            return Cause("Only we have a row", "the statement does not list them")
        if difference.explanation.is_rounding:
            why = "with its rounded values, our formulas give its figures"
            return Cause("The statement rounds before it computes", why)
        if columns := difference.explanation.columns:
            return Cause(_differ(columns), columns=columns)
        if self._has_money and not difference.counts:
            return Cause(_differ([figure]), "it moves no money", (figure,))
        money = [other.figure for other in together if other.figure.is_money]
        parts = [part for part in money if part.ref in self._needs[figure]]
        innermost = [p for p in parts if not any(q.ref in self._needs[p] for q in parts)]
        why = "no other column of the statement accounts for it"
        return Cause(_differ(innermost or [figure]), why)
