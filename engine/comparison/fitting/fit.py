"""The readings under which our figures match a statement best, and the slips that stand between."""

from __future__ import annotations

import os
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any, Self

from ...columns import RulesError
from ...inputs import InputFile
from ...results import ResultTable, Run
from ..questions import Question, questions_of
from ..reconciling.alignment import Alignment
from ..reconciling.reconciliation import TOLERANCE, Reconciliation
from ..reconciling.statement import Against, read_statement
from ..tables import NamedTables, table_of_records
from .amendment import write_amendment
from .readings_search import ReadingsSearch
from .search import best_trial
from .trial import Correction, Trial

_READINGS = dict.fromkeys(("reading", "title", "before", "best", "alike"), "text")
_CORRECTIONS = {"kind": "text", "where": "text", "text": "text", "amount": "number"}


@dataclass(frozen=True)
class Answer:
    question: Question
    best: str
    alike: list[str]
    """The other choices that match as well."""
    is_tried: bool
    """False if it has no bearing on the statement's figures."""

    @property
    def is_changed(self) -> bool:
        return self.best != self.question.ours


class Fit(NamedTables):
    """The tables "readings" and "corrections", and the "causes" and "differences" that remain."""

    table_names = ("readings", "corrections", *Reconciliation.table_names)
    main_table = "readings"

    def __init__(self, given: Alignment, best: Trial, answers: list[Answer]) -> None:
        self.before, self.after = Reconciliation(given), Reconciliation(best.alignment)
        self.answers = answers
        self.corrections: tuple[Correction, ...] = best.corrections
        self.fits = best.match.fits
        """Whether the best match is good: most rows agree, or differ only as rounding would."""

    @classmethod
    def of(
        cls, run: Run, against: Against, tolerance: float = TOLERANCE, period: str | None = None
    ) -> Self:
        """Find the readings that match a statement best. The run stays as it is."""
        statement = read_statement(run, against, period)
        # A statement in whole units of money cannot agree any more closely than that.
        rounding = [statement.rounding[c.name] for c in statement.figures if c.is_money]
        given = Alignment(run, statement, max(tolerance, min(rounding, default=0)))
        start = Trial(given.restated({}))
        search, best = best_trial(ReadingsSearch(start, given.questions))
        answers = []
        for question in questions_of(run):
            choice = best.answers.get(question.name, question.ours)
            is_tried = question in given.questions
            alike = search.alike(best, question) if is_tried else question.choices
            answers.append(Answer(question, choice, [c for c in alike if c != choice], is_tried))
        return cls(given, best, answers)

    def __repr__(self) -> str:
        return f"<Fit: {'fits' if self.fits else 'nothing fits'}, changing {self.changed}>"

    @property
    def files(self) -> list[InputFile]:
        return self.before.files

    @property
    def best(self) -> dict[str, str]:
        """Every reading. One that the statement cannot decide keeps the run's choice."""
        return {answer.question.name: answer.best for answer in self.answers}

    @property
    def changed(self) -> dict[str, str]:
        return {a.question.name: a.best for a in self.answers if a.is_changed}

    @property
    def undecided(self) -> dict[str, list[str]]:
        """The choices that the statement cannot tell apart."""
        return {a.question.name: [a.best, *a.alike] for a in self.answers if a.alike}

    @property
    def agrees(self) -> bool:
        """Under the best readings, with nothing else to mend."""
        return self.after.agrees and not self.corrections

    def write_amendment(self, folder: str | os.PathLike[str]) -> list[Path]:
        """Keep the best readings as a proposal, and give its folder: one for each rulebook."""
        if not self.fits:
            raise RulesError("no choice of readings fits the statement, so there is none to keep")
        given = self.before.alignment
        return write_amendment(Path(folder), given.run.rulebooks, self.best, given.statement.name)

    def to_dict(self) -> dict[str, Any]:
        """All of it, as `rules reconcile --fit --format json` writes it."""
        return {
            "best": self.best,
            "changed": self.changed,
            "undecided": self.undecided,
            "fits": self.fits,
            "corrections": [asdict(correction) for correction in self.corrections],
            "before": self.before.to_dict(),
            "after": self.after.to_dict(),
        }

    def _table(self, name: str) -> ResultTable:
        zone = self.before.alignment.ours.zone
        if name == "readings":
            rows = [
                [a.question.name, a.question.title, a.question.ours, a.best, ", ".join(a.alike)]
                for a in self.answers
            ]
            return ResultTable.of_records(name, zone, _READINGS, rows)
        if name == "corrections":
            return table_of_records(name, zone, _CORRECTIONS, list(map(asdict, self.corrections)))
        return self.after.result_table(name)
