"""The rows that fail a rulebook's checks."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np

from ..columns import Values, anywhere, light_dataclass, per_row
from ..evaluation import TermRun
from ..formula import Name
from ..inputs import Batch
from ..rulebook import PLACEHOLDER, Column, Table
from .tables import CAVEAT, RULEBOOK, ResultTable
from .wording import assumed, how_many_provisional, with_unit

FINDINGS = "findings"
_SEVERITIES = ("failure", "warning", "note")
_COLUMNS = ("severity", "table", "check", "resource", "start", "message", "cite", RULEBOOK)


@light_dataclass(frozen=True)
class Finding:
    """One check, and the rows that fail it under one rulebook."""

    part: TermRun
    check: Column
    rows: Batch
    """Their keys, the verdict and the values that the message shows."""

    @property
    def severity(self) -> str:
        return self.check.spec.severity

    @property
    def verdicts(self) -> Values:
        return self.rows.columns[self.check.name]

    @property
    def _table(self) -> Table:
        return self.part.rulebook.tables[self.check.table]

    def keys_at(self, row: int) -> dict[str, Any]:
        return {key: self.rows.columns[key].item(row) for key in self._table.keys}

    def subject(self, row: int) -> str:
        return ", ".join(self.rows.columns[key].item(row) for key in self._table.entity_keys)

    def instant(self, row: int) -> int | None:
        key = self._table.time_key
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

    def record(self, row: int) -> tuple[Any, ...]:
        """Its row of the findings table, with a caveat last."""
        return (
            self.severity,
            self.check.table,
            self.check.name,
            self.subject(row),
            self.instant(row),
            self.message(row),
            self.check.spec.cite,
            self.part.rulebook.id,
            assumed(self.verdicts.caveats_at(row)),
        )


def findings_of(parts: Sequence[TermRun]) -> list[Finding]:
    found = []
    for part in parts:
        for table in part.rulebook.tables.values():
            for check in table.checks:
                verdicts = part.rows(table.name, [check.name])
                passes = verdicts.columns[check.name]
                failed = per_row(passes.known & ~passes.holds, verdicts.size)
                if anywhere(failed):
                    found.append(Finding(part, check, _quoted(part, check).take(failed)))
    return sorted(found, key=lambda finding: _SEVERITIES.index(finding.severity))


def _quoted(part: TermRun, check: Column) -> Batch:
    """Every row of a check, with the columns and the parameters that its message names."""
    names = PLACEHOLDER.findall(check.spec.message)
    parameters = [name for name in names if name in part.rulebook.parameters]
    rows = part.rows(check.table, [check.name, *(name for name in names if name not in parameters)])
    for name in parameters:
        rows.columns[name] = part.operand(check, Name(name)).take(rows.origin)
    return rows


def findings_table(findings: Sequence[Finding], parts: Sequence[TermRun]) -> ResultTable:
    records = [finding.record(row) for finding in findings for row in range(finding.rows.size)]
    kinds = dict.fromkeys(_COLUMNS, "text") | {"start": "time"}
    if any(record[-1] for record in records):
        kinds[CAVEAT] = "text"
    return ResultTable.of_records(FINDINGS, parts[-1].rulebook.zone, kinds, records)


def headlines(findings: Sequence[Finding]) -> list[tuple[Finding, str]]:
    """One line for each check, however many rulebooks it failed under."""
    by_check: dict[str, list[Finding]] = {}
    for finding in findings:
        by_check.setdefault(finding.check.label, []).append(finding)
    return [(group[0], _headline(group)) for group in by_check.values()]


def _headline(group: Sequence[Finding]) -> str:
    first = group[0]
    flags = np.concatenate([np.broadcast_to(f.verdicts.provisional, f.rows.size) for f in group])
    more = f" and {flags.size - 1:,} more" if flags.size > 1 else ""
    cases = f"{first.place(0)}{more}{how_many_provisional(flags.tolist())}"
    return f"{first.message(0)} ({cases}; {first.check.spec.cite})"
