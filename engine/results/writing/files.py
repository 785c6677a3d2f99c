"""Writing files so that a failure leaves nothing half written and nothing lost."""

from __future__ import annotations

import os
import shutil
import uuid
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import IO

from ...columns import RulesError, listed

Writer = Callable[[IO[bytes]], object]


def text_writer(text: str) -> Writer:
    return lambda file: file.write(text.encode(errors="replace"))


@contextmanager
def _writing(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise RulesError(f"{path}: cannot be written: {error.strerror or error}") from None


def _beside(path: Path) -> Path:
    return path.with_name(f".{uuid.uuid4().hex}.tmp")


def write_file(path: Path, write: Writer, inputs: Iterable[Path] = ()) -> None:
    with _writing(path):
        target = path.resolve()
        if target in {other.resolve() for other in inputs}:
            raise RulesError(f"{path} is one of the inputs; choose another name")
        if target.exists() and not target.is_file():
            raise RulesError(f"{path}: cannot be written: it is not a regular file")
        target.parent.mkdir(parents=True, exist_ok=True)
        draft = _beside(target)
        try:
            with draft.open("wb") as file:
                write(file)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)


def write_folder(
    folder: Path, files: Mapping[str, Writer], replaceable: Iterable[str] = ()
) -> None:
    """All the files or none. Those named replaceable go; any other file there is left alone."""
    with _writing(folder):
        target = folder.resolve()
        old = [name for name in replaceable if (target / name).is_file()]
        if clashes := [
            name for name in files if os.path.lexists(target / name) and name not in old
        ]:
            raise RulesError(f"{folder} already holds {listed(clashes)}; choose another folder")
        is_new = not target.exists()
        target.parent.mkdir(parents=True, exist_ok=True)
        draft = _beside(target if is_new else target / "draft")
        draft.mkdir()
        try:
            for name, write in files.items():
                with (draft / name).open("wb") as file:
                    write(file)
            if is_new:
                draft.rename(target)
            else:
                _swap(target, draft, old, list(files))
        finally:
            shutil.rmtree(draft, ignore_errors=True)


def _swap(folder: Path, draft: Path, old: list[str], new: list[str]) -> None:
    aside = draft / ".earlier"
    aside.mkdir()
    moves = [(folder / name, aside / name) for name in old]
    moves += [(draft / name, folder / name) for name in new]
    try:
        for source, destination in moves:
            source.rename(destination)
    except BaseException:
        for source, destination in reversed(moves):
            if not source.exists() and destination.exists():
                destination.rename(source)
        raise
