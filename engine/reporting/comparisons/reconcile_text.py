"""A reconciliation in words and short tables: causes and their money first, rows last."""

from __future__ import annotations

from collections.abc import Sequence
from heapq import nlargest

import numpy as np

from ...columns import DAY, HOUR, MONTH, counted, listed, united
from ...comparison import Alignment, Cause, Difference, Reconciliation, commonest_first
from ...results import number
from ...rulebook import Column
from ..overview import EMPTY, PROVISIONAL, TextTable, in_unit, marks, remedies, to_the_minute
from .passages import Passage, print_passages

_MOST_CAUSES, _MOST_ROWS = 10, 5


def periods(alignment: Alignment, count: int) -> str:
    length = alignment.cells.length if alignment.cells.edges is None else None
    named = {HOUR: "hour", DAY: "day", MONTH: "month", None: "period"}
    return counted(count, named.get(length, "interval"))


def where(alignment: Alignment, cell: int) -> str:
    name, start = alignment.cells.name(cell), to_the_minute(alignment.cells.start(cell))
    return f"{name} at {start}" if name else start


def value_text(column: Column, value: float | None) -> str:
    if value is None or np.isnan(value):
        return EMPTY
    return in_unit(column, value) if column.is_money else number(float(value))


def stake_text(found: Reconciliation) -> str:
    mark = marks(False, any(cause.at_stake and cause.caveats for cause in found.causes))
    return in_unit(found.money, found.at_stake) + mark if found.money else EMPTY


def _direction(column: Column, net: float) -> str:
    if round(net, 2) == 0:
        return "the gaps cancel out"
    return f"the statement is {in_unit(column, abs(net))} {'below' if net > 0 else 'above'} ours"


def verdict(found: Reconciliation) -> Passage:
    alignment = found.alignment
    figures = listed(figure.title for figure in alignment.statement.figures)
    caveats = provisional(found)
    notes = [f"Compared in {periods(alignment, alignment.cells.size)}: {figures}.", *caveats]
    mark = marks(False, bool(caveats))
    if found.agrees:
        return Passage(answer=f"The statement agrees with our figures.{mark}", notes=notes)
    answer = counted(found.periods_apart, "difference")
    if found.money and found.at_stake:
        answer += f", with {in_unit(found.money, found.at_stake)} at stake"
        compared = [cause.net is not None for cause in found.causes if cause.at_stake]
        if any(compared):
            answer += f": {_direction(found.money, found.net)}"
            answer += "" if all(compared) else " where both have a figure"
    return Passage(answer=f"{answer}.{mark}", notes=notes)


def provisional(found: Reconciliation) -> list[str]:
    alignment = found.alignment
    caveats = united(*alignment.caveats.values())
    if not caveats:
        return []
    count = int(np.any(list(caveats.values()), axis=0).sum())
    extent = periods(alignment, count)
    stake = sum(one.at_stake or 0 for one in found.differences if one.caveats)
    if found.money and stake:
        hold = "hold" if count > 1 else "holds"
        extent += f", which {hold} {in_unit(found.money, stake)} of what is at stake"
    return [f"{PROVISIONAL} Ours is provisional in {extent}. {remedies(commonest_first(caveats))}"]


def _cause_line(found: Reconciliation, cause: Cause) -> str:
    line = f"{cause.what} in {periods(found.alignment, len(cause.cells))}"
    if found.money:
        line += f": {in_unit(found.money, cause.at_stake)}"
    return line + marks(False, bool(cause.caveats))


def _cause_detail(found: Reconciliation, cause: Cause) -> str:
    alignment, cell = found.alignment, cause.cells[0]
    told = [cause.why] if cause.why else []
    if found.money and cause.at_stake and cause.net is not None and len(found.causes) > 1:
        told.append(_direction(found.money, cause.net))
    values = []
    for column in cause.columns:
        ours, theirs, _ = (side[cell] for side in alignment.sides[column.name])
        values.append(f"ours {value_text(column, ours)}, statement {value_text(column, theirs)}")
    place = ("largest: " if len(cause.cells) > 1 else "") + where(alignment, cell)
    told.append(f"{place} ({'; '.join(values)})" if values else place)
    return "; ".join(told)


def causes(found: Reconciliation, heading: str = "Why") -> Passage:
    shown, others = found.causes[:_MOST_CAUSES], found.causes[_MOST_CAUSES:]
    points = [(_cause_line(found, cause), _cause_detail(found, cause)) for cause in shown]
    notes = [f"And {len(others):,} smaller causes: --table causes."] if others else []
    return Passage(heading, points=points, notes=notes)


def differences_table(found: Reconciliation, differences: Sequence[Difference]) -> TextTable:
    cells = found.alignment.cells
    rows = []
    for one in differences:
        name, start = cells.name(one.cell), to_the_minute(cells.start(one.cell))
        ours, theirs, net = (value_text(one.figure, x) for x in (one.ours, one.theirs, one.net))
        mark = marks(False, bool(one.caveats))
        rows.append([name, start, one.figure.title, ours + mark, theirs, net])
    headings = [cells.name_title, "Start", "Figure", "Ours", "Statement", "Difference"]
    return TextTable(headings, rows, (3, 4, 5))


def summary(found: Reconciliation) -> list[Passage]:
    passages = [verdict(found)]
    if not found.agrees:
        passages.append(causes(found))
    if counting := [difference for difference in found.differences if difference.counts]:
        largest = nlargest(_MOST_ROWS, counting, lambda difference: abs(difference.gap))
        passages.append(Passage("Largest", table=differences_table(found, largest)))
    return passages


def print_reconciliation(found: Reconciliation) -> None:
    advice = [
        "--fit looks for readings, a clock offset, or a wrong sign or scale that would close this.",
        "--table differences lists every row, and -o FILE writes a report.",
    ]
    print_passages(summary(found) if found.agrees else [*summary(found), Passage(notes=advice)])
