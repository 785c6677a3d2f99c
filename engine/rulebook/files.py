"""The files of a rulebook's folder: its header, and the topic files that the header lists."""

from __future__ import annotations

import os
from collections.abc import Callable
from pathlib import Path
from typing import Any

from ..columns import RulesError, Zone, limits, quoted, suggest
from .definitions import Amendment
from .document import Document, Spot
from .models import FORMAT, HeaderSpec
from .precompiled import INSTALLED, PACKAGE

FIRST_RELEASE = INSTALLED / "release-0.1.0.zip"
"""The rulebooks of the release whose runs, of format 1, hold only their hashes."""
HEADER = "rulebook.yaml"


def rulebook_folders(folder: Path) -> list[Path]:
    if (folder / HEADER).is_file():
        return [folder]
    return sorted(path.parent for path in folder.glob(f"*/{HEADER}"))


def _read(path: Path) -> Document:
    shown = path.relative_to(PACKAGE) if path.is_relative_to(INSTALLED) else path
    return Document.read(path, shown.as_posix())


def read_header(folder: Path) -> tuple[Document, HeaderSpec]:
    document = _read(folder / HEADER)
    root = Spot(document)
    if isinstance(document.data, dict) and document.data.get("format", str(FORMAT)) != str(FORMAT):
        message = f"this release reads rulebooks of format {FORMAT}"
        raise (root / "format").value.error(message, "a newer format needs a newer release")
    header = document.validate(HeaderSpec)
    if header.status == "in_force" and header.first_day is None:
        raise (root / "status").value.error("a rulebook in force needs a 'from' date")
    if header.last_day and (header.first_day is None or header.last_day < header.first_day):
        raise (root / "until").value.error("'until' needs a 'from' date that is not later")
    try:
        Zone(header.timezone or "UTC")
    except RulesError as error:
        raise (root / "timezone").value.error(str(error)) from None
    return document, header


def read_amendments(
    folder: Path,
    header: HeaderSpec,
    document: Document,
    folder_of: Callable[[str], Path],
    is_installed: bool,
) -> list[Amendment]:
    """`folder_of` finds the rulebook that lends a file."""
    amendments = []
    for index, entry in enumerate(header.amendments):
        spot = Spot(document) / "amendments" / index
        earlier = [(topic.lender, topic.file) for topic in header.amendments[:index]]
        if index >= limits.AMENDMENTS or (entry.lender, entry.file) in earlier:
            raise spot.value.error(f"each of at most {limits.AMENDMENTS} files is listed once")
        home = folder_of(entry.lender) if entry.lender else folder
        if not os.path.isdir(home):
            raise (spot / "from").value.error(f"unknown rulebook {quoted(entry.lender)}")
        path = home / entry.file
        if not os.path.isfile(path):
            hint = suggest(entry.file, [other.name for other in home.glob("*.y*ml")])
            raise spot.value.error(f"there is no file {quoted(entry.file)}", hint)
        if not path.resolve().is_relative_to(home.resolve()):
            raise spot.value.error(
                "a topic file lies inside its rulebook's folder",
                "to share another's, write {from: ID, file: NAME}",
            )
        topic = _read(path)
        if entry.cite:
            topic.data = _recited(topic.data, entry.cite, spot / "cite")
        amendments.append(Amendment.of(header.id, path.stem, topic, is_installed))
    return amendments


def _recited(data: Any, ours: str | dict[str, str], spot: Spot) -> Any:
    """A lent file's text with the borrower's citations in place of the lender's."""
    if not isinstance(data, dict):
        return data
    recited = {key: _recited(value, ours, spot) for key, value in data.items()}
    if isinstance(theirs := data.get("cite"), str):
        if isinstance(ours, dict) and theirs not in ours:
            raise spot.key.error(f"nothing here stands for the file's citation {quoted(theirs)}")
        recited["cite"] = ours if isinstance(ours, str) else ours[theirs]
    return recited
