"""Rules that read their own earlier rows, recomputed until no row changes."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from math import isqrt
from typing import Protocol

import numpy as np

from ..columns import (
    DTYPES,
    NO_ROW,
    Array,
    Rows,
    Sorted,
    Values,
    differs,
    expand,
    limits,
    run_starts,
    unique,
)
from ..formula import Call, Node, record_of, walk
from ..operators import Operator
from ..rulebook import Column, Ref, Rulebook, reachable
from .scope import RowScope
from .views import View

_WHOLE_PASSES = 3
_ROWS_PER_STEP = 5_000
"""Rows that take as long to compute as the formulas take to walk."""


class Guessing(Protocol):
    """A session in which the cycle's columns hold the values so far."""

    @property
    def rulebook(self) -> Rulebook: ...

    @property
    def columns(self) -> dict[Ref, Values]: ...

    def view(self, table: str) -> View: ...

    def evaluate(self, column: Column, rows: Rows | None = None) -> Values: ...


def carries(cycle: Sequence[Column]) -> list[tuple[Column, Call]] | None:
    """The calls that read a cycle's earlier rows; None if it reads other rows in any other way."""
    names = {column.name for column in cycle}

    def is_in_cycle(node: Node) -> bool:
        return any(
            getattr(n, "name", None) in names or getattr(n, "function", None) in names
            for n in walk(node)
        )

    def crossings(root: Node) -> Iterator[Call]:
        calls = (node for node in walk(root) if isinstance(node, Call))
        return (c for c in calls if isinstance(record_of(c), Operator) and is_in_cycle(c))

    def is_plain(call: Call) -> bool:
        record = record_of(call)
        is_carry = isinstance(record, Operator) and record.carried_from is not None
        return (
            is_carry
            and not any(crossings(call.args[0]))
            and not any(map(is_in_cycle, call.options.values()))
        )

    found = [
        (column, call)
        for column in cycle
        if column.formula
        for call in crossings(column.formula.root)
    ]
    in_one_table = len({column.table for column in cycle}) == 1
    return found if in_one_table and all(is_plain(call) for _, call in found) else None


def settle(guesses: Guessing, cycle: Sequence[Column]) -> None:
    columns, calls = [column for column in cycle if not column.spec.of], carries(cycle)
    size = max(guesses.view(column.table).frame.size for column in columns)
    passes = _WHOLE_PASSES if calls else limits.RECURRENCE_WORK // (size + _ROWS_PER_STEP) + 2
    readers, stale = _readers(guesses.rulebook, cycle), {column.ref for column in columns}
    for _ in range(passes):
        for column in (column for column in columns if column.ref in stale):
            guess = guesses.evaluate(column)
            stale.remove(column.ref)
            if differs(guesses.columns[column.ref], guess).any():
                stale |= readers[column.ref]
            guesses.columns[column.ref] = guess
        if not stale:
            return
    if not calls:
        raise columns[0].place.error(
            f"{columns[0].label} is carried over too many rows to settle",
            "read it only as the first argument of Previous, in its own table",
        )
    _RowByRow(guesses, columns, calls).settle()


def _readers(rulebook: Rulebook, cycle: Sequence[Column]) -> dict[Ref, set[Ref]]:
    """For each column of a cycle, those that read it, directly or through a rule with arguments."""
    uses, called = rulebook.analysis.uses, {column.ref for column in cycle if column.spec.of}
    readers: dict[Ref, set[Ref]] = defaultdict(set)
    for column in (column for column in cycle if not column.spec.of):
        direct = uses[column.ref].all_columns
        for ref in reachable(direct, lambda ref: uses[ref].all_columns if ref in called else []):
            readers[ref].add(column.ref)
    return readers


class _RowByRow:
    """Only rows whose earlier row has changed are recomputed.

    All of those at once, while that is cheap; after that in order of time.
    """

    def __init__(
        self, guesses: Guessing, columns: list[Column], calls: list[tuple[Column, Call]]
    ) -> None:
        self._guesses, self._columns = guesses, columns
        self._view = view = guesses.view(columns[0].table)
        earlier = np.concatenate([_earlier_rows(view, *call) for call in calls])
        later = np.tile(np.arange(view.frame.size), len(calls))[earlier != NO_ROW]
        earlier = earlier[earlier != NO_ROW]
        order = np.argsort(earlier, kind="stable")
        self._later = later[order]
        self._firsts = Sorted(earlier[order]).before(np.arange(view.frame.size + 1))
        times = view.frame.times if view.frame.table.time_key else None
        self._times = times if times is not None and (times[earlier] < times[later]).all() else None
        for column in columns:
            values = guesses.columns[column.ref].as_kind(column.kind)
            cells = Values(np.full(view.frame.size, values.data, DTYPES[column.kind]))
            cells.why = np.full(view.frame.size, values.reasons)
            cells.caveats = {
                c: np.full(view.frame.size, rows) for c, rows in values.caveats.items()
            }
            guesses.columns[column.ref] = cells

    def settle(self) -> None:
        size = self._view.frame.size
        unsettled, spent = np.arange(size), 0.0
        turns = [] if self._times is None else _turns(self._times)
        budget = len(turns) or np.inf
        while unsettled.size and spent < budget:
            spent += 1 + unsettled.size / _ROWS_PER_STEP
            if spent * _ROWS_PER_STEP > limits.RECURRENCE_WORK:
                column = self._columns[0]
                raise column.place.error(
                    f"{column.label} is carried over too many rows to settle",
                    "carry it forward in time",
                )
            unsettled = unique(self._recomputed(unsettled))
        is_unsettled = np.zeros(size, bool)
        is_unsettled[unsettled] = True
        while is_unsettled.any():
            for rows in turns:
                if (rows := rows[is_unsettled[rows]]).size:
                    is_unsettled[rows] = False
                    is_unsettled[self._recomputed(rows)] = True
        for column in self._columns:
            # This drops the reasons and caveats that no row has any more.
            self._guesses.columns[column.ref] = self._guesses.columns[column.ref].mapped(np.asarray)

    def _recomputed(self, rows: Array) -> Array:
        """Gives the rows that read those which changed."""
        changed = np.zeros(rows.size, bool)
        for column in self._columns:
            cells, new = self._guesses.columns[column.ref], self._guesses.evaluate(column, rows)
            changed |= differs(cells.take(rows), new)
            cells.data[rows], cells.reasons[rows] = new.data, new.reasons
            if fresh := new.caveats.keys() - cells.caveats.keys():
                masks = {caveat: np.zeros(cells.data.size, bool) for caveat in fresh}
                cells.caveats = {**cells.caveats, **masks}
            for caveat, mask in cells.caveats.items():
                mask[rows] = new.caveats.get(caveat, False)
        low, high = self._firsts[rows[changed]], self._firsts[rows[changed] + 1]
        return np.asarray(self._later[expand(low, high - low)[1]])


def _turns(times: Array) -> list[Array]:
    """Time is cut into stretches that are walked side by side: the rows of each step.

    Each walk settles one more stretch at least, so at worst this takes the steps of one pass.
    Most carries soon forget where they began, and then a few walks settle all of them.
    """
    instants, ranks = np.unique(times, return_inverse=True)
    steps = ranks % max(isqrt(instants.size), times.size // _ROWS_PER_STEP)
    order = np.argsort(steps, kind="stable")
    return np.split(order, run_starts(steps[order])[1:])


def _earlier_rows(view: View, column: Column, call: Call) -> Array:
    """The row of this term that each row reads, if any."""
    operator = record_of(call)
    assert isinstance(operator, Operator) and operator.carried_from
    scope = RowScope(view, column).widened(call, operator)
    earlier = operator.carried_from(call, scope)
    if scope.rows is None:
        return earlier
    own = np.full(scope.view.frame.size + 1, NO_ROW)
    own[scope.rows] = np.arange(view.frame.size)
    return np.asarray(own[earlier[scope.rows]])
