"""Checks of a rulebook's text against what its header says."""

from __future__ import annotations

from datetime import date

from ...columns import suggest
from ..document import Document, Spot
from ..models import HeaderSpec
from ..text import Text


def check_against_header(text: Text, header: HeaderSpec, document: Document, first: date) -> None:
    for parameter in text.parameters.values():
        is_own = parameter.amendment.rulebook == header.id
        if is_own and parameter.spec.dated and parameter.values[0][0] > first > date.min:
            message = f"{parameter.name} has a gap: no value from {first}"
            raise parameter.at("dated").key.error(message)
    for index, label in enumerate(header.headline):
        figures = [c.label for c in text.columns if c.spec.summary and c.kind == "number"]
        if label not in figures:
            raise (Spot(document) / "headline" / index).value.error(
                "a headline is a 'table.column' of numbers that has a 'summary'",
                suggest(label, figures),
            )
