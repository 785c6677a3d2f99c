"""One version of the rules: its dates, its chain of amendments and their consolidated text."""

from __future__ import annotations

import posixpath
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from datetime import date, timedelta
from pathlib import Path
from typing import Any

from ..columns import RulesError, Zone, cached_property, listed, quoted
from .definitions import Amendment, Column, Parameter, Reading, Ref, Table
from .document import Document
from .files import HEADER
from .models import HeaderSpec
from .text import Text
from .validation.analysis import Analysis


@dataclass(frozen=True, eq=False, repr=False)
class Rulebook:
    header: HeaderSpec
    document: Document
    folder: Path
    parent: Rulebook | None
    amendments: tuple[Amendment, ...]
    """Those of its ancestors, then its own."""
    is_installed: bool = False
    """It lies in the root of its library, and is no user's own."""
    settings: Mapping[str, Any] = field(default_factory=dict)
    _texts: dict[tuple[Amendment, ...], Text] = field(default_factory=dict)
    _analyses: dict[tuple[Amendment, ...], Analysis] = field(default_factory=dict)
    """Both are shared with its copies, which differ in settings or stop at an earlier amendment."""

    def __repr__(self) -> str:
        return f"<Rulebook {self.id}>"

    @property
    def id(self) -> str:
        return self.header.id

    @property
    def title(self) -> str:
        return self.header.title

    @property
    def is_proposal(self) -> bool:
        return self.header.status == "proposal"

    @property
    def lineage(self) -> list[Rulebook]:
        """Its ancestors, oldest first, then itself."""
        return [*(self.parent.lineage if self.parent else []), self]

    @property
    def origin(self) -> Rulebook:
        """Its oldest ancestor. Rulebooks of different origins are of different markets."""
        return self.lineage[0]

    @property
    def own_amendments(self) -> tuple[Amendment, ...]:
        return self.amendments[len(self.parent.amendments) if self.parent else 0 :]

    @property
    def documents(self) -> dict[str, Document]:
        """Every file that it and its ancestors read, by its path in a library's root."""
        found = {}
        for book in self.lineage:
            found[f"{book.id}/{HEADER}"] = book.document
            for topic, amendment in zip(book.header.amendments, book.own_amendments, strict=False):
                found[f"{topic.lender or book.id}/{posixpath.normpath(topic.file)}"] = (
                    amendment.document
                )
        return found

    @property
    def market(self) -> str:
        return self.header.market or (self.parent.market if self.parent else "")

    @property
    def headline(self) -> list[Ref]:
        """The figures that reports may lead with, in order, less any that have been repealed."""
        latest = next((b.header.headline for b in self.lineage[::-1] if b.header.headline), [])
        return [column.ref for column in map(self.labelled, latest) if column]

    @cached_property
    def zone(self) -> Zone:
        return (
            self.parent.zone
            if self.parent and not self.header.timezone
            else Zone(self.header.timezone or "UTC")
        )

    @property
    def sources(self) -> dict[str, str]:
        return {name: title for book in self.lineage for name, title in book.header.sources.items()}

    @property
    def dates(self) -> tuple[date, date]:
        """The days its dated values are taken from. A proposal with none borrows its parent's."""
        if self.header.first_day is None and self.parent:
            return self.parent.dates
        return self.header.first_day or date.min, self.header.last_day or date.max

    @property
    def period_in_force(self) -> str:
        if self.is_proposal:
            return "a proposal, never in force"
        first, last = self.header.first_day, self.header.last_day
        return f"{first} to {last}" if last else f"from {first}"

    @cached_property
    def text(self) -> Text:
        written = self._as_written()
        if written.removed:
            from .repeals import with_needs_kept

            written = with_needs_kept(written)
        settings = {**written.chosen, **self.settings}
        text = _with_settings(written, settings) if settings else written
        installed = [book for book in self.lineage if book.is_installed]
        if self.is_installed or not installed:
            return text
        from .circles import with_circles_opened

        return with_circles_opened(text, installed[-1].analysis)

    def _as_written(self) -> Text:
        if self.amendments not in self._texts:
            self._texts[self.amendments] = self._consolidated()
        return self._texts[self.amendments]

    def _consolidated(self) -> Text:
        """Most of the text is an ancestor's, or that of a copy which stops a little earlier."""
        from .consolidate import consolidate

        ancestors = {b.amendments: b for b in self.lineage[:-1] if b.zone == self.zone}
        for count in range(len(self.amendments), 0, -1):
            done, rest = self.amendments[:count], self.amendments[count:]
            if done in self._texts:
                return consolidate(rest, self._texts[done])
            if done in ancestors:
                return consolidate(rest, ancestors[done]._as_written())
        return consolidate(self.amendments, Text(self.zone))

    @cached_property
    def tables(self) -> dict[str, Table]:
        return self.text.tables

    @cached_property
    def parameters(self) -> dict[str, Parameter]:
        return self.text.parameters

    @property
    def readings(self) -> dict[str, Reading]:
        return self.text.readings

    @property
    def columns(self) -> Iterator[Column]:
        return self.text.columns

    def column(self, ref: Ref) -> Column:
        return self.text.column(ref)

    def labelled(self, label: str) -> Column | None:
        """The column written `table.column`, if there is one."""
        return self.text.labelled(label)

    def currency_of(self, unit: str) -> str:
        """The symbol of a unit that is money; empty for any other."""
        return self.text.currency_of(unit)

    def choice(self, reading: str) -> str:
        return str(self.settings.get(reading) or next(iter(self.readings[reading].spec.choices)))

    def can_set(self, name: str) -> bool:
        return name in self.parameters or name in self.readings

    def with_settings(self, settings: Mapping[str, Any]) -> Rulebook:
        """A copy with parameters and readings set. Names that it lacks have no effect."""
        if not settings:
            return self
        return replace(
            self, settings={**self.settings, **{n: _written(v) for n, v in settings.items()}}
        )

    def length(self, written: str) -> int:
        """Milliseconds in a duration, or in the parameter it names."""
        return self.text.length(written)

    def period(self, table: str) -> int | None:
        return self.text.period(table)

    @cached_property
    def analysis(self) -> Analysis:
        """What depends on what. Asking for it checks the rulebook."""
        from .validation.header import check_against_header

        if self.settings:
            return Analysis(self.text, replace(self, settings={}).analysis)
        if self.amendments not in self._analyses:
            done = [one for book in self.lineage for one in list(book._analyses.values())]
            self._analyses[self.amendments] = Analysis(self.text, done[-1] if done else None)
        # `diff` applies a rulebook's files one by one, and its header speaks of them all.
        if len(self.own_amendments) == len(self.header.amendments):
            check_against_header(self.text, self.header, self.document, self.dates[0])
        return self._analyses[self.amendments]

    def checked(self) -> Rulebook:
        _ = self.analysis
        return self


def _written(value: Any) -> Any:
    """A Python value as a rulebook would write it."""
    if isinstance(value, timedelta):
        return f"{value.total_seconds():.3f} s"
    return value if isinstance(value, list | tuple | dict) else str(value)


def _with_settings(written: Text, settings: Mapping[str, Any]) -> Text:
    text = written.copy()
    for name, value in settings.items():
        if name in text.parameters:
            text.parameters[name] = replace(text.parameters[name], setting=value)
        elif name in text.readings:
            _choose(text, text.readings[name], value)
    return text


def _choose(text: Text, reading: Reading, choice: Any) -> None:
    if not isinstance(choice, str) or choice not in reading.spec.choices:
        raise RulesError(
            f"cannot set {reading.name} to {quoted(choice)}: "
            f"the choices are {listed(reading.spec.choices)}"
        )
    chosen = f"{reading.name}={choice}"
    for table in text.tables.values():
        for column in list(table):
            if chosen in column.spec.alternatives:
                if column.alternative:
                    raise RulesError(
                        f"{chosen} and {column.alternative} both rewrite {column.label}"
                    )
                table.columns[column.name] = replace(column, alternative=chosen)
