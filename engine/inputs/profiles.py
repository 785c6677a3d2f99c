"""The layouts file and the profiles under which one run's files are read."""

from __future__ import annotations

from pathlib import Path

from pydantic import Field

from ..rulebook import Document, Scalar, Spec
from .options import ReadOptions
from .vocabulary import layouts_document

PROFILE = "profile.yaml"


class Profile(Spec):
    settings: dict[str, Scalar] = Field(default_factory=dict)


def find_profiles(paths: list[Path], options: ReadOptions) -> dict[Path | None, Document]:
    files: dict[Path | None, Path] = dict((options.folder_profiles or {}).items())
    if options.folder_profiles is None:
        folders = [path if path.is_dir() else path.parent for path in paths]
        files = {folder: folder / PROFILE for folder in folders if (folder / PROFILE).is_file()}
    if options.profile:
        files[None] = Path(options.profile)
    return {folder: Document.read(file, str(file)) for folder, file in files.items()}


def find_layouts(options: ReadOptions) -> Document:
    if options.layouts:
        return Document.read(options.layouts, str(options.layouts))
    return layouts_document()
