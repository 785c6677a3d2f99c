"""Reading a statement: which table it is of, and how long its rows last."""

from __future__ import annotations

import filecmp
import os
from collections.abc import Mapping
from dataclasses import dataclass, replace
from itertools import product
from typing import Any

import numpy as np

from ...columns import (
    DAY,
    HOUR,
    MINUTE,
    MONTH,
    Array,
    RulesError,
    Values,
    Zone,
    listed,
    milliseconds,
    parse_duration,
)
from ...inputs import Dataset, InputFile, Source, Target, load_inputs, sources_of, squash
from ...results import ResultTable, Run
from ...rulebook import END, Column

Against = str | os.PathLike[str] | Mapping[str, Any] | Any
"""A path, `TABLE=FILE`, a DataFrame, or a mapping of one table's name to a path or a DataFrame."""
Periods = tuple[int, Array | None]
"""A length and, for periods of several days, their edges."""
NOISE = 1e-9
_LENGTHS = (5 * MINUTE, 15 * MINUTE, 30 * MINUTE, HOUR, DAY)
_MOST_DECIMALS, _FEWEST_DECIMALS = 6, 2
_TELLING_VALUES = 12
"""So many different values do not all end in zeros by chance."""


@dataclass(frozen=True, eq=False)
class Statement:
    name: str
    files: list[InputFile]
    rows: ResultTable
    columns: list[Column]
    """Its numbers that the rules know."""
    rounding: dict[str, float]
    """For each column, half of the last digit that the statement shows."""
    periods: list[Periods]
    """What its rows could be, the shortest first."""

    @property
    def figures(self) -> list[Column]:
        """What is compared. Its other columns serve to explain."""
        return [column for column in self.columns if column.spec.summary]


def read_statement(run: Run, against: Against, period: str | None = None) -> Statement:
    length = _parse_period(period) if period else None
    dataset = _load(run, against)
    run.dataset.log.remarks |= dataset.log.remarks
    table, file = dataset.sources[0].target.table, dataset.log.sheets[0]
    batch, definition = dataset.tables.get(table), run.definitions.get(table)
    numbers = {c.name: c for c in run.columns_of(table) if c.kind == "number"}
    columns = [numbers[name] for name in dataset.columns(table) if name in numbers]
    if not (batch and definition and definition.time_key and any(c.spec.summary for c in columns)):
        raise RulesError(f"a statement of {table} cannot be reconciled under these rules")
    if {(table, column.name) for column in columns} <= run.dataset.given:
        _refuse_if_an_input(dataset.files, run.dataset.files)
    ours = run.table(table, [])
    if ours.size == 0:
        raise RulesError(f"the inputs give no {table} to reconcile")
    kinds = {column.name: column.kind for column in run.columns_of(table)}
    rows = ResultTable(table, ours.zone, batch.size, dict(batch.columns), kinds, definition.keys)
    rows = _named(rows, dataset, ours)
    rounding = {c.name: _rounding(rows.cells(c.name)[rows.known(c.name)]) for c in columns}
    periods: list[Periods] = [(length, None)] if length else _possible_periods(dataset, rows)
    return Statement(file, dataset.files, rows, columns, rounding, periods)


def _refuse_if_an_input(statements: list[InputFile], inputs: list[InputFile]) -> None:
    """Supplied figures win over computed ones, so it would agree with itself."""
    for statement, given in product(statements, inputs):
        if given.path.is_file() and filecmp.cmp(statement.path, given.path, shallow=False):
            raise RulesError(
                f"the statement is also among the inputs, as {given.path}, so its figures would be"
                " compared with themselves; take it out of the inputs"
            )


def _parse_period(text: str) -> int:
    if squash(text) in ("month", "1month"):
        return MONTH
    try:
        length = milliseconds(parse_duration(text))
    except ValueError as error:
        raise RulesError(f"--period is {error}") from None
    if not length or (HOUR % length and length != DAY):
        raise RulesError('--period divides an hour, or is "1 day" or "1 month"')
    return length


def _load(run: Run, against: Against) -> Dataset:
    """Unless it names a table, a statement is of the first with money of which it has a figure."""
    sources = (
        [Source(against)] if hasattr(against, "iloc") else sources_of(against, run.dataset.schema)
    )
    named = [*{source.target.table for source in sources}]
    if len(named) != 1:
        raise RulesError("a statement is of one table")
    paying = [
        n for n, t in run.definitions.items() if any(c.is_money and c.spec.summary for c in t)
    ]
    refusals: list[RulesError] = []
    for table in (
        sorted(paying, key=lambda name: not run.has_rows(name)) if named == [""] else named
    ):
        aimed = [s if s.target.table else Source(s.content, Target(table)) for s in sources]
        try:
            dataset = load_inputs(
                aimed, run.choice.readers, run.dataset.options, incomplete="accept"
            )
        except RulesError as error:
            refusals.append(error)
            continue
        figures = {
            c.name: None for c in run.columns_of(table) if c.spec.summary and c.kind == "number"
        }
        if not figures or figures.keys() & set(dataset.columns(table)):
            return dataset
        refusals.append(
            RulesError(f"{dataset.log.sheets[0]}: a statement needs one of {listed(figures)}")
        )
    raise refusals[0] if refusals else RulesError("name the statement's table, as TABLE=FILE")


def _named(rows: ResultTable, dataset: Dataset, ours: ResultTable) -> ResultTable:
    """A statement with no first key is of our one name. One with no further key adds over it."""
    stated = {column for record in dataset.records for column in record.columns}
    names = [key for key in rows.keys if rows.kinds[key] == "text"]
    rows = replace(rows, keys=[key for key in rows.keys if key in stated or key not in names[1:]])
    if names and names[0] not in stated:
        _, own = ours.labels(names[0])
        if len(own) > 1:
            raise RulesError(
                f"the statement needs the column '{names[0]}', since the inputs name several"
            )
        rows.columns[names[0]] = Values.of(own[0])
    return rows


def _rounding(data: Array) -> float:
    fewest = 0 if np.unique(data).size >= _TELLING_VALUES else _FEWEST_DECIMALS
    for decimals in range(fewest, _MOST_DECIMALS):
        if np.allclose(data, data.round(decimals), 0, NOISE):
            return 0.5 * 10.0**-decimals
    return 10.0**-_MOST_DECIMALS


def _possible_periods(dataset: Dataset, rows: ResultTable) -> list[Periods]:
    zone, starts, ends = rows.zone, rows.cells("start"), rows.columns.get(END)
    if ends is not None and ends.why is None:
        return [_stated(dataset.log.sheets[0], zone, starts, np.broadcast_to(ends.data, rows.size))]
    fitting = [n for n in _LENGTHS if (zone.truncate(starts, n) == starts).all()] or [0]
    if np.isin(zone.period_end(starts, fitting[-1] or 1), starts).any():
        return [(fitting[-1], None)]
    if fitting[-1] == DAY:
        if all(record.is_dated for record in dataset.records):
            fitting = [DAY]
        if (zone.truncate(starts, MONTH) == starts).all():
            fitting.append(MONTH)
    return [(length, None) for length in fitting]


def _stated(file: str, zone: Zone, starts: Array, ends: Array) -> Periods:
    longest = int((ends - starts).max())
    if longest <= HOUR:
        return longest, None
    # A last second, such as 23:59:59, stands for the midnight after it.
    edges = np.unique([starts, ends + -ends % MINUTE])
    inner = np.searchsorted(edges, ends) - np.searchsorted(edges, starts, "right")
    if inner.any() or (zone.truncate(edges, HOUR) != edges).any():
        raise RulesError(
            f"{file}: rows of more than an hour must start and end on the hour,"
            " and cover the same periods for every name"
        )
    is_daily = (zone.truncate(edges, DAY) == edges).all()
    return DAY if is_daily else HOUR, None if is_daily and longest <= DAY + HOUR else edges
