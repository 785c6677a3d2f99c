"""The calculations that a report works through, each checked in exact arithmetic."""

from __future__ import annotations

from collections.abc import Container, Hashable
from dataclasses import dataclass, field

import numpy as np

from ...columns import Array
from ...explanation import Step, holds_exactly, step_at
from ...results import RULEBOOK, ResultTable, Run
from ..explanation_words import only_chose


def step_in(result: Run, table: ResultTable, column: str, row: int) -> Step | None:
    """None where the row's rulebook has no such column."""
    keys = table.keys_at(row) | {RULEBOOK: table.columns[RULEBOOK].item(row)}
    return step_at(result, f"{table.name}.{column}", keys)


def notable_rows(table: ResultTable, amount: str, measure: str | None, most: int) -> Array:
    """The largest amounts and the lowest measures in turn, with the first empty row third."""
    known = table.known(amount)
    orders = [np.where(known, -np.abs(table.cells(amount).astype(float)), 1.0)]
    if measure:
        orders.append(table.numbers(measure, np.inf))
    rankings = [np.argsort(order, kind="stable")[:most] for order in orders]
    rows = np.column_stack(rankings).ravel().tolist()
    first_empty = np.flatnonzero(~known)[:1].tolist()
    return np.array(list(dict.fromkeys([*rows[:2], *first_empty, *rows]))[:most], np.int64)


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
        if verdict is False:
            self.disagreements.append(step)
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
            if not is_foreign:
                for other in _followed(line[-1]):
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
    return [other for other in step.inputs if not only_chose(other, step)]
