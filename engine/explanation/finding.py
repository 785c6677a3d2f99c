"""Finding the figure that a user asks about, and checking a step in exact arithmetic."""

from __future__ import annotations

from typing import Any

import numpy as np

from ..columns import (
    RulesError,
    Zone,
    arrow,
    distinct,
    intern,
    interned,
    listed,
    quoted,
    unknown_name,
)
from ..evaluation import Session, TermRun
from ..formula import Node
from ..inputs import NO_OFFSET, split, text_readings
from ..results import Run
from .steps import Step, cell_step


def explain(
    result: Run, label: str, name: str | None = None, at: str | None = None
) -> tuple[Step, int]:
    """The first figure that fits, and how many do."""
    known = {c.label: c for book in result.rulebooks for c in book.columns if not c.spec.of}
    if label not in known:
        bare = [column.label for column in known.values() if column.name == label]
        if bare:
            raise RulesError(f"name the table too: {listed(bare)}")
        raise unknown_name("column", label, known)
    ref = known[label].ref
    table = result.definitions[ref[0]]
    key = next(iter(table.entity_keys), None)
    if name is not None and key is None:
        raise RulesError(f"the rows of {table.name} belong to no resource; leave out --resource")
    if name is not None and (names := result.dataset.names(str(key))) and name not in names:
        raise unknown_name(str(key), name, names)
    instant = None if at is None else parse_instant(at, result.dataset.zone)
    found: list[tuple[TermRun, Session, int]] = []
    count = 0
    lacking: list[str] = []
    for part in result.parts:
        if table.name in part.rulebook.tables and (
            instant is None or not table.time_key or part.term.window.holds(np.array(instant))
        ):
            has_column = ref[1] in part.rulebook.tables[table.name].columns
            session = _session(part, ref, name) if has_column else part.session
            rows = _rows(part, session, table.name, name, instant)
            lacking += [part.rulebook.id] * bool(rows.size and not has_column)
            if rows.size and has_column:
                found.append((part, session, int(rows[0])))
                count += rows.size
    if not found and lacking:
        raise RulesError(f"{listed(lacking)}, which applies there, has no {label}")
    if not found:
        raise RulesError(_no_row(result, table.name, name, instant))
    part, session, row = found[0]
    return cell_step(part, session, ref, row), count


def _session(part: TermRun, ref: tuple[str, str], name: str | None) -> Session:
    partitions = part.partitions
    if partitions is None or not partitions.split.is_local(ref):
        return part.session
    is_bulk = ref[0] in partitions.split.bulk
    stored = (n for store in part.dataset.stores.values() for n in store.sizes)
    return part.session_for(name or (next(stored) if is_bulk else None))


def _rows(
    part: TermRun, session: Session, table: str, name: str | None, instant: int | None
) -> Any:
    frame = session.frame(table)
    fits = np.ones(frame.size, bool)
    if name is not None:
        fits &= frame.keys[frame.table.entity_keys[0]].data == intern(name)
    if frame.table.time_key and frame.size:
        fits &= part.term.window.holds(frame.times)
        if instant is not None:
            period = part.rulebook.period(table)
            ends = (
                frame.times + period
                if period and not frame.table.has_spans
                else session.ends(frame)
            )
            fits &= (frame.times <= instant) & (instant < ends)
    return np.flatnonzero(fits)


def _no_row(result: Run, table: str, name: str | None, instant: int | None) -> str:
    rows, definition = result.table(table, []), result.definitions[table]
    if rows.size == 0:
        return f"{table} has no rows for these inputs"
    asked = [f" for {quoted(name)}"] if name else []
    asked += [f" at {result.zone.short(instant)}"] if instant is not None else []
    has = []
    if definition.entity_keys:
        names = sorted(map(interned, distinct(rows.cells(definition.entity_keys[0]))))
        has.append(f"for {listed(map(quoted, names))}")
    if definition.time_key:
        span = rows.cells(definition.time_key)
        has.append(
            f"from {result.zone.short(int(span.min()))} to {result.zone.short(int(span.max()))}"
        )
    return f"{table} has no row{''.join(asked)}; it has rows {' '.join(has)}"


def parse_instant(text: str, zone: Zone) -> int:
    dates, clocks = map(arrow.factorize, split(arrow.strings([text])))
    reading = text_readings(dates, clocks, "mdy")
    if reading.bad[0] or reading.blank[0]:
        raise RulesError(f"{quoted(text)} is not a time such as '2025-10-01 14:05'")
    if reading.offset[0] != NO_OFFSET:
        return int(reading.wall[0] - reading.offset[0])
    first, last = zone.instants(reading.wall)
    if first[0] != last[0]:
        raise RulesError(f"the clocks change at {quoted(text)}; add its offset, such as -04:00")
    return int(first[0])


def holds_exactly(step: Step) -> bool | None:
    """Whether SymPy, in rationals, gives the step's value from its operands, if it has any."""
    from ..formula.symbolic import agrees, evaluate, of_cell, rational

    if step.crossing and step.crossing.terms and step.value is not None:
        terms = [rational(term) for term in step.crossing.terms]
        total = sum(terms[1:], terms[0])
        return agrees(total / len(terms) if step.label.startswith("Mean") else total, step.value)
    trace = step.trace
    if trace is None or step.value is None:
        return None

    def leaf(node: Node) -> Any:
        return of_cell(trace.value(node))

    return agrees(evaluate(trace.root, leaf), step.value)
