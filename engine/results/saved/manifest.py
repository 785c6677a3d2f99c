"""The manifest of a saved run, which names all that made its results."""

from __future__ import annotations

import os
from pathlib import Path, PureWindowsPath
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BaseModel, ConfigDict, ValidationError, model_validator

from ...columns import RulesError, quoted
from ...inputs import file_errors
from ..writing.formats import WRITERS

MANIFEST = "manifest.json"
FORMAT = 2
BASIS = "basis"
"""The folder, inside a run, of the copies of what made it."""


def is_inside(path: str) -> bool:
    """Windows knows the most ways to leave a folder: drives, shares and both slashes."""
    parsed = PureWindowsPath(path)
    return bool(parsed.parts) and not parsed.anchor and ".." not in parsed.parts


def _path(text: str) -> str:
    if "\0" in text:
        raise ValueError(f"{quoted(text)} is not a path")
    return text


def _inside(text: str) -> str:
    if not is_inside(text):
        raise ValueError(f"{quoted(text)} lies outside the run's folder")
    return text


def _result_file(text: str) -> str:
    if PureWindowsPath(text).name != text:
        raise ValueError(f"{quoted(text)} names a result outside its folder")
    if text.rpartition(".")[2] not in WRITERS:
        raise ValueError(f"{quoted(text)} is not in a format that results are saved in")
    return text


AnyPath = Annotated[str, AfterValidator(_path)]
InnerPath = Annotated[AnyPath, AfterValidator(_inside)]


class Record(BaseModel):
    model_config = ConfigDict(defer_build=True)


class Given(Record):
    path: AnyPath
    table: str = ""
    column: str = ""
    without: tuple[str, ...] = ()
    """Tables that were not taken from this folder, since another source replaced them."""

    @model_validator(mode="after")
    def _has_table(self) -> Self:
        if self.column and not self.table:
            raise ValueError("names a column and no table")
        return self


class Reading(Record):
    timezone: str | None = None
    columns: dict[str, str] = {}
    date_order: Literal["mdy", "dmy"] | None = None
    decimal: Literal["point", "comma"] | None = None
    encoding: str | None = None
    hold: str | None = None


class SavedTable(Record):
    file: Annotated[InnerPath, AfterValidator(_result_file)]
    sha256: str
    rows: int
    columns: dict[str, str]
    """A digest of each column's values, whatever the file's format."""


class StoredProfile(Record):
    file: InnerPath
    folder: AnyPath | None
    """The folder whose files it governs; None for all files."""


class Stored(Record):
    """The copies that a run holds of its rulebooks, layouts and profiles."""

    files: dict[InnerPath, str]
    named_rulebook: InnerPath | None
    """The folder of the rulebook that was asked for, if it is not on the timeline."""
    parents: dict[str, InnerPath]
    """The id of what a rulebook extends, where it names a folder instead."""
    profiles: list[StoredProfile]


class Manifest(Record):
    """Paths are relative to the run's folder, so that it can move together with its inputs."""

    format: int
    version: str
    engine: str | None = None
    sources: list[Given]
    inputs: dict[AnyPath, str]
    reading: Reading
    rulebook: str | None
    rulebook_path: AnyPath | None
    rulebook_folders: list[AnyPath]
    on: str | None
    settings: dict[str, Any]
    rulebooks: dict[str, str]
    """Each file of each rulebook that was applied, and its SHA-256."""
    stored: Stored | None = None
    """Format 1 has none."""
    results: dict[str, SavedTable]

    @property
    def own_files(self) -> list[str]:
        """What was written into the run's folder, the manifest first."""
        copies = [*(self.stored.files if self.stored else ()), *self.inputs]
        return [
            MANIFEST,
            *(saved.file for saved in self.results.values()),
            *(path for path in copies if is_inside(path) and path.startswith(f"{BASIS}/")),
        ]


class _Versioned(Record):
    format: int


def relative(path: Path, folder: Path) -> str:
    # A file keeps its own name though it be a link, since the name tells its table.
    full = path.resolve() if path.is_dir() else path.parent.resolve() / path.name
    try:
        return Path(os.path.relpath(full, folder.resolve())).as_posix()
    except ValueError:  # On another drive.
        return full.as_posix()


def read_manifest(folder: Path) -> Manifest:
    path = folder / MANIFEST
    if not os.path.isfile(path):
        raise RulesError(f"{folder} is not a saved run: it has no {MANIFEST}")
    with file_errors(str(path)):
        content = path.read_bytes().removeprefix(b"\xef\xbb\xbf")
    try:
        found = _Versioned.model_validate_json(content).format
        if not 1 <= found <= FORMAT:
            raise RulesError(
                f"{path} has format {found}, and this release reads formats 1 to {FORMAT}"
            )
        manifest = Manifest.model_validate_json(content)
    except ValidationError as error:
        problem = error.errors()[0]
        place = ".".join(map(str, problem["loc"]))
        cause = f"{place} {problem['msg'].removeprefix('Value error, ')}".strip()
        raise RulesError(f"{path} is damaged: {cause}") from None
    if (manifest.stored is None) != (found == 1):
        raise RulesError(f"{path} is damaged: 'stored' does not go with format {found}")
    return manifest
