"""`table.column`: the one row of another table that shares this row's keys and holds its time."""

from __future__ import annotations

import numpy as np

from ..columns import NO_ROW, Array, Values, doubted, everywhere, reason
from ..formula import Name
from .protocols import TableScope, TableView


def look_up(scope: TableScope, node: Name) -> Values:
    other, rows = matching_rows(scope, str(node.table))
    no_match = reason(f"no row of {node.table} matches")
    if other.frame.size == 0:
        return (
            other.column(node.name) if node.name not in other.frame.keys else Values.void(no_match)
        )
    rows = rows if scope.rows is None or rows.ndim == 0 else rows[scope.rows]
    is_matched = everywhere(rows != NO_ROW)
    existing = rows if is_matched else np.where(rows == NO_ROW, rows.max(initial=0), rows)
    found = other.column(node.name, existing)
    if found.is_not_given:
        return found
    if not is_matched:
        found = found.emptied(np.asarray(rows == NO_ROW), no_match)
    for key in other.frame.table.entity_keys:
        found = doubted(found, scope.leaf(Name(key)))
    return found


def matching_rows(scope: TableScope, table: str) -> tuple[TableView, Array]:
    """The table, and the row there of each row here."""
    return scope.view.keep(("lookup", table), lambda: _match(scope, table))


def _match(scope: TableScope, table: str) -> tuple[TableView, Array]:
    frame = scope.view.frame
    view = scope.other(table, lambda: (int(frame.times.min()), int(frame.times.max()) + 1))
    other = view.frame
    if other.size == 0:
        return view, np.asarray(NO_ROW)
    wanted = other.grouping.find([scope.whole(Name(key)) for key in other.table.entity_keys])
    if not other.table.time_key:
        return view, other.rows_at(wanted)
    wanted = other.grouping.with_time(wanted, frame.times)
    rows = other.index.before(wanted, "right")
    rows -= 1
    ends = other.grouping.with_time(other.grouping.ids, view.ends)
    # Where the other rows leave no gap, only those past the last can miss.
    is_unbroken = (ends[:-1] == other.index.keys[1:]).all()
    rows[(ends[-1] if is_unbroken else ends[rows]) <= wanted] = NO_ROW
    return view, rows
