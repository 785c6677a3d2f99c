"""Saving a run: its result tables, copies of what made them, and a manifest of both."""

from __future__ import annotations

import os
from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import IO, Any

from .... import __version__
from ...columns import RulesError, unknown_name
from ...inputs import file_hash
from ...rulebook import Document
from ..provenance import rulebook_hashes
from ..run import Run
from ..tables import ResultTable
from ..writing.files import Writer, text_writer, write_folder
from ..writing.formats import WRITERS
from .hashes import column_digests, engine_hash
from .manifest import (
    BASIS,
    FORMAT,
    MANIFEST,
    Manifest,
    Reading,
    SavedTable,
    Stored,
    StoredProfile,
    read_manifest,
    relative,
)
from .stored_inputs import InputPlaces
from .stored_rules import NAMED, STORED_LAYOUTS, parents_by_path, rule_copies, shelf_of


def save_run(
    result: Run,
    folder: str | os.PathLike[str],
    form: str = "csv",
    tables: Sequence[ResultTable] | None = None,
    with_inputs: bool = False,
) -> None:
    """Saves these tables, or all. An earlier run in the folder is replaced, and nothing else."""
    if form not in WRITERS:
        raise unknown_name("format", form, WRITERS)
    home = Path(folder)
    earlier = read_manifest(home).own_files if os.path.isfile(home / MANIFEST) else []
    _spare_inputs(result, home, earlier)
    if tables is None:
        tables = [result.table(name) for name in result]
    write_folder(home, _Saving(result, home, form, tables, with_inputs).files(), earlier)


def _spare_inputs(result: Run, folder: Path, replaced: list[str]) -> None:
    dataset = result.dataset
    read = [file.path for file in dataset.files]
    read += [source.content for source in dataset.sources if isinstance(source.content, Path)]
    doomed = [folder, *(folder / name for name in replaced)]
    if {path.resolve() for path in read} & {path.resolve() for path in doomed}:
        raise RulesError(f"{folder} holds inputs of this run; save the results in another folder")


class _Saving:
    def __init__(
        self, result: Run, folder: Path, form: str, tables: Sequence[ResultTable], with_inputs: bool
    ) -> None:
        self._result, self._folder, self._form = result, folder, form
        self._tables = {f"{table.name}.{form}": table for table in tables}
        self._places = InputPlaces(result.dataset, folder, with_inputs)
        self._documents: dict[str, Document] = {STORED_LAYOUTS: result.dataset.layouts}
        self._documents |= rule_copies(result.choice)
        self._profiles: list[StoredProfile] = []
        for number, (governed, document) in enumerate(result.dataset.profiles.items(), 1):
            file = f"{BASIS}/profile.yaml" if number == 1 else f"{BASIS}/profile-{number}.yaml"
            place = self._places.of(governed) if governed else None
            self._profiles.append(StoredProfile(file=file, folder=place))
            self._documents[file] = document
        self._written: dict[str, str] = {}
        """The SHA-256 of each result and copied input so far."""

    def files(self) -> dict[str, Writer]:
        """The manifest comes last, since it holds the hashes of the others."""
        if MANIFEST in self._tables:
            raise RulesError("a table named manifest cannot be saved as JSON; use another format")
        write_table = WRITERS[self._form]
        results: dict[str, Writer] = {n: partial(write_table, t) for n, t in self._tables.items()}
        return {
            **{
                name: partial(self._write_and_hash, name, write)
                for name, write in {**results, **self._places.copies}.items()
            },
            **{name: text_writer(document.text) for name, document in self._documents.items()},
            MANIFEST: self._write_manifest,
        }

    def _write_and_hash(self, name: str, write: Writer, file: IO[bytes]) -> None:
        write(file)
        file.flush()
        self._written[name] = file_hash(Path(file.name))

    def _write_manifest(self, file: IO[bytes]) -> None:
        dataset, choice = self._result.dataset, self._result.choice
        named = choice.rulebook
        own = named if named and not named.is_installed else None
        manifest = Manifest(
            format=FORMAT,
            version=__version__,
            engine=engine_hash(),
            sources=self._places.sources,
            inputs=self._inputs(),
            reading=Reading(**{n: getattr(dataset.options, n) for n in Reading.model_fields}),
            rulebook=named.id if named else None,
            rulebook_path=relative(own.folder, self._folder) if own else None,
            rulebook_folders=[relative(path, self._folder) for path in choice.library.folders],
            on=choice.on.isoformat() if choice.on else None,
            settings=self._settings(),
            rulebooks=rulebook_hashes(self._result),
            stored=self._stored(),
            results={
                table.name: SavedTable(
                    file=name,
                    sha256=self._written[name],
                    rows=table.size,
                    columns=column_digests(table),
                )
                for name, table in self._tables.items()
            },
        )
        file.write(manifest.model_dump_json(indent=1, fallback=str).encode() + b"\n")

    def _inputs(self) -> dict[str, str]:
        copied = {path: self._written[path] for path in self._places.copies}
        files = {self._places.of(file.path): file for file in self._result.dataset.files}
        return {path: file.sha256 for path, file in files.items() if path not in copied} | copied

    def _settings(self) -> dict[str, Any]:
        """As a rulebook would write them. Those of a profile stay in the profile."""
        choice = self._result.choice
        rulebook = choice.rulebook or self._result.rulebooks[-1]
        asked = [*(choice.rulebook.settings if choice.rulebook else ()), *(choice.settings or ())]
        written = rulebook.with_settings(choice.settings or {}).settings
        return {name: written[name] for name in asked}

    def _stored(self) -> Stored:
        choice = self._result.choice
        named = choice.rulebook
        is_apart = named and shelf_of(named, choice.library) == NAMED
        return Stored(
            files={name: document.sha256 for name, document in self._documents.items()},
            named_rulebook=f"{NAMED}/{named.id}" if named and is_apart else None,
            parents=parents_by_path(choice),
            profiles=self._profiles,
        )
