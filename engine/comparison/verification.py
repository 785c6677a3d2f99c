"""Recomputing a saved run, and naming whatever has changed since."""

from __future__ import annotations

import csv
import io
import os
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from itertools import zip_longest
from pathlib import Path

from ..columns import RulesError, listed, quoted
from ..evaluation import RulebookSelection, Workers
from ..inputs import InputFile, Progress, ReadOptions, Source, Target
from ..results import REASON, ResultTable, Run
from ..results.saved import (
    Manifest,
    Saved,
    column_digests,
    read_manifest,
    relative,
    rulebook_hashes,
)
from ..results.writing import write_csv
from ..rulebook import Library


@dataclass
class Verification:
    manifest: Manifest
    differences: list[str] = field(default_factory=list)


def verify(folder: Path, progress: Progress) -> Verification:
    manifest = read_manifest(folder)
    home = folder.resolve()
    found = list(_changed("input", manifest.inputs, _hashes(home, manifest.inputs)))
    files = {saved.file: saved.sha256 for saved in manifest.results.values()}
    found += _changed("result file", files, _hashes(home, files))
    try:
        result = _rerun(home, manifest, progress)
        now = {relative(file.path, home) for file in result.dataset.files}
        found += [f"input {path} is new" for path in sorted(now - manifest.inputs.keys())]
        found += _changed("rulebook file", manifest.rulebooks, rulebook_hashes(result))
        for name, saved in manifest.results.items():
            found += _differences(result, name, saved, home / saved.file)
    except RulesError as error:
        found.append(f"the run cannot be recomputed: {error}")
    return Verification(manifest, found)


def _hashes(home: Path, paths: Mapping[str, str]) -> dict[str, str]:
    return {p: InputFile(home / p, True).sha256 for p in paths if os.path.isfile(home / p)}


def _changed(what: str, then: Mapping[str, str], now: Mapping[str, str]) -> Iterator[str]:
    for name in {**then, **now}:
        if then.get(name) != now.get(name):
            state = "is missing" if name not in now else "has changed" if name in then else "is new"
            yield f"{what} {name} {state}"


def _rerun(home: Path, manifest: Manifest, progress: Progress) -> Run:
    def located(path: str) -> Path:
        return Path(os.path.normpath(home / path))

    selection = RulebookSelection.of(
        Library([located(path) for path in manifest.rulebook_folders]),
        located(manifest.rulebook_path) if manifest.rulebook_path else manifest.rulebook,
        manifest.on,
        manifest.settings,
    )
    sources = [Source(located(one.path), Target(one.table, one.column)) for one in manifest.sources]
    reading = ReadOptions(**manifest.reading.model_dump())
    return Run.of(sources, selection, reading, Workers(progress))


def _differences(result: Run, name: str, saved: Saved, path: Path) -> Iterator[str]:
    """Columns that a later release has added, and the wording of reasons, are no difference."""
    table = result.table(name)
    if not saved.columns.keys() <= table.columns.keys():
        defined = [column for column in saved.columns if column in table.definitions]
        wider = result.table(name, defined)
        table.columns, table.kinds = wider.columns | table.columns, wider.kinds | table.kinds
    digests = column_digests(table)
    columns = [
        column
        for column, digest in saved.columns.items()
        if digests.get(column) != digest and column != REASON
    ]
    if table.size != saved.rows:
        yield f"result {name} now has {table.size:,} rows, not {saved.rows:,}"
    elif columns:
        yield f"result {name} now differs in {listed(columns)}{_first_difference(table, path)}"
    elif first := _first_difference(table, path):
        yield f"result file {saved.file} differs from the recomputed {name}{first}"


def _first_difference(table: ResultTable, path: Path) -> str:
    if path.suffix != ".csv" or not os.path.isfile(path):
        return ""
    fresh = io.BytesIO()
    write_csv(table, fresh)
    texts = (content.decode(errors="replace") for content in (path.read_bytes(), fresh.getvalue()))
    saved, now = (csv.DictReader(io.StringIO(text, newline="")) for text in texts)
    try:
        for old, new in zip_longest(saved, now, fillvalue=dict[str, str]()):
            for column in old or new:
                a, b = str(old.get(column, "")), str(new.get(column, ""))
                if a != b and column != REASON and not _are_close(a, b):
                    return (
                        f"; line {saved.line_num} has {column} {quoted(a)}, recomputed {quoted(b)}"
                    )
    except csv.Error as error:
        return f"; {error}"
    return ""


def _are_close(a: str, b: str) -> bool:
    try:
        return abs(float(a) - float(b)) < 1e-7
    except ValueError:
        return False
