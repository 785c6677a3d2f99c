"""What the searches for slips in a statement and in the inputs have in common."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ...columns import HOUR, Array, format_duration, listed
from ...rulebook import Column, Table
from ..reconciling.alignment import Alignment


def zone_slips(alignment: Alignment) -> list[int]:
    """The usual errors of whole hours: an ending read as a beginning, a zone away, or UTC."""
    offsets = alignment.run.zone.offsets(alignment.statement.starts[:1])
    from_utc = abs(int(offsets.flat[0]))
    return [HOUR, from_utc, from_utc + HOUR] if from_utc else [HOUR]


def both_ways(lengths: Sequence[int]) -> list[int]:
    return [signed for length in dict.fromkeys(lengths) for signed in (length, -length)]


def off_by(ahead: int) -> str:
    return f"{format_duration(abs(ahead))} {'ahead' if ahead > 0 else 'behind'}"


def for_names(names: Sequence[str]) -> str:
    return f" for {listed(names)}" if names else ""


def given_numbers(
    alignment: Alignment, figures: Sequence[Column]
) -> dict[Table, tuple[Column, ...]]:
    """The numbers in the inputs that some figures are computed from, by table."""
    run = alignment.run
    needed = {ref for figure in figures for ref in alignment.needs(figure)}
    found = {}
    for name, table in run.definitions.items():
        given = [c for c in table if c.ref in needed and c.name in run.dataset.columns(name)]
        if numbers := tuple(column for column in given if column.kind == "number"):
            found[table] = numbers
    return found


def takes_any_length(table: Table) -> bool:
    """Its rows may be given by the hour, or for shorter periods."""
    return bool(table.spec.given_every and not table.spec.period)


def means(groups: Array, values: Array, weights: Array) -> Array:
    """In each row, the mean of its group. A value of no weight may be NaN."""
    _, places = np.unique(groups, return_inverse=True)
    sums = np.bincount(places, np.where(weights, values, 0) * weights)
    return np.asarray((sums / np.maximum(np.bincount(places, weights), 1))[places])
