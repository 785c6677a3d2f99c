"""Where a run's manifest says that its inputs are: where they were read, or in copies."""

from __future__ import annotations

import os
import shutil
from functools import partial
from itertools import count
from pathlib import Path
from typing import IO, Any

from ...inputs import Dataset, file_errors, frame_table
from ..writing.files import Writer
from .manifest import BASIS, Given, relative


class InputPlaces:
    """DataFrames are always copied, since they are nowhere else."""

    def __init__(self, dataset: Dataset, folder: Path, with_inputs: bool) -> None:
        self._folder = folder
        self._homes: dict[Path, str] = {}
        """The outermost folders that inputs came from, and where each is copied."""
        self._taken: set[str] = set()
        self.copies: dict[str, Writer] = {}
        self.sources: list[Given] = []
        if with_inputs:
            self._copy_files(dataset)
        for source in dataset.sources:
            target = source.target
            if isinstance(source.content, Path):
                path = self.of(source.content)
            else:
                path = f"{self._free(target.table)}/{target.table}.parquet"
                self.copies[path] = partial(_write_frame, source.content)
            self.sources.append(
                Given(path=path, table=target.table, column=target.column, without=source.without)
            )

    def of(self, path: Path) -> str:
        """Copies keep their names and sub-folders, from which tables and profiles are told."""
        full = Path(os.path.abspath(path))
        for home, copy in self._homes.items():
            if full.is_relative_to(home):
                return (copy / full.relative_to(home)).as_posix()
        return relative(path, self._folder)

    def _copy_files(self, dataset: Dataset) -> None:
        paths = [source.content for source in dataset.sources if isinstance(source.content, Path)]
        folders = [path if path.is_dir() else path.parent for path in paths]
        folders += [folder for folder in dataset.profiles if folder]
        for folder in sorted({Path(os.path.abspath(folder)) for folder in folders}):
            if not any(folder.is_relative_to(home) for home in self._homes):
                self._homes[folder] = self._free(folder.name or "files")
        for file in dataset.files:
            self.copies[self.of(file.path)] = partial(_copy, file.path)

    def _free(self, name: str) -> str:
        """Names that differ only in case are one name on Windows."""
        names = (name if number == 1 else f"{name}-{number}" for number in count(1))
        free = next(name for name in names if name.casefold() not in self._taken)
        self._taken.add(free.casefold())
        return f"{BASIS}/inputs/{free}"


def _copy(path: Path, file: IO[bytes]) -> None:
    with file_errors(str(path)):
        original = path.open("rb")
    with original:
        shutil.copyfileobj(original, file)


def _write_frame(frame: Any, file: IO[bytes]) -> None:
    import pyarrow.parquet

    pyarrow.parquet.write_table(frame_table(frame), file)
