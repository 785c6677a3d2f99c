"""What a row-crossing call read for one row: how many rows, which it left out, which weigh most."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, field

import numpy as np

from ..columns import Array, Values, counted, reason_text, strongest_reason
from ..evaluation import (
    NO_ROW,
    Aggregation,
    Members,
    RowScope,
    candidates,
    counted_and_unknown,
    line_up,
    shifted_rows,
    window_rows,
)
from ..evaluation import merits as merits_of
from ..formula import Call, Family, Name, Node, compute, family_of, walk
from ..results import number
from ..rulebook import Ref

_CONTRIBUTORS = 3
_UNMET = "its condition does not hold"
_SMALLEST_FIRST = ("Lowest", "AtLowest", "AllOf")


@dataclass
class Crossing:
    notes: list[str] = field(default_factory=list)
    cells: list[tuple[Ref, int]] = field(default_factory=list)
    """The cells that weigh most, the heaviest first."""
    terms: list[float] = field(default_factory=list)
    """Every number that a sum or a mean took in."""


def describe(scope: RowScope, call: Call, row: int) -> Crossing:
    whole, family = scope.narrowed(None, {}), family_of(call.function)
    if family is Family.AGGREGATE:
        return _aggregate(whole, call, row)
    if family is Family.SEARCH:
        return _search(whole, call, row)
    if family is Family.WINDOW:
        return _window(scope, call, row)
    return _sequence(whole, call, row)


def _window(scope: RowScope, call: Call, row: int) -> Crossing:
    """It names the first cell of each series. The lag moves the last series."""
    whole, series = scope.narrowed(None, {}), call.args[:-1]
    firsts, note = [row] * len(series), "from this one on"
    if "lag" in call.options and (lag := compute(call.options["lag"], scope).item()):
        firsts[-1] = int(shifted_rows(whole, Values(lag))[row])
        note += ", or from the lag on"
    cells = [c for node, at in zip(series, firsts, strict=True) for c in _cells(whole, node, [at])]
    width = counted(window_rows(whole, call), "row")
    return Crossing([f"a window of {width} of {scope.frame.name}, {note}"], cells)


def _cells(
    scope: RowScope, node: Node, rows: list[int], alias: str | None = None, table: str = ""
) -> list[tuple[Ref, int]]:
    """The cells of one table that an expression names, in each of some rows."""
    definition = scope.session.rulebook.tables[table or scope.frame.name]
    names = [n.name for n in walk(node) if isinstance(n, Name) and n.table == alias]
    columns = [name for name in dict.fromkeys(names) if name in definition.columns]
    return [((definition.name, name), row) for row in rows if row != NO_ROW for name in columns]


def _aggregate(scope: RowScope, call: Call, row: int) -> Crossing:
    aggregation = Aggregation(scope, call)
    other, link = aggregation.other, aggregation.link
    if other.size == 0:
        return Crossing([f"{other.name} has no rows"])
    members = aggregation.members(row)
    rows = np.asarray(members.scope.inner_rows)
    counts, unknown = counted_and_unknown(members, call.function == "Latest")
    counts, matches = (np.broadcast_to(mask, members.size) for mask in (counts, members.matches))
    crossing = Crossing()
    if call.function != "Latest" and (matches.sum() != 1 or not counts.all()):
        crossing.notes.append(
            f"{int(counts.sum()):,} of {counted(int(matches.sum()), 'row')} of {other.name} count"
        )
        crossing.notes += _left_out(aggregation, call, members, matches & ~counts)
    chosen = np.flatnonzero(counts)
    if chosen.size and members.operands:
        weights = np.broadcast_to(members.operands[-1].data, members.size)[chosen]
        if call.function in ("Total", "Mean") and chosen.size > 1:
            crossing.terms = weights.tolist()
        chosen = chosen[_heaviest(call.function, weights)]
    if unknown is not None:
        chosen = np.concatenate([np.flatnonzero(unknown)[:1], chosen])
    for argument in call.args:
        crossing.cells += _cells(scope, argument, rows[chosen].tolist(), link.alias, other.name)
    return crossing


def _heaviest(function: str, weights: Array) -> Array:
    if function == "Latest":
        return np.array([weights.size - 1])
    weights = weights.astype(float)
    if function in _SMALLEST_FIRST or function.endswith("Highest"):
        return np.argsort(weights if function in _SMALLEST_FIRST else -weights, kind="stable")[:1]
    order = np.argsort(-np.abs(weights), kind="stable")[:_CONTRIBUTORS]
    return order[:1] if function in ("Count", "AnyOf") else order


def _left_out(aggregation: Aggregation, call: Call, members: Members, rows: Array) -> list[str]:
    condition, table = call.options.get("where"), aggregation.other.table
    labels = Values.of(_UNMET)
    if isinstance(condition, Call) and condition.function == "And":
        condition = condition.args[0]
    if isinstance(condition, Name) and condition.table == aggregation.link.alias:
        flag = table.columns[condition.name]
        if condition is call.options["where"]:
            labels = Values.of(f"{flag.label} is false")
        if flag.spec.explained_by:
            labels = members.scope.leaf(Name(flag.spec.explained_by, condition.table))
    lacking = Values.void(strongest_reason(members.operands))
    causes: Counter[str] = Counter()
    for place in np.flatnonzero(rows).tolist():
        holds = members.where.item(place)
        why = lacking.reason_at(place) if holds else members.where.reason_at(place)
        causes[reason_text(why) if why else labels.item(place) or _UNMET] += 1
    return [f"{count:,} left out: {cause}" for cause, count in causes.most_common()]


def _sequence(scope: RowScope, call: Call, row: int) -> Crossing:
    if call.function == "RunLength":
        return Crossing(cells=_cells(scope, call.args[0], [row]))
    if call.function == "Shift":
        target = int(shifted_rows(scope, scope.whole(call.args[1]))[row])
        return Crossing(cells=_cells(scope, call.args[0], [target]))
    line = line_up(scope, call)
    if isinstance(line, Values):
        return Crossing()
    if call.function == "Previous":
        return Crossing(cells=_cells(scope, call.args[0], [int(line.previous_rows()[row])]))
    rows = line.rows[line.low[row] : line.high[row]]
    if "last" in call.options and (last := scope.whole(call.options["last"]).item(row)) is not None:
        rows = rows[max(rows.size - round(last), 0) :]
    crossing = Crossing(
        [f"over {counted(rows.size, 'row')} of {scope.frame.name}, up to and with this one"]
    )
    if call.function == "Rank" and "order" in call.options:
        crossing.cells = _cells(scope, call.options["order"], [row])
    if call.function == "RunningTotal":
        terms = scope.whole(call.args[0]).spread(scope.frame.size).take(rows)
        known = np.flatnonzero(np.broadcast_to(terms.known, rows.size))
        crossing.terms = terms.data[known].tolist() if known.size > 1 else []
        heaviest = rows[known[_heaviest("Total", terms.data[known])]]
        crossing.cells = _cells(scope, call.args[0], heaviest.tolist())
    return crossing


def _search(scope: RowScope, call: Call, row: int) -> Crossing:
    tried = candidates(scope, call)
    merit, where = merits_of(scope, call, tried, slice(row, row + 1))
    allowed = np.broadcast_to(where.holds & merit.known, (tried.size, 1)).ravel()
    merits = np.broadcast_to(merit.as_kind("number").data, (tried.size, 1)).ravel()[allowed]
    best = ", ".join(number(value) for value in np.sort(merits)[::-1][:_CONTRIBUTORS])
    note = f"{counted(tried.size, 'value')} tried, {merits.size:,} meet the condition"
    return Crossing([note + (f"; the best give {best}" if merits.size else "")])
