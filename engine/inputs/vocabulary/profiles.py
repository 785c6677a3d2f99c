"""The layouts file and the profiles of a run, and which of them govern which file."""

from __future__ import annotations

import os
from collections.abc import Collection, Iterator
from functools import cache
from pathlib import Path

from ...columns import RulesError, Zone, parse_duration, quoted, suggest
from ...rulebook import INSTALLED, Document, Route, compiled
from ..options import ReadOptions
from .spec import Profile, overlaid
from .terms import ROLES, Vocabulary

PROFILE = "profile.yaml"


def layouts_document() -> Document:
    return _installed()[0]


def installed_vocabulary() -> Vocabulary:
    return _installed()[1]


@cache
def _installed() -> tuple[Document, Vocabulary]:
    def read() -> tuple[Document, Vocabulary]:
        document = Document.read(INSTALLED / "layouts.yaml", "rulebooks/layouts.yaml")
        return document, Vocabulary(document.validate(Profile))

    return compiled("layouts", read)


class Profiles:
    """A folder's profile stands above those of the folders around it, and options above all."""

    def __init__(self, options: ReadOptions, known: Collection[str]) -> None:
        """`known` holds each column alone and as `table.column`."""
        self._known, self._stored = {*known, *ROLES}, options.folder_profiles
        self.documents: dict[Path | None, Document] = {}
        if options.layouts:
            self.layouts = Document.read(options.layouts, str(options.layouts))
            self._base = self.layouts.validate(Profile)
        else:
            self.layouts, self._base = layouts_document(), installed_vocabulary().profile
        self._profiles: dict[Path | None, Profile] = {}
        self._vocabularies: dict[tuple[Path, ...], Vocabulary] = {}
        self._has_profile: dict[Path, bool] = {}
        self._options = _profile_of(options)
        if options.profile:
            self._read(None, Path(options.profile))

    def vocabulary(self, file: Path | None = None, named: Path | None = None) -> Vocabulary:
        """For a file that was found under what the user named; with none, for a DataFrame."""
        around = [] if file is None else [file.parent]
        if file is not None and named is not None and named != file:
            around = [named / part for part in reversed(file.relative_to(named).parents)]
        folders = tuple(filter(self._is_profiled, around))
        if folders not in self._vocabularies:
            profile = self._base
            for key in (*folders, None):
                if key in self._profiles:
                    profile = overlaid(profile, self._profiles[key])
            self._vocabularies[folders] = Vocabulary(overlaid(profile, self._options))
        return self._vocabularies[folders]

    @property
    def settings(self) -> dict[str, str]:
        """Settings are for the whole run, so the folders have to agree."""
        named = self._profiles[None].settings if None in self._profiles else {}
        settings: dict[str, str] = {}
        for folder, profile in self._profiles.items():
            for name, value in profile.settings.items():
                if name not in named and settings.setdefault(name, value) != value:
                    place = self.documents[folder].value(("settings", name))
                    raise place.error(f"another profile sets {name} to {quoted(settings[name])}")
        return settings | named

    def _is_profiled(self, folder: Path) -> bool:
        if folder not in self._has_profile:
            if self._stored is None:
                file = folder / PROFILE if os.path.isfile(folder / PROFILE) else None
            else:
                stored = {key.resolve(): path for key, path in self._stored.items()}
                file = stored.get(folder.resolve())
            if file:
                self._read(folder, file)
            self._has_profile[folder] = file is not None
        return self._has_profile[folder]

    def _read(self, folder: Path | None, file: Path) -> None:
        document = Document.read(file, str(file))
        profile = document.validate(Profile)
        if problems := list(self._problems(document, profile)):
            raise RulesError("\n".join(problems))
        self.documents[folder], self._profiles[folder] = document, profile

    def _problems(self, document: Document, profile: Profile) -> Iterator[str]:
        for route, name in _names_used(profile):
            if name not in self._known:
                hint = suggest(name, self._known)
                yield document.key(route).describe(f"unknown name {quoted(name)}", hint)
        vocabulary = Vocabulary(overlaid(self._base, profile))
        for name, unit in profile.units.items():
            if not vocabulary.zones.named_in(unit) and not vocabulary.units.is_known(unit):
                place = document.value(("units", name))
                yield place.describe(f"unknown unit {quoted(unit)}", "write it as kW or $/MWh are")


def _names_used(profile: Profile) -> Iterator[tuple[Route, str]]:
    yield from ((("columns", name), name) for name in profile.columns)
    yield from ((("headings", name), name) for name in profile.headings)
    for tag, meaning in profile.tags.items():
        yield ("tags", tag), meaning.get("column", "")
        yield from ((("tags", tag, key), key) for key in meaning if key != "column")
    for number, layout in enumerate(profile.layouts):
        for table, columns in layout.feeds.items():
            route: Route = ("layouts", number, "feeds", table)
            yield from (((*route, name), f"{table}.{name}") for name in columns or [""])


def _profile_of(options: ReadOptions) -> Profile:
    if options.timezone:
        Zone(options.timezone)
    try:
        if options.hold is not None and not parse_duration(str(options.hold)):
            raise ValueError("more than nothing")
    except ValueError as error:
        raise RulesError(f"--hold is {error}, not {quoted(options.hold)}") from None
    return Profile(
        timezone=options.timezone,
        date_order=options.date_order,
        decimal=options.decimal,
        encoding=options.encoding,
        hold=options.hold,
        columns=dict(options.columns),
    )
