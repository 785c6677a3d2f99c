"""A run: inputs under the rules chosen for them. Each table is computed when it is first read."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Self

from ..columns import RulesError, Values, Zone, cached_property, unknown_name
from ..evaluation import RulebookSelection, Term, TermRun, Timeline, Workers
from ..formula import prefer
from ..inputs import Dataset, Inputs, ReadOptions, Remark
from ..rulebook import Column, Ref, Rulebook, Table
from .assembly import Assembly
from .findings import FINDINGS, Finding, findings_of, findings_table, headlines
from .tables import CAVEAT, ResultTable
from .wording import series

if TYPE_CHECKING:
    import pandas as pd


class UnknownTable(RulesError, KeyError):
    __str__ = RulesError.__str__


class Run(Mapping[str, "pd.DataFrame"]):
    """The result tables of a run by name, as DataFrames."""

    def __init__(
        self,
        dataset: Dataset,
        choice: RulebookSelection,
        workers: Workers,
        terms: Sequence[Term] | Timeline = (),
    ) -> None:
        self.dataset, self.choice, self.workers = dataset, choice, workers
        if not isinstance(terms, Timeline):
            terms = Timeline(dataset, terms or choice.terms(dataset), workers)
        self._timeline, self.parts = terms, terms.parts
        self._tables: dict[str, ResultTable] = {}

    @classmethod
    def of(
        cls, inputs: Inputs, choice: RulebookSelection, reading: ReadOptions, workers: Workers
    ) -> Self:
        """Reads the inputs."""
        choice, dataset = choice.read(inputs, reading, workers.progress)
        return cls(dataset, choice, workers)

    def under(self, terms: Sequence[Term], choice: RulebookSelection | None = None) -> Self:
        """The same inputs under other rules. What the two runs compute alike is computed once."""
        timeline = Timeline(self.dataset, terms, self.workers, self._timeline)
        return type(self)(self.dataset, choice or self.choice, self.workers, timeline)

    def supposing(self, table: str, columns: Mapping[str, Values]) -> Self:
        """The same run, were some cells to hold other values; an empty one leaves ours as it is.

        The values follow the rows of the result table.
        """
        rows = Assembly(self.parts, table)
        supposed: list[dict[Ref, Values]] = [{} for _ in self.parts]
        for name, values in columns.items():
            for part, cells in rows.scattered(values).items():
                if name in part.rulebook.tables[table].columns:
                    ours = part.session.column((table, name))
                    supposed[part.number][table, name] = prefer(cells, ours)
        base = self._timeline
        timeline = Timeline(self.dataset, base.terms, self.workers, base, supposed)
        return type(self)(self.dataset, self.choice, self.workers, timeline)

    def __repr__(self) -> str:
        ids = ", ".join(rulebook.id for rulebook in self.rulebooks)
        return f"<{type(self).__name__} under {ids}>"

    def __getitem__(self, name: str) -> pd.DataFrame:
        return self.table(name).to_frame()

    def __iter__(self) -> Iterator[str]:
        return iter(self._names)

    def __len__(self) -> int:
        return len(self._names)

    def __contains__(self, name: object) -> bool:
        return name in self._names

    @property
    def rulebooks(self) -> list[Rulebook]:
        return [part.rulebook for part in self.parts]

    @property
    def zone(self) -> Zone:
        return self.rulebooks[-1].zone

    @cached_property
    def definitions(self) -> dict[str, Table]:
        return {name: table for book in self.rulebooks for name, table in book.tables.items()}

    def columns_of(self, name: str) -> list[Column]:
        """A table's columns under each rulebook of the run in turn."""
        return [column for book in self.rulebooks for column in book.tables.get(name, ())]

    def has_rows(self, name: str) -> bool:
        return any(p.rows(name, []).size for p in self.parts if name in p.rulebook.tables)

    @cached_property
    def _names(self) -> list[str]:
        shown = [name for name, t in self.definitions.items() if t.results and not t.spec.bulk]
        return [*filter(self.has_rows, shown), FINDINGS]

    def table(
        self,
        name: str,
        columns: Sequence[str] | None = None,
        where: Mapping[str, str] | None = None,
        during: tuple[int, int] | None = None,
    ) -> ResultTable:
        """Any table of the rulebooks: its result columns, or the columns named.

        `where` keeps the rows of some names, and `during` those that touch a time, in milliseconds.
        """
        if name == FINDINGS:
            return self._findings_table if columns is None else self._of_findings(columns)
        if name not in self.definitions:
            raise UnknownTable(str(unknown_name("table", name, [*self.definitions, FINDINGS])))
        if columns is not None or where or during:
            known = [column.name for column in self.columns_of(name) if not column.spec.of]
            wanted = None if columns is None else _chosen(name, columns, known)
            return Assembly(self.parts, name, where or {}, during).table(wanted)
        if name not in self._tables:
            self._tables[name] = Assembly(self.parts, name).table()
        return self._tables[name]

    def select(self, name: str, columns: str | Sequence[str]) -> pd.DataFrame:
        """Just these columns of a table, which may be any of its rules or inputs."""
        return self.table(name, [columns] if isinstance(columns, str) else columns).to_frame()

    @cached_property
    def findings(self) -> list[Finding]:
        return findings_of(self.parts)

    @cached_property
    def _findings_table(self) -> ResultTable:
        return findings_table(self.findings, self.parts)

    def _of_findings(self, columns: Sequence[str]) -> ResultTable:
        table = self._findings_table
        wanted = [*_chosen(FINDINGS, columns, list(table.columns)), CAVEAT]
        kinds = {name: table.kinds[name] for name in wanted if name in table.kinds}
        return replace(table, columns={name: table.columns[name] for name in kinds}, kinds=kinds)

    @property
    def remarks(self) -> list[Remark]:
        """What a reader should know of the inputs and of the choice of rules."""
        remarks = [remark for part in self.parts for remark in _remarks_on(part.term)]
        remarks += [
            Remark("note", f"{name} was not used: no rulebook of this run has it")
            for name in self.dataset.tables
            if name not in self.definitions
        ]
        return list(dict.fromkeys([*remarks, *self.dataset.log.remarks]))

    @cached_property
    def assumptions(self) -> list[str]:
        """What the results and the checks take for granted of the tables that are absent."""
        assumed = {name for part in self.parts for name in _assumed_empty(part)}
        absent = [t.spec.when_absent for name, t in self.definitions.items() if name in assumed]
        if not absent:
            return []
        return [f"the inputs list no {series(absent, 'or', len(absent))}, so none are assumed"]

    @property
    def warnings(self) -> list[str]:
        """Warnings about the inputs and the dates, and the first case of each warning check."""
        checks = [finding for finding in self.findings if finding.severity == "warning"]
        told = [remark.text for remark in self.remarks if remark.level == "warning"]
        return told + [line for _, line in headlines(checks)]


def _chosen(table: str, names: Sequence[str], known: Sequence[str]) -> list[str]:
    """`caveat` may be asked for in any table, though only one with provisional rows has it."""
    for name in names:
        if name not in (*known, CAVEAT):
            raise unknown_name(f"column of {table}", name, known)
    return [name for name in names if name in known]


def _remarks_on(term: Term) -> Iterator[Remark]:
    book = term.rulebook
    if term.is_what_if:
        what_if = f"what-if: {book.id} ({book.period_in_force}) did not govern all of these days"
        yield Remark("note", what_if)
    last = term.on or max(term.days, default=None)
    for day, text in book.header.warnings.items():
        if last and last >= day:
            yield Remark("warning", text.strip())


def _assumed_empty(part: TermRun) -> set[str]:
    """The absent tables that a term's results and checks read."""
    book, session = part.rulebook, part.session
    readers = book.analysis.shown_from_lists
    reading = {ref for table in readers if not session.is_given(table) for ref in readers[table]}
    refs = [r for r in book.analysis.shown if r in reading and not book.tables[r[0]].spec.bulk]
    for table, name in refs:
        part.rows(table, [name])  # The session learns what a column reads by computing it.
    needed = set(book.analysis.needs(refs)) if session.usage.assumed else set()
    return {table for ref, table in session.usage.assumed if ref in needed}
