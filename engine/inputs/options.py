"""What a user can tell the reader about their files."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal


@dataclass(frozen=True)
class ReadOptions:
    """Answers to what a file cannot say about itself."""

    timezone: str | None = None
    """The zone of times that name none; the rulebook's by default."""
    columns: Mapping[str, str] = field(default_factory=dict)
    """Our column's name, or `table.column`, to the heading in the user's file."""
    date_order: Literal["mdy", "dmy"] | None = None
    decimal: Literal["point", "comma"] | None = None
    encoding: str | None = None
