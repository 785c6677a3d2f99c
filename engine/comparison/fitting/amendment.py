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
from ...rulebook import FORMAT, HEADER, Column, Described, Rulebook, is_installed

_TOPIC = "readings.yaml"
_LONGEST_PARENT_ID = 70


def write_amendment(
    folder: Path, rulebooks: Sequence[Rulebook], answers: Mapping[str, str], statement: str
) -> list[Path]:
    homes = []
    for book in rulebooks:
        home = folder if len(rulebooks) == 1 else folder / book.id
        documents = {
            HEADER: _header(book, home, statement),
            _TOPIC: _topic(replace(book, settings={}), answers),
        }
        write_folder(home, {name: text_writer(_yaml(data)) for name, data in documents.items()})
        homes.append(home)
    return homes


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
        "extends": book.id if is_installed(book) else relative,
        "status": "proposal",
        "amendments": [_TOPIC],
    }


def _topic(book: Rulebook, answers: Mapping[str, str]) -> dict[str, Any]:
    """Each choice becomes the first, and the one that it replaces stays an alternative."""
    parameters, readings = {}, {}
    rules: dict[str, dict[str, dict[str, Any]]] = {"rules": {}, "checks": {}}
    for name, choice in answers.items():
        if name in book.readings and choice != book.choice(name):
            spec = book.readings[name].spec
            choices = {choice: spec.choices[choice], **spec.choices}
            readings[name] = _wording(spec) | {"title": spec.title, "choices": choices}
            for column in (c for c in book.columns if f"{name}={choice}" in c.spec.alternatives):
                section = rules["checks" if column.role == "check" else "rules"]
                section.setdefault(column.table, {})[column.name] = _swapped(
                    column, name, list(choices)
                )
        elif name in book.parameters and choice in (old := book.parameters[name].spec).alternatives:
            others = [v for v in (old.value, *old.alternatives) if v not in (None, choice)]
            parameters[name] = {"value": choice, "alternatives": others} | _wording(old)
    sections = {"parameters": parameters, "readings": readings, **rules}
    return {"title": "The readings that match the statement"} | {
        heading: entries for heading, entries in sections.items() if entries
    }


def _wording(spec: Described) -> dict[str, Any]:
    """A new formula or value does not inherit these."""
    return {field: text for field in ("cite", "reading", "note") if (text := getattr(spec, field))}


def _swapped(column: Column, reading: str, choices: list[str]) -> dict[str, Any]:
    spec = column.spec
    formulas = {f"{reading}={choice}": spec.formula for choice in choices} | spec.alternatives
    formulas = {key: " ".join(formula.split()) for key, formula in formulas.items()}
    chosen = formulas.pop(f"{reading}={choices[0]}")
    return {"formula": chosen, "alternatives": formulas} | _wording(spec)
