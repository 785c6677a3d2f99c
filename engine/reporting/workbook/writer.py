"""A run as a workbook whose row-level rules are live formulas over a sheet of parameters."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import count
from typing import IO, Any

import numpy as np
from xlsxwriter.utility import xl_col_to_name

from .... import __version__
from ...columns import Values, one_line, reason
from ...inputs import REPORT_MARK
from ...results import FINDINGS, RULEBOOK, Figure, ResultTable, Run, rulebook_hashes
from ...results.writing import new_workbook, sheet_rows, write_cell
from ...rulebook import Column, Rulebook, describe_value
from .. import overview
from ..summary import Summary
from .live_table import PARAMETERS, ROW, LiveTable, constants_of

_SUMMARY, _RULES, _PROVENANCE = "Summary", "Rules", "Provenance"
_KEPT_BY_EXCEL = "History"
_LONGEST_NAME = 31
_NOTES = [
    "Row-level rules are formulas over the Parameters sheet. Figures that read other rows, such as"
    " scores, are values.",
    "A cell that was empty stays empty, and its row gives the reason.",
]


def sheet_names(tables: Iterable[str]) -> dict[str, str]:
    """A free name for each table's sheet. Excel ignores case, and keeps names short."""
    taken = {name.lower() for name in (_SUMMARY, PARAMETERS, _RULES, _PROVENANCE, _KEPT_BY_EXCEL)}
    names = {}
    for table in tables:
        name = table[:_LONGEST_NAME]
        numbers = count(2)
        while name.lower() in taken:
            suffix = f" ({next(numbers)})"
            name = table[: _LONGEST_NAME - len(suffix)] + suffix
        taken.add(name.lower())
        names[table] = name
    return names


def _parts_heading(figure: Figure) -> str:
    return f"known parts of {figure.column.name}"


class _Writer:
    def __init__(self, result: Run, workbook: Any) -> None:
        self._result, self._workbook = result, workbook
        self._summary = Summary(result)
        self._bold = workbook.add_format({"bold": True})
        self._names = sheet_names(result)
        self._tables = {name: LiveTable(result, name) for name in self._summary.tables}
        self._parameters = {n: p for book in result.rulebooks for n, p in book.parameters.items()}
        self._totals = [
            figure
            for figure in self._summary.totals.figures
            if figure.column.is_money and figure.column.spec.summary == "total"
        ]

    def write(self) -> None:
        for figure in self._totals:
            if figure.from_parts:
                self._add_known_parts(figure)
        self._write_summary()
        self._write_parameters()
        for live in self._tables.values():
            self._write_table(live.table, live)
        self._write_table(self._result.table(FINDINGS), None)
        self._write_rules()
        self._write_provenance()

    def _sheet(self, name: str, rows: list[list[Any]], widths: list[int]) -> Any:
        """A new sheet with these rows, the first as headings."""
        sheet = self._workbook.add_worksheet(name)
        for place, width in enumerate(widths):
            sheet.set_column(place, place, width)
        for row, cells in enumerate(rows):
            for place, value in enumerate(cells):
                text = one_line(value) if isinstance(value, str) else value
                write_cell(sheet, row, place, text, None if row else self._bold)
        return sheet

    def _style(self, column: Column | None) -> Any:
        if column is None or not column.is_money:
            return None
        symbol = one_line(column.currency).replace('"', "")
        return self._workbook.add_format({"num_format": f'"{symbol}"#,##0.00'})

    def _add_known_parts(self, figure: Figure) -> None:
        """What the total counts in the rows where its own cell is empty."""
        has_own = np.where(figure.table.known(figure.column.name), reason("it has a value"), 0)
        parts = Values(figure.cells, has_own)
        self._tables[figure.table.name].add(_parts_heading(figure), parts, "number")

    def _write_summary(self) -> None:
        applied = self._summary.rules_applied
        rows: list[list[Any]] = [applied.headings, *applied.rows, []]
        sheet = self._sheet(_SUMMARY, rows, [44, 34, 30])
        for row, figure in enumerate(self._totals, len(rows)):
            table = self._tables[figure.table.name].table
            added = (figure.column.name, _parts_heading(figure))
            letters = [xl_col_to_name(n) for n, name in enumerate(table.columns) if name in added]
            ranges = [f"'{self._names[table.name]}'!{x}2:{x}{table.size + 1}" for x in letters]
            write_cell(sheet, row, 0, one_line(overview.figure_title(figure)))
            formula = f"=SUM({','.join(ranges)})"
            sheet.write_formula(row, 1, formula, self._style(figure.column), figure.value)
            write_cell(sheet, row, 2, self._names[table.name])
        notes = [
            *overview.left_out(self._summary.totals, self._totals),
            *(overview.provisional(figure) for figure in self._totals if figure.caveats),
            *(f"We assume that {assumption}." for assumption, *_ in self._summary.caveats.rows),
            *self._result.warnings,
            *_NOTES,
        ]
        for row, note in enumerate(notes, len(rows) + len(self._totals) + 1):
            write_cell(sheet, row, 0, one_line(note))

    def _write_parameters(self) -> None:
        books = self._result.rulebooks
        constants = {book: constants_of(book) for book in books}

        def cell(book: Rulebook, name: str) -> Any:
            if name in constants[book]:
                return constants[book][name]
            return describe_value(book.parameters[name]) if name in book.parameters else None

        rows = [["Parameter", *(book.id for book in books), "Unit", "Meaning", "Source"]]
        for name, latest in self._parameters.items():
            values = [cell(book, name) for book in books]
            unit = latest.unit.replace("duration", "hours")
            rows.append([name, *values, unit, latest.spec.title, latest.spec.cite])
        self._sheet(PARAMETERS, rows, [28, *(18 for _ in books), 14, 70, 30])

    def _write_table(self, table: ResultTable, live: LiveTable | None) -> None:
        names = list(table.columns)
        widths = [26 if table.kinds[name] == "time" else max(len(name) + 2, 16) for name in names]
        sheet = self._sheet(self._names[table.name], [names], widths)
        sheet.freeze_panes(1, len(table.keys))
        formulas = live.formulas(self._result.rulebooks, list(self._parameters)) if live else {}
        supplied = {name: live.is_supplied(name) for name in {n for _, n in formulas} if live}
        styles = [self._style(table.definitions.get(name)) for name in names]
        for row, cells in enumerate(sheet_rows(table)):
            book = cells[names.index(RULEBOOK)]
            for place, (name, value) in enumerate(zip(names, cells, strict=True)):
                if value is not None and (book, name) in formulas and not supplied[name][row]:
                    formula = formulas[book, name].replace(ROW, str(row + 2))
                    sheet.write_formula(row + 1, place, formula, styles[place], value)
                else:
                    write_cell(sheet, row + 1, place, value, styles[place])

    def _write_rules(self) -> None:
        rows = [["Rule", "Rulebook", "Title", "Formula", "Unit", "Source"]]
        for name, live in self._tables.items():
            for book in self._result.rulebooks:
                rows += [
                    [c.label, book.id, c.title, c.formula.text, c.unit, c.spec.cite]
                    for c in book.tables.get(name, ())
                    if c.name in live.table.columns and c.formula
                ]
        self._sheet(_RULES, rows, [34, 18, 44, 90, 14, 30])

    def _write_provenance(self) -> None:
        hashes = [[str(file.path), file.sha256] for file in self._result.dataset.files]
        hashes += map(list, rulebook_hashes(self._result).items())
        rows = [["File", "SHA-256"], *hashes, ["pjm-rules", __version__]]
        self._sheet(_PROVENANCE, rows, [50, 70])


def write_workbook(result: Run, file: IO[bytes]) -> None:
    with new_workbook(file) as workbook:
        workbook.set_properties({"category": REPORT_MARK})
        _Writer(result, workbook).write()
