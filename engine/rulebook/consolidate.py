"""Amendments, applied in order, to the definitions they leave in force."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any, Literal

from ..columns import closest, listed, quoted, suggest
from .added_keys import add_key, with_added_keys
from .definitions import (
    END,
    TIME_KEYS,
    AddedKey,
    Amendment,
    Chart,
    Column,
    DeclaredUnit,
    Definition,
    Parameter,
    Reading,
    S,
    Table,
)
from .document import Spot
from .later_names import keep_own_functions, keep_used_choices, lapse_orphans, make_way
from .literals import kind_of, parse_bounds
from .mentions import entities
from .models import ColumnSpec, ParameterSpec, TableSpec
from .text import Text

# A new formula or value does not inherit what was said of the old one.
_RULE_SUBSTANCE = ("formula", "alternatives", "if_circular", "cite", "reading", "note")
_PARAMETER_SUBSTANCE = (
    *("value", "dated", "calendar", "otherwise", "alternatives"),
    *("cite", "reading", "note"),
)
_RESERVED = ("rulebook", "reason", "peers", "findings")


def consolidate(amendments: Iterable[Amendment], earlier: Text) -> Text:
    text = earlier.copy()
    for amendment in amendments:
        text.amendments.append(amendment)
        make_way(text, amendment)
        before = entities(text) if amendment.spec.repeal and not amendment.is_installed else {}
        readings = dict(text.readings)
        _Amending(text, amendment).apply()
        keep_used_choices(text, amendment, readings)
        keep_own_functions(text, amendment)
        _void_mirrors(text, amendment)
        if before:
            lapse_orphans(text, amendment, before)
    return text


def _void_mirrors(text: Text, amendment: Amendment) -> None:
    """A rule that mirrors another's formula would go on computing by the old one."""

    def is_rewritten(column: Column | None) -> bool:
        return column is not None and column.at("formula").document is amendment.document

    for column in [c for c in text.columns if c.spec.presumes and not is_rewritten(c)]:
        if changed := [name for name in column.spec.presumes if is_rewritten(text.labelled(name))]:
            formula = f"Unknown('it does not follow the amended {changed[0]}')"
            spec = column.spec.but(formula=formula)
            text.tables[column.table].columns[column.name] = replace(column, spec=spec)


class _Amending:
    def __init__(self, text: Text, amendment: Amendment) -> None:
        self.text, self.amendment = text, amendment
        self.root = Spot(amendment.document)
        self.written: set[str] = set()

    def apply(self) -> None:
        spec, text = self.amendment.spec, self.text
        for index, name in enumerate(spec.repeal):
            self._repeal(name, self.root / "repeal" / index)
        for name, unit in spec.units.items():
            spot = self.root / "units" / name
            text.units[name] = DeclaredUnit(name, unit, self.amendment, spot, {})
        for name, table in spec.tables.items():
            self._table(name, table, self.root / "tables" / name)
        for name, key in spec.keys.items():
            added = AddedKey(
                name, *self._merged(text.keys.get(name), key, self.root / "keys" / name)
            )
            _require(added, text.keys, "title")
            add_key(text, added)
        for name, parameter in spec.parameters.items():
            self._parameter(name, parameter, self.root / "parameters" / name)
        for name, reading in spec.readings.items():
            spot = self.root / "readings" / name
            if len(reading.choices) < 2:
                raise spot.key.error("a selectable reading has at least two choices")
            text.readings[name] = Reading(name, reading, self.amendment, spot, {})
            text.chosen.pop(name, None)
        for name, choice in spec.choose.items():
            self._choose(name, choice, self.root / "choose" / name)
        for name, chart in spec.charts.items():
            text.charts[name] = Chart(name, chart, self.amendment, self.root / "charts" / name, {})
        self._columns("input", spec.inputs, self.root / "inputs")
        self._columns("rule", spec.rules, self.root / "rules")
        self._columns("check", spec.checks, self.root / "checks")

    def _repeal(self, name: str, spot: Spot) -> None:
        text = self.text
        owner, _, column = name.rpartition(".")
        homes: list[dict[str, Any]] = [text.tables, text.parameters, text.readings, text.charts]
        if owner:
            homes = [text.tables[owner].columns] if owner in text.tables else []
        home = next((home for home in homes if column in home), None)
        if home is None:
            known = [c.label for table in text.tables.values() for c in table]
            hint = suggest(name, [*known, *text.tables, *text.parameters, *text.readings])
            raise spot.value.error(f"there is no {quoted(name)} to repeal", hint)
        if owner and home[column].role == "key":
            raise spot.value.error("a key cannot be repealed")
        del home[column]
        text.repealed[name] = self.amendment

    def _choose(self, name: str, choice: str, spot: Spot) -> None:
        reading = self.text.readings.get(name)
        if reading is None:
            raise spot.key.error(f"unknown reading '{name}'", suggest(name, self.text.readings))
        choices = reading.spec.choices
        if choice not in choices:
            raise spot.value.error(f"{name} has no such choice", f"it has {listed(choices)}")
        spec = reading.spec.but(choices={choice: choices[choice]} | choices)
        self.text.readings[name] = replace(reading, spec=spec, amendment=self.amendment)
        self.text.chosen[name] = choice

    def _merged(
        self, old: Definition[S] | None, new: S, spot: Spot, dropped: Iterable[str] = ()
    ) -> tuple[S, Amendment, Spot, dict[str, Spot]]:
        """Fields that an amendment leaves out keep their earlier text."""
        spots = dict.fromkeys(new.said, spot)
        if old is not None:
            kept = {n: s for n, s in old.field_spots.items() if n not in dropped and n not in spots}
            new = new.but(**{name: getattr(old.spec, name) for name in kept})
            spots |= kept
        return new, self.amendment, spot, spots

    def _table(self, name: str, spec: TableSpec, spot: Spot) -> None:
        old = self.text.tables.get(name)
        if old and "keys" in spec.said and spec.keys != old.keys:
            raise (spot / "keys").key.error(
                "the keys of a table cannot be rewritten",
                "to add one, write keys: {NAME: {title, values, tables}} at the top of the file",
            )
        table = Table(name, *self._merged(old, spec, spot), old.columns if old else {})
        _require(table, self.text.tables, "title")
        if len(set(table.keys)) < len(table.keys) or len(set(table.keys) & set(TIME_KEYS)) > 1:
            raise (spot / "keys").key.error("keys are distinct, and at most one is a time")
        has_end = table.spec.period and table.time_key == "start"
        for key in [*table.keys, END] if has_end else table.keys:
            unit = "time" if key in (*TIME_KEYS, END) else "text"
            key_spec = ColumnSpec(title=key.replace("_", " ").capitalize(), unit=unit)
            table.columns.setdefault(
                key, Column(key, key_spec, self.amendment, spot, {}, name, "key")
            )
        self.text.tables[name] = with_added_keys(table, self.text)

    def _parameter(self, name: str, spec: ParameterSpec, spot: Spot) -> None:
        forms = spec.said & {"value", "dated", "calendar"}
        old = self.text.parameters.get(name)
        if len(forms) > 1 or not (forms or old):
            raise spot.key.error("a parameter has one of 'value', 'dated' and 'calendar'")
        dropped = _PARAMETER_SUBSTANCE if forms else ()
        parameter = Parameter(name, *self._merged(old, spec, spot, dropped), self.text.zone)
        _require(parameter, self.text.parameters, "title", "unit")
        _check_range(parameter)
        self.text.parameters[name] = parameter

    def _columns(
        self,
        role: Literal["input", "rule", "check"],
        sections: Mapping[str, Mapping[str, ColumnSpec]],
        root: Spot,
    ) -> None:
        for heading, columns in sections.items():
            for table_name in (name.strip() for name in heading.split(",")):
                if table_name not in self.text.tables:
                    hint = suggest(table_name, self.text.tables)
                    raise (root / heading).key.error(f"unknown table {quoted(table_name)}", hint)
                for name, spec in columns.items():
                    self._column(
                        self.text.tables[table_name], name, role, spec, root / heading / name
                    )

    def _column(
        self,
        table: Table,
        name: str,
        role: Literal["input", "rule", "check"],
        spec: ColumnSpec,
        spot: Spot,
    ) -> None:
        old = table.columns.get(name)
        if old and old.role == "key":
            raise spot.key.error(f"'{name}' is a key of {table.name}")
        dropped = _RULE_SUBSTANCE if spec.formula or (old and old.role != role) else ()
        column = Column(name, *self._merged(old, spec, spot, dropped), table.name, role)
        if column.label in self.written:
            raise spot.key.error(f"{column.label} is defined twice in this file")
        self.written.add(column.label)
        needed = {"input": ["unit"], "rule": ["unit", "formula"], "check": ["formula", "message"]}
        _require(column, table.columns, "title", *needed[role])
        _check_range(column)
        if role == "input" and (spec.formula or spec.alternatives or spec.if_circular or spec.of):
            raise spot.key.error("an input has no formula", "move it under 'rules'")
        if column.spec.of and (column.spec.show != "on_request" or role == "check"):
            raise spot.key.error("a rule with arguments is no column, so it cannot be shown")
        if name == END and column.kind != "time":
            raise column.at("unit").value.error("'end' is a time")
        if old and not dropped:  # Its formula stands, and is read as before.
            column = replace(column, keyed_by=old.keyed_by, own_functions=old.own_functions)
        if currency := self.text.currency_of(column.unit):
            column = replace(column, currency=currency)
        table.columns[name] = column


def _require(definition: Definition[Any], others: Iterable[str], *fields: str) -> None:
    """A definition that lacks a field may be a misspelt amendment of one of the others."""
    if definition.name in _RESERVED:
        raise definition.place.error(f"the name '{definition.name}' is reserved")
    for name in fields:
        if not getattr(definition.spec, name):
            near = closest(definition.name, [o for o in others if o != definition.name], cutoff=0.8)
            hint = f"did you mean to amend '{near}'?" if near else ""
            raise definition.place.error(f"'{name}' is missing from {definition.name}", hint)


def _check_range(definition: Column | Parameter) -> None:
    try:
        parse_bounds(definition.spec.range, definition.unit)
        if definition.spec.range and kind_of(definition.unit) != "number":
            raise ValueError("a range only on a number")
    except ValueError as error:
        spot = definition.at("range")
        if spot.document is definition.spot.document:
            raise spot.value.error(f"expected {error}") from None
        raise definition.place.error(
            f"the range that {definition.name} inherits does not fit its unit", "write range: null"
        ) from None
