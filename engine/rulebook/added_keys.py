"""A key that an amendment adds to tables, so that their rules run once for each of its values."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from ..columns import suggest
from ..formula import Call, FormulaError, Group, items, parse, walk
from .definitions import END, EVERY, TIME_KEYS, AddedKey, Column, Table
from .mentions import table_read
from .models import ColumnSpec
from .text import Text


def add_key(text: Text, key: AddedKey) -> None:
    values = key.spec.values
    if len(set(values)) < max(len(values), 2) or {EVERY, ""} & set(values):
        raise key.at("values").key.error(
            f"a key has two or more different values, and '{EVERY}' is not one"
        )
    if key.name in (*TIME_KEYS, END):
        raise key.place.error(f"'{key.name}' is a time, and only a key of names can be added")
    text.keys[key.name] = key
    gaining = _gaining(text, key)
    for name, table in text.tables.items():
        if name in gaining:
            if key.name in table.columns:
                raise key.place.error(f"{name} has a column called '{key.name}' already")
            spec = table.spec.but(keys=[*table.keys, key.name])
            table = replace(table, spec=spec, amendment=key.amendment)
        text.tables[name] = with_added_keys(table, text)
    for table in text.tables.values():
        for column in list(table) if key.name in table.keys else ():
            if column.spec.formula:
                table.columns[column.name] = _following(column, key, text, gaining)


def with_added_keys(table: Table, text: Text) -> Table:
    """The table with the values, the column and the default of each added key that it has."""
    keys = [text.keys[name] for name in table.keys if name in text.keys]
    if not keys:
        return table
    for key in keys:
        described = {name: getattr(key.spec, name) for name in ("title", "cite", "note")}
        spec = ColumnSpec(unit="text", choices=[*key.spec.values, EVERY], **described)
        table.columns[key.name] = Column(
            key.name, spec, key.amendment, key.spot, {}, table.name, "key"
        )
    defaults = {key.name: EVERY for key in keys} | table.spec.default_keys
    return replace(
        table,
        spec=table.spec.but(default_keys=defaults),
        key_values={key.name: tuple(key.spec.values) for key in keys},
    )


def _gaining(text: Text, key: AddedKey) -> list[str]:
    """The tables that it names, and every table with a time that takes rows from one of them."""
    for index, name in enumerate(key.spec.tables):
        if name not in text.tables:
            hint = suggest(name, text.tables)
            raise (key.at("tables") / index).value.error(f"unknown table '{name}'", hint)
    found = list(key.spec.tables)
    for name in found:
        found += [
            table.name
            for table in text.tables.values()
            if table.time_key
            and table.name not in found
            and any(source.table == name for source in table.spec.rows_from)
        ]
    return [name for name in found if key.name not in text.tables[name].keys]


def _following(column: Column, key: AddedKey, text: Text, gaining: list[str]) -> Column:
    """The rule with the key added wherever it groups rows of a table that has the key."""

    def regrouped(written: str) -> str:
        try:
            formula = parse(written, column.own_functions)
        except FormulaError:
            return written  # Checking the rulebook reports it.
        insertions: list[tuple[int, str]] = []
        for call in (node for node in walk(formula.root) if isinstance(node, Call)):
            other = text.tables.get(table_read(call, column.table))
            if "by" in call.options and other and key.name in other.keys:
                is_new = column.table in gaining or other.name in gaining
                insertions += _insertions(call, formula.text, key.name) if is_new else ()
        result = formula.text
        for place, addition in sorted(insertions, reverse=True):
            result = result[:place] + addition + result[place:]
        return result if insertions else written

    spec = column.spec
    formulas = {
        "formula": regrouped(spec.formula),
        "if_circular": spec.if_circular and regrouped(spec.if_circular),
        "alternatives": {choice: regrouped(one) for choice, one in spec.alternatives.items()},
    }
    if any(getattr(spec, field) != written for field, written in formulas.items()):
        column = replace(column, spec=spec.but(**formulas), amendment=key.amendment)
    return replace(column, keyed_by=key)


def _insertions(call: Call, text: str, key: str) -> Iterator[tuple[int, str]]:
    by = call.options["by"]
    members = items(by)
    if any(member.key == key for member in members):
        return
    if not members:
        yield by.span[0] + 1, f"{key},"
    elif isinstance(by, Group):
        closing = by.span[1] - 1
        yield closing, f" {key}" if text[:closing].rstrip().endswith(",") else f", {key}"
    else:
        yield by.span[0], "("
        yield by.span[1], f", {key})"
