"""What a diff, a reconciliation and a fit have in common with a run: tables by name."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, ClassVar

from ..columns import unknown_name
from ..results import ResultTable, UnknownTable

if TYPE_CHECKING:
    import pandas as pd


class NamedTables(Mapping[str, "pd.DataFrame"]):
    """Tables by name, as DataFrames."""

    table_names: ClassVar[tuple[str, ...]]

    # A Mapping compares its contents, which DataFrames refuse.
    __eq__ = object.__eq__
    __hash__ = object.__hash__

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
