"""What a diff, a reconciliation and a fit have in common with a run: tables by name."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, Any, ClassVar

from ..columns import Zone, unknown_name
from ..inputs import InputFile
from ..results import CAVEAT, ResultTable, UnknownTable

if TYPE_CHECKING:
    import pandas as pd


NAME, LEFT_OUT = "resource", "rows_left_out"
"""Released headings. The first holds a row's names, whatever its keys are called."""


def table_of_records(
    name: str, zone: Zone, kinds: dict[str, str], records: Sequence[Mapping[str, Any]]
) -> ResultTable:
    """With a column for the rows left out, and one for caveats, if any record has some."""
    marks = {LEFT_OUT: "number", CAVEAT: "text"}
    kinds = kinds | {mark: marks[mark] for mark in marks if any(r.get(mark) for r in records)}
    rows = [[record.get(column) for column in kinds] for record in records]
    return ResultTable.of_records(name, zone, kinds, rows)


class NamedTables(Mapping[str, "pd.DataFrame"]):
    """Tables by name, as DataFrames."""

    table_names: ClassVar[tuple[str, ...]]

    # A Mapping compares its contents, which DataFrames refuse.
    __eq__ = object.__eq__
    __hash__ = object.__hash__

    @property
    @abstractmethod
    def main_table(self) -> str:
        """The one to write where a format holds only one."""

    @property
    @abstractmethod
    def files(self) -> list[InputFile]:
        """What was read."""

    @abstractmethod
    def _table(self, name: str) -> ResultTable: ...

    def result_table(self, name: str) -> ResultTable:
        if name not in self.table_names:
            raise UnknownTable(str(unknown_name("table", name, self.table_names)))
        return self._table(name)

    def __getitem__(self, name: str) -> pd.DataFrame:
        return self.result_table(name).to_frame()

    def __iter__(self) -> Iterator[str]:
        return iter(self.table_names)

    def __len__(self) -> int:
        return len(self.table_names)
