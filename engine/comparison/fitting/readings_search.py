"""Choosing among the readings by how well each matches a statement."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from copy import copy
from dataclasses import replace
from functools import cache
from itertools import product
from math import prod

from ...columns import RulesError
from ..questions import Question, answering
from .trial import Trial, closest

_MOST_COMBINATIONS = 48


class ReadingsSearch:
    """Every combination is computed once, from one starting point."""

    def __init__(self, start: Trial, questions: Sequence[Question]) -> None:
        self.start, self.questions = start, questions
        self._ours = {question.name: question.ours for question in questions}
        self._trials: dict[frozenset[tuple[str, str]], Trial] = {frozenset(): start}
        self._finish: Callable[[Trial], Trial] = lambda trial: trial

    def finishing(self, finish: Callable[[Trial], Trial]) -> ReadingsSearch:
        """The same search, with each trial corrected before it is judged."""
        other = copy(self)
        other._finish = cache(finish)
        return other

    def trial(self, answers: Mapping[str, str]) -> Trial:
        answers = {name: choice for name, choice in answers.items() if choice != self._ours[name]}
        key = frozenset(answers.items())
        if key not in self._trials:
            self._trials[key] = self._computed(answers)
        return self._finish(self._trials[key])

    def _computed(self, answers: Mapping[str, str]) -> Trial:
        alignment = self.start.alignment
        alignment.run.workers.progress("Trying readings", len(self._trials), None)
        try:
            rerun = replace(alignment, run=answering(alignment.run, answers))
            trial = replace(self.start, alignment=rerun, answers=answers)
            _ = trial.match
        except RulesError:  # Two choices that rewrite one rule cannot both be made.
            return self.start
        return trial

    def varied(self, trial: Trial, question: Question) -> dict[str, Trial]:
        return {c: self.trial({**trial.answers, question.name: c}) for c in question.choices}

    def best(self) -> Trial:
        best = self._descended(self.trial({}))
        if not (best.match.fits or best.match.is_gross):
            best = closest([best, *self._combinations(best)])
        # A reading changes only on evidence.
        for question in self.questions:
            kept = self.trial({**best.answers, question.name: question.ours})
            if not best.match.beats(kept.match):
                best = kept
        return best

    def _descended(self, trial: Trial) -> Trial:
        """One question at a time, until no single answer comes closer."""
        while True:
            before = trial
            for question in self.questions:
                trial = closest([trial, *self.varied(trial, question).values()])
            if trial is before:
                return trial

    def _combinations(self, trial: Trial) -> list[Trial]:
        """Of the questions that matter, since two answers may help only together."""
        live = [
            question
            for question in self.questions
            if any(other.loss != trial.loss for other in self.varied(trial, question).values())
        ]
        if prod(len(question.choices) for question in live) > _MOST_COMBINATIONS:
            return []
        names = [question.name for question in live]
        every = product(*(question.choices for question in live))
        return [self.trial(dict(zip(names, choices, strict=True))) for choices in every]

    def alike(self, best: Trial, question: Question) -> list[str]:
        """The choices that the statement cannot tell from the best, with it."""
        trials = self.varied(best, question)
        return [
            choice
            for choice, trial in trials.items()
            if trial.answers.get(question.name, question.ours) == choice
            and not best.match.beats(trial.match)
        ]
