"""Checks of everything in a rulebook but its formulas: tables, parameters, readings and charts."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from fractions import Fraction
from graphlib import CycleError, TopologicalSorter
from typing import Any

from ...columns import DAY, HOUR, SECOND, YEAR, is_months, quoted, suggest
from ..definitions import PLACEHOLDER, Chart, Column, Definition, Parameter, Table
from ..document import Fault, Spot
from ..literals import describe_bounds, parse_bounds
from ..text import Text
from .causes import at_its_cause, newest


def check_structure(text: Text, with_columns: bool) -> None:
    checks: list[tuple[Callable[[Text, Any], None], Iterable[Definition[Any]]]] = [
        (_check_parameter, text.parameters.values()),
        (_check_table, text.tables.values()),
        (_check_column, text.columns if with_columns else ()),
        (_check_chart, text.charts.values()),
    ]
    for check, definitions in checks:
        for definition in definitions:
            try:
                check(text, definition)
            except Fault as fault:
                raise at_its_cause(fault, definition, text) from None
    sources = {name: [s.table for s in t.spec.rows_from] for name, t in text.tables.items()}
    try:
        TopologicalSorter(sources).prepare()
    except CycleError as error:
        cycle = error.args[1]
        spot = newest(text, [text.tables[name].at("rows_from") for name in cycle])
        raise spot.key.error("tables take their rows in a cycle: " + " -> ".join(cycle)) from None


def _check_parameter(text: Text, parameter: Parameter) -> None:
    if parameter.name in text.readings:
        spot = newest(text, [parameter.spot, text.readings[parameter.name].spot])
        raise spot.key.error(f"'{parameter.name}' names both a parameter and a reading")
    low, high = parse_bounds(parameter.spec.range, parameter.unit)
    numbers = [float(value) for _, value in parameter.values if isinstance(value, Fraction)]
    if parameter.schedule is not None:
        numbers = [parameter.schedule.min(), parameter.schedule.max()]
    if not all(low <= number <= high for number in numbers):
        raise parameter.value_spot.value.error(
            f"{parameter.name} is a value {describe_bounds(parameter.spec.range)}",
            "a percentage needs a % sign" if high == 1 else "",
        )


def _need(text: Text, name: str, known: list[str], spot: Spot, what: str) -> None:
    if name not in known:
        if label := text.repealed_as(name):
            by = text.repealed[label]
            raise spot.value.error(f"'{name}' was repealed by {by.name} but is still used")
        raise spot.value.error(f"unknown {what} {quoted(name)}", suggest(name, known))


def _length(text: Text, written: str, spot: Spot) -> int:
    try:
        return text.length(written)
    except ValueError as error:
        if parameter := text.parameters.get(written):
            raise parameter.value_spot.value.error(f"{written} must be {error}") from None
        raise spot.value.error(f"expected {error}", suggest(written, text.parameters)) from None


def _check_table(text: Text, table: Table) -> None:
    spec = table.spec
    for index, written in enumerate(spec.given_every):
        if written in text.parameters:
            raise (table.at("given_every") / index).value.error(
                "'given_every' cannot name a parameter: files are read once, for every setting",
                "write the duration itself",
            )
    periods = [(spec.period, table.at("period"))] if spec.period else []
    for field in ("given_every", "combines"):
        periods += [(entry, table.at(field) / i) for i, entry in enumerate(getattr(spec, field))]
    for written, spot in periods:
        length = _length(text, written, spot)
        is_on_clock = length == DAY or (length >= SECOND and HOUR % length == 0)
        is_on_calendar = written == spec.period and is_months(length) and YEAR % length == 0
        if not table.time_key or not (is_on_clock or is_on_calendar):
            parameter = text.parameters.get(written)
            setting = (
                f" (it is set to {parameter.setting})" if parameter and parameter.setting else ""
            )
            raise (parameter.value_spot if parameter and table.time_key else spot).value.error(
                "a period needs a time key, and divides an hour or is one day, month, quarter "
                f"or year{setting}"
            )
    for field in ("fill", "pad", "bulk", "margin"):
        if getattr(spec, field):
            _length(text, getattr(spec, field), table.at(field))
    if spec.fill and (text.period(table.name) or DAY) >= DAY:
        raise table.at("fill").key.error("'fill' needs a period of at most an hour")
    if spec.pad and not spec.fill:
        raise table.at("pad").key.error("'pad' needs 'fill'")
    if spec.given_every and not table.has_spans:
        raise table.at("given_every").key.error("'given_every' needs a period or an end")
    if spec.bulk and not (table.entity_keys and table.time_key):
        raise table.at("bulk").key.error("'bulk' needs a key to split by and a time")
    if spec.applies:
        flags = [name for name, parameter in text.parameters.items() if parameter.kind == "flag"]
        _need(
            text,
            spec.applies,
            flags if table.time_key else [],
            table.at("applies"),
            "flag parameter",
        )
    for index, source in enumerate(spec.rows_from):
        spot = table.at("rows_from") / index
        _need(text, source.table, list(text.tables), spot, "table")
        other = text.tables[source.table]
        given = [c.name for c in other if c.role in ("key", "input") and c.kind == "text"]
        for key in table.entity_keys:
            if key not in table.key_values or key in source.keys:
                what = f"text input of {other.name}"
                _need(text, source.keys.get(key, key), given, spot, what)
        if table.time_key and not other.time_key:
            raise spot.value.error(f"the rows of {other.name} have no time")
    for key in spec.default_keys:
        _need(text, key, table.entity_keys, table.at("default_keys"), "key")


def _check_column(text: Text, column: Column) -> None:
    _ = column.default
    spec, table = column.spec, text.tables[column.table]
    if column.name in text.parameters:
        spot = newest(text, [column.spot, text.parameters[column.name].spot])
        raise spot.key.error(f"'{column.name}' names both a parameter and a column of {table.name}")
    for key in spec.alternatives:
        known = [f"{name}={c}" for name, r in text.readings.items() for c in r.spec.choices]
        if key not in known:
            place = (column.at("alternatives") / key).key
            raise place.error(f"{quoted(key)} is no reading and choice", suggest(key, known))
    for name in PLACEHOLDER.findall(spec.message):
        shown = [other.name for other in table if not other.spec.of]
        _need(text, name, [*shown, *text.parameters], column.at("message"), "name")
    if spec.explained_by:
        texts = [other.name for other in table if other.kind == "text" and not other.spec.of]
        _need(text, spec.explained_by, texts, column.at("explained_by"), "text rule")
    if spec.summary and column.kind != ("flag" if spec.summary == "count" else "number"):
        raise column.at("summary").value.error("flags are counted; numbers take the others")
    if spec.verdict and column.kind != "flag":
        raise column.at("verdict").key.error("a verdict is for a flag")
    if (spec.summary or spec.verdict) and spec.show == "on_request":
        raise column.place.error("a column in summaries is a result", "add 'show: if_possible'")
    if spec.together and (column.role, column.kind) != ("input", "text"):
        raise column.at("together").key.error("'together' is for a text input")


def _check_chart(text: Text, chart: Chart) -> None:
    timed = {name: table for name, table in text.tables.items() if table.time_key}
    _need(text, chart.spec.table, list(timed), chart.at("table"), "table with a time")

    def numbers(table: Table) -> list[Column]:
        return [column for column in table if column.kind == "number" and not column.spec.of]

    own = [column.name for column in numbers(timed[chart.spec.table])]
    levels = [n for n, p in text.parameters.items() if p.kind == "number"]
    for field, known in (("lines", own), ("stacked", own), ("thresholds", levels)):
        for index, name in enumerate(getattr(chart.spec, field)):
            _need(text, name, known, chart.at(field) / index, "number to draw")
    if chart.spec.around_lowest or timed[chart.spec.table].spec.bulk:
        spans = [c.label for table in timed.values() if table.has_spans for c in numbers(table)]
        _need(
            text,
            chart.spec.around_lowest,
            spans,
            chart.at("around_lowest"),
            "'around_lowest' column",
        )
