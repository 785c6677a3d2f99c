"""The files that a user names, or that the folders they name hold."""

from __future__ import annotations

import os
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

import pyarrow as pa

from ...columns import RulesError, cached_property, light_dataclass
from ..log import Log
from ..vocabulary.profiles import PROFILE
from .archives import TABLE_SUFFIXES, is_litter

REPORT_MARK = "pjm-rules report"
"""In the properties of a report workbook, so that it is not taken for an input."""
_SAVED_RUN, _RULEBOOK = "manifest.json", "rulebook.yaml"
_PROPERTIES_BYTES = 100_000
_HASHED_AT_ONCE = 16_000_000


@light_dataclass(frozen=True)
class InputFile:
    path: Path
    is_named: bool
    """Named by the user, rather than found in a folder."""

    @cached_property
    def sha256(self) -> str:
        return file_hash(self.path)


def file_hash(path: Path) -> str:
    import hashlib

    digest = hashlib.sha256()
    with file_errors(str(path)), path.open("rb") as file:
        # Long pieces let it go on beside a thread that runs Python.
        while piece := file.read(_HASHED_AT_ONCE):
            digest.update(piece)
    return digest.hexdigest()


@contextmanager
def file_errors(name: str) -> Iterator[None]:
    """Turns the failures of files and archives into a message."""
    try:
        yield
    except _failures() as error:
        cause = getattr(error, "strerror", None) or str(error).partition("\n")[0]
        raise RulesError(f"{name}: cannot be read: {cause}") from None


def _failures() -> tuple[type[Exception], ...]:
    from zipfile import BadZipFile

    return OSError, EOFError, BadZipFile, zlib.error, pa.ArrowException


def _is_our_report(path: Path) -> bool:
    if path.suffix.lower() != ".xlsx" or not path.is_file():
        return False
    import zipfile

    from .packed import open_member

    # A workbook that cannot be opened is reported when it is read.
    with (
        suppress(RulesError, KeyError),
        file_errors(str(path)),
        zipfile.ZipFile(path) as archive,
        open_member(archive, archive.getinfo("docProps/core.xml")) as properties,
    ):
        return REPORT_MARK.encode() in properties.read(_PROPERTIES_BYTES)
    return False


def find_files(path: Path, log: Log) -> list[InputFile]:
    if os.path.isfile(path):
        return [InputFile(path, is_named=True)]
    if not os.path.isdir(path):
        cause = "not a regular file" if os.path.exists(path) else "no such file or folder"
        raise RulesError(f"{path}: {cause}")

    def refuse(error: OSError) -> None:
        raise RulesError(f"{error.filename}: cannot be read: {error.strerror}")

    found = []
    for root, folders, names in os.walk(path, onerror=refuse):
        folders[:] = sorted(name for name in folders if not is_litter(name))
        is_inner = Path(root) != path
        if _SAVED_RUN in names or (is_inner and _RULEBOOK in names):
            folders.clear()
            if is_inner and _SAVED_RUN in names:
                log.note(f"{root} was not read: it holds a saved run")
            if is_inner:
                continue
        for name in folders:
            if os.path.islink(Path(root, name)):
                log.warn(f"{Path(root, name)} was not read: it is a link; name it to read it")
        for file in (Path(root, name) for name in sorted(names) if not is_litter(name)):
            if _is_our_report(file):
                log.note(f"{file} was not read: it is a report")
            elif file.suffix.lower() in TABLE_SUFFIXES and file.is_file():
                found.append(InputFile(file, is_named=False))
            elif file.name not in ("README.md", PROFILE):
                log.warn(f"{file} was not read: not CSV, TSV, Excel, Parquet or JSON")
    if not found:
        raise RulesError(f"{path}: this folder holds no CSV, TSV, Excel, Parquet or JSON file")
    return found
