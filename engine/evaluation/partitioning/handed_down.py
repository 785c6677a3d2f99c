"""What a partition cannot compute from its own rows."""

from __future__ import annotations

from dataclasses import field

from ...columns import Values, light_dataclass, reason
from ...formula import Call
from ...inputs import Batch
from ...rulebook import Ref
from ..frame import Frame
from ..rows import Keys
from ..scope import RowScope
from .pooling import Pool


@light_dataclass(frozen=True)
class HandedDown:
    """What a partition's session gets from the whole run."""

    term: int
    batches: dict[Ref, Batch] = field(default_factory=dict)
    pool: Pool | None = None

    def is_given(self, table: str) -> bool:
        return False

    def rows(self, table: str) -> list[Keys]:
        return []

    def column(self, ref: Ref, frame: Frame) -> Values | None:
        return matched(self.batches[ref], ref[1], frame) if ref in self.batches else None

    def pooled(self, call: Call, scope: RowScope) -> Values | None:
        return self.pool.result(self.term, call, scope) if self.pool else None


def matched(batch: Batch, name: str, frame: Frame) -> Values:
    computed = Frame(frame.table, {key: batch.columns[key] for key in frame.keys}, batch.size)
    rows = computed.find(list(frame.keys.values()), frame.size)
    return batch.columns[name].pick(rows, reason(f"{frame.name}.{name} has no value for this row"))
