"""The address of each page, and what an address asks for. A row is named by its keys."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from typing import Any, NamedTuple
from urllib.parse import urlencode
from zlib import crc32

from ...columns import RulesError, unknown_name
from ...explanation import Step
from ...inputs import parse_time
from ...results import Run
from ...rulebook import TIME_KEYS, Table

Keys = Mapping[str, Any]
Query = Mapping[str, str]
Span = tuple[int, int]
# No key can have these names, since they hold a hyphen.
FROM_TIME, TO_TIME, FROM_ROW = "from-time", "to-time", "from-row"


class Page(NamedTuple):
    template: str
    context: dict[str, Any]


@dataclass
class Addresses:
    result: Run

    def query(self, keys: Keys) -> str:
        times = (*TIME_KEYS, FROM_TIME, TO_TIME)
        texts = {k: self.result.zone.iso(v) if k in times else v for k, v in keys.items()}
        return f"?{urlencode(texts, safe=':')}" if texts else ""

    def day(self, day: date, names: Keys) -> str:
        return f"/day/{day}{self.query(names)}"

    def table(
        self, name: str, names: Keys | None = None, during: Span | None = None, first_row: int = 0
    ) -> str:
        query = dict(names or {})
        if during:
            query |= {FROM_TIME: during[0], TO_TIME: during[1]}
        if first_row:
            query[FROM_ROW] = first_row
        return f"/table/{name}{self.query(query)}"

    def row(self, table: str, keys: Keys) -> str:
        return f"/row/{table}{self.query(keys)}"

    def figure(self, table: str, column: str, keys: Keys) -> str:
        return f"/figure/{table}.{column}{self.query(keys)}"

    def rule(self, name: str) -> str:
        return f"/rule/{name}"

    def step(self, step: Step) -> str:
        """Empty for a step that is only a part of a formula."""
        if step.table and step.column:
            return self.figure(step.table, step.column, step.keys)
        return self.rule(step.label) if step.status in ("parameter", "setting") else ""

    def anchor(self, step: Step) -> str:
        """Where on a figure's page one part of its formula is worked out."""
        return f"part-{crc32(step.label.encode()):x}"

    def operands(self, step: Step) -> dict[str, str]:
        """Where each part of its formula leads."""
        return {key: self.step(one) or f"#{self.anchor(one)}" for key, one in step.operands.items()}

    def definition(self, name: str) -> Table:
        if name not in self.result.definitions:
            raise unknown_name("table", name, self.result.definitions)
        return self.result.definitions[name]

    def names(self, table: Table, query: Query) -> dict[str, str]:
        """Those of the table's keys, other than its time, that an address gives."""
        return {key: query[key] for key in table.entity_keys if key in query}

    def keys(self, table: Table, query: Query) -> dict[str, Any]:
        if lacking := [key for key in table.keys if key not in query]:
            raise RulesError(f"the address of a row of {table.name} needs its {lacking[0]}")
        zone = self.result.zone
        return {
            key: parse_time(query[key], zone) if key == table.time_key else query[key]
            for key in table.keys
        }

    def during(self, query: Query) -> Span | None:
        if FROM_TIME not in query or TO_TIME not in query:
            return None
        zone = self.result.zone
        return parse_time(query[FROM_TIME], zone), parse_time(query[TO_TIME], zone)
