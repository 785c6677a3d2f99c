"""Finding the figure that a user asks about."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from ..columns import Array, RulesError, listed, quoted, unknown_name
from ..evaluation import Session, TermRun, own_rows, rows_where
from ..inputs import parse_time
from ..results import RULEBOOK, Run
from ..rulebook import Column, Ref, Table
from .steps import Step, cell_step


def explain(
    run: Run,
    label: str,
    name: str | None = None,
    at: str | None = None,
    where: Mapping[str, str] | None = None,
) -> tuple[Step, int]:
    """The first figure that fits, and how many do. `name` is a value of the table's first key."""
    column = _column(run, label)
    table = run.definitions[column.table]
    wanted = dict(where or {})
    if table.time_key:
        at = wanted.pop(table.time_key, at)
    if name is not None:
        if not table.entity_keys:
            raise RulesError(f"the rows of {table.name} have no name; leave out --resource")
        wanted[table.entity_keys[0]] = name
    for key, value in wanted.items():
        if key not in table.keys:
            raise unknown_name(f"key of {table.name}", key, table.keys)
        names = table.key_values.get(key) or run.dataset.names(key)
        if names and value not in names:
            raise unknown_name(key, value, names)
    instant = None if at is None else parse_time(at, run.dataset.zone)
    found = list(_matches(run, column, wanted, instant))
    if not found:
        raise RulesError(_no_row(run, table, wanted, instant))
    having = [match for match in found if match[0].rulebook.labelled(label)]
    if not having:
        books = listed(part.rulebook.id for part, _, _ in found)
        raise RulesError(f"{books}, which applies there, has no {label}")
    part, session, rows = having[0]
    count = sum(rows.size for _, _, rows in having)
    return cell_step(part, session, column.ref, int(rows[0])), count


def step_at(run: Run, label: str, keys: Mapping[str, Any]) -> Step | None:
    """The figure in a row with these keys, a time being in milliseconds, and perhaps `rulebook`.

    None if there is no such row, or its rulebook has no such column.
    """
    column = _column(run, label)
    table = run.definitions[column.table]
    names = {key: keys[key] for key in table.entity_keys if key in keys}
    instant = keys.get(table.time_key or "")
    for part, session, rows in _matches(run, column, names, instant):
        book = part.rulebook
        if book.labelled(label) and keys.get(RULEBOOK, book.id) == book.id:
            # Spans may overlap, so the one that begins then comes before one that holds the time.
            begins = rows[session.frame(table.name).times[rows] == instant] if instant else rows
            row = begins[0] if begins.size else rows[0]
            return cell_step(part, session, column.ref, int(row))
    return None


def _column(run: Run, label: str) -> Column:
    for book in reversed(run.rulebooks):
        if (column := book.labelled(label)) and not column.spec.of:
            return column
    known = {c.label: c for book in run.rulebooks for c in book.columns if not c.spec.of}
    if bare := [column.label for column in known.values() if column.name == label]:
        raise RulesError(f"name the table too: {listed(bare)}")
    raise unknown_name("column", label, known)


def _matches(
    run: Run, column: Column, names: Mapping[str, str], instant: int | None
) -> Iterator[tuple[TermRun, Session, Array]]:
    """The rows that fit under each rulebook."""
    table = column.table
    during = None if instant is None else (instant, instant + 1)
    for part in run.parts:
        if table in part.rulebook.tables:
            session = _session(part, column.ref, names)
            rows = rows_where(session, table, names, during)
            is_own = np.broadcast_to(own_rows(session, table), session.frame(table).size)
            if is_own[rows].any():
                yield part, session, rows[is_own[rows]]


def _session(part: TermRun, ref: Ref, names: Mapping[str, str]) -> Session:
    """A name's own partition spares computing the others, where it alone gives the figure."""
    plan = part.plan
    if plan is None or (ref in part.rulebook.analysis.uses and not plan.is_local(ref)):
        return part.session
    stored = (name for store in part.dataset.stores.values() for name in store.sizes)
    return part.session_for(names.get(plan.key) or (next(stored) if ref[0] in plan.bulk else None))


def _no_row(run: Run, table: Table, wanted: Mapping[str, Any], instant: int | None) -> str:
    rows = run.table(table.name, [])
    if rows.size == 0:
        return f"{table.name} has no rows for these inputs"
    asked, has = f"{table.name} has no row", "it has rows"
    if wanted:
        asked += f" for {listed(map(quoted, wanted.values()))}"
    if instant is not None:
        asked += f" at {run.zone.short(instant)}"
    if table.entity_keys:
        _, names = rows.labels(table.entity_keys[0])
        has += f" for {listed(map(quoted, sorted(names)))}"
    if table.time_key:
        times = rows.cells(table.time_key)
        has += f" from {run.zone.short(int(times.min()))} to {run.zone.short(int(times.max()))}"
    return f"{asked}; {has}"
