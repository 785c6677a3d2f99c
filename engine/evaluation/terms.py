"""Which rulebook applies to which days of a run."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import field, replace
from datetime import date, timedelta
from typing import Any

import numpy as np

from ..columns import DAY, HOUR, RulesError, day_of, light_dataclass
from ..inputs import Dataset, Inputs, Log, Progress, ReadOptions, load_inputs
from ..rulebook import Era, Folder, Library, Rulebook, is_day, parse_day, uncovered
from .periods import Actual
from .rows import TimeRange
from .settings import check_settings, is_scope, split_scope


@light_dataclass(frozen=True)
class Term:
    """A rulebook and the days of the data that it settles."""

    rulebook: Rulebook
    days: tuple[date, ...]
    window: TimeRange = field(default_factory=TimeRange)
    on: date | None = None
    is_what_if: bool = False
    actual: Actual | None = None
    scope: str = "unstated"
    """Whose rows the user says that the inputs hold: one of `SCOPES`."""


@light_dataclass(frozen=True)
class RulebookSelection:
    """The rules a user asked for: one rulebook, the rules of one day, or each day's own."""

    library: Library
    rulebook: Rulebook | None = None
    on: date | None = None
    settings: Mapping[str, Any] | None = None
    is_compared: bool = False
    origin: str = ""
    """Which of the library's timelines dates choose from; its first if empty."""
    is_by_day: bool = False
    """The rulebook is the one in force on `on`, and was not named."""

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
        is_by_day = rulebook is None and day is not None
        selection = cls(library, named, day, dict(settings or {}), is_by_day=is_by_day)
        books = [book for one in selection._for_each_market() for book in one.candidates]
        check_settings(settings or {}, books)
        return selection

    @property
    def timeline(self) -> list[Era]:
        if self.rulebook:
            return self.library.timeline_of(self.rulebook)
        return self.library.timelines[self.origin] if self.origin else self.library.timeline

    @property
    def candidates(self) -> list[Rulebook]:
        return [self.rulebook] if self.rulebook else [era.rulebook for era in self.timeline]

    @property
    def readers(self) -> list[Rulebook]:
        """The rulebooks whose tables and columns the input files may hold."""
        last = self.candidates[-1]
        related = [b for b in self.library.rulebooks.values() if b.origin.id == last.origin.id]
        return [*(book for book in related if book is not self.rulebook), last]

    def read(
        self, inputs: Inputs, options: ReadOptions, progress: Progress
    ) -> tuple[RulebookSelection, Dataset]:
        """Where the library holds several markets, the inputs go to the one that reads most."""
        selections = self._for_each_market()
        if len(selections) < 2:
            return self, load_inputs(inputs, self.readers, options, progress)
        read, problems = [], []
        for selection in selections:
            try:
                read.append((selection, load_inputs(inputs, selection.readers, options, progress)))
            except RulesError as error:
                problems.append(f"under {selection.candidates[-1].id}: {error}")
        if not read:
            raise RulesError("\n".join(problems))
        return max(read, key=lambda pair: len(pair[1].given))

    def _for_each_market(self) -> list[RulebookSelection]:
        """A user's own come first, and so win a tie."""
        if self.rulebook and not self.is_by_day:
            return [self]
        timelines = list(self.library.timelines.items())[::-1]
        if self.on is None:
            return [replace(self, origin=origin) for origin, _ in timelines]
        eras = (era for _, timeline in timelines for era in timeline)
        return [replace(self, rulebook=e.rulebook) for e in eras if e.first <= self.on <= e.last]

    def terms(self, dataset: Dataset) -> list[Term]:
        deciding = [t for t in dataset.hours if not dataset.schema.tables[t].spec.reference]
        days = self._days(dataset, deciding or list(dataset.hours))
        if self.rulebook:
            terms = [self._named(self.rulebook, tuple(days))]
        else:
            terms = self._by_date(dataset, days, is_strict=bool(deciding))
        # A profile serves every run of its files, so it may set what only other rulebooks have.
        check_settings(dataset.settings, self.readers)
        for name, value in (self.settings or {}).items():
            if not is_scope(name, value) and not any(t.rulebook.can_set(name) for t in terms):
                dataset.log.warn(f"setting {name} has no effect: no rulebook of this run has it")
        scope, settings = split_scope({**dataset.settings, **(self.settings or {})})
        terms = [
            replace(term, rulebook=term.rulebook.with_settings(settings).checked(), scope=scope)
            for term in terms
        ]
        for term in terms:
            _remark_on(term.rulebook, dataset.log)
        return terms

    def _named(self, rulebook: Rulebook, days: tuple[date, ...]) -> Term:
        own = [era for era in self.timeline if era.rulebook.id == rulebook.id]
        first, last = (own[0].first, own[-1].last) if own else rulebook.dates
        is_what_if = rulebook.is_proposal or any(not first <= day <= last for day in days)
        actual = Actual(self.timeline, self.is_compared)
        return Term(rulebook, days, TimeRange(), self.on, is_what_if, actual)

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
        timeline = self.timeline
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
                is_endless = era.last == date.max
                end = TimeRange.end if is_endless else zone.midnight(era.last + timedelta(1))
                window = TimeRange(zone.midnight(era.first), end)
                terms.append(Term(era.rulebook, own, window, actual=Actual(timeline)))
        return terms


def _remark_on(rulebook: Rulebook, log: Log) -> None:
    """A user's rulebook may never have been checked."""
    if rulebook.is_installed:
        return
    from ..rulebook.review import displacements, unit_problems

    for problem in unit_problems(rulebook)[:1]:
        first_line = problem.partition("\n")[0]
        log.warn(f"the figures of {rulebook.id} may be wrong: {first_line}; run `rules check`")
    for problem in displacements(rulebook):
        log.note(problem.partition("\n")[0])


def _has_long_rows(dataset: Dataset) -> bool:
    for name, batch in dataset.tables.items():
        table, ends = dataset.schema.tables[name], batch.columns.get("end")
        if ends is None or ends.is_void or table.spec.reference or not table.has_spans:
            continue
        if (ends.known & (ends.data - batch.cells("start") > DAY)).any():
            return True
    return False
