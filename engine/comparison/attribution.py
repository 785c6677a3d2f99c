"""Splitting a difference among amendments, by applying them one at a time."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import takewhile

import numpy as np

from ..columns import RulesError
from ..evaluation import Term
from ..results import Run
from .changes import DATED_VALUES
from .outcomes import Measure, table_of


@dataclass(frozen=True)
class Move:
    name: str
    title: str
    term: Term
    """The rules after the move."""
    is_silent: bool = False
    """Left out of the waterfall unless it moves money."""


def path(old: Term, new: Term) -> Iterator[Move]:
    """Back from one rulebook to what both share, and on to the other."""
    a, b = old.rulebook, new.rulebook
    pairs = zip(a.amendments, b.amendments, strict=False)
    shared = len(list(takewhile(lambda pair: pair[0] is pair[1], pairs)))
    for count in reversed(range(shared, len(a.amendments))):
        undone, book = a.amendments[count], replace(a, amendments=a.amendments[:count])
        yield Move(f"undo {undone.name}", f"Undo: {undone.spec.title}", replace(old, rulebook=book))
    unset = replace(b, settings=a.settings)
    if (a.dates, old.on) != (b.dates, new.on):
        book = replace(unset, amendments=b.amendments[:shared])
        title = "Dated values are those of the other dates"
        yield Move(DATED_VALUES, title, replace(new, rulebook=book), is_silent=True)
    for count in range(shared, len(b.amendments)):
        applied, book = b.amendments[count], replace(unset, amendments=b.amendments[: count + 1])
        yield Move(applied.name, applied.spec.title, replace(new, rulebook=book))
    for name, value in b.settings.items():
        if a.settings.get(name) != value:
            unset = unset.with_settings({name: value})
            yield Move(f"{name}={value}", f"Set {name} to {value}", replace(new, rulebook=unset))


def attribute(before: Run, after: Run, measures: list[Measure]) -> None:
    """Fills in the steps of each money figure. A move that cannot be priced joins the next."""
    money = [measure for measure in measures if measure.is_money and measure.common.any()]
    moves = list(path(before.parts[0].term, after.parts[0].term)) if money else []
    reached = {measure: measure.overall["before"] or 0.0 for measure in money}
    waiting: dict[Measure, list[Move]] = {measure: [] for measure in money}
    for number, move in enumerate(moves, 1):
        before.workers.progress("Pricing amendments", number - 1, len(moves))
        totals = _totals(after if number == len(moves) else None, before, move, money)
        for measure in money:
            waiting[measure].append(move)
            if (total := totals.get(measure)) is None:
                continue
            difference = round(total - reached[measure], 6) + 0.0
            named = [m for m in waiting[measure] if not m.is_silent]
            if named or difference:
                named = named or waiting[measure]
                name, title = " + ".join(m.name for m in named), "; ".join(m.title for m in named)
                measure.steps.append({"name": name, "title": title, "difference": difference})
            reached[measure], waiting[measure] = total, []


def _totals(
    result: Run | None, before: Run, move: Move, money: list[Measure]
) -> dict[Measure, float | None]:
    totals = {}
    try:
        if result is None:
            move.term.rulebook.checked()
            result = Run(before.dataset, before.choice, before.workers, [move.term])
        for measure in money:
            table = table_of(result, measure.column.table, [measure.column.name])
            values = measure.cells.of(table, measure.column) if table and table.size else None
            if values is not None and not np.isnan(values[measure.common]).any():
                totals[measure] = measure.total(values, measure.common)
    except RulesError:
        return {}
    return totals
