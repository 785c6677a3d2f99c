"""Checks of a rulebook's text against what its header says."""

from __future__ import annotations

from datetime import date

from ...columns import quoted, suggest
from ..document import Document, Spot
from ..models import HeaderSpec
from ..text import Text


def check_against_header(text: Text, header: HeaderSpec, document: Document, first: date) -> None:
    for parameter in text.parameters.values():
        is_own = parameter.amendment.rulebook == header.id
        if is_own and parameter.spec.dated and parameter.values[0][0] > first > date.min:
            message = f"{parameter.name} has a gap: no value from {first}"
            raise parameter.at("dated").key.error(message)
    for table in header.gaps_in.keys() - text.tables.keys():
        place = (Spot(document) / "gaps_in" / table).key
        raise place.error(f"unknown table {quoted(table)}", suggest(table, text.tables))
    for index, label in enumerate(header.headline):
        column = text.labelled(label)
        if column is None or not column.spec.summary or column.kind != "number":
            raise (Spot(document) / "headline" / index).value.error(
                "a headline is a 'table.column' of numbers that has a 'summary'",
                suggest(label, [other.label for other in text.columns if other.spec.summary]),
            )
