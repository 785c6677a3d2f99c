"""Looking for the slip in the inputs that accounts for most of a difference.

There are many to try, so each is tried on the few hours that differ most.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from typing import NamedTuple

import numpy as np

from ...columns import DAY, HOUR, RulesError
from ...rulebook import Column, Table
from ..questions import answering
from ..reconciling.alignment import Alignment
from .input_slips import DRIFTS, Slip, excerpt, is_coarse, spacing, usual_slips, without
from .match import ENOUGH_ROWS, Match
from .trial import Correction, Trial

_SHORTEST_STRETCH, _MARGIN = 3 * HOUR, 7 * HOUR
_PROMISING, _NEARLY_ALL = 0.05, 0.75
"""Shares of the loss that a slip removes: enough to follow it up, and enough to stop looking."""
_LEADERS = 2
Answers = tuple[tuple[str, str], ...]


class Gain(NamedTuple):
    amount: float
    slip: Slip
    """Narrowed to the names that it helps."""


class SlipSearch:
    def __init__(self, trial: Trial) -> None:
        self._trial = trial
        self._probe = _worst_stretch(trial)
        self._as_given = Match(self._probe)
        self._gain = cache(self._gain_of)
        self._run = cache(lambda answers: answering(self._probe.run, dict(answers)))

    def best(self, variants: Sequence[Answers]) -> Trial | None:
        """With the likeliest slip mended. A drift is judged under other readings too."""
        is_gross = self._trial.match.is_gross
        gains = [self._gain(slip, ()) for slip in usual_slips(self._probe, is_gross)]
        gains.sort(key=lambda gain: -gain.amount)
        if not gains or gains[0].amount <= _PROMISING * max(self._as_given.losses.values()):
            return None
        best = gains[0]
        if not Match(self._without(best.slip, ())).beats(self._as_given):
            return None  # Among so many guesses, some come closer by chance.
        if _is_drift(best.slip):
            slip = self._best_drift([gain.slip for gain in gains if _is_drift(gain.slip)], variants)
            correction = slip.correction
        else:
            slip = best.slip
            tied = [gain.slip for gain in gains if gain.amount == best.amount]
            correction = _either(slip, [rival for rival in tied if rival.columns != slip.columns])
        alignment = self._trial.alignment
        mended = replace(alignment, run=without(alignment.run, slip))
        return self._trial.corrected(mended, correction)

    def _best_drift(self, ranked: list[Slip], variants: Sequence[Answers]) -> Slip:
        """Follows up the likeliest few that differ in more than their size."""
        leaders: dict[tuple[Table, tuple[Column, ...], bool], Slip] = {}
        for slip in ranked:
            leaders.setdefault((slip.table, slip.columns, slip.ahead > 0), replace(slip, names=()))
        best = Gain(0, ranked[0])
        for answers in ((), *variants):
            found = [self._closed_in(slip, answers) for slip in list(leaders.values())[:_LEADERS]]
            best = max([best, *found], key=lambda gain: gain.amount)
            if best.amount >= _NEARLY_ALL * self._as_given.loss:
                break
        return best.slip

    def _closed_in(self, slip: Slip, answers: Answers) -> Gain:
        """Moves the drift while that helps, in steps that halve down to the spacing of rows."""
        grain = spacing(self._probe.run.dataset, slip.table)
        slip = replace(slip, ahead=round(slip.ahead / grain) * grain or slip.ahead)
        steps = max(abs(slip.ahead) // 2 // grain, 1)
        while steps:
            near = [replace(slip, ahead=slip.ahead + n * grain) for n in (0, -steps, steps)]
            drifts = filter(_is_drift, near)
            nearest = max(drifts, key=lambda one: self._gain(one, answers).amount, default=slip)
            if nearest == slip:
                steps //= 2
            slip = nearest
        return self._gain(slip, answers)

    def _without(self, slip: Slip, answers: Answers) -> Alignment:
        return replace(self._probe, run=without(self._run(answers), slip))

    def _gain_of(self, slip: Slip, answers: Answers) -> Gain:
        tried = self._gain.cache_info().misses
        self._probe.run.workers.progress("Trying the usual causes", tried, None)
        try:
            match = Match(self._without(slip, answers))
        except RulesError:  # The rules refuse the rows so moved.
            return Gain(0, slip)
        if slip.table.entity_keys[:1] != self._probe.cells.name_keys:
            return Gain(round(self._as_given.loss - match.loss, 6), slip)
        losses = self._as_given.losses
        gains = {name: loss - match.losses.get(name, loss) for name, loss in losses.items()}
        helped = tuple(name for name, gain in gains.items() if gain > 0)
        if min(gains.values()) < 0:
            slip = replace(slip, names=helped)
        return Gain(round(sum(gains[name] for name in helped), 6), slip)


def _is_drift(slip: Slip) -> bool:
    return 0 < abs(slip.ahead) <= 2 * DRIFTS[-1] and not slip.table.has_spans


def _either(slip: Slip, rivals: list[Slip]) -> Correction:
    """A reversed signal and a reversed response, say, leave the same trace."""
    correction = slip.correction
    for rival in rivals[:2]:
        text = replace(rival, names=slip.names).correction.text
        correction = replace(correction, text=f"{correction.text}; or {text[0].lower()}{text[1:]}")
    return correction


def _worst_stretch(trial: Trial) -> Alignment:
    alignment, statement = trial.alignment, trial.alignment.statement
    if is_coarse(alignment):
        return alignment
    length = alignment.cells.length or DAY
    span = min(max(ENOUGH_ROWS * length, _SHORTEST_STRETCH), DAY)
    stretches = (statement.starts - statement.starts.min()) // span
    penalties = trial.match.penalties * alignment.computed[alignment.stated]
    worst = stretches == np.bincount(stretches, penalties).argmax()
    first = int(statement.starts[worst].min())
    run = excerpt(alignment.run, first - _MARGIN, first + span + _MARGIN)
    statement = replace(statement, rows=statement.rows.take(worst))
    return replace(alignment, run=run, statement=statement)
