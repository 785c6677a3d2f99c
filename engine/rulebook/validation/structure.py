"""Checks of everything in a rulebook but its formulas: tables, parameters, readings and charts."""

from __future__ import annotations

import re
from datetime import date
from fractions import Fraction
from graphlib import CycleError, TopologicalSorter
from typing import TYPE_CHECKING

from ...columns import DAY, HOUR, SECOND, YEAR, is_months, quoted, suggest
from ..definitions import END, Chart, Column, Parameter, Table
from ..document import Spot
from ..literals import describe_bounds, parse_bounds

if TYPE_CHECKING:
    from ..rulebook import Rulebook

PLACEHOLDER = re.compile(r"\{(\w+)\}")


def check_structure(rulebook: Rulebook) -> None:
    for parameter in rulebook.parameters.values():
        first = date.min if parameter.schedule is not None else parameter.values[0][0]
        if parameter.amendment.rulebook == rulebook.id and first > rulebook.dates[0] > date.min:
            message = f"{parameter.name} has a gap: no value from {rulebook.dates[0]}"
            raise parameter.at("dated").key.error(message)
        _check_in_range(parameter)
        if parameter.name in rulebook.readings:
            raise parameter.place.error(f"'{parameter.name}' is also a reading")
    for table in rulebook.tables.values():
        _check_table(rulebook, table)
        for column in table:
            _check_column(rulebook, table, column)
    for chart in rulebook.text.charts.values():
        _check_chart(rulebook, chart)
    _check_headline(rulebook)
    sources = {name: [s.table for s in t.spec.rows_from] for name, t in rulebook.tables.items()}
    try:
        TopologicalSorter(sources).prepare()
    except CycleError as error:
        cycle = error.args[1]
        place = rulebook.tables[cycle[0]].at("rows_from").key
        raise place.error("tables take their rows in a cycle: " + " -> ".join(cycle)) from None


def _check_headline(rulebook: Rulebook) -> None:
    # `diff` applies a rulebook's files one by one, and the headline may come with the last.
    if rulebook.header.headline and len(rulebook.own_amendments) == len(rulebook.header.amendments):
        figures = [c.label for c in rulebook.columns if c.spec.summary and c.kind == "number"]
        for index, label in enumerate(rulebook.header.headline):
            if label not in figures:
                raise (Spot(rulebook.document) / "headline" / index).value.error(
                    "a headline is a 'table.column' of numbers that has a 'summary'",
                    suggest(label, figures),
                )


def _check_in_range(parameter: Parameter) -> None:
    low, high = parse_bounds(parameter.spec.range, parameter.unit)
    numbers = [float(value) for _, value in parameter.values if isinstance(value, Fraction)]
    if parameter.schedule is not None:
        numbers = [parameter.schedule.min(), parameter.schedule.max()]
    if not all(low <= number <= high for number in numbers):
        raise parameter.value_spot.value.error(
            f"{parameter.name} is a value {describe_bounds(parameter.spec.range)}",
            "a percentage needs a % sign" * (high == 1),
        )


def _need(rulebook: Rulebook, name: str, known: list[str], spot: Spot, what: str) -> None:
    if name not in known:
        if label := rulebook.text.repealed_as(name):
            by = rulebook.text.repealed[label]
            raise spot.value.error(f"'{name}' was repealed by {by.name} but is still used")
        raise spot.value.error(f"unknown {what} {quoted(name)}", suggest(name, known))


def _length(rulebook: Rulebook, written: str, spot: Spot) -> int:
    try:
        return rulebook.length(written)
    except ValueError as error:
        if parameter := rulebook.parameters.get(written):
            raise parameter.value_spot.value.error(f"{written} must be {error}") from None
        raise spot.value.error(f"expected {error}", suggest(written, rulebook.parameters)) from None


def _check_table(rulebook: Rulebook, table: Table) -> None:
    spec = table.spec
    for index, written in enumerate(spec.given_every):
        if written in rulebook.parameters:
            raise (table.at("given_every") / index).value.error(
                "'given_every' cannot name a parameter: files are read once, for every setting",
                "write the duration itself",
            )
    periods = [(spec.period, table.at("period"))] if spec.period else []
    for field in ("given_every", "combines"):
        periods += [(text, table.at(field) / i) for i, text in enumerate(getattr(spec, field))]
    for written, spot in periods:
        length = _length(rulebook, written, spot)
        is_on_clock = length == DAY or (length >= SECOND and HOUR % length == 0)
        is_on_calendar = written == spec.period and is_months(length) and YEAR % length == 0
        if not table.time_key or not (is_on_clock or is_on_calendar):
            parameter = rulebook.parameters.get(written)
            setting = (
                f" (it is set to {parameter.setting})" if parameter and parameter.setting else ""
            )
            raise (parameter.value_spot if parameter and table.time_key else spot).value.error(
                "a period needs a time key, and divides an hour or is one day, month, quarter "
                f"or year{setting}"
            )
    for field in ("fill", "pad", "bulk", "margin"):
        if getattr(spec, field):
            _length(rulebook, getattr(spec, field), table.at(field))
    if spec.fill and (rulebook.period(table.name) or DAY) >= DAY:
        raise table.at("fill").key.error("'fill' needs a period of at most an hour")
    if spec.pad and not spec.fill:
        raise table.at("pad").key.error("'pad' needs 'fill'")
    if spec.given_every and not table.has_spans:
        raise table.at("given_every").key.error("'given_every' needs a period or an end")
    if spec.bulk and not (table.entity_keys and table.time_key):
        raise table.at("bulk").key.error("'bulk' needs a key to split by and a time")
    if spec.margin and (not spec.period or spec.bulk or any(c.spec.carried for c in table)):
        raise table.at("margin").key.error("'margin' needs a period, and no 'bulk' or 'carried'")
    if spec.applies:
        flags = [
            name for name, parameter in rulebook.parameters.items() if parameter.kind == "flag"
        ]
        _need(
            rulebook,
            spec.applies,
            flags if table.time_key else [],
            table.at("applies"),
            "flag parameter",
        )
    for index, source in enumerate(spec.rows_from):
        spot = table.at("rows_from") / index
        _need(rulebook, source.table, list(rulebook.tables), spot, "table")
        other = rulebook.tables[source.table]
        given = [c.name for c in other if c.role in ("key", "input") and c.kind == "text"]
        for key in table.entity_keys:
            if key not in table.key_values or key in source.keys:
                what = f"text input of {other.name}"
                _need(rulebook, source.keys.get(key, key), given, spot, what)
        if table.time_key and not other.time_key:
            raise spot.value.error(f"the rows of {other.name} have no time")
    for key in spec.default_keys:
        _need(rulebook, key, table.entity_keys, table.at("default_keys"), "key")


def _check_column(rulebook: Rulebook, table: Table, column: Column) -> None:
    _ = column.default
    spec = column.spec
    if column.name in rulebook.parameters:
        raise column.place.error(f"'{column.name}' is also a parameter")
    for key in spec.alternatives:
        known = [f"{name}={c}" for name, r in rulebook.readings.items() for c in r.spec.choices]
        if key not in known:
            place = (column.at("alternatives") / key).key
            raise place.error(f"{quoted(key)} is no reading and choice", suggest(key, known))
    for name in PLACEHOLDER.findall(spec.message):
        shown = [other.name for other in table if not other.spec.of]
        _need(rulebook, name, [*shown, *rulebook.parameters], column.at("message"), "name")
    if spec.explained_by:
        texts = [other.name for other in table if other.kind == "text" and not other.spec.of]
        _need(rulebook, spec.explained_by, texts, column.at("explained_by"), "text rule")
    if spec.summary and column.kind != ("flag" if spec.summary == "count" else "number"):
        raise column.at("summary").value.error("flags are counted; numbers take the others")
    if spec.verdict and column.kind != "flag":
        raise column.at("verdict").key.error("a verdict is for a flag")
    if (spec.summary or spec.verdict) and spec.show == "on_request":
        raise column.place.error("a column in summaries is a result", "add 'show: if_possible'")
    if spec.together and (column.role, column.kind) != ("input", "text"):
        raise column.at("together").key.error("'together' is for a text input")
    if spec.carried and (not table.time_key or table.spec.bulk or spec.of or column.name == END):
        raise column.at("carried").key.error("only a plain column of a timed table is carried")


def _check_chart(rulebook: Rulebook, chart: Chart) -> None:
    timed = {name: table for name, table in rulebook.tables.items() if table.time_key}
    _need(rulebook, chart.spec.table, list(timed), chart.at("table"), "table with a time")

    def numbers(table: Table) -> list[Column]:
        return [column for column in table if column.kind == "number" and not column.spec.of]

    own = [column.name for column in numbers(timed[chart.spec.table])]
    levels = [n for n, p in rulebook.parameters.items() if p.kind == "number"]
    for field, known in (("lines", own), ("stacked", own), ("thresholds", levels)):
        for index, name in enumerate(getattr(chart.spec, field)):
            _need(rulebook, name, known, chart.at(field) / index, "name")
    if chart.spec.around_lowest or timed[chart.spec.table].spec.bulk:
        spans = [c.label for table in timed.values() if table.has_spans for c in numbers(table)]
        _need(
            rulebook,
            chart.spec.around_lowest,
            spans,
            chart.at("around_lowest"),
            "'around_lowest' column",
        )
