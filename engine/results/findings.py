"""The rows that fail a rulebook's checks."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..evaluation import TermRun
from ..formula import Name
from ..inputs import Batch
from ..rulebook import PLACEHOLDER, Column
from .tables import ResultTable
from .wording import with_unit

FINDINGS = "findings"
_SEVERITIES = ("failure", "warning", "note")
_KINDS = {
    **dict.fromkeys(("severity", "table", "check", "resource"), "text"),
    "start": "time",
    **dict.fromkeys(("message", "cite", "rulebook"), "text"),
}


@dataclass(frozen=True)
class Finding:
    """One check, and the rows that fail it under one rulebook."""

    part: TermRun
    check: Column
    rows: Batch

    @property
    def severity(self) -> str:
        return self.check.spec.severity

    def headline(self, count: int) -> str:
        """The first case, of `count` in all."""
        more = f" and {count - 1:,} more" if count > 1 else ""
        return f"{self.message(0)} ({self.place(0)}{more}; {self.check.spec.cite})"

    def subject(self, row: int) -> str:
        table = self.part.rulebook.tables[self.check.table]
        return ", ".join(self.rows.columns[key].item(row) for key in table.entity_keys)

    def instant(self, row: int) -> int | None:
        key = self.part.rulebook.tables[self.check.table].time_key
        return self.rows.columns[key].item(row) if key else None

    def place(self, row: int) -> str:
        instant = self.instant(row)
        when = "" if instant is None else self.part.rulebook.zone.short(instant)
        return " at ".join(filter(None, [self.subject(row), when]))

    def message(self, row: int) -> str:
        rulebook = self.part.rulebook

        def filled(name: str) -> str:
            named = rulebook.parameters.get(name) or rulebook.column((self.check.table, name))
            value, unit = self.rows.columns[name].item(row), named.unit
            return with_unit(value, unit, rulebook.zone, 4, rulebook.currency_of(unit))

        return PLACEHOLDER.sub(lambda match: filled(match[1]), self.check.spec.message.strip())


def findings_of(parts: Sequence[TermRun]) -> list[Finding]:
    found = []
    for part in parts:
        for table in part.rulebook.tables.values():
            for check in table.checks:
                verdicts = part.rows(table.name, [check.name])
                passes = verdicts.columns[check.name]
                failed = np.broadcast_to(passes.known & ~passes.holds, verdicts.size)
                if failed.any():
                    found.append(Finding(part, check, _quoted(part, check).take(failed)))
    return sorted(found, key=lambda finding: _SEVERITIES.index(finding.severity))


def _quoted(part: TermRun, check: Column) -> Batch:
    """The values that a check's message shows."""
    names, parameters = PLACEHOLDER.findall(check.spec.message), part.rulebook.parameters
    rows = part.rows(check.table, [name for name in names if name not in parameters])
    for name in (name for name in names if name in parameters):
        rows.columns[name] = part.operand(check, Name(name)).take(rows.origin)
    return rows


def findings_table(findings: Sequence[Finding], parts: Sequence[TermRun]) -> ResultTable:
    records = [
        (
            *(f.severity, f.check.table, f.check.name, f.subject(row), f.instant(row)),
            *(f.message(row), f.check.spec.cite, f.part.rulebook.id),
        )
        for f in findings
        for row in range(f.rows.size)
    ]
    return ResultTable.of_records(FINDINGS, parts[-1].rulebook.zone, _KINDS, records)


def headlines(findings: Sequence[Finding]) -> list[tuple[Finding, str]]:
    """One line for each check, however many rulebooks it failed under."""
    by_check: dict[str, list[Finding]] = {}
    for finding in findings:
        by_check.setdefault(finding.check.label, []).append(finding)
    return [
        (group[0], group[0].headline(sum(f.rows.size for f in group)))
        for group in by_check.values()
    ]
