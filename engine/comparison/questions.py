"""The open questions of a run's rulebooks, and the run under other answers."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from ..results import Run, idle_tables
from ..rulebook import Ref, Rulebook


@dataclass(frozen=True)
class Question:
    """A reading, or a parameter whose value the source leaves open."""

    name: str
    title: str
    cite: str
    ours: str
    """The choice that the run makes."""
    choices: tuple[str, ...]

    @property
    def others(self) -> list[str]:
        return [choice for choice in self.choices if choice != self.ours]


def questions_of(run: Run) -> list[Question]:
    found = {question.name: question for book in run.rulebooks for question in _questions(book)}
    return list(found.values())


def _questions(book: Rulebook) -> Iterator[Question]:
    for name, reading in book.readings.items():
        said = reading.spec
        yield Question(name, said.title, said.cite, book.choice(name), tuple(said.choices))
    for name, parameter in book.parameters.items():
        if (spec := parameter.spec).alternatives:
            values = [] if spec.value is None else [str(spec.value)]
            ours = str(parameter.setting or spec.value)
            yield Question(name, spec.title, spec.cite, ours, (*values, *spec.alternatives))


def reaches(run: Run, book: Rulebook, starts: Sequence[Ref], figures: Sequence[Ref]) -> bool:
    """Whether any of the figures depends on any of the starts, of a table that has rows."""
    tables = {table for table, _ in starts} - idle_tables(run, book)
    filled = {table for table in tables if book.tables[table].spec.bulk or run.has_rows(table)}
    return not set(figures).isdisjoint(book.analysis.affected(r for r in starts if r[0] in filled))


def can_reach(run: Run, question: Question, figures: Sequence[Ref]) -> bool:
    """False only if no answer could move the figures, so that none need be tried."""
    return any(
        reaches(run, book, book.analysis.starting_points(question.name), figures)
        for book in run.rulebooks
    )


def answering(run: Run, answers: Mapping[str, str]) -> Run:
    if not answers:
        return run
    terms = [replace(p.term, rulebook=p.rulebook.with_settings(answers)) for p in run.parts]
    return run.under(terms)
