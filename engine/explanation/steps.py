"""How one figure came about: a step, and the steps it stands on, each worked out on request."""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import field
from typing import Any

import numpy as np

from ..columns import Caveat, Values, cached_property, light_dataclass, reason_text
from ..evaluation import Frame, RowScope, Source, TermRun, View
from ..formula import Call, Formula, Name, Node, Plain, record_of
from ..operators import Crossing, Operator, TableView, matching_rows
from ..results import with_unit
from ..rulebook import Column, Parameter, Ref, Rulebook
from .input_lines import lines_behind
from .trace import Trace, cell, one_row
from .units import DIGITS, as_operand, unit_shown


@light_dataclass(eq=False)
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
    crossing: Crossing | None = None
    operator: Operator | None = None
    caveats: list[Caveat] = field(default_factory=list)
    table: str = ""
    """With `column` and `keys`, where it stands, if it is a cell."""
    column: str = ""
    keys: dict[str, Any] = field(default_factory=dict)
    arguments: list[Step] = field(default_factory=list)
    """For a call of a rule, the steps that its arguments read."""

    @property
    def rulebook(self) -> Rulebook:
        return self.part.rulebook

    def shown(self, digits: int = DIGITS) -> str:
        book = self.rulebook
        return with_unit(self.value, self.unit, book.zone, digits, book.currency_of(self.unit))

    @cached_property
    def operands(self) -> dict[str, Step]:
        """The step of each name and row-crossing call that was read, by its node's key."""
        return _leaves(self.part, self.trace) if self.trace else {}

    @property
    def input_lines(self) -> list[str]:
        """The lines of each input behind a computed cell, in its keys and period."""
        trace = self.trace
        return lines_behind(trace.scope, trace.row, self.part.dataset.log) if trace else []

    @cached_property
    def values(self) -> dict[str, str]:
        """What to write in place of each part of the formula that was read."""
        zone = self.rulebook.zone
        return {key: as_operand(s.value, s.unit, zone) for key, s in self.operands.items()}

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
        if self.is_outright and self.tests:
            return f"{self.filled}, since {self.tests[-1]}"
        return self.filled

    @property
    def tests(self) -> list[str]:
        """The conditions that chose its branch, with their values."""
        if not (self.trace and self.formula):
            return []
        lines = []
        for condition, holds in self.trace.tests:
            written, filled = self.formula.source(condition), Plain(self.values).write(condition)
            outcome = "unknown" if holds is None else str(holds).lower()
            detail = f": {filled}" if isinstance(condition, Call) else ""
            lines.append(f"{written} is {outcome}{detail}")
        return lines

    def _steps(self, nodes: list[Node]) -> list[Step]:
        assert self.trace is not None
        read = [self.operands[leaf.key] for node in nodes for leaf in self.trace.read_in(node)]
        return [step for step in dict.fromkeys(read) if step.status != "argument"]

    @cached_property
    def inputs(self) -> list[Step]:
        """The steps that its value was computed from, and any condition that decided it."""
        if self.crossing:
            steps = (_step_in(self.part, *place) for place in self.crossing.cells)
            return [step for step in steps if step]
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


def _describe_row(frame: Frame, row: int, rulebook: Rulebook) -> str:
    names = ", ".join(frame.keys[key].item(row) for key in frame.table.entity_keys)
    when = rulebook.zone.short(int(frame.times[row])) if frame.table.time_key else ""
    return " at ".join(filter(None, [names, when]))


def _step_in(part: TermRun, view: TableView, name: str, row: int) -> Step | None:
    """None for a row under a rulebook that has no such column."""
    assert isinstance(view, View)
    session, row = view.owner(row)
    if name not in session.rulebook.tables[view.frame.name].columns:
        return None
    own = next(other for other in part.timeline.parts if other.term.window == session.window)
    return cell_step(own, session, (view.frame.name, name), row)


def cell_step(part: TermRun, session: Source, ref: Ref, row: int) -> Step:
    table, name = ref
    frame = session.frame(table)
    plan = part.plan
    is_whole = session is part.session
    if plan and ref in (plan.readers if is_whole else plan.handed_down):
        # Only the row's own partition, or only the whole run, has the rows that it came from.
        keys = [values.take(np.array([row])) for values in frame.keys.values()]
        session = part.session_for(frame.keys[plan.key].item(row) if is_whole else None)
        frame = session.frame(table)
        row = int(frame.find(keys, 1)[0])
    column = part.rulebook.column(ref)
    values = session.column(ref)
    supplied, origin = frame.supplied(name, np.array([row])), frame.origin(name, row)
    where = _describe_row(frame, row, part.rulebook)
    step = Step(
        part,
        column.label,
        column.title,
        column.unit,
        values.item(row),
        identity=(part.rulebook.id, ref, where, origin),
        status="missing" if column.default is None else "default",
        row=where,
        reason=reason_text(values.reason_at(row)),
        cite=column.spec.cite,
        caveats=values.caveats_at(row),
        table=table,
        column=name,
        keys={key: cells.item(row) for key, cells in frame.keys.items()},
    )
    if column.role == "key":
        step.status = "key"
    elif supplied is not None and not supplied.reason_at(0) and origin is not None:
        step.status, step.source = "supplied", part.dataset.log.where(origin)
    elif column.formula:
        _work_out(step, RowScope(session.view(table), column, np.array([row])))
    elif supplied is not None and origin is not None:
        step.source = part.dataset.log.where(origin)
    return step


def _work_out(step: Step, scope: RowScope) -> None:
    column = scope.column
    assert column.formula is not None
    step.status, step.source = "computed", str(column.formula_spot.key)
    step.formula, step.trace = column.formula, Trace(scope, column.formula.root)
    step.readings = readings_of(column, step.rulebook)


def readings_of(column: Column, rulebook: Rulebook) -> list[str]:
    chosen = [(name, rulebook.choice(name)) for name in column.readings]
    selectable = [f"{n}={c}: {rulebook.readings[n].spec.choices[c]}" for n, c in chosen]
    return [*filter(None, [column.spec.reading.strip()]), *selectable]


def _leaves(part: TermRun, trace: Trace) -> dict[str, Step]:
    return {key: _leaf(part, trace, *read) for key, read in trace.leaves.items()}


def _leaf(part: TermRun, trace: Trace, node: Node, values: Values) -> Step:
    scope, row = trace.scope, trace.row
    frame, rulebook = scope.view.frame, part.rulebook
    values = one_row(values)
    where = _describe_row(frame, row, rulebook)
    arguments = tuple(cell(value) for value in scope.variables.values())
    step = Step(
        part,
        label=node.key,
        title=node.key,
        unit="",
        value=values.item(),
        identity=(rulebook.id, frame.name, node.key, where, arguments),
        status="missing",
        reason=reason_text(values.reason_at()),
        caveats=values.caveats_at(),
    )
    if isinstance(node, Call):
        assert scope.column.formula is not None
        step.label, step.row = scope.column.formula.source(node), where
        _describe_call(step, scope, node)
    elif node.key in scope.variables:
        step.status, step.unit = "argument", scope.column.spec.of.get(node.key, "")
    elif node.key in rulebook.parameters:
        _describe_parameter(step, rulebook.parameters[node.key])
    elif isinstance(node, Name):
        view: TableView = scope.view
        if node.table not in (None, frame.name):
            view, rows = matching_rows(scope, str(node.table))
            row = int(np.broadcast_to(rows, frame.size)[row])
        if row >= 0 and (found := _step_in(part, view, node.name, row)):
            return found
        step.title = rulebook.column((view.frame.name, node.name)).title
    return step


def _describe_call(step: Step, scope: RowScope, call: Call) -> None:
    if isinstance(operator := record_of(call), Operator):
        wide = scope.widened(call, operator)
        row = int(np.asarray(wide.rows)[0])
        step.status, step.title = "across rows", step.label
        step.unit = unit_shown(scope, call, operator, step.value)
        rows_read = wide if operator.by_block else wide.narrowed(None, {})
        step.operator, step.crossing = operator, operator.reads(call, rows_read, row)
        return
    inner = scope.inside(call)
    step.title, step.unit, step.cite = inner.column.title, inner.column.unit, inner.column.spec.cite
    _work_out(step, inner)
    traces = [Trace(scope, argument) for argument in call.args]
    read = [leaf for trace in traces for leaf in _leaves(step.part, trace).values()]
    step.arguments = [other for other in read if other.status != "argument"]


def _describe_parameter(step: Step, parameter: Parameter) -> None:
    step.title, step.unit, step.cite = parameter.spec.title, parameter.unit, parameter.spec.cite
    if parameter.setting is None:
        step.status, step.source = "parameter", str(parameter.place)
    else:
        step.status, step.source = "setting", "--set"
    step.readings = [parameter.spec.reading.strip()] if parameter.spec.reading else []
    step.identity = (step.rulebook.id, parameter.name, step.value)
