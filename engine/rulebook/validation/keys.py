"""An inherited rule that runs for each value of an added key must not take in all of them."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from ..definitions import Column, Ref
from ..text import Text


def check_added_keys(text: Text, graph: Mapping[Ref, Sequence[Ref]]) -> None:
    """`graph` gives the columns that each column reads."""
    for column in text.columns:
        if (key := column.keyed_by) is None:
            continue
        for other in map(text.column, graph[column.ref]):
            if key.name in text.tables[other.table].keys:
                continue
            if other.is_money:
                problem = f"would count {other.label} in full for each {key.name}"
            elif source := _mixed_source(other, key.name, text, graph):
                problem = f"reads {other.label}, which mixes {source.label} of every {key.name}"
            else:
                continue
            raise key.place.error(
                f"{column.label} {problem}", f"add {other.table} to its tables, or amend the rule"
            )


def _mixed_source(
    column: Column, key: str, text: Text, graph: Mapping[Ref, Sequence[Ref]]
) -> Column | None:
    """A number that has the key, and from which this number without it is computed."""
    found = [column] if column.kind == "number" else []
    for one in found:
        if key in text.tables[one.table].keys:
            return one
        read = map(text.column, graph[one.ref])
        found += [other for other in read if other.kind == "number" and other not in found]
    return None
