"""The pages of a run: the whole, a day, a table, a row and a figure."""

from __future__ import annotations

from collections.abc import Sequence
from datetime import date, timedelta
from typing import Any

from ...columns import HOUR, RulesError, cached_property, reason_text, unknown_name
from ...explanation import step_at
from ...results import FINDINGS, RULEBOOK, Finding, ResultTable, Run, with_unit
from ...rulebook import END, Column, Table
from .. import overview
from ..overview import TextTable
from ..pages import Picture, charts_of, close_up, over_time
from ..summary import Summary
from .addresses import FROM_ROW, Addresses, Keys, Page, Query, Span

_PAGE_ROWS = 300
_MOST_COLUMNS = 12
_RANKED_ROWS = 5
_MOST_DAYS = 4000
_LONGEST_CLOSE_UP = 2 * HOUR


def _cell(row: ResultTable, column: Column) -> tuple[Column, str, str]:
    """With its value, and the reason if it has none."""
    values = row.columns[column.name]
    text = with_unit(values.item(0), column.unit, row.zone, 4, column.currency)
    mark = overview.marks(is_provisional=bool(values.caveats_at(0)))
    return column, text + mark, reason_text(values.reason_at(0))


class RunPages:
    def __init__(self, result: Run, links: Addresses) -> None:
        self._result, self._links = result, links
        self.summary = Summary(result)
        subject, leading = self.summary.totals.subject, self.summary.totals.leading
        daily = subject.name if subject and subject.time_key else None
        self._daily_figures = [figure for figure in leading if figure.table.name == daily]
        for name in result:
            result.table(name)  # Now, so that no click has to wait for it.

    @cached_property
    def home(self) -> Page:
        summary, daily = self.summary, self._daily_figures
        context = {
            "figures": summary.of_every_name(),
            "rankings": [
                (column.spec.greatest, self._linked(rows, rows.defined))
                for column, rows in summary.rankings(_RANKED_ROWS)
            ],
            "days": summary.by_day(daily, _MOST_DAYS, self._links.day) if daily else None,
            "pictures": self._pictures(),
        }
        return Page("home", context)

    def _pictures(self, names: Keys | None = None, during: Span | None = None) -> list[Picture]:
        """For a day, only those of its own table."""
        charts = [chart for chart in charts_of(self._result) if not chart.spec.around_lowest]
        if during:
            charts = [c for c in charts if c.spec.table == self._daily_figures[0].table.name]
        sketches = (over_time(self._result, chart, names, during) for chart in charts)
        return [sketch.drawn() for sketch in sketches if sketch]

    def _linked(self, table: ResultTable, columns: Sequence[str]) -> TextTable:
        """Its keys lead to each row, and its other cells to their figures."""
        grid = overview.titled_grid(table, columns, table.size)
        books = {book.id: book for book in self._result.rulebooks}
        for row in range(table.size):
            keys, book = table.keys_at(row), books[table.columns[RULEBOOK].item(row)]
            query = self._links.query(keys)
            for place, name in enumerate(columns):
                path = f"/row/{table.name}" if name in keys else f"/figure/{table.name}.{name}"
                if book.labelled(f"{table.name}.{name}"):
                    grid.links[row, place] = path + query
        return grid

    def _columns(self, table: Table) -> list[str]:
        """Its result columns, and those that were given or that a chart draws."""
        result = self._result
        if table.name in result:
            names = result.table(table.name).defined
        else:
            charts = [chart.spec for chart in charts_of(result) if chart.spec.table == table.name]
            names = [line for chart in charts for line in chart.lines]
            names += [column.name for column in table.results if column.spec.show == "always"]
        given = [name for name in result.dataset.columns(table.name) if name in table.columns]
        return list(dict.fromkeys([*names, *given]))

    def _rows(self, table: Table, names: Keys, during: Span | None, query: Query) -> dict[str, Any]:
        rows = self._result.table(table.name, self._columns(table), where=names, during=during)
        first = int(query[FROM_ROW]) if query.get(FROM_ROW, "").isdecimal() else 0
        page = rows.take(slice(first, first + _PAGE_ROWS))
        keys = [key for key in table.keys if key not in names]
        chief, _ = overview.chief_columns(page, _MOST_COLUMNS)
        grid = self._linked(page, [*keys, *(column.name for column in chief)])
        if page.size < rows.size:
            grid.note = f"Rows {first + 1:,} to {first + page.size:,} of {rows.size:,}."
        starts = {"Earlier rows": first - _PAGE_ROWS, "Later rows": first + _PAGE_ROWS}
        turns = {
            text: self._links.table(table.name, names, during, start)
            for text, start in starts.items()
            if 0 <= start < rows.size
        }
        return {"rows": grid, "turns": turns, "definition": table, "names": names, "trail": {}}

    def day(self, day: date, query: Query) -> Page:
        if not self._daily_figures:
            raise RulesError("this run has no figures by day")
        known = self.summary.dates
        if not known or not known[0] <= day <= known[-1]:
            raise RulesError(f"this run covers {self.summary.period}, and not {day}")
        table = self._result.definitions[self._daily_figures[0].table.name]
        names, zone = self._links.names(table, query), self._result.zone
        during = zone.midnight(day), zone.midnight(day + timedelta(1))
        context = self._rows(table, names, during, query)
        if before := [other for other in known if other < day]:
            context["turns"][f"← {before[-1]}"] = self._links.day(before[-1], names)
        if after := [other for other in known if other > day]:
            context["turns"][f"{after[0]} →"] = self._links.day(after[0], names)
        pictures = self._pictures(names, during)
        return Page("rows", context | {"period": str(day), "pictures": pictures})

    def table(self, name: str, query: Query) -> Page:
        if name == FINDINGS:
            return self._findings()
        table, during = self._links.definition(name), self._links.during(query)
        if table.spec.bulk and not during:
            raise RulesError(f"{name} is too large to list whole; open it from one of its periods")
        context = self._rows(table, self._links.names(table, query), during, query)
        period = " to ".join(map(self._result.zone.short, during or ()))
        return Page("rows", context | {"period": period, "pictures": []})

    def _findings(self) -> Page:
        groups = [(finding, self._cases(finding)) for finding in self._result.findings]
        return Page("findings", {"groups": groups})

    def _cases(self, finding: Finding) -> TextTable:
        check, size = finding.check, finding.rows.size
        grid = TextTable(["Where", "Finding"], [])
        for row in range(min(size, _PAGE_ROWS)):
            mark = overview.marks(is_provisional=bool(finding.verdicts.caveats_at(row)))
            grid.rows.append([finding.place(row) or "The whole run", finding.message(row) + mark])
            grid.links[row, 0] = self._links.figure(check.table, check.name, finding.keys_at(row))
        if size > _PAGE_ROWS:
            grid.note = f"The first {_PAGE_ROWS} of {size:,}."
        return grid

    def row(self, name: str, query: Query) -> Page:
        table = self._links.definition(name)
        keys = self._links.keys(table, query)
        names = self._links.names(table, keys)
        columns = self._columns(table) + ([END] if table.has_spans else [])
        found = self._one_row(table, columns, keys)
        end = found.columns[END].item(0) if table.has_spans else None
        books = {book.id: book for book in self._result.rulebooks}
        rulebook = books[found.columns[RULEBOOK].item(0)]
        own = rulebook.tables[name]
        caveats = (caveat for values in found.columns.values() for caveat in values.caveats_at(0))
        context = {
            "definition": own,
            "keys": keys,
            "rulebook": rulebook,
            "figures": [_cell(found, c) for c in own if c.name in columns and c.role != "key"],
            "caveats": list(dict.fromkeys(caveats)),
            "others": [c for c in own if c.name not in (*columns, *keys) and not c.spec.of],
            "close_ups": self._close_ups(names, (keys["start"], end)) if end else [],
            "trail": self._trail(table, keys),
        }
        return Page("row", context)

    def _one_row(self, table: Table, columns: list[str], keys: Keys) -> ResultTable:
        names = self._links.names(table, keys)
        if table.time_key:
            start = keys[table.time_key]
            found = self._result.table(table.name, columns, where=names, during=(start, start + 1))
            found = found.take(found.cells(table.time_key) == start)
        else:
            found = self._result.table(table.name, columns, where=names)
        if found.size == 0:
            raise RulesError(f"{table.name} has no such row")
        return found

    def _close_ups(self, names: Keys, during: Span) -> list[tuple[Picture, str]]:
        """Each with the address of the rows that it draws."""
        if during[1] - during[0] > _LONGEST_CLOSE_UP:
            return []
        found = []
        for chart in (chart for chart in charts_of(self._result) if chart.spec.around_lowest):
            if sketch := close_up(self._result, chart, names, during):
                table = self._links.definition(chart.spec.table)
                address = self._links.table(table.name, self._links.names(table, names), during)
                found.append((sketch.drawn(), address))
        return found

    def _trail(self, table: Table, keys: Keys) -> dict[str, str]:
        """The way from the whole run to a row: texts and addresses."""
        names = self._links.names(table, keys)
        place = list(names.values())
        day = None
        if table.time_key:
            place.append(self._result.zone.short(keys[table.time_key]))
            day = self._result.zone.day(keys[table.time_key])
        trail = {}
        # A month may begin before the run does.
        if day and day in self.summary.dates and self.summary.totals.is_leading(table.name):
            trail[str(day)] = self._links.day(day, names)
        elif not table.spec.bulk:
            trail[table.spec.title] = self._links.table(table.name)
        return trail | {", ".join(place) or "Its row": self._links.row(table.name, keys)}

    def figure(self, label: str, query: Query) -> Page:
        name, _, column = label.partition(".")
        table = self._links.definition(name)
        known = [one.name for one in self._result.columns_of(name) if not one.spec.of]
        if column not in known:
            raise unknown_name(f"column of {name}", column, known)
        keys = self._links.keys(table, query)
        step = step_at(self._result, label, keys)
        if step is None:
            raise RulesError(f"the rules of that row have no {label}, or there is no such row")
        return Page("figure", {"step": step, "trail": self._trail(table, keys)})
