"""`table.column`: the one row of another table that shares this row's keys and holds its time."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from ...columns import Array, Values, reason
from ...formula import Name
from ..frame import NO_ROW, pick

if TYPE_CHECKING:
    from ..scope import RowScope


def look_up(scope: RowScope, node: Name) -> Values:
    table = str(node.table)
    values = scope.session.column((table, node.name))
    spec = scope.session.rulebook.tables[table].spec
    has_every_row = set(spec.keys) <= set(scope.frame.table.entity_keys) and any(
        source.table == scope.frame.name and not source.keys for source in spec.rows_from
    )
    if values.is_not_given or (has_every_row and values.data.ndim == values.reasons.ndim == 0):
        return values
    rows = matching_rows(scope, table)
    rows = rows if scope.rows is None or rows.ndim == 0 else rows[scope.rows]
    found = pick(values, rows, reason(f"no row of {table} matches"))
    for key in scope.session.rulebook.tables[table].entity_keys:
        if (why := scope.leaf(Name(key)).why) is not None:
            found = found.without(why != 0, why)
    return found


def _keys(scope: RowScope, table: str) -> list[Values]:
    return [scope.whole(Name(key)) for key in scope.session.rulebook.tables[table].entity_keys]


def matching_rows(scope: RowScope, table: str) -> Array:
    return scope.session.keep(("lookup", scope.frame.name, table), lambda: _match(scope, table))


def _match(scope: RowScope, table: str) -> Array:
    session, frame = scope.session, scope.frame
    other = session.frame(table)
    if other.size == 0:
        return np.asarray(NO_ROW)
    wanted = other.grouping.find(_keys(scope, table))
    if not other.table.time_key:
        return other.rows_at(wanted)
    wanted = other.grouping.with_time(wanted, frame.times)
    rows = other.index.before(wanted, "right")
    rows -= 1
    ends = other.grouping.with_time(other.grouping.ids, session.ends(other))
    # Where the other rows leave no gap, only those past the last can miss.
    is_unbroken = (ends[:-1] == other.index.keys[1:]).all()
    rows[(ends[-1] if is_unbroken else ends[rows]) <= wanted] = NO_ROW
    return rows
