"""Finding the figure that a user asks about."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from ..columns import Array, RulesError, distinct, interned, listed, quoted, unknown_name
from ..evaluation import Session, TermRun, own_rows, rows_where
from ..inputs import parse_time
from ..results import RULEBOOK, Run
from ..rulebook import Column, Ref
from .steps import Step, cell_step


def explain(
    run: Run,
    label: str,
    name: str | None = None,
    at: str | None = None,
    where: Mapping[str, str] | None = None,
) -> tuple[Step, int]:
    """The first figure that fits, and how many do. `name` is a value of the table's first key."""
    ref, wanted = _column(run, label).ref, dict(where or {})
    table = run.definitions[ref[0]]
    at = wanted.pop(table.time_key, at) if table.time_key else at
    if name is not None and not table.entity_keys:
        raise RulesError(f"the rows of {table.name} have no name; leave out --resource")
    if name is not None:
        wanted[table.entity_keys[0]] = name
    for key, value in wanted.items():
        if key not in table.keys:
            raise unknown_name(f"key of {table.name}", key, table.keys)
        names = table.key_values.get(key) or run.dataset.names(key)
        if names and value not in names:
            raise unknown_name(key, value, names)
    instant = None if at is None else parse_time(at, run.dataset.zone)
    found = list(_matches(run, ref, wanted, instant))
    having = [match for match in found if ref[1] in match[0].rulebook.tables[table.name].columns]
    if not found:
        raise RulesError(_no_row(run, table.name, wanted, instant))
    if not having:
        books = listed(part.rulebook.id for part, _, _ in found)
        raise RulesError(f"{books}, which applies there, has no {label}")
    part, session, rows = having[0]
    return cell_step(part, session, ref, int(rows[0])), sum(rows.size for _, _, rows in having)


def step_at(run: Run, label: str, keys: Mapping[str, Any]) -> Step | None:
    """The figure in a row with these keys, a time being in milliseconds, and perhaps `rulebook`.

    None if there is no such row, or its rulebook has no such column.
    """
    ref = _column(run, label).ref
    table = run.definitions[ref[0]]
    names = {key: keys[key] for key in table.entity_keys if key in keys}
    instant = keys.get(table.time_key or "")
    for part, session, rows in _matches(run, ref, names, instant):
        has_column = ref[1] in part.rulebook.tables[table.name].columns
        if has_column and keys.get(RULEBOOK, part.rulebook.id) == part.rulebook.id:
            # Spans may overlap, so the one that begins then comes before one that holds the time.
            begins = rows[session.frame(table.name).times[rows] == instant] if instant else rows
            return cell_step(part, session, ref, int((begins if begins.size else rows)[0]))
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
    run: Run, ref: Ref, names: Mapping[str, str], instant: int | None
) -> Iterator[tuple[TermRun, Session, Array]]:
    for part in run.parts:
        if ref[0] in part.rulebook.tables:
            session = _session(part, ref, names)
            during = None if instant is None else (instant, instant + 1)
            rows = rows_where(session, ref[0], names, during)
            rows = rows[
                np.broadcast_to(own_rows(session, ref[0]), session.frame(ref[0]).size)[rows]
            ]
            if rows.size:
                yield part, session, rows


def _session(part: TermRun, ref: Ref, names: Mapping[str, str]) -> Session:
    """A name's own partition spares computing the others, where it alone gives the figure."""
    plan = part.plan
    if plan is None or (ref in part.rulebook.analysis.uses and not plan.is_local(ref)):
        return part.session
    stored = (name for store in part.dataset.stores.values() for name in store.sizes)
    return part.session_for(names.get(plan.key) or (next(stored) if ref[0] in plan.bulk else None))


def _no_row(result: Run, table: str, wanted: Mapping[str, Any], instant: int | None) -> str:
    rows, definition = result.table(table, []), result.definitions[table]
    if rows.size == 0:
        return f"{table} has no rows for these inputs"
    asked = [f" for {listed(map(quoted, wanted.values()))}"] if wanted else []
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
