"""One guess at how a statement came about."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

from ...columns import cached_property
from ..reconciling.alignment import Alignment
from .match import Match


@dataclass(frozen=True)
class Correction:
    """A usual slip, without which the two sides would match."""

    kind: Literal["clock", "sign", "scale", "hourly"]
    where: str
    """`statement`, or the input table or columns."""
    text: str
    amount: float | None = None
    """The seconds by which the clock is ahead, or the factor by which the values are too large."""


@dataclass(frozen=True, eq=False)
class Trial:
    alignment: Alignment
    answers: Mapping[str, str] = field(default_factory=dict)
    """The readings that it chooses otherwise than the run does."""
    corrections: tuple[Correction, ...] = ()

    @cached_property
    def match(self) -> Match:
        return Match(self.alignment)

    @property
    def loss(self) -> float:
        return self.match.loss

    def corrected(self, alignment: Alignment, *corrections: Correction) -> Trial:
        return Trial(alignment, self.answers, (*self.corrections, *corrections))


def closest(trials: Sequence[Trial]) -> Trial:
    """The first of them, if several are as close."""
    return min(trials, key=lambda trial: trial.loss)
