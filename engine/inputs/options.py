"""What a user can tell the reader about their files."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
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
    hold: str | None = None
    """How long a logged value stands if no other follows it, such as '15 min'."""
    profile: str | Path | None = None
    """A profile for all the files, above any that their folders hold."""
    layouts: Path | None = None
    """A layouts file to read by, in place of the installed one."""
    folder_profiles: Mapping[Path, Path] | None = None
    """Each input folder's profile. If given, no `profile.yaml` is looked for."""
