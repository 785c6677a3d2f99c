"""The order in which guesses are tried, so that the simplest one that will do is kept."""

from __future__ import annotations

from collections.abc import Iterator

from .readings_search import ReadingsSearch
from .slip_search import Answers, SlipSearch
from .statement_slips import mended, reclocked
from .trial import Trial

_MOST_SLIPS = 3
_TO_REPORT, _TO_BUILD_ON = 0.8, 0.5
"""The share of the typical gap that slips must account for."""


def best_trial(plain: ReadingsSearch) -> tuple[ReadingsSearch, Trial]:
    """Readings alone, then slips in the statement, then slips in the inputs."""
    uncorrected = plain.best()
    if uncorrected.match.is_reproduced:
        return plain, uncorrected
    best_search, best = plain, uncorrected
    for search in _corrected(plain):
        trial = search.best()
        if trial.match.closes(uncorrected.match, _TO_REPORT) and trial.match.beats(best.match):
            best_search, best = search, trial
        if best.match.is_reproduced:
            break
    return best_search, best


def _corrected(plain: ReadingsSearch) -> Iterator[ReadingsSearch]:
    yield plain.finishing(mended)
    start = plain.start
    if (moved := reclocked(start)).corrections:
        yield ReadingsSearch(moved, plain.questions).finishing(mended)
        start = moved if moved.match.closes(start.match, _TO_BUILD_ON) else start
    for _ in range(_MOST_SLIPS):
        corrected = SlipSearch(start).best(_telling_answers(plain))
        if corrected is None:
            return
        start = corrected
        search = ReadingsSearch(start, plain.questions)
        yield search
        yield search.finishing(mended)


def _telling_answers(search: ReadingsSearch) -> list[Answers]:
    """Each single answer that changes the match."""
    return [
        tuple(trial.answers.items())
        for question in search.questions
        for trial in search.varied(search.start, question).values()
        if trial.loss != search.start.loss
    ]
