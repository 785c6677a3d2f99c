"""A run: inputs under the rules chosen for them. Each table is computed when it is first read."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Self

from ..columns import RulesError, Zone, unknown_name
from ..evaluation import RulebookSelection, Term, TermRun, Workers
from ..inputs import Dataset, Inputs, ReadOptions, Remark, load_inputs
from ..rulebook import Column, Rulebook, Table
from .findings import FINDINGS, Finding, findings_of, findings_table, headlines
from .tables import ResultTable, assemble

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
        terms: Sequence[Term] = (),
    ) -> None:
        self.dataset, self.choice, self.workers = dataset, choice, workers
        self.parts: list[TermRun] = []
        for term in terms or choice.terms(dataset):
            self.parts.append(
                TermRun(term, dataset, workers, self.parts[-1] if self.parts else None)
            )
        self._tables: dict[str, ResultTable] = {}

    @classmethod
    def of(
        cls, inputs: Inputs, choice: RulebookSelection, reading: ReadOptions, workers: Workers
    ) -> Self:
        """Reads the inputs."""
        return cls(load_inputs(inputs, choice.readers, reading, workers.progress), choice, workers)

    def __repr__(self) -> str:
        return (
            f"<{type(self).__name__} under {', '.join(rulebook.id for rulebook in self.rulebooks)}>"
        )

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

    def table(self, name: str, columns: Sequence[str] | None = None) -> ResultTable:
        """Any table of the rulebooks: its result columns, or the columns named."""
        if name != FINDINGS and name not in self.definitions:
            raise UnknownTable(str(unknown_name("table", name, [*self.definitions, FINDINGS])))
        if columns is not None and name != FINDINGS:
            known = [column.name for column in self.columns_of(name) if not column.spec.of]
            for column in columns:
                if column not in known:
                    raise unknown_name(f"column of {name}", column, known)
            return assemble(self.parts, name, columns)
        if name not in self._tables:
            self._tables[name] = (
                findings_table(self.findings, self.parts)
                if name == FINDINGS
                else assemble(self.parts, name)
            )
        return self._tables[name]

    def select(self, name: str, columns: str | Sequence[str]) -> pd.DataFrame:
        """Just these columns of a table, which may be any of its rules or inputs."""
        return self.table(name, [columns] if isinstance(columns, str) else columns).to_frame()

    @cached_property
    def findings(self) -> list[Finding]:
        return findings_of(self.parts)

    @property
    def remarks(self) -> list[Remark]:
        """What a reader should know of the inputs and of the choice of rules."""
        remarks = []
        for part in self.parts:
            term, rulebook = part.term, part.rulebook
            if term.is_what_if:
                text = (
                    f"what-if: {rulebook.id} ({rulebook.period_in_force}) did not govern all of"
                    " these days"
                )
                remarks.append(Remark("note", text))
            last = term.on or max(term.days, default=None)
            remarks += [
                Remark("warning", text.strip())
                for day, text in rulebook.header.warnings.items()
                if last and last >= day
            ]
        for name in (name for name in self.dataset.tables if name not in self.definitions):
            remarks.append(Remark("note", f"{name} was not used: no rulebook of this run has it"))
        return list(dict.fromkeys([*remarks, *self.dataset.log.remarks]))

    @property
    def assumptions(self) -> list[str]:
        """What was taken for granted of the absent tables that the rules computed so far read."""
        absent = [
            table.spec.when_absent
            for name, table in self.definitions.items()
            if any(name in part.assumed for part in self.parts)
        ]
        return [f"none were given, so there were no {', no '.join(absent)}"] if absent else []

    @property
    def warnings(self) -> list[str]:
        """Warnings about the inputs and the dates, and the first case of each warning check."""
        checks = [finding for finding in self.findings if finding.severity == "warning"]
        told = [remark.text for remark in self.remarks if remark.level == "warning"]
        return told + [line for _, line in headlines(checks)]
