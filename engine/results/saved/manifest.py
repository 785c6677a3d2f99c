"""A saved run: its result tables, and a manifest of all that made them."""

from __future__ import annotations

import hashlib
import os
from collections.abc import Sequence
from dataclasses import asdict
from functools import partial
from pathlib import Path
from typing import IO, Any, Literal

import numpy as np
from pydantic import BaseModel, ConfigDict, ValidationError

from .... import __version__
from ...columns import RulesError
from ...inputs import InputFile, layouts_document, reading
from ...rulebook import is_installed
from ..run import Run
from ..tables import ResultTable
from ..writing.files import Writer, write_folder
from ..writing.formats import WRITERS

MANIFEST = "manifest.json"
FORMAT = 1
_DIGEST_DECIMALS = 7


class Record(BaseModel):
    model_config = ConfigDict(defer_build=True)


class Given(Record):
    path: str
    table: str = ""
    column: str = ""


class Reading(Record):
    timezone: str | None = None
    columns: dict[str, str] = {}
    date_order: Literal["mdy", "dmy"] | None = None
    decimal: Literal["point", "comma"] | None = None
    encoding: str | None = None


class Saved(Record):
    file: str
    sha256: str
    rows: int
    columns: dict[str, str]
    """A digest of each column's values, whatever the file's format."""


class Manifest(Record):
    """Paths are relative to the run's folder, so that it can move together with its inputs."""

    format: int
    version: str
    sources: list[Given]
    inputs: dict[str, str]
    reading: Reading
    rulebook: str | None
    rulebook_path: str | None
    rulebook_folders: list[str]
    on: str | None
    settings: dict[str, Any]
    rulebooks: dict[str, str]
    """Each file of each rulebook that was applied, and its SHA-256."""
    results: dict[str, Saved]


def relative(path: Path, folder: Path) -> str:
    try:
        return Path(os.path.relpath(path.parent.resolve() / path.name, folder.resolve())).as_posix()
    except ValueError:  # On another drive.
        return path.resolve().as_posix()


def rulebook_hashes(result: Run) -> dict[str, str]:
    hashes = {"layouts.yaml": layouts_document().sha256}
    for book in (ancestor for rulebook in result.rulebooks for ancestor in rulebook.lineage):
        for document in (book.document, *(amendment.document for amendment in book.own_amendments)):
            hashes[f"{book.id}/{Path(document.name).name}"] = document.sha256
    return hashes


def column_digests(table: ResultTable) -> dict[str, str]:
    digests = {}
    for name, kind in table.kinds.items():
        known = table.known(name)
        digest = hashlib.sha256(np.packbits(known).tobytes())
        if kind in ("text", "curve"):
            places, labels = table.labels(name)
            stamps = [
                hashlib.sha256(label.encode(errors="replace")).digest()[:8] for label in labels
            ]
            data = np.frombuffer(b"".join(stamps), "<i8")[places]
        else:
            # The last digits of a float may differ from one machine to another.
            data = (
                table.cells(name).astype("<f8").round(_DIGEST_DECIMALS * (kind == "number")) + 0.0
            )
        digest.update(data[known].tobytes())
        digests[name] = digest.hexdigest()[:16]
    return digests


def read_manifest(folder: Path) -> Manifest:
    path = folder / MANIFEST
    if not os.path.isfile(path):
        raise RulesError(f"{folder} is not a saved run: it has no {MANIFEST}")
    with reading(str(path)):
        content = path.read_bytes()

    class Versioned(Record):
        format: int

    try:
        if (found := Versioned.model_validate_json(content).format) != FORMAT:
            raise RulesError(f"{path} has format {found}, and this release reads format {FORMAT}")
        manifest = Manifest.model_validate_json(content)
    except ValidationError as error:
        problem = error.errors()[0]
        place = ".".join(map(str, problem["loc"]))
        raise RulesError(
            f"{path} is damaged: {place} {problem['msg']}".replace("  ", " ")
        ) from None
    if any(Path(saved.file).name != saved.file for saved in manifest.results.values()):
        raise RulesError(f"{path} is damaged: it names a result outside its folder")
    return manifest


def save_run(result: Run, folder: Path, form: str, tables: Sequence[ResultTable]) -> None:
    dataset, choice = result.dataset, result.choice
    earlier = []
    if os.path.isfile(folder / MANIFEST):
        earlier = [MANIFEST, *(saved.file for saved in read_manifest(folder).results.values())]
    read = {file.path.resolve() for file in dataset.files}
    if folder.resolve() in {Path(source.content).resolve() for source in dataset.sources} or any(
        (folder / name).resolve() in read for name in earlier
    ):
        raise RulesError(f"{folder} holds inputs of this run; save the results in another folder")
    saved: dict[str, Saved] = {}

    def write_table(table: ResultTable, file: IO[bytes]) -> None:
        WRITERS[form](table, file)
        file.flush()
        digest, path = column_digests(table), Path(file.name)
        saved[table.name] = Saved(
            file=path.name, sha256=InputFile(path, True).sha256, rows=table.size, columns=digest
        )

    def write_manifest(file: IO[bytes]) -> None:
        named = choice.rulebook
        manifest = Manifest(
            format=FORMAT,
            version=__version__,
            sources=[
                Given(path=relative(s.content, folder), **asdict(s.target)) for s in dataset.sources
            ],
            inputs={relative(one.path, folder): one.sha256 for one in dataset.files},
            reading=Reading(**asdict(dataset.options)),
            rulebook=named.id if named else None,
            rulebook_path=relative(named.folder, folder)
            if named and not is_installed(named)
            else None,
            rulebook_folders=[relative(path, folder) for path in choice.library.folders],
            on=choice.on.isoformat() if choice.on else None,
            settings=dict(choice.settings or {}),
            rulebooks=rulebook_hashes(result),
            results=saved,
        )
        file.write(manifest.model_dump_json(indent=1).encode() + b"\n")

    files: dict[str, Writer] = {
        f"{table.name}.{form}": partial(write_table, table) for table in tables
    }
    write_folder(folder, files | {MANIFEST: write_manifest}, earlier)
