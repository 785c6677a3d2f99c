"""How closely a run matches a statement, and whether one match is surely better than another."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ...columns import Array, cached_property
from ..reconciling.alignment import Alignment

_SURE = 3.0
"""Standard deviations by which one match must lead, so that noise does not choose."""
_BY_CHANCE = 0.05
_HALF, _NEARLY_ALL = 0.5, 0.8
_SMALL_GAP, _GROSS_GAP = 0.01, 0.25
ENOUGH_ROWS = 12
_LEAST_STEP = 1e-6


class Match:
    """Over the statement's cells, which stay the same and in order whatever is tried."""

    def __init__(self, alignment: Alignment) -> None:
        figures, stated = alignment.statement.figures, alignment.stated
        ours = np.array([alignment.sides[figure.name].ours[stated] for figure in figures])
        theirs = np.array([alignment.sides[figure.name].theirs[stated] for figure in figures])
        allowances = np.array([[alignment.allowance(figure)] for figure in figures])
        self._signed = ours - theirs
        self._is_compared = not np.isnan(self._signed).all()
        gaps = np.nan_to_num(np.abs(np.nan_to_num(ours) - theirs))
        gaps[gaps <= allowances] = 0
        self.penalties: Array = np.log1p(gaps / np.maximum(allowances, _LEAST_STEP)).sum(axis=0)
        """A logarithm rewards exact agreement, and lets no wild row outweigh the rest."""
        sizes = np.fmax(np.abs(ours), np.abs(theirs))
        telling = ~np.isnan(self._signed) & (sizes > 0)
        self._shares = np.divide(gaps, sizes, np.zeros(gaps.shape), where=telling).max(axis=0)
        """In each cell, the largest gap as a share of its figure."""
        self._telling: Array = telling.any(axis=0)
        """The cells in which both sides have a figure, other than 0 on both."""
        groups, self.names = alignment.cells.by_name()
        self._groups = groups[stated]

    @property
    def loss(self) -> float:
        return round(float(self.penalties.sum()), 6)

    @property
    def _agrees(self) -> Array:
        return np.asarray(self._telling & (self._shares == 0))

    def _by_name(self) -> Iterator[tuple[str, Array]]:
        """The telling cells of each name that has some."""
        for group in np.unique(self._groups[self._telling]):
            yield self.names[group], self._telling & (self._groups == group)

    @cached_property
    def losses(self) -> dict[str, float]:
        totals = np.bincount(self._groups, self.penalties, len(self.names))
        return dict(zip(self.names, totals.round(6).tolist(), strict=True))

    @cached_property
    def typical_gaps(self) -> dict[str, float]:
        """For each name, the median gap as a share of the figure; 1 if nothing can be compared."""
        gaps = {self.names[group]: 1.0 for group in np.unique(self._groups)}
        for name, cells in self._by_name():
            gaps[name] = float(np.median(self._shares[cells]))
        return gaps

    @property
    def is_gross(self) -> bool:
        """As far off as a wrong sign or unit would put it, and no reading could."""
        return max(self.typical_gaps.values()) > _GROSS_GAP

    @property
    def is_reproduced(self) -> bool:
        """So good a fit that there is nothing more to look for."""
        return self._fits_in(_NEARLY_ALL)

    @property
    def fits(self) -> bool:
        return self._fits_in(_HALF)

    def _fits_in(self, share: float) -> bool:
        """For every name, over this share of the cells agree, or the gaps look like rounding."""
        own = [cells for _, cells in self._by_name()]
        verdicts = [self._agrees[c].mean() > share or self._is_noise(c, share) for c in own]
        return all(verdicts) if verdicts else self._is_compared and not self.loss

    def _is_noise(self, cells: Array, share: float) -> bool:
        if self._agrees[cells].mean() > _HALF:  # Rounding would not spare most cells.
            return False
        signs = np.sign(np.nan_to_num(self._signed[:, cells & ~self._agrees]))
        is_even = (np.abs(signs.sum(axis=1)) <= _SURE * np.sqrt(np.abs(signs).sum(axis=1))).all()
        is_small = np.quantile(self._shares[cells], share) <= _SMALL_GAP
        return bool(cells.sum() >= ENOUGH_ROWS and is_small and is_even)

    def beats(self, other: Match) -> bool:
        """Closer by more than chance: in many cells, or by agreeing exactly where they part."""
        gains = np.round(other.penalties - self.penalties, 6)
        if gains.sum() <= 0:
            return False
        if gains.sum() >= _SURE * np.sqrt((gains**2).sum()):
            return True
        won = int((self._agrees & ~other._agrees).sum())
        miss_rate = 1 - self._agrees.sum() / max(self._telling.sum(), 1)
        return bool(2 * won > np.count_nonzero(gains) and miss_rate**won < _BY_CHANCE)

    def closes(self, other: Match, share: float) -> bool:
        """It beats the other, and for some name removes this share of the typical gap."""
        return self.beats(other) and any(
            gap > 0 and self.typical_gaps[name] <= (1 - share) * gap
            for name, gap in other.typical_gaps.items()
        )
