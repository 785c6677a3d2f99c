"""A later release may make one rule rest on another that a user's rulebook makes rest on it.

The later rule then gives way: it takes its `if_circular` formula, and the rulebook still runs.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from ..formula import FormulaError
from .definitions import Column, Ref
from .document import Fault
from .text import Text
from .validation.analysis import Analysis, reachable
from .validation.resolver import uses_of


def with_circles_opened(written: Text, inherited: Analysis) -> Text:
    documents = {a.document.name for a in written.amendments if not a.is_installed}
    own = [c.ref for c in written.columns if c.at("formula").document.name in documents]
    text, stale = written.copy(), inherited.touched_since(written)
    reads = {ref: uses.all_columns for ref, uses in inherited.uses.items() if ref not in stale}

    def step(ref: Ref) -> list[Ref]:
        if ref not in reads:
            reads[ref] = _reads(text.column(ref), text)
        return reads[ref]

    # Nearest to the user's rules first, since one rule that gives way may spare those behind it.
    for column in map(text.column, reachable(own, step)):
        if column.spec.if_circular:
            plainer = given_way(column)
            kept = _reads(plainer, text)
            if column.ref in reachable((r for r in step(column.ref) if r not in kept), step):
                text.tables[column.table].columns[column.name] = plainer
                reads[column.ref] = kept
    return text


def given_way(column: Column) -> Column:
    formula = {"formula": column.spec.if_circular, "alternatives": {}}
    return replace(
        column,
        spec=column.spec.but(**formula),
        field_spots={**column.field_spots, "formula": column.field_spots["if_circular"]},
        has_given_way=True,
        alternative="",
    )


def circular_formula_faults(text: Text) -> Iterator[str]:
    """Those of the `if_circular` formulas, which are otherwise checked only once in use."""
    for column in (given_way(c) for c in text.columns if c.spec.if_circular):
        try:
            _checked_reads(column, text)
        except Fault as fault:
            yield str(fault)


def _reads(column: Column, text: Text) -> list[Ref]:
    try:
        return _checked_reads(column, text)
    except Fault:
        return []  # The analysis reports it.


def _checked_reads(column: Column, text: Text) -> list[Ref]:
    if column.formula is None:
        return []
    try:
        return uses_of(column, column.formula.root, text).all_columns
    except FormulaError as error:
        raise column.fault(error, column.formula.text) from None
