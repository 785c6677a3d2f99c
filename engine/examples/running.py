"""Running one worked example: what it expects, against what the rules give."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import product
from typing import Any

import numpy as np

from ..columns import Array, RulesError, Values, quoted, reason_text, suggest
from ..evaluation import Session, split_scope
from ..results import show
from ..rulebook import Column, Ref, Rulebook, Spot
from .example import Example
from .given import given_rows

_CLOSE = 1e-6


@dataclass
class Outcome:
    example: Example
    failures: list[str] = field(default_factory=list)
    computed: set[Ref] = field(default_factory=set)
    branches: set[tuple[Ref, tuple[int, int]]] = field(default_factory=set)
    read: set[Ref] = field(default_factory=set)
    """Every column that was looked at, with or without a value."""
    settings: set[str] = field(default_factory=set)
    """The parameters that those use, and the parameters and readings that the example sets."""


def run_example(example: Example, rulebook: Rulebook) -> Outcome:
    """Raises RulesError for an example that cannot be read under this rulebook."""
    spec, rulebook = example.spec, as_set_by(example, rulebook)
    scope, _ = split_scope(spec.set, default="market")
    claims = [
        (section, name, example.column(section, name, rulebook))
        for section, names in (("expect", spec.expect), ("provisional", spec.provisional))
        for name in names
    ]

    def start(also: Iterable[str] = ()) -> Session:
        return Session(rulebook, given_rows(example, rulebook, also), scope=scope)

    first = session = start()
    if bare := [column.table for *_, column in claims if session.frame(column.table).size == 0]:
        session = start(bare)
    failures = []
    for section, name, column in claims:
        values, unit = session.column(column.ref), column.unit
        if section == "provisional":
            values, unit = Values(values.provisional), "flag"
        claim = _Claim(example, section, name, column, unit)
        mismatches = (claim.mismatch(values, rows) for rows in _row_sets(example, session, column))
        failures += [mismatch for mismatch in mismatches if mismatch][:1]
    usage, read = session.usage, first.read | session.read
    used = {name for ref in read for name in rulebook.analysis.uses[ref].parameters}
    return Outcome(example, failures, usage.computed, usage.branches, read, used | set(spec.set))


def as_set_by(example: Example, rulebook: Rulebook) -> Rulebook:
    _, settings = split_scope(example.spec.set)
    for name in settings:
        if not rulebook.can_set(name):
            hint = suggest(name, [*rulebook.parameters, *rulebook.readings])
            raise (example.spot / "set" / name).key.error(f"unknown name {quoted(name)}", hint)
    try:
        return rulebook.with_settings(settings).checked()
    except RulesError as error:
        raise (example.spot / "set").key.error(str(error)) from None


def _row_sets(example: Example, session: Session, column: Column) -> Iterator[Array]:
    """An example that never names an added key holds for each of its values."""
    frame = session.frame(column.table)
    named = {name.rpartition(".")[2] for name in (*example.spec.given, *example.spec.expect)}
    unnamed = {key: values for key, values in frame.table.key_values.items() if key not in named}
    for choice in product(*unnamed.values()):
        chosen = np.ones(frame.size, bool)
        for key, value in zip(unnamed, choice, strict=True):
            chosen &= frame.keys[key].data == Values.of(value).data
        yield np.flatnonzero(chosen)


@dataclass(frozen=True)
class _Claim:
    """One entry under `expect` or `provisional`."""

    example: Example
    section: str
    name: str
    column: Column
    unit: str

    @property
    def _spot(self) -> Spot:
        return self.example.spot / self.section / self.name

    def mismatch(self, values: Values, rows: Array) -> str | None:
        written = getattr(self.example.spec, self.section)[self.name]
        if isinstance(written, dict):
            wanted = self._by_row_number(written, rows.size)
        else:
            cells = self.example.cells(written, self.unit, self._spot)
            if len(cells) == 1 and not isinstance(written, list):
                cells *= rows.size
            if len(cells) != rows.size:
                message = f"{self.column.label} has {rows.size} rows, not {len(cells)}"
                return self._spot.value.describe(message)
            wanted = dict(enumerate(cells))
        for place, cell in wanted.items():
            found = values.item(int(rows[place]))
            are_numbers = isinstance(found, float) and isinstance(cell, float)
            if not (abs(found - cell) <= _CLOSE if are_numbers else found == cell):
                return self._spot.value.describe(self._told(values, int(rows[place]), cell))
        return None

    def _by_row_number(self, written: dict[str, Any], size: int) -> dict[int, Any]:
        if not all(row.isdecimal() and 1 <= int(row[:9]) <= size for row in written):
            raise self._spot.value.error(f"expected row numbers from 1 to {size}")
        return {
            int(row) - 1: self.example.cells([cell], self.unit, self._spot)[0]
            for row, cell in written.items()
        }

    def _told(self, values: Values, row: int, wanted: Any) -> str:
        found, column = values.item(row), self.column
        if self.section == "provisional":
            return f"{column.label} is {'' if found else 'not '}provisional in row {row + 1}"
        zone = self.example.home.zone
        ours, theirs = (show(v, self.unit, zone, 9, column.currency) for v in (found, wanted))
        why = f" ({reason_text(values.reason_at(row))})" if found is None else ""
        return f"{column.label} is {ours}{why} in row {row + 1}, not {theirs}"
