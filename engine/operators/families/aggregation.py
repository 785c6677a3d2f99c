"""The computation of an aggregate: one value from the matching rows of a table."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import field

import numpy as np

from ...columns import (
    FIRM,
    Array,
    Caveats,
    Empty,
    Values,
    anywhere,
    both,
    cached_property,
    everywhere,
    light_dataclass,
    only,
    per_row,
    put_back,
    resting_on,
    united,
)
from ...formula import Call, Name
from ..kernels import ranges
from ..links import link_of
from ..protocols import TableScope
from .members import Members
from .relation import relation_of


@light_dataclass(frozen=True)
class Counted:
    """The operands in the members that count, and each row's range of them."""

    operands: list[Array]
    low: Array
    high: Array
    aggregation: Aggregation


@light_dataclass(frozen=True, kw_only=True)
class Reduction:
    """What sets one aggregate apart from the others."""

    reduce: Callable[[Counted], Values]
    heaviest: Callable[[Array], Array]
    """Given the last operand of the members that count, those that an explanation shows."""
    over_no_rows: float | bool | Empty = Empty.NOT_APPLICABLE
    settled_by: bool | None = None
    """One member with this value settles the answer, however little is known of the others."""
    takes_last: bool = False
    """Only the last member with a value matters."""
    weighs_by_time: bool = False
    """It gets one more operand: the milliseconds of each member that lie in the window."""
    options: Mapping[str, str] = field(default_factory=dict)


class Aggregation:
    def __init__(self, scope: TableScope, call: Call, reduction: Reduction) -> None:
        self.scope, self.call, self.reduction = scope, call, reduction
        self.link = link_of(call, scope.view.frame.table, scope.tables)
        self.relation = relation_of(scope, call, self.link)
        self.other = self.relation.other

    @property
    def subject(self) -> str:
        """What it reads, for reasons."""
        first, table = self.call.args[0], self.link.table
        return f"{table}.{first.name}" if isinstance(first, Name) else table

    @cached_property
    def _over_no_rows(self) -> Values:
        outcome = self.reduction.over_no_rows
        if outcome is Empty.UNKNOWN:
            return Values.empty(f"{self.subject} has no value for this row")
        if isinstance(outcome, Empty):
            return Values.empty(f"no row of {self.link.table} counts", outcome)
        return Values(outcome)

    @cached_property
    def _population(self) -> Values:
        stated = self.call.options.get("complete")
        if stated and self.scope.whole(stated).holds:
            return Values(True)
        return self.other.population(self.relation.shared)

    def result(self) -> Values:
        if self.other.frame.size == 0:
            return self.other.absence() or self._over_no_rows
        if self._population.is_void:
            return self._population
        if (plain := self._plain_column()) is not None:
            return plain
        members = Members(
            self.scope, self.call, self.link, self.relation, None, self.reduction.weighs_by_time
        )
        for values in (members.where, *members.operands):
            if values.is_not_given and members.size:
                return values
        doubt = self.relation.ranges.doubt
        result = self._reduced(members)
        if doubt.why is not None:
            result = result.emptied(~doubt.known, doubt.why)
        return result.assuming(doubt.caveats)

    def _plain_column(self) -> Values | None:
        """Spares matching the rows where the one column read is absent, or is the answer."""
        first = self.call.args[0]
        if not isinstance(first, Name) or "where" in self.call.options:
            return None
        values = self.other.column(first.name)
        if values.is_not_given:
            return values
        has_reading = self.relation.has_reading if self.reduction.takes_last else None
        return None if has_reading is None else self._on_the_clock(values, has_reading)

    def _on_the_clock(self, readings: Values, has_reading: Array) -> Values | None:
        why = self._over_no_rows.reasons
        if not has_reading.ndim:
            return readings.without(~readings.known, why)
        if readings.caveats or readings.is_void:
            return None
        data, known = (
            put_back(cells, has_reading, has_reading.size) if cells.ndim else cells
            for cells in (readings.data, readings.known)
        )
        coverage = self.other.coverage
        caveats = resting_on(coverage.edge, self.relation.in_gaps) if coverage else FIRM
        return Values(data, None, caveats).without(~both(known, has_reading), why)

    def _reduced(self, members: Members) -> Values:
        reduction, low, high = self.reduction, members.low, members.high
        result = self._combined(members)
        why = members.unknown(reduction.takes_last)
        unknown = None if why is None else ranges.first_reason(why, why != 0, low, high)
        if unknown is not None:
            settling = reduction.settled_by
            is_open = np.asarray(settling is None or result.data != settling)
            result = result.without((unknown != 0) & is_open, unknown)
        return result.assuming(self._caveats(members))

    def _combined(self, members: Members) -> Values:
        counts, low, high = members.counted, members.low, members.high
        if not anywhere(counts) or not members.operands:
            return self._over_no_rows
        data = [per_row(operand.data, members.size) for operand in members.operands]
        if self.reduction.weighs_by_time:
            window = (per_row(times.data, low.size) for times in self.relation.window())
            data.append(members.scope.shared_time(*window))
        if not everywhere(counts):
            left_out = np.flatnonzero(~counts)
            first = int(counts.argmax())
            run = slice(first, first + counts.size - left_out.size)
            # Mostly the members left out lie at the two ends, and then nothing need be copied.
            is_one_run = everywhere(counts[run])
            data = [cells[run if is_one_run or not cells.strides[0] else counts] for cells in data]
            low, high = (ends - ranges.before(left_out, ends) for ends in (low, high))
        result = self.reduction.reduce(Counted(data, low, high, self))
        if self._over_no_rows.is_void:
            return result.without(high == low, self._over_no_rows.reasons)
        return result

    def _caveats(self, members: Members) -> Caveats:
        coverage, low, high = self.other.coverage, members.low, members.high
        if coverage is None and not members.caveats and not self._population.caveats:
            return FIRM
        if self.reduction.takes_last:
            low, past = self._after_the_last(members)
        else:
            past = self.relation.falls_short
        caveats = united(
            ranges.caveats_within(members.caveats, members.size, low, high),
            resting_on(coverage.edge, past) if coverage else FIRM,
            self._population.caveats,
        )
        if not caveats or self.reduction.settled_by is None or not members.operands:
            return caveats
        is_firm = ~Values(True, None, members.caveats).provisional
        settles = (
            members.counted & is_firm & (members.operands[0].data == self.reduction.settled_by)
        )
        return only(caveats, ranges.count(per_row(settles, members.size), low, high) == 0)

    def _after_the_last(self, members: Members) -> tuple[Array, Array]:
        """The first member that matters, and where the time from then on lacks rows."""
        low, high = members.low, members.high
        # With `within`, the author has said how old a value may be.
        if "within" in self.call.options and not members.caveats and everywhere(high > low):
            return low, np.asarray(False)
        marks = np.flatnonzero(per_row(members.counted, members.size))
        last = np.append(-1, marks)[ranges.before(marks, high)]
        is_found = last >= low
        first = np.where(is_found, last, low)
        if not self.link.by_time or not members.size:
            return first, self.relation.falls_short
        if "within" in self.call.options:
            return first, (high == low) & self.relation.falls_short
        rows = last if members.scope.inner_rows is None else members.scope.inner_rows[last]
        return first, self.relation.reaches_past(
            np.where(is_found, self.other.frame.times[rows], 0)
        )
