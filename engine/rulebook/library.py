"""Finding rulebooks: those installed, a user's own folders, and the one in force on a day."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable, Mapping
from datetime import date
from functools import cache
from pathlib import Path

from ..columns import RulesError, cached_property, quoted, suggest, unknown_name
from .document import Spot
from .files import HEADER, read_amendments, read_header, rulebook_folders
from .models import HeaderSpec
from .precompiled import INSTALLED, compiled
from .rulebook import Rulebook
from .timeline import Era, eras_of, uncovered

_LONGEST_LINEAGE = 100

Folder = str | os.PathLike[str]
Named = Folder | date | Rulebook
"""A rulebook by its id, its folder, a day on which it is in force, or itself."""
Folders = Iterable[Folder] | Folder


def parse_day(text: str | date) -> date:
    try:
        day = date.fromisoformat(text.isoformat()[:10] if isinstance(text, date) else text.strip())
    except ValueError:
        raise RulesError(f"{quoted(text)} is not a date such as 2025-10-01") from None
    return day


class Library:
    """The rulebooks in `root`, and those in `folders`, which take over on their own dates.

    `parents` gives the id of what a rulebook extends, for copies whose `extends` names a folder
    that is no longer beside them.
    """

    def __init__(
        self,
        folders: Folders = (),
        root: Folder = INSTALLED,
        parents: Mapping[str, str] | None = None,
    ) -> None:
        self.root = Path(root).resolve()
        self._parents = parents or {}
        several = [folders] if isinstance(folders, str | os.PathLike) else folders
        self.folders = [Path(folder) for folder in several]
        self._loaded: dict[Path, Rulebook] = {}
        self._loading: list[Path] = []

    @cached_property
    def _homes(self) -> dict[str, Path]:
        homes = {home.name: home for home in rulebook_folders(self.root)}
        for folder in self.folders:
            if not (found := rulebook_folders(folder)):
                raise RulesError(f"{folder}: no {HEADER} in this folder or in a folder inside it")
            for home in found:
                document, header = read_header(home)
                if homes.setdefault(header.id, home).resolve() != home.resolve():
                    place = (Spot(document) / "id").value
                    raise place.error(f"another rulebook has the id '{header.id}'")
        return homes

    @cached_property
    def rulebooks(self) -> dict[str, Rulebook]:
        loaded = [self._load(home) for home in self._homes.values()]
        # What a rulebook extends joins with it, though its folder was not named.
        named = {book.id for book in loaded}
        loaded += {a.id: a for book in loaded for a in book.lineage if a.id not in named}.values()
        return {book.id: book for book in sorted(loaded, key=_by_market_and_date)}

    def find(self, name: Folder | date | Rulebook) -> Rulebook:
        """A rulebook by its id, its folder, or a day on which it is in force."""
        if isinstance(name, Rulebook):
            return name
        if isinstance(name, str) and name in self._homes:
            return self._load(self._homes[name])
        if isinstance(name, date) or is_day(name):
            return self.in_force(parse_day(name if isinstance(name, date) else str(name)))
        path = Path(name)
        folder = path.parent if path.name == HEADER else path
        if os.path.isfile(folder / HEADER):
            return self._load(folder)
        if os.path.isdir(folder):
            raise RulesError(f"{folder}: not a rulebook, since it has no {HEADER}")
        raise unknown_name("rulebook", str(name), self._homes)

    @cached_property
    def timelines(self) -> dict[str, list[Era]]:
        """The eras of each market, by the id of its origin. Those of the root come first."""
        markets: dict[str, list[Rulebook]] = {}
        for book in self.rulebooks.values():
            if not book.is_proposal:
                markets.setdefault(book.origin.id, []).append(book)
        return {origin: eras_of(books) for origin, books in markets.items()}

    @property
    def timeline(self) -> list[Era]:
        return next(iter(self.timelines.values()), [])

    def timeline_of(self, rulebook: Rulebook) -> list[Era]:
        return self.timelines.get(rulebook.origin.id, [])

    def in_force(self, day: date) -> Rulebook:
        eras = (era for timeline in self.timelines.values() for era in timeline)
        if era := next((era for era in eras if era.first <= day <= era.last), None):
            return era.rulebook
        raise RulesError(uncovered(day, self.timeline))

    def _load(self, folder: Path) -> Rulebook:
        home = folder.resolve()
        if home.parent == self.root == INSTALLED and home in self._ready():
            return self._ready()[home]
        if home not in (loaded := self._loaded):
            document, header = read_header(folder)
            self._loading.append(home)
            try:
                parent = self._parent(folder, header, Spot(document) / "extends")
            finally:
                self._loading.pop()
            is_installed = home.parent == self.root
            own = read_amendments(folder, header, document, self._folder_of, is_installed)
            amendments = (*(parent.amendments if parent else ()), *own)
            loaded[home] = Rulebook(header, document, home, parent, amendments, is_installed)
        return loaded[home]

    def _ready(self) -> Mapping[Path, Rulebook]:
        return _installed()

    def _folder_of(self, rulebook_id: str) -> Path:
        # A copy of a library may hold a lent file without the rest of its rulebook.
        return self._homes.get(rulebook_id) or self.root / rulebook_id

    def _parent(self, folder: Path, header: HeaderSpec, spot: Spot) -> Rulebook | None:
        if not header.extends:
            return None
        extends = self._parents.get(header.id, header.extends)
        beside = [folder / extends, folder.resolve().parent / extends]
        home = self._homes.get(extends) or next(
            (path for path in beside if os.path.isfile(path / HEADER)), None
        )
        if home is None:
            hint = suggest(header.extends, self._homes)
            raise spot.value.error(f"unknown rulebook {quoted(header.extends)}", hint)
        if home.resolve() in self._loading or len(self._loading) > _LONGEST_LINEAGE:
            raise spot.value.error("rulebooks extend one another in a cycle")
        return self._load(home)


def _by_market_and_date(book: Rulebook) -> tuple[bool, str, date, bool]:
    return not book.origin.is_installed, book.origin.id, book.dates[0], book.is_proposal


def is_day(name: object) -> bool:
    return isinstance(name, date) or bool(re.fullmatch(r"\d{4}-\d\d-\d\d", str(name)))


class _FromSource(Library):
    def _ready(self) -> Mapping[Path, Rulebook]:
        return {}


def _readied(book: Rulebook) -> Rulebook:
    """With what every run would otherwise work out."""
    _ = book.analysis.recurrences, book.analysis.together, book.analysis.shown_from_lists
    _ = [column.formula.root.key for column in book.columns if column.formula]
    return book


@cache
def _installed() -> Mapping[Path, Rulebook]:
    """Installed rulebooks are read once; a user's are read afresh by each library."""
    source = _FromSource()
    try:
        return compiled(
            "rulebooks", lambda: {b.folder: _readied(b) for b in source.rulebooks.values()}
        )
    except RulesError:
        # Whoever uses the faulty one is told so.
        return {}
