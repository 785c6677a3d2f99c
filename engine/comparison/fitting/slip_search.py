"""Looking for the slip in the inputs that accounts for most of a difference.

There are many to try, so each is tried on the few hours that differ most.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ...columns import DAY, HOUR, SECOND, RulesError
from ..questions import answering
from ..reconciling.alignment import Alignment
from .input_slips import DRIFTS, Slip, excerpt, usual_slips, without
from .match import ENOUGH_ROWS, Match
from .trial import Correction, Trial

_SHORTEST_STRETCH, _MARGIN = 3 * HOUR, 7 * HOUR
_GROSS = 0.25


class SlipSearch:
    def __init__(self, trial: Trial) -> None:
        self._trial = trial
        self._probe = _worst_stretch(trial)
        self._as_given = Match(self._probe)
        self._gains: dict[tuple[Slip, frozenset[tuple[str, str]]], tuple[float, Slip]] = {}

    def best(self, variants: Sequence[dict[str, str]]) -> Trial | None:
        """With the likeliest slip mended. A drift is judged under other readings too."""
        is_gross = max(self._trial.match.typical_gaps.values()) > _GROSS
        slips = list(usual_slips(self._probe, is_gross))
        ranked = sorted(slips, key=lambda slip: -self._gain(slip, {})[0])
        if not ranked or self._gain(ranked[0], {})[0] <= 0:
            return None
        gain, slip = self._gain(ranked[0], {})
        rivals = [
            s for s in ranked[1:] if self._gain(s, {})[0] == gain and s.columns != slip.columns
        ]
        if _is_drift(slip):
            drifts = {
                (s.table, s.columns, s.ahead > 0): s for s in reversed(ranked) if _is_drift(s)
            }
            leading = sorted(drifts.values(), key=ranked.index)[:2]
            closer = [self._closed_in(s, answers) for answers in [{}, *variants] for s in leading]
            (gain, slip), rivals = max(closer, key=lambda found: found[0]), []
        alignment = self._trial.alignment
        mended = replace(alignment, run=without(alignment.run, slip))
        return self._trial.corrected(mended, _either(slip, rivals))

    def _closed_in(self, slip: Slip, answers: dict[str, str]) -> tuple[float, Slip]:
        step = max(abs(slip.ahead) // 2 // SECOND, 8) * SECOND
        while step:
            near = [replace(slip, ahead=slip.ahead + move) for move in (0, -step, step)]
            nearest = max((s for s in near if s.ahead), key=lambda s: self._gain(s, answers)[0])
            if nearest == slip:
                step = step // 2 // SECOND * SECOND
            slip = nearest
        return self._gain(slip, answers)

    def _gain(self, slip: Slip, answers: dict[str, str]) -> tuple[float, Slip]:
        """How much closer it brings the names that it helps, and the slip of those names alone."""
        key = slip, frozenset(answers.items())
        if key not in self._gains:
            self._probe.run.workers.progress("Trying the usual causes", len(self._gains), None)
            try:
                run = answering(without(self._probe.run, slip), answers)
                self._gains[key] = self._judged(slip, Match(replace(self._probe, run=run)))
            except RulesError:  # The rules refuse the rows so moved.
                self._gains[key] = 0, slip
        return self._gains[key]

    def _judged(self, slip: Slip, match: Match) -> tuple[float, Slip]:
        if slip.table.entity_keys[:1] != self._probe.cells.name_keys:
            return round(self._as_given.loss - match.loss, 6), slip
        gains = {
            name: loss - match.losses.get(name, loss)
            for name, loss in self._as_given.losses.items()
        }
        harmed = [name for name, gain in gains.items() if gain < 0]
        helped = tuple(name for name, gain in gains.items() if gain > 0)
        total = round(sum(gains[name] for name in helped), 6)
        return total, replace(slip, names=helped) if harmed else slip


def _is_drift(slip: Slip) -> bool:
    return 0 < abs(slip.ahead) <= DRIFTS[-1] and not slip.table.has_spans


def _either(slip: Slip, rivals: list[Slip]) -> Correction:
    """A reversed signal and a reversed response, say, leave the same trace."""
    correction = slip.correction
    for rival in rivals[:2]:
        text = replace(rival, names=slip.names).correction.text
        correction = replace(correction, text=f"{correction.text}; or {text[0].lower()}{text[1:]}")
    return correction


def _worst_stretch(trial: Trial) -> Alignment:
    alignment = trial.alignment
    length, statement = alignment.cells.length or DAY, alignment.statement
    if length > DAY or alignment.cells.edges is not None:
        return alignment
    span = min(max(ENOUGH_ROWS * length, _SHORTEST_STRETCH), DAY)
    starts = statement.rows.cells("start")
    has_ours = alignment.cells.has(alignment.ours)[alignment.stated]
    stretches = (starts - starts.min()) // span
    worst = stretches == np.bincount(stretches, trial.match.penalties * has_ours).argmax()
    first = int(starts[worst].min())
    run = excerpt(alignment.run, first - _MARGIN, first + span + _MARGIN)
    return replace(
        alignment, run=run, statement=replace(statement, rows=statement.rows.take(worst))
    )
