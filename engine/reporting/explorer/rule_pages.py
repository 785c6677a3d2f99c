"""A page for every rule, parameter, reading and table, across the versions of the rules."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from typing import Any

from markupsafe import Markup

from ...columns import unknown_name
from ...formula import Name, walk
from ...results import Run
from ...rulebook import Column, Definition, ExampleSpec, Rulebook, Table, describe, sort_of
from ..pages import LinkedHtml
from .addresses import Addresses, Page


@dataclass
class Version:
    """A definition as some rulebooks have it."""

    definition: Definition[Any]
    text: str
    formula: Markup | None
    rulebooks: list[Rulebook] = field(default_factory=list)

    @property
    def place(self) -> str:
        """Where it is written; for a rule, where its formula is."""
        definition = self.definition
        if isinstance(definition, Column) and definition.formula:
            return str(replace(definition, alternative="").formula_spot.key)
        return str(definition.place)


def _definitions(book: Rulebook) -> dict[str, Definition[Any]]:
    return {**book.tables, **book.readings, **book.parameters, **{c.label: c for c in book.columns}}


def _mentions(example: ExampleSpec, definition: Definition[Any]) -> bool:
    if not isinstance(definition, Column):
        return definition.name in example.set
    names = example.expect if definition.formula else example.given
    is_own_table = example.table in (None, definition.table)
    return definition.label in names or (is_own_table and definition.name in names)


class RulePages:
    def __init__(self, result: Run, links: Addresses) -> None:
        self._result, self._links = result, links
        # Oldest first: every rulebook that shares an origin with the run's, as the run set it.
        origins = {book.origin.id for book in result.rulebooks}
        library = result.choice.library.rulebooks.values()
        books = {book.id: book for book in library if book.origin.id in origins}
        books |= {book.id: book for book in result.rulebooks}
        self._books = {book: _definitions(book.checked()) for book in books.values()}

    def index(self) -> Page:
        book = self._result.rulebooks[-1]
        own = self._books[book]
        everything = {n: d for known in self._books.values() for n, d in known.items()}
        others = {name: one for name, one in sorted(everything.items()) if name not in own}
        return Page("rules", {"rulebook": book, "others": others})

    def rule(self, name: str) -> Page:
        having = [book for book, known in self._books.items() if name in known]
        if not having:
            raise unknown_name("rule", name, {n for known in self._books.values() for n in known})
        book = next((b for b in reversed(self._result.rulebooks) if b in having), having[-1])
        definition = self._books[book][name]
        context = {
            "name": name,
            "kind": sort_of(definition),
            "definition": definition,
            "rulebook": book,
            "versions": self._versions(name, having),
            "lacking": [other.id for other in self._books if other not in having],
            "uses": self._titled(book, _uses(book, definition)),
            "users": self._titled(book, _users(book, definition)),
            "examples": [
                (one.id, example)
                for one in reversed(having)
                for amendment in one.own_amendments
                for example in amendment.examples.content
                if _mentions(example, definition)
            ],
        }
        return Page("rule", context)

    def _titled(self, book: Rulebook, names: Iterable[str]) -> dict[str, str]:
        return {name: self._books[book][name].spec.title for name in names}

    def _versions(self, name: str, books: list[Rulebook]) -> list[Version]:
        """The newest first."""
        versions: dict[tuple[str, ...], Version] = {}
        for book in books:
            definition = self._books[book][name]
            text, spec = describe(definition, book), definition.spec
            key = (text, spec.title, spec.cite, spec.reading)
            if key not in versions:
                versions[key] = Version(definition, text, self._formula(book, definition))
            versions[key].rulebooks.append(book)
        return list(versions.values())[::-1]

    def _formula(self, book: Rulebook, definition: Definition[Any]) -> Markup | None:
        if not isinstance(definition, Column) or definition.formula is None:
            return None
        links = {}
        for node in walk(definition.formula.root):
            if isinstance(node, Name) and node.key not in definition.spec.of:
                for name in (f"{definition.table}.{node.name}", node.key):
                    if name in self._books[book]:
                        links[node.key] = self._links.rule(name)
        return Markup(LinkedHtml(links).write(definition.formula.root))


def _uses(book: Rulebook, definition: Definition[Any]) -> list[str]:
    if isinstance(definition, Table):
        return [column.label for column in definition if column.role != "key"]
    if not isinstance(definition, Column):
        return []
    uses = book.analysis.uses[definition.ref]
    return [*map(".".join, uses.all_columns), *uses.parameters, *definition.readings]


def _users(book: Rulebook, definition: Definition[Any]) -> Iterator[str]:
    if not isinstance(definition, Table):
        name = definition.label if isinstance(definition, Column) else definition.name
        yield from (column.label for column in book.columns if name in _uses(book, column))
