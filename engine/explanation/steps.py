"""How one figure came about: a step, and the steps it stands on, each worked out on request."""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from ..columns import HOUR, MINUTE, SECOND, Values, milliseconds, reason_text
from ..evaluation import CARRIED, RowScope, Session, TermRun, matching_rows
from ..formula import FUNCTIONS, PEERS, Call, Formula, Name, Node, Plain, crosses_rows, walk
from ..results import number, show, with_unit
from ..rulebook import MONEY, Column, Parameter, Ref, Rulebook
from . import crossings
from .trace import Trace, cell

_DIGITS = 9


@dataclass(eq=False)
class Step:
    part: TermRun
    label: str
    title: str
    unit: str
    value: Any
    identity: Hashable
    status: str
    """computed, supplied, default, parameter, setting, key, missing, or across rows."""
    row: str = ""
    reason: str = ""
    source: str = ""
    """The file and line of its value, or of its formula."""
    cite: str = ""
    readings: list[str] = field(default_factory=list)
    formula: Formula | None = None
    trace: Trace | None = None
    crossing: crossings.Crossing | None = None
    session: Session | None = None
    arguments: list[Step] = field(default_factory=list)
    """For a call of a rule, the steps that its arguments read."""

    @property
    def rulebook(self) -> Rulebook:
        return self.part.rulebook

    def shown(self, digits: int = _DIGITS) -> str:
        return with_unit(self.value, self.unit, self.rulebook.zone, digits)

    @cached_property
    def _leaves(self) -> dict[str, Step]:
        trace = self.trace
        return (
            {k: _leaf(self.part, trace, *read) for k, read in trace.leaves.items()} if trace else {}
        )

    @cached_property
    def values(self) -> dict[str, str]:
        """What to write in place of each part of the formula that was read."""
        return {key: step._operand for key, step in self._leaves.items()}

    @property
    def _operand(self) -> str:
        if self.unit == "duration" and self.value is not None:
            length = milliseconds(self.value)
            size = next((size for size in (HOUR, MINUTE, SECOND) if length % size == 0), 1)
            return f"{length // size}{f'/{HOUR // size}' * (size != HOUR)} h"
        if isinstance(self.value, float):
            return number(self.value, _DIGITS).replace(",", "")
        text = show(self.value, self.unit, self.rulebook.zone)
        return (
            f"'{self.value}'"
            if isinstance(self.value, str)
            else f"[{text}]"
            if isinstance(self.value, tuple)
            else text
        )

    @property
    def filled(self) -> str:
        return Plain(self.values).write(self.trace.applied) if self.trace else ""

    @property
    def is_outright(self) -> bool:
        """The branch that applied is a plain value, so only its condition explains it."""
        return self.trace is not None and not self.trace.read_in(self.trace.applied)

    @property
    def brief(self) -> str:
        """Its arithmetic, or why there is none."""
        if self.value is None:
            return self.reason
        return (
            self.filled + f", since {self.tests[-1]}"
            if self.is_outright and self.tests
            else self.filled
        )

    @property
    def tests(self) -> list[str]:
        """The conditions that chose its branch, with their values."""
        if not (self.trace and self.formula):
            return []
        lines = []
        for condition, holds in self.trace.tests:
            written, filled = self.formula.source(condition), Plain(self.values).write(condition)
            outcome = "unknown" if holds is None else str(holds).lower()
            lines.append(f"{written} is {outcome}" + f": {filled}" * isinstance(condition, Call))
        return lines

    def _steps(self, nodes: list[Node]) -> list[Step]:
        assert self.trace is not None
        read = [self._leaves[leaf.key] for node in nodes for leaf in self.trace.read_in(node)]
        return [step for step in dict.fromkeys(read) if step.status != "argument"]

    @cached_property
    def inputs(self) -> list[Step]:
        """The steps that its value was computed from, and any condition that decided it."""
        if self.crossing and self.session:
            return [cell_step(self.part, self.session, *place) for place in self.crossing.cells]
        if self.trace is None:
            return []
        deciding = [condition for condition, holds in self.trace.tests if holds is not False]
        return [*self.arguments, *self._steps([self.trace.applied, *deciding])]

    @property
    def handed_on(self) -> Step | None:
        """The step whose value this one merely takes."""
        is_copy = self.trace is not None and self.trace.applied.key in self.trace.leaves
        return self.inputs[0] if is_copy and self.inputs and not self.arguments else None

    @property
    def origin(self) -> Step:
        """The step that its value comes from unchanged, which may be itself."""
        lone = self.inputs[0] if self.crossing and len(self.inputs) == 1 else None
        source = self.handed_on or (lone if lone and lone.value == self.value else None)
        return source.origin if source else self

    @property
    def considered(self) -> list[Step]:
        """The other steps that it read: conditions that failed, and choices that were empty."""
        if self.trace is None:
            return []
        others = [*(condition for condition, _ in self.trace.tests), *self.trace.passed_over]
        return [step for step in self._steps(others) if step not in self.inputs]


def describe_row(session: Session, table: str, row: int) -> str:
    frame, zone = session.frame(table), session.rulebook.zone
    names = [frame.keys[key].item(row) for key in frame.table.entity_keys]
    when = [zone.short(int(frame.times[row]))] if frame.table.time_key else []
    return " at ".join([*filter(None, [", ".join(names)]), *when])


def _same_row(source: Session, target: Session, table: str, row: int) -> int:
    keys = [values.take(np.array([row])) for values in source.frame(table).keys.values()]
    return int(target.frame(table).find(keys, 1)[0])


def cell_step(part: TermRun, session: Session, ref: Ref, row: int) -> Step:
    table, name = ref
    if session.elsewhere and part.partitions and ref in part.partitions.split.readers:
        own = part.session_for(session.frame(table).keys[part.partitions.split.key].item(row))
        return cell_step(part, own, ref, _same_row(session, own, table, row))
    frame, column, values = session.frame(table), part.rulebook.column(ref), session.column(ref)
    supplied, origin = frame.supplied(name), frame.origin(name, row)
    if origin == CARRIED and part.earlier and name in part.earlier.rulebook.tables[table].columns:
        earlier = part.earlier.session
        return cell_step(part.earlier, earlier, ref, _same_row(session, earlier, table, row))
    where = describe_row(session, table, row)
    step = Step(
        *(part, column.label, column.title, column.unit, values.item(row)),
        identity=(part.rulebook.id, ref, where, origin),
        status="missing" if column.default is None else "default",
        row=where,
        reason=reason_text(values.reason_at(row)),
        cite=column.spec.cite,
    )
    if column.role == "key":
        step.status = "key"
    elif supplied is not None and not supplied.reason_at(row) and origin is not None:
        step.status, step.source = "supplied", part.dataset.log.where(origin)
    elif column.formula:
        _work_out(step, RowScope(session, frame, column, np.array([row])))
    elif supplied is not None and origin not in (None, CARRIED):
        step.source = part.dataset.log.where(int(origin or 0))
    return step


def _work_out(step: Step, scope: RowScope) -> None:
    column, rulebook = scope.column, step.rulebook
    assert column.formula is not None
    step.status, step.source = "computed", str(column.formula_spot.key)
    step.formula, step.trace = column.formula, Trace(scope, column.formula.root)
    step.readings = readings_of(column, rulebook)


def readings_of(column: Column, rulebook: Rulebook) -> list[str]:
    chosen = [(name, rulebook.choice(name)) for name in column.readings]
    selectable = [f"{n}={c}: {rulebook.readings[n].spec.choices[c]}" for n, c in chosen]
    return [*filter(None, [column.spec.reading.strip()]), *selectable]


def _leaf(part: TermRun, trace: Trace, node: Node, values: Values) -> Step:
    scope, row, rulebook = trace.scope, trace.row, part.rulebook
    session, frame = scope.session, scope.frame
    where = describe_row(session, frame.name, row)
    arguments = tuple(cell(value) for value in scope.variables.values())
    step = Step(
        *(part, node.key, node.key, "", cell(values)),
        identity=(rulebook.id, frame.name, node.key, where, arguments),
        status="missing",
        reason=reason_text(int(values.reasons.ravel()[0])),
    )
    if isinstance(node, Name):
        if node.key in scope.variables:
            step.status, step.unit = "argument", scope.column.spec.of.get(node.key, "")
        elif node.key in rulebook.parameters:
            _describe_parameter(step, rulebook.parameters[node.key])
        else:
            table = node.table or frame.name
            rows = row if table == frame.name else matching_rows(scope.narrowed(None, {}), table)
            if (found := int(np.broadcast_to(rows, frame.size)[row])) >= 0:
                return cell_step(part, session, (table, node.name), found)
            step.title = rulebook.column((table, node.name)).title
        return step
    assert isinstance(node, Call) and scope.column.formula is not None
    step.label, step.row = scope.column.formula.source(node), where
    if crosses_rows(node.function):
        step.status, step.title, step.session = "across rows", step.label, session
        step.crossing, step.unit = crossings.describe(scope, node, row), _unit_of(scope, node, step)
    else:
        inner = scope.inside(node)
        step.title, step.unit, step.cite = (
            inner.column.title,
            inner.column.unit,
            inner.column.spec.cite,
        )
        _work_out(step, inner)
        traces = [Trace(scope, argument) for argument in node.args]
        read = [_leaf(part, one, *leaf) for one in traces for leaf in one.leaves.values()]
        step.arguments = [other for other in read if other.status != "argument"]
    return step


def _unit_of(scope: RowScope, call: Call, step: Step) -> str:
    """That of the one column it reads, where the call keeps the unit."""
    if call.function == "RunLength":
        return "duration"
    if isinstance(step.value, int) and not isinstance(step.value, bool):
        return "time"
    if call is (scope.column.formula and scope.column.formula.root):
        return scope.column.unit
    names = [node for node in walk(call.args[0]) if isinstance(node, Name)] if call.args else []
    if (
        len(names) != 1
        or "flag" in FUNCTIONS[call.function].takes
        or call.function in ("Correlation", "ArgMax")
    ):
        return "dimensionless"
    table = scope.frame.name if names[0].table in (None, PEERS) else str(names[0].table)
    column = scope.session.rulebook.tables[table].columns.get(names[0].name)
    return column.unit if column and column.unit != MONEY else "dimensionless"


def _describe_parameter(step: Step, parameter: Parameter) -> None:
    is_set = parameter.setting is not None
    step.title, step.unit, step.cite = parameter.spec.title, parameter.unit, parameter.spec.cite
    step.status, step.source = (
        ("setting", "--set") if is_set else ("parameter", str(parameter.place))
    )
    step.readings = [parameter.spec.reading.strip()] if parameter.spec.reading else []
    step.identity = (step.rulebook.id, parameter.name, step.value)
