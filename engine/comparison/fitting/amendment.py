"""Writing a choice of readings as a proposal that extends the rulebook."""

from __future__ import annotations

import io
import os
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from ruamel.yaml import YAML

from ...results.writing import text_writer, write_folder
from ...rulebook import FORMAT, HEADER, Rulebook

_TOPIC, _SOURCE = "readings.yaml", "Statement"
_LONGEST_PARENT_ID = 70


def write_amendment(
    folder: Path, rulebooks: Sequence[Rulebook], answers: Mapping[str, str], statement: str
) -> list[Path]:
    """All of it or nothing. Several rulebooks get a folder each, inside the one named."""
    homes = {book: folder if len(rulebooks) == 1 else folder / book.id for book in rulebooks}
    files = {}
    for book, home in homes.items():
        documents = {
            HEADER: _header(book, home, statement),
            _TOPIC: _topic(replace(book, settings={}), answers),
        }
        for name, data in documents.items():
            files[(home / name).relative_to(folder).as_posix()] = text_writer(_yaml(data))
    write_folder(folder, files)
    return list(homes.values())


def _yaml(data: Mapping[str, Any]) -> str:
    yaml, text = YAML(), io.StringIO()
    yaml.width = 100
    yaml.dump(data, text)
    return text.getvalue()


def _header(book: Rulebook, home: Path, statement: str) -> dict[str, Any]:
    relative = Path(os.path.relpath(book.folder, home.resolve())).as_posix()
    return {
        "format": FORMAT,
        "id": f"{book.id[:_LONGEST_PARENT_ID]}-fitted",
        "title": f"{book.title}, as {Path(statement).name} reads it",
        "extends": book.id if book.is_installed else relative,
        "status": "proposal",
        "sources": {_SOURCE: Path(statement).name},
        "amendments": [_TOPIC],
    }


def _topic(book: Rulebook, answers: Mapping[str, str]) -> dict[str, Any]:
    topic: dict[str, Any] = {"title": "The readings that match the statement", "cite": _SOURCE}
    if chosen := {n: c for n, c in answers.items() if n in book.readings and c != book.choice(n)}:
        topic["choose"] = chosen
    for name, value in answers.items():
        if name in book.parameters and value in (old := book.parameters[name].spec).alternatives:
            others = [one for one in (old.value, *old.alternatives) if one not in (None, value)]
            parameter = {"value": value, "alternatives": others, "cite": _SOURCE}
            topic.setdefault("parameters", {})[name] = parameter
    return topic
