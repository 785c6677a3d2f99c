"""A result table, widened with the operands that let its rules be spreadsheet formulas."""

from __future__ import annotations

from fractions import Fraction
from functools import partial

import numpy as np
from xlsxwriter.utility import xl_col_to_name

from ...columns import Array, Values
from ...evaluation import TermRun
from ...formula import Call, Name, Node, operands, to_spreadsheet
from ...results import RULEBOOK, Assembly, Run
from ...rulebook import Column, Rulebook

PARAMETERS = "Parameters"
ROW = "\0"
"""Stands for the row's number in a formula."""
_FIRST_VALUE_ROW, _FIRST_VALUE_COLUMN = 2, 1
_NOT_IN_CELLS = {"time", "curve", "list"}


def constants_of(rulebook: Rulebook) -> dict[str, float | bool]:
    """The parameters that one cell can hold."""
    values = {name: p.values[0][1] for name, p in rulebook.parameters.items() if not p.varies}
    return {
        name: value if isinstance(value, bool) else float(value)
        for name, value in values.items()
        if isinstance(value, Fraction | bool)
    }


def _operands(book: Rulebook, column: Column) -> list[Node]:
    assert column.formula is not None
    constants = constants_of(book)
    return [node for node in operands(column.formula.root) if node.key not in constants]


def _kind(book: Rulebook, table: str, node: Name) -> str:
    return (book.parameters.get(node.key) or book.column((node.table or table, node.name))).kind


def _live_rules(book: Rulebook, table: str, shown: list[str]) -> dict[Column, list[Name]]:
    """The rules that use only their own row and looked-up values, and those they stand on."""
    live = {}
    wanted = list(shown)
    for name in wanted:  # It grows as it is read.
        column = book.tables[table].columns.get(name)
        if not column or not column.formula or column.kind not in ("number", "flag"):
            continue
        nodes = _operands(book, column)
        names = [node for node in nodes if isinstance(node, Name)]
        fits = names == nodes and not {_kind(book, table, n) for n in names} & _NOT_IN_CELLS
        if fits and column.ref not in book.analysis.recurrences:
            live[column] = names
            wanted += [node.key for node in names if node.key not in wanted]
    return live


class LiveTable:
    def __init__(self, result: Run, name: str) -> None:
        shown = result.table(name)
        self._rows = Assembly(result.parts, name)
        self._rules = {
            part: _live_rules(part.rulebook, name, list(shown.columns)) for part in self._rows.parts
        }
        read = {
            node.key: (node, _kind(part.rulebook, name, node))
            for part, rules in self._rules.items()
            for nodes in rules.values()
            for node in nodes
        }
        own = [key for key in read if key in shown.definitions]
        self.table = result.table(name, [*shown.defined, *own])
        for key, (node, kind) in read.items():
            if key not in self.table.columns:
                self.add(key, self._rows.gathered(partial(self._operand, node)), kind)
        # Caveats and reasons stay last.
        for note, values in shown.columns.items():
            if note not in shown.definitions and note != RULEBOOK:
                self.add(note, values, "text")

    def add(self, name: str, values: Values, kind: str) -> None:
        """As the last column."""
        self.table.columns.pop(name, None)
        self.table.kinds.pop(name, None)
        self.table.columns[name], self.table.kinds[name] = values, kind

    def _operand(self, node: Name, part: TermRun) -> Values:
        for column, nodes in self._rules[part].items():
            if any(other.key == node.key for other in nodes):
                return part.operand(column, node)
        return Values.empty("not used")

    def is_supplied(self, name: str) -> Array:
        def given(part: TermRun) -> Values:
            column = part.rulebook.tables[self.table.name].columns.get(name)
            return part.operand(column, Call("Given", (Name(name),))) if column else Values(False)

        return np.broadcast_to(self._rows.gathered(given).holds, self.table.size)

    def formulas(self, books: list[Rulebook], parameters: list[str]) -> dict[tuple[str, str], str]:
        """By rulebook and column. The sheet of parameters has a column for each of `books`."""
        letters = {name: xl_col_to_name(place) for place, name in enumerate(self.table.columns)}

        def cell(book: Rulebook, node: Node) -> str:
            if node.key in letters:
                return f"{letters[node.key]}{ROW}"
            letter = xl_col_to_name(_FIRST_VALUE_COLUMN + books.index(book))
            return f"{PARAMETERS}!${letter}${_FIRST_VALUE_ROW + parameters.index(node.key)}"

        formulas = {}
        for part, rules in self._rules.items():
            for column in rules:
                assert column.formula is not None
                written = to_spreadsheet(column.formula.root, partial(cell, part.rulebook))
                formulas[part.rulebook.id, column.name] = f"={written}"
        return formulas
