"""Reading a statement: which table it is of, and how long its rows last."""

from __future__ import annotations

from collections.abc import Iterator
from datetime import timedelta
from pathlib import Path

import numpy as np

from ..columns import DAY, HOUR, MINUTE, Array, RulesError, Zone, milliseconds, parse_duration
from ..inputs import DATE, Dataset, Source, Target, layouts, load_inputs, sources_of, squash
from ..results import ResultTable, Run
from ..rulebook import END, MONEY

MONTH = 31 * DAY
"""Stands for a calendar month, whatever its length."""
Periods = tuple[int, Array | None]
"""A length and, for periods of several days, their edges."""
_LENGTHS = (5 * MINUTE, 15 * MINUTE, 30 * MINUTE, HOUR, DAY)


def parse_period(text: str) -> int:
    if squash(text) in ("month", "1month"):
        return MONTH
    try:
        length = milliseconds(parse_duration(text))
    except ValueError as error:
        raise RulesError(f"--period is {error}") from None
    if not length or (HOUR % length and length != DAY):
        raise RulesError("--period divides an hour, or is '1 day' or '1 month'")
    return length


def read_statement(result: Run, argument: str) -> Dataset:
    """Unless it names a table, a statement is of the first table with money that it fits."""
    source = sources_of([argument], result.dataset.schema)[0]
    paying = [n for n, table in result.definitions.items() if any(c.unit == MONEY for c in table)]
    refusals: list[RulesError] = []
    for target in [source.target] if source.target.table else map(Target, paying):
        sources, options = [Source(Path(source.content), target)], result.dataset.options
        try:
            if not refusals or result.has_rows(target.table):
                return load_inputs(sources, result.choice.readers, options, incomplete="accept")
        except RulesError as error:
            refusals.append(error)
    raise refusals[0] if refusals else RulesError("name the statement's table, as TABLE=FILE")


def possible_periods(statement: Dataset, rows: ResultTable, given: int | None) -> list[Periods]:
    """What the statement's rows could be, the shortest first."""
    zone, starts, ends = rows.zone, rows.cells("start"), rows.columns.get(END)
    if given:
        return [(DAY, _month_edges(zone, starts)) if given == MONTH else (given, None)]
    if ends is not None and ends.why is None:
        return [_stated(statement, zone, starts, np.broadcast_to(ends.data, rows.size))]
    fitting = [n for n in _LENGTHS if (zone.truncate(starts, n) == starts).all()] or [0]
    if np.isin(zone.period_end(starts, fitting[-1] or 1), starts).any():
        return [(fitting[-1], None)]
    if fitting[-1] != DAY:
        return [(length, None) for length in fitting]
    dates = [squash(name) for name in layouts().headings[DATE]]
    is_dated = all(squash(record.columns["start"]) in dates for record in statement.records)
    periods: list[Periods] = [(length, None) for length in ([DAY] if is_dated else fitting)]
    months = _month_edges(zone, starts)
    return [*periods, (DAY, months)] if np.isin(starts, months).all() else periods


def _stated(statement: Dataset, zone: Zone, starts: Array, ends: Array) -> Periods:
    longest = int((ends - starts).max())
    if longest <= HOUR:
        return longest, None
    # A last second, such as 23:59:59, stands for the midnight after it.
    edges = np.unique([starts, ends + -ends % MINUTE])
    inner = np.searchsorted(edges, ends) - np.searchsorted(edges, starts, "right")
    if inner.any() or (zone.truncate(edges, HOUR) != edges).any():
        raise RulesError(
            f"{statement.log.sheets[0]}: rows of more than an hour must start and end on the hour,"
            " and cover the same periods for every name"
        )
    is_daily = (zone.truncate(edges, DAY) == edges).all()
    return DAY if is_daily else HOUR, None if is_daily and longest <= DAY + HOUR else edges


def _month_edges(zone: Zone, starts: Array) -> Array:
    def firsts() -> Iterator[int]:
        day, last = zone.day(int(starts.min())).replace(day=1), zone.day(int(starts.max()))
        while day <= last:
            yield zone.midnight(day)
            day = (day + timedelta(32)).replace(day=1)
        yield zone.midnight(day)

    return np.fromiter(firsts(), np.int64)
