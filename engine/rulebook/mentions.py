"""Every place where one definition names another, so that a name can be followed or changed."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import Any, TypeVar

from ..formula import Call, FormulaError, Name, items, parse, walk
from ..operators import PEERS
from .definitions import PLACEHOLDER, Column, Definition, Table
from .models import ChartSpec
from .text import Text

Entity = tuple[str, str]
"""A name and its home: the table of a column, or one of the three below."""
TABLE, SETTING, CHART = "(table)", "(parameter or reading)", "(chart)"
Spell = Callable[[str, str], str]
"""Gives the name to write for an entity."""
D = TypeVar("D", bound=Definition[Any])


def entities(text: Text) -> dict[Entity, Definition[Any]]:
    return {
        **{(TABLE, name): table for name, table in text.tables.items()},
        **{(SETTING, name): one for name, one in (text.parameters | text.readings).items()},
        **{(CHART, name): chart for name, chart in text.charts.items()},
        **{column.ref: column for column in text.columns},
    }


def mentions(definition: Definition[Any], text: Text) -> set[Entity]:
    found = set()

    def note(home: str, name: str) -> str:
        found.add((home, name))
        return name

    _respelt(definition, text, note)
    return found


def drop(text: Text, entity: Entity) -> None:
    for home in _homes(text, entity[0]):
        home.pop(entity[1], None)


def rename(text: Text, entity: Entity, new: str) -> None:
    def spell(home: str, name: str) -> str:
        return new if (home, name) == entity else name

    respelt = {at: _respelt(one, text, spell) for at, one in entities(text).items()}
    for (where, name), definition in respelt.items():
        for home in (home for home in _homes(text, where) if name in home):
            home[name] = definition
    for home in (home for home in _homes(text, entity[0]) if entity[1] in home):
        entries = list(home.items())
        home.clear()  # To keep its place in the order.
        for name, one in entries:
            home[spell(entity[0], name)] = replace(one, name=new) if name == entity[1] else one
    if entity[0] == TABLE:
        columns = text.tables[new].columns
        columns |= {name: replace(column, table=new) for name, column in columns.items()}


def _homes(text: Text, home: str) -> list[dict[str, Any]]:
    homes: dict[str, list[dict[str, Any]]] = {
        TABLE: [text.tables],
        SETTING: [text.parameters, text.readings],
        CHART: [text.charts],
    }
    return [text.tables[home].columns] if home in text.tables else homes.get(home, [])


def _respelt(definition: D, text: Text, spell: Spell) -> D:
    if isinstance(definition, Column):
        fields = _of_column(definition, text, spell)
    elif isinstance(definition, Table):
        fields = _of_table(definition, spell)
    elif isinstance(definition.spec, ChartSpec):
        fields = _of_chart(definition.spec, spell)
    else:
        return definition
    changed = {name: new for name, new in fields.items() if new != getattr(definition.spec, name)}
    if not changed:
        return definition
    return replace(definition, spec=definition.spec.model_copy(update=changed))


def _of_column(column: Column, text: Text, spell: Spell) -> dict[str, Any]:
    spec = column.spec

    def bare(name: str) -> str:
        return spell(SETTING if name in text.parameters else column.table, name)

    def formula(written: str) -> str:
        try:
            parsed = parse(written, column.own_functions)
        except FormulaError:
            return written
        nodes = list(walk(parsed.root))
        searches = [n for n in nodes if isinstance(n, Call) and n.function == "ArgMax"]
        variables = {*spec.of, *(items(search.args[1])[0].key for search in searches)}
        edits = []
        for node in nodes:
            if isinstance(node, Name) and node.table == PEERS:
                edits.append((node.span, f"{PEERS}.{spell(column.table, node.name)}"))
            elif isinstance(node, Name) and node.table:
                edits.append((node.span, _label(node.key, spell)))
            elif isinstance(node, Name) and node.name not in variables:
                edits.append((node.span, bare(node.name)))
            elif isinstance(node, Call) and node.is_rule:
                span = (node.span[0], node.span[0] + len(node.function))
                edits.append((span, spell(column.table, node.function)))
        result = parsed.text
        for (first, end), name in sorted(edits, reverse=True):
            result = result[:first] + name + result[end:]
        return written if result == parsed.text else result

    def choice(written: str) -> str:
        reading, _, chosen = written.partition("=")
        return f"{spell(SETTING, reading)}={chosen}"

    return {
        "formula": spec.formula and formula(spec.formula),
        "alternatives": {choice(key): formula(one) for key, one in spec.alternatives.items()},
        "message": PLACEHOLDER.sub(lambda match: f"{{{bare(match[1])}}}", spec.message),
        "explained_by": spec.explained_by and bare(spec.explained_by),
    }


def _of_table(table: Table, spell: Spell) -> dict[str, Any]:
    spec = table.spec

    def setting(written: str) -> str:
        return spell(SETTING, written) if written.isidentifier() else written

    def needed(name: str) -> str:
        return _label(name, spell) if "." in name else spell(table.name, name)

    lengths = ("period", "fill", "pad", "bulk", "margin", "applies")
    return {field: setting(getattr(spec, field)) for field in lengths} | {
        "combines": [setting(written) for written in spec.combines],
        "needs": [[needed(name) for name in choices] for choices in spec.needs],
        "rows_from": [
            source.model_copy(update={"table": spell(TABLE, source.table)})
            for source in spec.rows_from
        ],
    }


def _of_chart(spec: ChartSpec, spell: Spell) -> dict[str, Any]:
    return {
        "table": spell(TABLE, spec.table),
        "lines": [spell(spec.table, name) for name in spec.lines],
        "stacked": [spell(spec.table, name) for name in spec.stacked],
        "thresholds": [spell(SETTING, name) for name in spec.thresholds],
        "around_lowest": spec.around_lowest and _label(spec.around_lowest, spell),
    }


def _label(label: str, spell: Spell) -> str:
    table, _, name = label.partition(".")
    return f"{spell(TABLE, table)}.{spell(table, name)}"
