"""Splitting a difference among amendments, by applying them one at a time."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import takewhile
from typing import Any

from ..columns import RulesError
from ..evaluation import Term
from ..results import Run
from .changes import DATED_VALUES
from .measure import Measure
from .outcomes import total_in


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
    totals = _totals_after_each(moves, after, money)
    for measure in money:
        reached, waiting = measure.overall["before"] or 0.0, []
        for move, priced in zip(moves, totals, strict=True):
            waiting.append(move)
            if (total := priced.get(measure)) is not None:
                measure.steps += _step(waiting, round(total - reached, 6) + 0.0)
                reached, waiting = total, []


def _step(moves: list[Move], difference: float) -> list[dict[str, Any]]:
    named = [move for move in moves if not move.is_silent]
    if not named and not difference:
        return []
    name = " + ".join(move.name for move in named or moves)
    title = "; ".join(move.title for move in named or moves)
    return [{"name": name, "title": title, "difference": difference}]


def _totals_after_each(
    moves: list[Move], after: Run, money: list[Measure]
) -> list[dict[Measure, float | None]]:
    """From the last move back, so that each run takes all that it can from the one after it."""
    totals: list[dict[Measure, float | None]] = []
    latest = after
    for done, move in enumerate(reversed(moves)):
        after.workers.progress("Pricing amendments", done, len(moves))
        try:
            move.term.rulebook.checked()
            run = latest.under([move.term]) if done else after
            totals.append({measure: total_in(run, measure) for measure in money})
            latest = run
        except RulesError:
            totals.append({})
    return totals[::-1]
