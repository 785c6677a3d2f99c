"""Reading a statement: which table it is of, and how long its rows last."""

from __future__ import annotations

import filecmp
import os
from collections.abc import Mapping
from dataclasses import dataclass, replace
from itertools import product
from typing import Any, NamedTuple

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
NOISE = 1e-9
_LENGTHS = (5 * MINUTE, 15 * MINUTE, 30 * MINUTE, HOUR, DAY)
_MOST_DECIMALS, _FEWEST_DECIMALS = 6, 2
_TELLING_VALUES = 12
"""So many different values do not all end in zeros by chance."""


class Periods(NamedTuple):
    length: int
    edges: Array | None = None
    """Where periods of several days or hours begin and end."""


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
    time_key: str

    @property
    def starts(self) -> Array:
        return self.rows.cells(self.time_key)

    @property
    def figures(self) -> list[Column]:
        """What is compared. Its other columns serve to explain."""
        return [column for column in self.columns if column.spec.summary]


def read_statement(run: Run, against: Against, period: str | None = None) -> Statement:
    length = _parse_period(period) if period else None
    dataset = _load(run, against)
    run.dataset.log.remarks |= dataset.log.remarks
    table = dataset.sources[0].target.table
    batch = dataset.tables.get(table)
    definition = run.definitions.get(table)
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
    time_key = definition.time_key
    periods = [Periods(length)] if length else _possible_periods(dataset, rows, time_key)
    name = dataset.log.sheets[0]
    return Statement(name, dataset.files, rows, columns, rounding, periods, time_key)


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
    is_frame = hasattr(against, "iloc")
    sources = [Source(against)] if is_frame else sources_of(against, run.dataset.schema)
    if len({source.target.table for source in sources}) != 1:
        raise RulesError("a statement is of one table")
    if sources[0].target.table:
        return _load_as(run, sources)
    refusals = []
    for table in _paying_tables(run):
        try:
            return _load_as(run, [Source(source.content, Target(table)) for source in sources])
        except RulesError as error:
            refusals.append(error)
    raise refusals[0] if refusals else RulesError("name the statement's table, as TABLE=FILE")


def _paying_tables(run: Run) -> list[str]:
    """Those with rows come first."""
    paying = [
        name
        for name, table in run.definitions.items()
        if any(column.is_money and column.spec.summary for column in table)
    ]
    return sorted(paying, key=lambda name: not run.has_rows(name))


def _load_as(run: Run, sources: list[Source]) -> Dataset:
    table = sources[0].target.table
    dataset = load_inputs(sources, run.choice.readers, run.dataset.options, incomplete="accept")
    figures = [c.name for c in run.columns_of(table) if c.spec.summary and c.kind == "number"]
    if figures and set(figures).isdisjoint(dataset.columns(table)):
        wanted = listed(dict.fromkeys(figures))
        raise RulesError(f"{dataset.log.sheets[0]}: a statement needs one of {wanted}")
    return dataset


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


def _possible_periods(dataset: Dataset, rows: ResultTable, time_key: str) -> list[Periods]:
    zone, starts = rows.zone, rows.cells(time_key)
    if END in rows.columns and rows.columns[END].why is None:
        ends = np.broadcast_to(rows.columns[END].data, rows.size)
        return [_stated(dataset.log.sheets[0], zone, starts, ends)]
    fitting = [n for n in _LENGTHS if (zone.truncate(starts, n) == starts).all()] or [0]
    longest = fitting[-1]
    # A row that begins where another would end settles it.
    if np.isin(zone.period_end(starts, longest or 1), starts).any():
        return [Periods(longest)]
    if longest == DAY:
        if all(record.is_dated for record in dataset.records):
            fitting = [DAY]
        if (zone.truncate(starts, MONTH) == starts).all():
            fitting.append(MONTH)
    return [Periods(length) for length in fitting]


def _stated(file: str, zone: Zone, starts: Array, ends: Array) -> Periods:
    longest = int((ends - starts).max())
    if longest <= HOUR:
        return Periods(longest)
    # A last second, such as 23:59:59, stands for the midnight after it.
    edges = np.unique([starts, ends + -ends % MINUTE])
    inner = np.searchsorted(edges, ends) - np.searchsorted(edges, starts, "right")
    if inner.any() or (zone.truncate(edges, HOUR) != edges).any():
        raise RulesError(
            f"{file}: rows of more than an hour must start and end on the hour,"
            " and cover the same periods for every name"
        )
    if (zone.truncate(edges, DAY) != edges).any():
        return Periods(HOUR, edges)
    # The day on which the clocks go back is an hour longer.
    return Periods(DAY) if longest <= DAY + HOUR else Periods(DAY, edges)
