"""What the verification of a saved run found."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any, Literal

from ...columns import counted, listed, one_line
from ...results.saved import Manifest
from .differences import TableDifference

_MOST_FILES = 8
Kind = Literal[
    "altered input", "altered result", "altered rules", "recomputed", "engine", "rules", "changes"
]


@dataclass(frozen=True)
class Section:
    kind: Kind
    heading: str
    lines: list[str]
    is_fault: bool
    """It keeps the run from verifying."""


@dataclass(repr=False)
class Verification:
    """True if the run's files are as they were saved, and its figures are reproduced."""

    folder: Path
    manifest: Manifest
    sections: list[Section] = field(default_factory=list)
    amounts: list[dict[str, Any]] = field(default_factory=list)
    """The money that today's engine or rules would give differently, and why."""

    def add(self, kind: Kind, heading: str, lines: Iterable[str], is_fault: bool = True) -> None:
        """Lines join those already under the heading. Without lines, nothing is added."""
        section = Section(kind, one_line(heading), [one_line(line) for line in lines], is_fault)
        same = next((other for other in self.sections if other.heading == section.heading), None)
        if same:
            same.lines.extend(section.lines)
        elif section.lines:
            self.sections.append(section)

    def add_files(self, heading: str, names: list[str]) -> None:
        self.add("changes", heading, [listed(names, _MOST_FILES)], is_fault=False)

    def add_amounts(
        self, cause: Kind, differences: list[TableDifference], rules: Mapping[str, list[str]]
    ) -> None:
        for difference in differences:
            for amount in difference.amounts:
                behind = rules.get(amount.column.label, [])
                self.amounts.append({"cause": cause, **amount.to_dict(), "rules": behind})

    @property
    def differences(self) -> list[str]:
        """What keeps the run from verifying."""
        return [line for section in self.sections if section.is_fault for line in section.lines]

    @property
    def notes(self) -> list[str]:
        return [line for section in self.sections if not section.is_fault for line in section.lines]

    @property
    def verified(self) -> bool:
        return not self.differences

    @property
    def verdict(self) -> str:
        manifest = self.manifest
        if any(section.kind.startswith("altered") for section in self.sections):
            return f"{self.folder} does not verify."
        if not self.verified:
            return f"{self.folder} is as it was saved, but its figures are not reproduced."
        return (
            f"Verified: {counted(len(manifest.results), 'result table')} recomputed from"
            f" {counted(len(manifest.inputs), 'input')}, all as they were saved."
        )

    def to_dict(self) -> dict[str, Any]:
        """All of it, as `rules verify --format json` writes it."""
        return {
            "verified": self.verified,
            "format": self.manifest.format,
            "saved_by": self.manifest.version,
            "sections": [asdict(section) for section in self.sections],
            "amounts": self.amounts,
        }

    def __bool__(self) -> bool:
        return self.verified

    def __repr__(self) -> str:
        lines = [self.verdict]
        for section in self.sections:
            lines += ["", f"{section.heading}:", *(f"  {line}" for line in section.lines)]
        return "\n".join(lines)
