"""What a run rests on: its readings, parameters, data quality and provenance."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

from ...columns import begun, cached_property, counted
from ...evaluation import TermRun
from ...explanation import readings_of
from ...results import Run, Totals, idle_tables, rulebook_hashes
from ...rulebook import Column, Parameter, Rulebook, describe_value
from .. import overview
from ..overview import TextTable
from ..surveys import spacing, survey_records

_SET_BY_A_SAVED_RUN = ("layouts", "folder_profiles")


@dataclass
class Basis:
    result: Run
    totals: Totals

    def __post_init__(self) -> None:
        files = self.result.dataset.files
        self._hashes = begun(lambda: [[Path(f.path).as_posix(), f.sha256] for f in files])

    @cached_property
    def _ran(self) -> list[tuple[Rulebook, Column]]:
        """The rules that gave some value to a figure of the summary, with their rulebooks."""
        return [(part.rulebook, rule) for part in self.result.parts for rule in self._ran_in(part)]

    def _ran_in(self, part: TermRun) -> list[Column]:
        book, analysis = part.rulebook, part.rulebook.analysis
        shown = [f.column.ref for f in self.totals.figures if f.column.ref in analysis.uses]
        if not shown:
            return [column for column in book.columns if column.ref in part.computed]
        needed = set(analysis.needs(shown)) & part.computed
        # A rule that reaches the figures only through a table with no rows gave them nothing.
        idle = idle_tables(self.result, book)
        ran = {ref for ref in needed if not set(shown).isdisjoint(analysis.affected([ref], idle))}
        return [column for column in book.columns if column.ref in ran]

    @cached_property
    def _parameters(self) -> list[Parameter]:
        used = [
            book.parameters[name]
            for book, column in self._ran
            for name in book.analysis.uses[column.ref].parameters
        ]
        return list({(p.name, describe_value(p)): p for p in used}.values())

    @property
    def parameters(self) -> TextTable:
        rows = []
        for parameter in sorted(self._parameters, key=lambda one: one.spec.title):
            value, unit = describe_value(parameter), parameter.unit
            if unit not in ("dimensionless", "duration", "flag", "text") and " by " not in unit:
                value += f" {unit}"
            source = parameter.spec.cite if parameter.setting is None else "set for this run"
            rows.append([parameter.spec.title, parameter.name, value, source])
        return TextTable(["Parameter", "Name for --set", "Value", "Source"], rows)

    @property
    def readings(self) -> TextTable:
        found: dict[str, list[str]] = {}
        for book, column in self._ran:
            for text in readings_of(column, book):
                found.setdefault(text, [column.title, text, column.spec.cite])
        for spec in (parameter.spec for parameter in self._parameters):
            if spec.reading:
                found.setdefault(spec.reading, [spec.title, spec.reading, spec.cite])
        return TextTable(["Of", "Our reading", "Source"], list(found.values()))

    @property
    def estimates(self) -> list[str]:
        """Warnings first. Those of checks are among the findings."""
        remarks = sorted(self.result.remarks, key=lambda remark: remark.level != "warning")
        return [*(remark.text for remark in remarks), *self.result.assumptions]

    @property
    def gaps(self) -> list[str]:
        shown = {column.table for _, column in self._ran if column.spec.show != "on_request"}
        origins = {
            gap: book.id
            for rulebook in self.result.rulebooks
            for book in rulebook.lineage
            for gap in book.header.known_gaps(shown)
        }
        return [f"{origin}: {gap}" for gap, origin in origins.items()]

    @property
    def quality(self) -> TextTable:
        rows = []
        for record in survey_records(self.result.dataset):
            ends = [overview.to_the_minute(record[end]) for end in ("first", "last")]
            span = " to ".join(ends) if record["first"] else ""
            blanks = counted(sum(record["blanks"].values()), "cell") if record["blanks"] else ""
            size = f"{record['rows']:,}"
            rows.append([record["file"], record["table"], size, span, spacing(record), blanks])
        return TextTable(["File", "Read as", "Rows", "Span", "Step", "Blank"], rows, (2,))

    @property
    def input_hashes(self) -> TextTable:
        return TextTable(["Input", "SHA-256"], self._hashes())

    @property
    def rulebook_hashes(self) -> TextTable:
        rows = [[name, sha256] for name, sha256 in rulebook_hashes(self.result).items()]
        return TextTable(["Rulebook file", "SHA-256"], rows)

    @property
    def settings(self) -> list[str]:
        choice, options = self.result.choice, vars(self.result.dataset.options)
        chosen = {
            "rulebook": choice.rulebook.id if choice.rulebook else "each day's own",
            "on": choice.on,
            **{name: value for name, value in options.items() if name not in _SET_BY_A_SAVED_RUN},
            **(choice.settings or {}),
        }
        return [f"{name}: {value}" for name, value in chosen.items() if value not in (None, "", {})]

    @property
    def sources(self) -> dict[str, str]:
        books = self.result.rulebooks
        return {name: title for book in books for name, title in book.sources.items()}
