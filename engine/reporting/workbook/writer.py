"""A run as a workbook whose row-level rules are live formulas over a sheet of parameters."""

from __future__ import annotations

from fractions import Fraction
from typing import IO, Any

import numpy as np
from xlsxwriter.utility import xl_col_to_name

from .... import __version__
from ...columns import Grouping, Values, concatenate, one_line
from ...evaluation import TermRun
from ...formula import Name, Node, operands, to_spreadsheet
from ...inputs import REPORT_MARK
from ...results import FINDINGS, REASON, RULEBOOK, ResultTable, Run, Totals
from ...results.saved import rulebook_hashes
from ...results.writing import new_workbook, sheet_rows, write_cell
from ...rulebook import MONEY, Column, Rulebook, describe_value
from .. import overview

_PARAMETERS = "Parameters"
_FIRST_VALUE_COLUMN = 1


def _constants(rulebook: Rulebook) -> dict[str, float | bool]:
    values = {name: p.values[0][1] for name, p in rulebook.parameters.items() if not p.varies}
    return {
        n: v if isinstance(v, bool) else float(v)
        for n, v in values.items()
        if isinstance(v, Fraction | bool)
    }


class _Sheet:
    """One result table, widened with the operands of its live formulas."""

    def __init__(self, result: Run, name: str) -> None:
        self.parts = [part for part in result.parts if name in part.rulebook.tables]
        shown = result.table(name)
        self.name = name
        self.live = {part: self._live(part, list(shown.columns)) for part in self.parts}
        steps = [n for live in self.live.values() for n in live]
        nodes = {
            n.key: n
            for part in self.parts
            for c in self.live[part].values()
            for n in self._operands(part, c)
        }
        own = [
            n
            for n in (*shown.columns, *steps, *nodes)
            if n in shown.definitions and n not in shown.keys
        ]
        self.table = result.table(name, list(dict.fromkeys(own)))
        self._add([node for key, node in nodes.items() if key not in self.table.columns])
        self.table.columns[REASON], self.table.kinds[REASON] = shown.columns[REASON], "text"

    def _operands(self, part: TermRun, column: Column) -> list[Node]:
        assert column.formula is not None
        constants = _constants(part.rulebook)
        return [node for node in operands(column.formula.root) if node.key not in constants]

    def _live(self, part: TermRun, wanted: list[str]) -> dict[str, Column]:
        """The rules that use only their own row and looked-up values, and those they stand on."""
        table, live = part.rulebook.tables[self.name], {}
        for name in wanted:
            column = table.columns.get(name)
            if column and column.formula and column.kind in ("number", "flag") and name not in live:
                nodes = self._operands(part, column)
                kinds = {self._kind(part, node) for node in nodes}
                is_plain = all(isinstance(node, Name) for node in nodes) and not kinds & {
                    "time",
                    "curve",
                    "list",
                }
                if is_plain and column.ref not in part.rulebook.analysis.recurrences:
                    live[name] = column
                    wanted += [node.key for node in nodes]
        return live

    def _kind(self, part: TermRun, node: Node) -> str:
        if not isinstance(node, Name):
            return ""
        book = part.rulebook
        return (
            book.parameters.get(node.key) or book.column((node.table or self.name, node.name))
        ).kind

    def _gathered(self, of: Any) -> Values:
        """Values from each part's frame, in the order of the table's rows."""
        batches = [part.rows(self.name, []) for part in self.parts]
        pieces = [
            (of(part).take(b.origin), b.size) for part, b in zip(self.parts, batches, strict=True)
        ]
        keys = [concatenate([(b.columns[key], b.size) for b in batches]) for key in self.table.keys]
        return concatenate(pieces).take(
            np.argsort(np.broadcast_to(Grouping(keys).ids, self.table.size), kind="stable")
        )

    def _add(self, nodes: list[Node]) -> None:
        for node in nodes:
            users = {
                p: c
                for p in self.parts
                for c in self.live[p].values()
                if node.key in {n.key for n in self._operands(p, c)}
            }

            def values(
                part: TermRun, node: Node = node, users: dict[TermRun, Column] = users
            ) -> Values:
                if part not in users:
                    return Values.empty("not used")
                return part.operand(users[part], node)

            self.table.columns[node.key] = self._gathered(values)
            self.table.kinds[node.key] = self._kind(next(iter(users)), node)

    def is_supplied(self, name: str) -> Any:
        def known(part: TermRun) -> Values:
            supplied = part.session.frame(self.name).supplied(name)
            return Values(supplied.known if supplied else False)

        return np.broadcast_to(self._gathered(known).data, self.table.size)

    def formulas(
        self, rulebooks: list[Rulebook], parameters: list[str]
    ) -> dict[tuple[str, str], str]:
        """By rulebook and column, with a null character for the row's number."""
        letters = {name: xl_col_to_name(place) for place, name in enumerate(self.table.columns)}
        found = {}
        for part in self.parts:
            own = xl_col_to_name(_FIRST_VALUE_COLUMN + rulebooks.index(part.rulebook))

            def cell(node: Node, own: str = own) -> str:
                if node.key in letters:
                    return f"{letters[node.key]}\0"
                return f"{_PARAMETERS}!${own}${parameters.index(node.key) + 2}"

            for name, column in self.live[part].items():
                assert column.formula is not None
                found[part.rulebook.id, name] = "=" + to_spreadsheet(column.formula.root, cell)
        return found


class _Writer:
    def __init__(self, result: Run, workbook: Any) -> None:
        self._result, self._workbook = result, workbook
        self._bold, self._money = (
            workbook.add_format({"bold": True}),
            workbook.add_format({"num_format": "$#,##0.00"}),
        )
        self._parameters = list(
            dict.fromkeys(name for book in result.rulebooks for name in book.parameters)
        )

    def _plain(self, sheet: Any, rows: list[list[Any]], widths: list[int]) -> None:
        for place, width in enumerate(widths):
            sheet.set_column(place, place, width)
        for row, cells in enumerate(rows):
            for place, value in enumerate(cells):
                text = one_line(value) if isinstance(value, str) else value
                write_cell(sheet, row, place, text, None if row else self._bold)

    def write(self) -> None:
        result, workbook = self._result, self._workbook
        summary, parameters = workbook.add_worksheet("Summary"), workbook.add_worksheet(_PARAMETERS)
        self._write_parameters(parameters)
        sheets = {name: _Sheet(result, name) for name in result if name != FINDINGS}
        for sheet in sheets.values():
            self._write_table(sheet.table, sheet)
        self._write_table(result.table(FINDINGS), None)
        self._write_summary(summary, sheets)
        rules = [
            [
                c.label,
                part.rulebook.id,
                c.title,
                c.formula.text if c.formula else "",
                c.unit,
                c.spec.cite,
            ]
            for sheet in sheets.values()
            for part in sheet.parts
            for c in part.rulebook.tables[sheet.name]
            if c.name in sheet.table.columns and c.formula
        ]
        self._plain(
            workbook.add_worksheet("Rules"),
            [["Rule", "Rulebook", "Title", "Formula", "Unit", "Source"], *rules],
            [34, 18, 44, 90, 14, 30],
        )
        hashes = [[str(file.path), file.sha256] for file in result.dataset.files] + [
            list(p) for p in rulebook_hashes(result).items()
        ]
        self._plain(
            workbook.add_worksheet("Provenance"),
            [["File", "SHA-256"], *hashes, ["pjm-rules", __version__]],
            [50, 70],
        )

    def _write_parameters(self, sheet: Any) -> None:
        books = self._result.rulebooks
        rows: list[list[Any]] = [
            ["Parameter", *(book.id for book in books), "Unit", "Meaning", "Source"]
        ]
        constants = [_constants(book) for book in books]
        for name in self._parameters:
            own = [book.parameters.get(name) for book in books]
            last = next(parameter for parameter in reversed(own) if parameter)
            values = [
                c.get(name, p and describe_value(p)) for c, p in zip(constants, own, strict=True)
            ]
            rows.append(
                [
                    name,
                    *values,
                    last.unit.replace("duration", "hours"),
                    last.spec.title,
                    last.spec.cite,
                ]
            )
        self._plain(sheet, rows, [28, *[18] * len(books), 14, 70, 30])

    def _write_table(self, table: ResultTable, source: _Sheet | None) -> None:
        sheet, names = self._workbook.add_worksheet(table.name[:31]), list(table.columns)
        sheet.freeze_panes(1, len(table.keys))
        self._plain(
            sheet,
            [names],
            [26 if table.kinds[name] == "time" else max(len(name) + 2, 16) for name in names],
        )
        formulas = source.formulas(self._result.rulebooks, self._parameters) if source else {}
        supplied = (
            {name: source.is_supplied(name) for name in {name for _, name in formulas}}
            if source
            else {}
        )
        styles = [
            self._money if n in table.definitions and table.definitions[n].unit == MONEY else None
            for n in names
        ]
        for row, cells in enumerate(sheet_rows(table)):
            book = cells[names.index(RULEBOOK)]
            for place, (name, value) in enumerate(zip(names, cells, strict=True)):
                if value is not None and (book, name) in formulas and not supplied[name][row]:
                    formula = formulas[book, name].replace("\0", str(row + 2))
                    sheet.write_formula(row + 1, place, formula, styles[place], value)
                else:
                    write_cell(sheet, row + 1, place, value, styles[place])

    def _write_summary(self, sheet: Any, sheets: dict[str, _Sheet]) -> None:
        totals = Totals(self._result)
        rows = [
            ["Rulebook", "Title", "Operating days"],
            *overview.rules_applied(self._result).rows,
            [],
        ]
        self._plain(sheet, rows, [44, 34, 30])
        row = len(rows)
        for figure in (
            f for figures in totals.tables.values() for f in figures if f.column.unit == MONEY
        ):
            table = sheets[figure.table.name].table
            letter = xl_col_to_name(list(table.columns).index(figure.column.name))
            write_cell(sheet, row, 0, one_line(overview.figure_title(figure)))
            sheet.write_formula(
                row,
                1,
                f"=SUM('{table.name[:31]}'!{letter}2:{letter}{table.size + 1})",
                self._money,
                figure.value,
            )
            row += 1
        notes = [
            (
                "Row-level rules are formulas over the Parameters sheet. Figures that read other"
                " rows, such as scores, are values."
            ),
            "A cell that was empty stays empty, and its row gives the reason.",
        ]
        for place, note in enumerate(
            [*overview.left_out(totals), *self._result.warnings, *notes], row + 1
        ):
            write_cell(sheet, place, 0, one_line(note))


def write_workbook(result: Run, file: IO[bytes]) -> None:
    with new_workbook(file) as workbook:
        workbook.set_properties({"category": REPORT_MARK})
        _Writer(result, workbook).write()
