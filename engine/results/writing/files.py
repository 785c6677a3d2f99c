"""Writing files so that a failure leaves nothing half written and nothing lost."""

from __future__ import annotations

import os
import shutil
import stat
import uuid
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO

from ...columns import RulesError, listed
from .drafts import draft_in

Writer = Callable[[IO[bytes]], object]


def text_writer(text: str) -> Writer:
    return lambda file: file.write(text.encode(errors="replace"))


def write_file(path: Path, write: Writer, inputs: Iterable[Path] = ()) -> None:
    with _writing(path):
        target = path.resolve()
        if target in {other.resolve() for other in inputs}:
            raise RulesError(f"{path} is one of the inputs; choose another name")
        _check_replaceable(path)
        with draft_in(_existing_folder(target.parent)) as draft:
            _write_draft(draft / target.name, write, target)
            target.parent.mkdir(parents=True, exist_ok=True)
            with _replacing(path):
                (draft / target.name).replace(target)


def write_folder(
    folder: Path, files: Mapping[str, Writer], replaceable: Iterable[str] = ()
) -> None:
    """All the files or none. Those named replaceable go; any other file there is left alone."""
    with _writing(folder):
        target = folder.resolve()
        old = [name for name in dict.fromkeys(replaceable) if (target / name).is_file()]
        if clashes := [n for n in files if os.path.lexists(target / n) and n not in old]:
            raise RulesError(f"{folder} already holds {listed(clashes)}; choose another folder")
        for name in (*old, *files):
            if not (target / name).parent.resolve().is_relative_to(target):
                raise RulesError(f"{folder / name} leads out of {folder}; choose another folder")
            _check_replaceable(folder / name)
        with draft_in(_existing_folder(target)) as draft:
            for name, write in files.items():
                with _writing(folder / name):
                    _write_draft(draft / name, write, target / name)
            if target.exists():
                _swap(folder, draft, old, list(files))
            else:
                target.parent.mkdir(parents=True, exist_ok=True)
                draft.rename(target)


@contextmanager
def _writing(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise RulesError(f"{path}: cannot be written: {error.strerror or error}") from None


@contextmanager
def _replacing(path: Path) -> Iterator[None]:
    """Windows refuses to move a file that another program has open."""
    try:
        yield
    except PermissionError as error:
        raise RulesError(
            f"{path}: cannot be written: {error.strerror or error};"
            " if it is open in another program, close it"
        ) from None


def _existing_folder(path: Path) -> Path:
    """Missing folders are made last, so that a failure leaves none behind."""
    return next((folder for folder in (path, *path.parents) if folder.exists()), path)


def _check_replaceable(path: Path) -> None:
    if not path.exists():
        return
    if not path.is_file():
        raise RulesError(f"{path}: cannot be written: it is not a regular file")
    if not path.stat().st_mode & stat.S_IWUSR:
        raise RulesError(f"{path}: cannot be written: it is read-only")


def _write_draft(path: Path, write: Writer, replaced: Path) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("wb") as file:
        # Some drives have no permissions to keep.
        with suppress(OSError):
            shutil.copymode(replaced, path)
        write(file)


def _swap(folder: Path, draft: Path, old: list[str], new: list[str]) -> None:
    # Outside the draft, where nothing sweeps it up if this process is killed halfway.
    aside = folder / f".earlier-{uuid.uuid4().hex[:8]}"
    try:
        for source, destination, names in ((folder, aside, old), (draft, folder, new)):
            for name in names:
                (destination / name).parent.mkdir(parents=True, exist_ok=True)
                with _replacing(folder / name):
                    (source / name).rename(destination / name)
    except BaseException as error:
        placed = [name for name in new if not (draft / name).exists()]
        if stranded := _roll_back(folder, aside, old, placed):
            cause = error if isinstance(error, Exception) else "interrupted"
            raise RulesError(
                f"{cause}. The earlier {listed(stranded)} could not be put back: see {aside}"
            ) from None
        _tidy(folder, aside, new)
        raise
    _tidy(folder, aside, old)


def _roll_back(folder: Path, aside: Path, old: list[str], placed: list[str]) -> list[str]:
    """Puts back every file that it can, and names the others."""
    for name in placed:
        with suppress(OSError):
            (folder / name).unlink()
    for name in reversed(old):
        with suppress(OSError):
            (aside / name).rename(folder / name)
    return [name for name in old if (aside / name).exists()]


def _tidy(folder: Path, aside: Path, gone: list[str]) -> None:
    """Removes what was set aside, and the folders that only the files now gone were in."""
    shutil.rmtree(aside, ignore_errors=True)
    for name in gone:
        with suppress(OSError):
            for parent in Path(name).parents[:-1]:
                (folder / parent).rmdir()
