"""Every place where one definition names another, so that a name can be followed or changed."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import Any, TypeVar

from ..formula import Call, Family, FormulaError, Name, Node, Span, items, parse, record_of, walk
from ..operators import PEERS
from .definitions import PLACEHOLDER, Column, Definition, Table
from .models import ChartSpec, ReadingSpec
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


def put(text: Text, entity: Entity, definition: Definition[Any]) -> None:
    """A table is put in without its columns."""
    if isinstance(definition, Table):
        definition = replace(definition, columns={})
    homes = _homes(text, entity[0])
    homes[-1 if isinstance(definition.spec, ReadingSpec) else 0][entity[1]] = definition


def label_of(entity: Entity) -> str:
    return entity[1] if entity[0] in (TABLE, SETTING, CHART) else ".".join(entity)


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
    return replace(definition, spec=definition.spec.but(**changed))


def _of_column(column: Column, text: Text, spell: Spell) -> dict[str, Any]:
    spec = column.spec

    def bare(name: str) -> str:
        return spell(SETTING if name in text.parameters else column.table, name)

    def formula(written: str) -> str:
        try:
            parsed = parse(written, column.own_functions)
        except FormulaError:
            return written
        result = parsed.text
        for (first, end), name in sorted(_names(parsed.root, column, bare, spell).items())[::-1]:
            result = result[:first] + name + result[end:]
        return written if result == parsed.text else result

    def choice(written: str) -> str:
        reading, _, chosen = written.partition("=")
        return f"{spell(SETTING, reading)}={chosen}"

    return {
        "formula": spec.formula and formula(spec.formula),
        "if_circular": spec.if_circular and formula(spec.if_circular),
        "alternatives": {choice(key): formula(one) for key, one in spec.alternatives.items()},
        "message": PLACEHOLDER.sub(lambda match: f"{{{bare(match[1])}}}", spec.message),
        "explained_by": spec.explained_by and bare(spec.explained_by),
    }


def _names(root: Node, column: Column, bare: Callable[[str], str], spell: Spell) -> dict[Span, str]:
    """What to write at each place where a formula names something."""
    calls = [node for node in walk(root) if isinstance(node, Call)]
    searches = [call for call in calls if call.function == "ArgMax"]
    variables = {*column.spec.of, *(items(search.args[1])[0].key for search in searches)}
    written = {}
    for node in (node for node in walk(root) if isinstance(node, Name)):
        if node.table == PEERS:
            written[node.span] = f"{PEERS}.{spell(column.table, node.name)}"
        elif node.table:
            written[node.span] = _label(node.key, spell)
        elif node.name not in variables:
            written[node.span] = bare(node.name)
    for call in calls:
        if call.is_rule:
            span = (call.span[0], call.span[0] + len(call.function))
            written[span] = spell(column.table, call.function)
        # `by=name` stands for a column of each table, and their names may now differ.
        for match in items(call.options.get("by")):
            other = table_read(call, column.table)
            if isinstance(match, Name) and match.table is None and other != column.table:
                ours, theirs = bare(match.name), _label(f"{other}.{match.name}", spell)
                if theirs.partition(".")[2] != ours:
                    written[match.span] = f"Eq({theirs}, {ours})"
    return written


def table_read(call: Call, own: str) -> str:
    """Whose rows the call groups: an aggregate's other table, or else the rule's own."""
    if (record := record_of(call)) is None or record.family is not Family.AGGREGATE:
        return own
    names = (node for argument in call.args for node in walk(argument) if isinstance(node, Name))
    first = next((name.table for name in names if name.table), PEERS)
    return own if first == PEERS else first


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
            source.but(
                table=spell(TABLE, source.table),
                keys={key: spell(source.table, n) for key, n in source.keys.items()},
            )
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
