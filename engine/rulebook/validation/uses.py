"""What one rule reads."""

from __future__ import annotations

from dataclasses import field

from ...columns import light_dataclass
from ..definitions import Ref


@light_dataclass
class Uses:
    columns: dict[Ref, None] = field(default_factory=dict)
    earlier: dict[Ref, None] = field(default_factory=dict)
    """Columns read through `Previous`, which may close a cycle."""
    supplied: dict[Ref, None] = field(default_factory=dict)
    """Columns of which only the supplied values are read."""
    parameters: dict[str, None] = field(default_factory=dict)
    groupings: list[tuple[str, frozenset[str]]] = field(default_factory=list)
    """Each table whose other rows it reads, and the columns those rows share with this one."""

    @property
    def all_columns(self) -> list[Ref]:
        return list(self.columns | self.earlier)
