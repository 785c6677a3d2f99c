"""Our figures against a statement's."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from ..columns import Array, RulesError, Values, concatenate, counted, listed, select
from ..inputs import Dataset
from ..results import ResultTable, Run, optional
from ..rulebook import MONEY, Column
from .cells import CommonPeriods
from .statement import parse_period, possible_periods, read_statement

_MOST_DECIMALS, _FEWEST_DECIMALS = 6, 2
_NOISE = 1e-9
_EXPLAINED_SHARE = 0.9
KINDS = {
    "resource": "text",
    "start": "time",
    **dict.fromkeys(("figure", "status"), "text"),
    **dict.fromkeys(("ours", "statement", "difference", "at_stake"), "number"),
    "explained_by": "text",
}


def reconcile(
    result: Run, argument: str, tolerance: float, period: str | None = None
) -> Reconciliation:
    length = parse_period(period) if period else None
    statement = read_statement(result, argument)
    result.dataset.log.remarks |= statement.log.remarks
    return Reconciliation(result, statement, tolerance, length)


@dataclass(eq=False)
class Reconciliation:
    result: Run
    statement: Dataset
    tolerance: float
    """In money. Other figures may differ by the rounding of the statement's own digits."""
    period: int | None = None
    """The length of the statement's rows, if the user gave it."""

    def __post_init__(self) -> None:
        name = self.statement.sources[0].target.table
        batch, definition = self.statement.tables.get(name), self.result.definitions.get(name)
        if batch is None or definition is None or not definition.time_key:
            raise RulesError(f"a statement of {name} cannot be reconciled under these rules")
        known = {c.name: c for c in self.result.columns_of(name)}
        self.columns = [known[n] for n in batch.columns if n in known and known[n].kind == "number"]
        self.figures = [column for column in self.columns if column.spec.summary]
        if not self.figures:
            wanted = listed(c.name for c in known.values() if c.spec.summary and c.kind == "number")
            raise RulesError(f"{self.statement.log.sheets[0]}: a statement needs one of {wanted}")
        self.ours = self.result.table(name, [column.name for column in self.columns])
        if self.ours.size == 0:
            raise RulesError(f"the inputs give no {name} to reconcile")
        columns = dict(batch.columns)
        for key in definition.entity_keys:
            _, names = self.ours.labels(key)
            if self.statement.names(key) == [key] and key not in names:
                if len(names) > 1:
                    raise RulesError(
                        f"the statement needs the column '{key}', since the inputs name several"
                    )
                columns[key] = Values.of(names[0])
        self.theirs = ResultTable(
            name, self.ours.zone, batch.size, columns, self.ours.kinds, definition.keys
        )

    @cached_property
    def cells(self) -> CommonPeriods:
        books = [book for book in self.result.rulebooks if self.ours.name in book.tables]
        own = max(book.period(self.ours.name) or 0 for book in books)
        options = [
            CommonPeriods([self.ours, self.theirs], max(own, length) if own else None, edges)
            for length, edges in possible_periods(self.statement, self.theirs, self.period)
        ]
        return min(options, key=self._misfit)

    def _misfit(self, cells: CommonPeriods) -> float:
        """How far the statement's rows are from what we have in their periods, if anything."""
        figure = max(self.figures, key=lambda column: column.is_additive)
        gaps = np.nan_to_num(cells.of(self.ours, figure)) - cells.of(self.theirs, figure)
        return round(float(np.nansum(np.abs(gaps))), 6)

    def _allowance(self, column: Column) -> float:
        if column.unit == MONEY:
            return self.tolerance + _NOISE
        data = self.theirs.cells(column.name)[self.theirs.known(column.name)]
        exact = (
            n
            for n in range(_FEWEST_DECIMALS, _MOST_DECIMALS)
            if np.allclose(data, data.round(n), 0, _NOISE)
        )
        decimals = next(exact, None)
        return 10.0**-_MOST_DECIMALS if decimals is None else 0.5 * 10.0**-decimals + _NOISE

    @cached_property
    def _sides(self) -> dict[str, tuple[Array, Array, Array]]:
        """Each column on our side and on theirs, and where they differ."""
        sides = {}
        for column in self.columns:
            ours, theirs = self.cells.of(self.ours, column), self.cells.of(self.theirs, column)
            sides[column.name] = ours, theirs, np.abs(ours - theirs) > self._allowance(column)
        return sides

    def _needs(self, column: Column) -> set[str]:
        books = [b for b in self.result.rulebooks if column.label in {c.label for c in b.columns}]
        needed = {ref for book in books for ref in book.analysis.needs([column.ref])}
        return {name for table, name in needed if table == column.table and name != column.name}

    def _supposing(self, causes: list[Column], figure: Column) -> Array:
        """Our figure, had we the statement's values of some columns."""
        pieces = []
        for part in self.result.parts:
            session, name = part.session, self.ours.name
            frame = session.frame(name)
            rows = ResultTable(
                name, self.ours.zone, frame.size, dict(frame.keys), self.ours.kinds, self.ours.keys
            )
            places = self.cells.places(rows)
            for cause in (c for c in causes if c.name in frame.table.columns):
                _, theirs, differs = self._sides[cause.name]
                taken = differs[places] & (places >= 0)
                values = select(
                    [(taken, Values(theirs[places])), (~taken, session.column(cause.ref))]
                )
                session = session.supposing(cause.ref, values)
            rows.columns[figure.name] = session.column(figure.ref)
            pieces.append(
                rows.take(np.broadcast_to(part.term.window.holds(frame.times), frame.size))
            )
        columns = {
            n: concatenate([(p.columns[n], p.size) for p in pieces]) for n in pieces[0].columns
        }
        size = sum(piece.size for piece in pieces)
        return self.cells.of(
            ResultTable(name, self.ours.zone, size, columns, self.ours.kinds, self.ours.keys),
            figure,
        )

    def _explanations(self, figure: Column) -> dict[int, str]:
        ours, theirs, differs = self._sides[figure.name]
        needs = self._needs(figure)
        causes = [c for c in self.columns if c.name in needs and c.unit != MONEY]
        causes = [cause for cause in causes if (self._sides[cause.name][2] & differs).any()]
        found: dict[int, str] = {}
        for tried in [[cause] for cause in causes] + [causes] * (len(causes) > 1):
            left = np.abs(self._supposing(tried, figure) - theirs)
            closes = left <= np.maximum(
                (1 - _EXPLAINED_SHARE) * np.abs(ours - theirs), self.tolerance
            )
            for cell in np.flatnonzero(closes & differs).tolist():
                sides = [(c.name, *(side[cell] for side in self._sides[c.name])) for c in tried]
                told = [
                    f"{name} (ours {a:.6g}, statement {b:.6g})"
                    for name, a, b, apart in sides
                    if apart
                ]
                found.setdefault(cell, " and ".join(told))
        return found

    @cached_property
    def differences(self) -> ResultTable:
        """Largest first. Money that is part of another figure is at stake only once."""
        money = [column for column in self.figures if column.unit == MONEY]
        parts = {name for column in money for name in self._needs(column)}
        has_ours, has_theirs = self.cells.has(self.ours), self.cells.has(self.theirs)
        records: list[list[Any]] = []
        for figure in self.figures:
            ours, theirs, differs = self._sides[figure.name]
            is_top = figure.name not in parts if money else figure is self.figures[0]
            is_listed = is_top and (figure in money or not money)
            statuses = {
                "differs": differs,
                "we cannot compute it": has_ours & np.isnan(ours) & ~np.isnan(theirs),
                "blank on the statement": has_theirs & np.isnan(theirs) & (np.abs(ours) > 0),
                "only on the statement": ~has_ours & is_listed & (theirs != 0),
                "only in ours": ~has_theirs & is_listed & (ours != 0),
            }
            causes = self._explanations(figure) if differs.any() else {}
            for status, rows in statuses.items():
                for cell in np.flatnonzero(rows).tolist():
                    a, b = optional(ours[cell]), optional(theirs[cell])
                    gap = round((a or 0) - (b or 0), 9)
                    stake = abs(gap) if is_top and figure in money else None
                    start = int(np.asarray(self.cells.starts)[cell])
                    difference = gap if status == "differs" else None
                    records.append(
                        [
                            self.cells.name(cell),
                            start,
                            figure.name,
                            status,
                            a,
                            b,
                            difference,
                            stake,
                            causes.get(cell),
                        ]
                    )
        stakes: dict[tuple[str, int], float] = {}
        for record in records:
            stakes[record[0], record[1]] = stakes.get((record[0], record[1]), 0) + (record[7] or 0)
        records.sort(key=lambda r: (-stakes[r[0], r[1]], r[0], r[1], -(r[7] or 0), -abs(r[6] or 0)))
        return ResultTable.of_records("differences", self.ours.zone, KINDS, records)

    @property
    def warnings(self) -> list[str]:
        """Inputs on the statement that are not ours, though its figures are."""
        agrees = ~np.any([self._sides[figure.name][2] for figure in self.figures], axis=0)
        return [
            f"the statement's {name} is not ours in {counted(cells.size, 'period')} whose figures"
            f" agree, first at {self.cells.start(cells[0])}: {theirs[cells[0]]:.6g} against"
            f" {ours[cells[0]]:.6g}"
            for name, (ours, theirs, differs) in self._sides.items()
            if (cells := np.flatnonzero(differs & agrees)).size
        ]

    @property
    def at_stake(self) -> float:
        table = self.differences
        return round(float(table.cells("at_stake")[table.known("at_stake")].sum()), 6)
