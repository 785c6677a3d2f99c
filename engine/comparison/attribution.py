"""Splitting a difference among amendments, by applying them one at a time."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import takewhile
from typing import Any, NamedTuple

from ..columns import RulesError
from ..evaluation import Term, shared_between
from ..results import Run
from ..rulebook import Column, Definition, Ref
from .changes import DATED_VALUES
from .measure import Measure
from .outcomes import totals_in
from .questions import reaches


class Move(NamedTuple):
    name: str
    title: str
    term: Term
    """The rules after the move."""


def _path(old: Term, new: Term) -> Iterator[Move]:
    """Back from one rulebook to what both share, and on to the other. Settings come last."""
    a, b = old.rulebook, new.rulebook
    pairs = zip(a.amendments, b.amendments, strict=False)
    shared = len(list(takewhile(lambda pair: pair[0] is pair[1], pairs)))
    for count in reversed(range(shared, len(a.amendments))):
        undone = a.amendments[count]
        yield Move(f"undo {undone.name}", f"Undo: {undone.spec.title}", _up_to(old, count))
    term = replace(new, rulebook=replace(b, settings=a.settings))
    if (a.dates, old.on) != (b.dates, new.on):
        title = "Dated values are those of the other dates"
        yield Move(DATED_VALUES, title, _up_to(term, shared))
    for count in range(shared, len(b.amendments)):
        applied = b.amendments[count]
        yield Move(applied.name, applied.spec.title, _up_to(term, count + 1))
    for name, value in b.settings.items():
        if a.settings.get(name) != value:
            term = replace(term, rulebook=term.rulebook.with_settings({name: value}))
            yield Move(f"{name}={value}", f"Set {name} to {value}", term)


def _up_to(term: Term, count: int) -> Term:
    """With only its first few amendments."""
    book = term.rulebook
    return replace(term, rulebook=replace(book, amendments=book.amendments[:count]))


def attribute(before: Run, after: Run, measures: list[Measure]) -> None:
    """Fills in the steps of each money figure. A move that cannot be priced joins the next."""
    money = [measure for measure in measures if measure.is_money and measure.common.any()]
    moves = list(_path(before.parts[0].term, after.parts[0].term))
    if not money or not moves:
        return
    totals = list(_totals_after_each(moves, before, after, money))
    for measure in money:
        reached = measure.overall["before"] or 0.0
        waiting = []
        for move, priced in zip(moves, totals, strict=True):
            waiting.append(move)
            if (total := priced.get(measure)) is not None:
                measure.steps += _step(waiting, round(total - reached, 6) + 0.0)
                reached, waiting = total, []


def _step(moves: list[Move], difference: float) -> list[dict[str, Any]]:
    """A change of dates is left out of the waterfall unless it moves money."""
    named = [move for move in moves if move.name != DATED_VALUES]
    if not named and not difference:
        return []
    name = " + ".join(move.name for move in named or moves)
    title = "; ".join(move.title for move in named or moves)
    return [{"name": name, "title": title, "difference": difference}]


def _totals_after_each(
    moves: list[Move], before: Run, after: Run, money: list[Measure]
) -> Iterator[dict[Measure, float | None]]:
    figures = [column.ref for measure in money for column, _ in measure.terms]
    latest = before
    totals = totals_in(latest, money)
    for done, move in enumerate(moves[:-1]):
        before.workers.progress("Pricing amendments", done, len(moves))
        try:
            if _may_move(latest, move.term, figures):
                move.term.rulebook.checked()
                run = _nearer(move.term, latest, after).under([move.term])
                totals = totals_in(run, money)
                latest = run
            yield totals
        except RulesError:
            yield {}
    yield totals_in(after, money)


def _may_move(run: Run, term: Term, figures: list[Ref]) -> bool:
    """Told from the two texts, since checking a rulebook costs as much as most steps do."""
    old, new = run.rulebooks[0], term.rulebook
    if old.settings != new.settings or _specs(old.tables) != _specs(new.tables):
        return True
    if set(figures) - old.analysis.uses.keys():
        return True
    is_redated = (old.dates, run.parts[0].term.on) != (new.dates, term.on)
    starts = [c.ref for c in old.columns if _rule(c) != _rule(new.labelled(c.label))]
    specs = _specs(new.parameters)
    for name, parameter in old.parameters.items():
        if parameter.spec != specs.get(name) or (is_redated and parameter.varies):
            starts += old.analysis.starting_points(name)
    return reaches(run, old, starts, figures)


def _specs(definitions: Mapping[str, Definition[Any]]) -> dict[str, Any]:
    return {name: definition.spec for name, definition in definitions.items()}


def _rule(column: Column | None) -> object:
    return column and (column.spec, column.alternative)


def _nearer(term: Term, *runs: Run) -> Run:
    """The run that has computed more of the large tables as the term would."""
    large = {name for name, table in term.rulebook.tables.items() if table.spec.bulk}

    def alike(run: Run) -> int:
        shared = shared_between([run.parts[0].term], [term], run.dataset)
        return sum(table in large for table, _ in shared.columns)

    return max(runs, key=alike)
