"""Opening a saved run. It may come from a stranger, so nothing in it is taken on trust."""

from __future__ import annotations

import logging
import os
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import replace
from pathlib import Path, PurePosixPath
from typing import TypeVar

from .... import __version__
from ...columns import RulesError, cached_property, one_line, quoted, unknown_name
from ...evaluation import RulebookSelection, Workers
from ...inputs import (
    Log,
    ReadOptions,
    Source,
    Target,
    file_hash,
    find_files,
    layouts_document,
    no_progress,
)
from ...rulebook import Library
from ..provenance import LAYOUTS, rulebook_hashes
from ..run import Run
from .hashes import changed, engine_hash, text_hash
from .manifest import Stored, read_manifest, relative
from .stored_rules import (
    SHIPPED,
    STORED_LAYOUTS,
    own_shelves,
    released_library,
    rule_copies,
    rulebooks_of,
    show_under,
)

AnyRun = TypeVar("AnyRun", bound=Run)
Announce = Callable[[str], None]
"""Told what a run names outside its own folder, before any of that is read."""
log_it: Announce = logging.getLogger("pjm_rules").warning


def open_run(
    folder: str | os.PathLike[str],
    kind: type[AnyRun],
    workers: Workers | None = None,
    announce: Announce = log_it,
) -> AnyRun:
    """The run again, from its inputs, under the rules and settings that it was saved with."""
    saved = SavedRun(Path(folder), announce)
    if altered := [*saved.altered_inputs(), *saved.altered_copies()]:
        more = f" (and {len(altered) - 1:,} more)" if len(altered) > 1 else ""
        raise RulesError(f"{folder} cannot be opened: {altered[0]}{more}; see `rules verify`")
    result = saved.recomputed(kind, workers or Workers(no_progress))
    if altered := saved.altered_results():
        result.dataset.log.warn(f"{folder}: {altered[0]}; these figures are recomputed")
    if not saved.is_of_this_engine:
        result.dataset.log.warn(
            f"{folder} was saved by an earlier or other engine ({quoted(saved.manifest.version)})"
            " and these figures are recomputed; `rules verify` says whether they are the same"
        )
    return result


class SavedRun:
    def __init__(self, folder: Path, announce: Announce) -> None:
        self.folder, self.manifest = folder, read_manifest(folder)
        self._home, self._announce = folder.resolve(), announce
        inputs = [*(source.path for source in self.manifest.sources), *self.manifest.inputs]
        self._list_outside("inputs", inputs)

    @property
    def is_of_this_engine(self) -> bool:
        return (self.manifest.version, self.manifest.engine) == (__version__, engine_hash())

    def located(self, path: str) -> Path:
        """Below the working folder it is relative, as the run's own name may be, for reports."""
        full = Path(os.path.normpath(self._home / path))
        if self.folder.is_absolute() or not full.is_relative_to(Path.cwd()):
            return full
        return full.relative_to(Path.cwd())

    def own_file(self, path: str) -> Path | None:
        """None if it is missing, or a link that leads out of the run."""
        file = Path(os.path.realpath(self._home / path))
        return file if file.is_relative_to(self._home) and os.path.isfile(file) else None

    def altered_inputs(self) -> list[str]:
        files = {path: self.located(path) for path in self.manifest.inputs}
        now = {path: file_hash(file) for path, file in files.items() if os.path.isfile(file)}
        return _told("input", self.manifest.inputs, now | dict.fromkeys(self.new_inputs, ""))

    @cached_property
    def new_inputs(self) -> list[str]:
        """Files that have joined an input folder since."""
        found = []
        for source in self.manifest.sources:
            with suppress(RulesError):
                files = find_files(self.located(source.path), Log())
                found += [relative(file.path, self._home) for file in files]
        listed = {relative(self.located(path), self._home) for path in self.manifest.inputs}
        return sorted(set(found) - listed)

    def altered_results(self) -> list[str]:
        hashes = {saved.file: saved.sha256 for saved in self.manifest.results.values()}
        return self._altered("result file", hashes, file_hash)

    def altered_copies(self) -> list[str]:
        stored = self.manifest.stored
        return self._altered("stored file", stored.files if stored else {}, text_hash)

    def recomputed(self, kind: type[AnyRun], workers: Workers) -> AnyRun:
        """Under the rules that made it."""
        stored, reading = self.manifest.stored, self._reading()
        if stored:
            choice = self._stored_choice(stored)
            reading = replace(reading, layouts=self._copy(STORED_LAYOUTS))
        else:
            folders, named = self._originals
            with released_library(folders) as library:
                choice = self._choice(library, named)
        return kind.of(self._sources(), choice, reading, workers)

    def rules_not_kept(self, then: Run) -> list[str]:
        """The files that a run of format 1 was made with, and is not recomputed with,
        the latest rulebook's first."""
        if self.manifest.stored:
            return []
        # It knows them by rulebook and name. Its layouts count as part of its engine.
        old, new = (
            {
                f"{name.partition('/')[0]}/{PurePosixPath(name).name}": digest
                for name, digest in hashes.items()
                if name != LAYOUTS
            }
            for hashes in (self.manifest.rulebooks, rulebook_hashes(then))
        )
        return list(changed(old, new))[::-1]

    def has_todays_rules(self, then: Run) -> bool:
        old, new = (
            {name: document.sha256 for name, document in rule_copies(choice).items()}
            for choice in (then.choice, self._todays_choice)
        )
        return old == new and then.dataset.layouts.sha256 == layouts_document().sha256

    def recomputed_today(self, workers: Workers) -> Run:
        return Run.of(self._sources(), self._todays_choice, self._reading(), workers)

    @cached_property
    def _todays_choice(self) -> RulebookSelection:
        """The installed rulebooks, with the user's own as they are now, if they are still there."""
        folders, named = self._originals
        stored = self.manifest.stored
        if stored and not all(os.path.isdir(path) for path in (*folders, named) if path):
            library = Library(own_shelves(self._home, stored), parents=stored.parents)
            return self._choice(library, self._stored_named(stored))
        return self._choice(Library(folders), named)

    @cached_property
    def _originals(self) -> tuple[list[Path], Path | None]:
        """Where the user's own rulebooks were when the run was saved."""
        folders, named = self.manifest.rulebook_folders, self.manifest.rulebook_path
        there = [path for path in (*folders, named) if path and os.path.isdir(self.located(path))]
        self._list_outside("rulebooks", there)
        return [self.located(path) for path in folders], self.located(named) if named else None

    def _stored_named(self, stored: Stored) -> Path | None:
        return self._home / stored.named_rulebook if stored.named_rulebook else None

    def _stored_choice(self, stored: Stored) -> RulebookSelection:
        library = Library(own_shelves(self._home, stored), self._home / SHIPPED, stored.parents)
        choice = self._choice(library, self._stored_named(stored))
        copies = {self.own_file(path) for path in stored.files}
        for document in (d for book in rulebooks_of(choice) for d in book.documents.values()):
            if document.path.resolve() not in copies:
                raise RulesError(f"{document.name} is not one of the files that the run stored")
        show_under(self.folder, self._home, rulebooks_of(choice))
        return choice

    def _choice(self, library: Library, named: Path | None) -> RulebookSelection:
        manifest = self.manifest
        # The library would also take a path for an id.
        if not named and manifest.rulebook and manifest.rulebook not in library.rulebooks:
            raise unknown_name("rulebook", manifest.rulebook, library.rulebooks)
        rulebook = named or library.rulebooks.get(manifest.rulebook or "")
        return RulebookSelection.of(library, rulebook, manifest.on, manifest.settings)

    def _sources(self) -> list[Source]:
        return [
            Source(self.located(source.path), Target(source.table, source.column), source.without)
            for source in self.manifest.sources
        ]

    def _reading(self) -> ReadOptions:
        profiles = self.manifest.stored.profiles if self.manifest.stored else []
        files = {profile.folder: self._copy(profile.file) for profile in profiles}
        return ReadOptions(
            **self.manifest.reading.model_dump(),
            profile=files.get(None),
            folder_profiles={self.located(at): file for at, file in files.items() if at},
        )

    def _copy(self, path: str) -> Path:
        stored = self.manifest.stored
        if not (stored and path in stored.files and self.own_file(path)):
            raise RulesError(f"{self.folder / path} is not one of the files that the run stored")
        return self.folder / path

    def _altered(
        self, what: str, hashes: Mapping[str, str], hash_of: Callable[[Path], str]
    ) -> list[str]:
        now = {path: hash_of(file) for path in hashes if (file := self.own_file(path))}
        return _told(what, hashes, now)

    def _list_outside(self, what: str, paths: list[str]) -> None:
        """A line for each folder. A link counts as the place that it leads to."""
        names: dict[Path, dict[str, None]] = {}
        for path in (Path(os.path.realpath(self.located(path))) for path in paths):
            if path.is_relative_to(self._home):
                continue
            if os.path.isdir(path):
                names.setdefault(path, {})
            else:
                names.setdefault(path.parent, {})[path.name] = None
        for folder, files in names.items():
            place = f"{folder} ({', '.join(files)})" if files else str(folder)
            self._announce(one_line(f"{self.folder} reads {what} outside its own folder: {place}"))


def _told(what: str, then: Mapping[str, str], now: Mapping[str, str]) -> list[str]:
    return [f"{what} {name} {state}" for name, state in changed(then, now).items()]
