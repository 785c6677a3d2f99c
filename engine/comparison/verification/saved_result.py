"""One result of a saved run, set against the same table of a recomputed run."""

from __future__ import annotations

from dataclasses import dataclass, replace
from pathlib import Path

from ...columns import RulesError
from ...results import FINDINGS, ResultTable, Run
from ...results.saved import SavedRun, SavedTable, cells_in, column_digests, written
from .differences import TableDifference, table_difference, wording_of


class DamagedResult(Exception):
    """The file is not the table that the manifest describes."""


@dataclass(frozen=True, eq=False)
class SavedResult:
    name: str
    record: SavedTable
    path: Path

    @property
    def form(self) -> str:
        return self.record.file.rpartition(".")[2]

    @property
    def figures(self) -> list[str]:
        return [column for column in self.record.columns if column not in wording_of(self.name)]

    def against_file(self, run: Run) -> TableDifference | None:
        record = self.record
        table = self._table(run)
        content, fresh = self.path.read_bytes(), written(table, self.form)
        if content == fresh:
            return None
        try:
            old = cells_in(content, self.form)
        except RulesError as error:
            raise DamagedResult(f"result file {record.file} cannot be read: {error}") from None
        if len(old) != record.rows or (record.rows and list(old) != list(record.columns)):
            raise DamagedResult(f"result file {record.file} has other rows or columns than it had")
        # Wording is compared only where the manifest says that it should be the same.
        wanted = {*self.figures, *self._reproduced(table)}
        columns = [column for column in record.columns if column in wanted]
        return table_difference(table, old, cells_in(fresh, self.form), columns, self.form)

    def between(self, then: Run, now: Run) -> TableDifference | None:
        old, new = self._table(then), self._table(now)
        old_digests, new_digests = column_digests(old), column_digests(new)
        if all(old_digests.get(column) == new_digests.get(column) for column in self.figures):
            return None
        before, after = (cells_in(written(table, "csv"), "csv") for table in (old, new))
        return table_difference(old, before, after, self.figures, self.form)

    def belies_its_digests(self, run: Run, difference: TableDifference) -> bool:
        """The run gives the figures that the manifest records, and the file holds others."""
        reproduced = set(self._reproduced(self._table(run)))
        if difference.gone:
            return reproduced >= set(self.figures)
        return not reproduced.isdisjoint([*difference.changed, *difference.filled])

    def _table(self, run: Run) -> ResultTable:
        """With each saved column that the rules still have, whether or not they still show it."""
        columns = self.record.columns
        if self.name != FINDINGS and self.name not in run.definitions:
            return ResultTable.of_records(self.name, run.zone, dict.fromkeys(columns, "text"), [])
        table = run.table(self.name)
        hidden = [c for c in columns if c in table.definitions and c not in table.columns]
        if not hidden:
            return table
        more = run.table(self.name, hidden)
        return replace(table, columns=more.columns | table.columns, kinds=more.kinds | table.kinds)

    def _reproduced(self, table: ResultTable) -> list[str]:
        digests = column_digests(table)
        return [name for name, digest in self.record.columns.items() if digests.get(name) == digest]


def saved_results(saved: SavedRun) -> list[SavedResult]:
    """Those whose files are there."""
    return [
        SavedResult(name, record, path)
        for name, record in saved.manifest.results.items()
        if (path := saved.own_file(record.file))
    ]
