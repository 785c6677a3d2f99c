"""The substance of a definition, in a line."""

from __future__ import annotations

from datetime import date
from typing import Any

from .definitions import Column, Definition, Parameter, Table
from .models import KeySpec
from .rulebook import Rulebook


def describe(definition: Definition[Any], rulebook: Rulebook) -> str:
    if isinstance(definition, Column):
        if definition.formula:
            return definition.formula.text.replace("( ", "(")
        default = definition.spec.default
        return f"input in {definition.unit}" + (f", {default} if blank" if default else "")
    if isinstance(definition, Parameter):
        return describe_value(definition)
    if isinstance(definition, Table):
        period = f", each {definition.spec.period}" if definition.spec.period else ""
        return f"keys {', '.join(definition.keys) or 'none'}{period}"
    if isinstance(definition.spec, KeySpec):
        having = [name for name, table in rulebook.tables.items() if definition.name in table.keys]
        return f"{', '.join(definition.spec.values)}; in {', '.join(having)}"
    others = [
        choice for choice in definition.spec.choices if choice != rulebook.choice(definition.name)
    ]
    return f"{rulebook.choice(definition.name)} (or {', '.join(others)})"


def sort_of(definition: Definition[Any]) -> str:
    """table, key, parameter, reading, input, rule or check."""
    if isinstance(definition, Column):
        return definition.role
    if isinstance(definition.spec, KeySpec):
        return "key"
    return {Table: "table", Parameter: "parameter"}.get(type(definition), "reading")


def describe_value(parameter: Parameter) -> str:
    spec = parameter.spec
    if parameter.setting is not None:
        return _written(parameter.setting)
    if spec.dated:
        return "; ".join(
            f"{_written(value)} from {day}" for day, value in sorted(spec.dated.items())
        )
    entries = [
        f"{entry.value} in {entry.dates + ' ' if entry.dates else ''}HE {entry.hours_ending}"
        for entry in spec.calendar
    ]
    if spec.otherwise:
        entries.append(f"else {spec.otherwise}")
    return "; ".join(entries) or _written(spec.value)


def describe_in_force(parameter: Parameter, first: date, last: date) -> str:
    """Only the dated values that hold on some day from `first` to `last`."""
    dated = sorted(parameter.spec.dated.items())
    if parameter.setting is not None or not dated:
        return describe_value(parameter)
    opening = [entry for entry in dated if entry[0] <= first][-1:] or dated[:1]
    later = [(day, value) for day, value in dated if max(first, opening[0][0]) < day <= last]
    return "; ".join([_written(opening[0][1]), *(f"{_written(v)} from {d}" for d, v in later)])


def _written(value: Any) -> str:
    if isinstance(value, dict):
        return ", ".join(f"{name}: {entry}" for name, entry in value.items())
    if isinstance(value, list | tuple):
        return ", ".join(
            ":".join(map(str, p)) if isinstance(p, list | tuple) else str(p) for p in value
        )
    return str(value)
