"""Which rulebook applies to which days of a run."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from datetime import date, timedelta
from typing import Any

import numpy as np

from ..columns import DAY, HOUR, RulesError, day_of, unknown_name
from ..inputs import Dataset
from ..rulebook import Folder, Library, Rulebook, is_day, is_installed, parse_day, uncovered
from .periods import Actual
from .rows import TimeRange


@dataclass(frozen=True)
class Term:
    """A rulebook and the days of the data that it settles."""

    rulebook: Rulebook
    days: tuple[date, ...]
    window: TimeRange = field(default_factory=TimeRange)
    on: date | None = None
    is_what_if: bool = False
    actual: Actual | None = None


@dataclass(frozen=True)
class RulebookSelection:
    """The rules a user asked for: one rulebook, the rules of one day, or each day's own."""

    library: Library
    rulebook: Rulebook | None = None
    on: date | None = None
    settings: Mapping[str, Any] | None = None
    is_compared: bool = False

    @classmethod
    def of(
        cls,
        library: Library,
        rulebook: Folder | date | Rulebook | None = None,
        on: str | date | None = None,
        settings: Mapping[str, Any] | None = None,
    ) -> RulebookSelection:
        if on is None and is_day(rulebook):
            rulebook, on = None, rulebook if isinstance(rulebook, date) else str(rulebook)
        day = None if on is None else parse_day(on)
        wanted = day if rulebook is None else rulebook
        named = None if wanted is None else library.find(wanted)
        choice = cls(library, named, day, dict(settings or {}))
        for name in settings or ():
            if not any(book.can_set(name) for book in choice.candidates):
                known = {n: 0 for b in choice.candidates for n in (*b.parameters, *b.readings)}
                raise unknown_name("parameter or reading", name, known)
        return choice

    @property
    def candidates(self) -> list[Rulebook]:
        return [self.rulebook] if self.rulebook else [era.rulebook for era in self.library.timeline]

    @property
    def readers(self) -> list[Rulebook]:
        """The rulebooks whose tables and columns the input files may hold."""
        others = [book for book in self.library.rulebooks.values() if book is not self.rulebook]
        return [*others, *self.candidates[-1:]]

    def terms(self, dataset: Dataset) -> list[Term]:
        deciding = [t for t in dataset.hours if not dataset.schema.tables[t].spec.reference]
        days = self._days(dataset, deciding or list(dataset.hours))
        if self.rulebook:
            own = [e for e in self.library.timeline if e.rulebook.id == self.rulebook.id]
            first, last = (own[0].first, own[-1].last) if own else self.rulebook.dates
            strays = any(not first <= day <= last for day in days)
            is_what_if = strays or self.rulebook.is_proposal
            actual = Actual(self.library.timeline, self.is_compared)
            terms = [Term(self.rulebook, tuple(days), TimeRange(), self.on, is_what_if, actual)]
        else:
            terms = self._by_date(dataset, days, is_strict=bool(deciding))
        settings = self.settings or {}
        for name in settings:
            if not any(term.rulebook.can_set(name) for term in terms):
                dataset.log.warn(f"setting {name} has no effect: no rulebook of this run has it")
        terms = [replace(t, rulebook=t.rulebook.with_settings(settings).checked()) for t in terms]
        for rulebook in (term.rulebook for term in terms if not is_installed(term.rulebook)):
            from ..rulebook.review import unit_problems

            for problem in unit_problems(rulebook)[:1]:
                first_line = problem.partition("\n")[0]
                dataset.log.warn(
                    f"the figures of {rulebook.id} may be wrong: {first_line}; run `rules check`"
                )
        return terms

    def _days(self, dataset: Dataset, tables: list[str]) -> dict[date, int]:
        """Each operating day with rows, and where one of them stands."""
        zone = self.candidates[-1].zone
        days: dict[int, int] = {}
        for table in tables:
            hours = dict(dataset.hours[table])
            batch = dataset.tables.get(table)
            if batch and dataset.schema.tables[table].has_spans and "end" in batch.columns:
                ends = batch.columns["end"].as_kind("time").spread(batch.size)
                is_long = ends.known & (ends.data - batch.cells("start") > HOUR)
                last = ((ends.data[is_long] - 1) // HOUR).tolist()
                hours |= dict(zip(last, batch.origin[is_long].tolist(), strict=True))
            numbers = zone.wall(np.fromiter(hours, np.int64, len(hours)) * HOUR) // DAY
            days |= dict(zip(numbers.tolist(), hours.values(), strict=True))
        return {day_of(number): days[number] for number in sorted(days)}

    def _by_date(self, dataset: Dataset, days: dict[date, int], is_strict: bool) -> list[Term]:
        timeline = self.library.timeline
        missed = [d for d in days if not any(era.first <= d <= era.last for era in timeline)]
        if missed and (is_strict or len(missed) == len(days)):
            place = dataset.log.where(days[missed[0]])
            raise RulesError(f"{place}: {uncovered(missed[0], timeline)}")
        if missed:
            dataset.log.note(f"no rulebook covers the rows from {missed[0]} to {missed[-1]}")
        if not days:
            return [Term(timeline[-1].rulebook, ())]
        terms, span = [], (min(days), max(days))
        for era in timeline:
            zone = era.rulebook.zone
            own = tuple(day for day in days if era.first <= day <= era.last)
            # A long row, such as an assignment, may run through an era that holds no other.
            if own or (era.first > span[0] and era.last < span[1] and _has_long_rows(dataset)):
                end = (
                    TimeRange.end
                    if era.last == date.max
                    else zone.midnight(era.last + timedelta(1))
                )
                window = TimeRange(zone.midnight(era.first), end)
                terms.append(Term(era.rulebook, own, window, actual=Actual(timeline)))
        return terms


def _has_long_rows(dataset: Dataset) -> bool:
    for name, batch in dataset.tables.items():
        table, ends = dataset.schema.tables[name], batch.columns.get("end")
        is_given = table.has_spans and not table.spec.reference and ends and not ends.is_void
        if is_given and ends and (ends.known & (ends.data - batch.cells("start") > DAY)).any():
            return True
    return False
