"""The calculations that a report works through, each checked in exact arithmetic."""

from __future__ import annotations

from collections.abc import Container, Hashable
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np

from ...columns import Array
from ...evaluation import CARRIED, Frame, Session, TermRun
from ...explanation import Step, cell_step, holds_exactly
from ...results import ResultTable, Run
from ...rulebook import MONEY


def step_at(result: Run, table: ResultTable, column: str, row: int) -> Step | None:
    """None where the row's rulebook has no such column."""
    part = next(
        part
        for part in result.parts
        if part.rulebook.id == table.columns["rulebook"].item(row)
        and all(
            part.term.window.holds(table.cells(key)[row : row + 1])
            for key in table.keys
            if table.kinds[key] == "time"
        )
    )
    if column not in part.rulebook.tables[table.name].columns:
        return None
    ref, session = (table.name, column), part.session
    if part.partitions and part.partitions.split.is_local(ref):
        session = part.session_for(table.columns[part.partitions.split.key].item(row))
    keys = [table.columns[key].take(np.array([row])) for key in table.keys]
    return cell_step(part, session, ref, int(session.frame(table.name).find(keys, 1)[0]))


def input_lines(part: TermRun, session: Session, frame: Frame, row: int) -> list[str]:
    """For each input that a row's table is computed from, the lines in its keys and period."""
    if not frame.table.time_key:
        return []
    book, spans = part.rulebook, []
    start, end = int(frame.times[row]), int(session.ends(frame)[row])
    paid = [column.ref for column in frame.table if column.unit == MONEY]
    needed = session.keep(
        ("needs", frame.name), lambda: {table for table, _ in book.analysis.needs(paid)}
    )
    for name, batch in session.data.items():
        table = book.tables[name]
        if (
            name in needed
            and table.time_key
            and batch.size
            and set(table.entity_keys) <= set(frame.keys)
        ):
            other = session.frame(name)
            group = other.grouping.find(
                [frame.keys[key].take(np.array([row])) for key in table.entity_keys]
            )
            low, high = other.index.before(other.grouping.with_time(group, np.array([start, end])))
            low -= bool(
                low
                and table.has_spans
                and other.index.keys[low - 1] + session.ends(other)[low - 1] - other.times[low - 1]
                > other.grouping.with_time(group, np.array(start))
            )
            origins = [
                o
                for place in {int(low), int(high) - 1}
                if high > low and (o := other.origin("", place)) not in (None, CARRIED)
            ]
            places = [part.dataset.log.where(origin) for origin in sorted(filter(None, origins))]
            if len(places) == 2 and places[0].rpartition(":")[0] == places[1].rpartition(":")[0]:
                places = [f"{places[0]}-{places[1].rpartition(':')[2]}"]
            spans += [Path(place).name for place in places]
    return spans


def notable_rows(table: ResultTable, amount: str, measure: str | None, most: int) -> Array:
    """The largest amounts and the lowest measures, in turn; before them, the first empty row."""
    known = table.known(amount)
    rankings = [
        np.argsort(np.where(known, -np.abs(table.cells(amount).astype(float)), 1.0), kind="stable")[
            :most
        ]
    ]
    if measure:
        rankings.append(
            np.argsort(np.where(table.known(measure), table.cells(measure), np.inf), kind="stable")[
                :most
            ]
        )
    rows = np.column_stack(rankings).ravel().tolist()
    return np.array(
        list(dict.fromkeys([*rows[:2], *np.flatnonzero(~known)[:1].tolist(), *rows]))[:most],
        np.int64,
    )


@dataclass
class Workings:
    """Steps by anchor. Each is set out once, however many figures stand on it."""

    chapters: list[list[list[Step]]] = field(default_factory=list)
    """Derivations, line by line. Steps that only hand a value on share the line that makes it."""
    ledger: list[Step] = field(default_factory=list)
    checked: int = 0
    disagreements: list[Step] = field(default_factory=list)
    _anchors: dict[Hashable, str] = field(default_factory=dict)

    def anchor(self, step: Step) -> str:
        return self._anchors.get(step.identity, "")

    def _admit(self, step: Step, anchor: str = "") -> bool:
        if step.identity in self._anchors or not (step.trace or step.crossing):
            return False
        self._anchors[step.identity] = anchor or f"step-{len(self._anchors) + 1}"
        verdict = holds_exactly(step)
        self.checked += verdict is not None
        self.disagreements += [step] * (verdict is False)
        return True

    def derive(self, top: Step, depth: int, elsewhere: Container[str] = ()) -> None:
        """Down to the input rows, or to a table that is derived elsewhere."""
        lines: list[list[Step]] = []

        def visit(step: Step, left: int) -> None:
            if not left or not self._admit(step):
                return
            line = [step]
            while (source := line[-1].handed_on) and self._admit(source, self.anchor(step)):
                line.append(source)
            lines.append(line)
            is_foreign = any(one.label.partition(".")[0] in elsewhere for one in line)
            for other in () if is_foreign else _followed(line[-1]):
                visit(other, left - 1)

        visit(top, depth)
        if lines:
            self.chapters.append(lines)

    def enter(self, step: Step) -> None:
        """Just its own arithmetic."""
        if self._admit(step):
            self.ledger.append(step)


def _followed(step: Step) -> list[Step]:
    """Across many rows, the one that weighs most. A condition, if it sets the figure outright."""
    if step.crossing:
        return [other for other in step.inputs if other.row == step.inputs[0].row]
    return [
        other
        for other in step.inputs
        if other.unit != "flag" or step.is_outright or step.unit == "flag"
    ]
