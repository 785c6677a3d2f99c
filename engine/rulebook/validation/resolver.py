"""Checking one formula against its rulebook: what each name is, and whether the kinds fit."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from typing import Self

from ...columns import light_dataclass, suggest
from ...formula import (
    Call,
    Family,
    FormulaError,
    Group,
    Literal,
    Name,
    Node,
    expect,
    function_hint,
    record_of,
    walk,
)
from ...operators import LANGUAGE, PEERS, Link
from ..definitions import END, Column, Ref, Table
from ..literals import kind_of
from ..text import Text
from .uses import Uses


def uses_of(column: Column, root: Node, text: Text) -> Uses:
    """Raises FormulaError for a formula that cannot run."""
    variables = {name: kind_of(unit) for name, unit in column.spec.of.items()}
    resolver = Resolver(text, column, Uses(), variables)
    for node in walk(root):
        if isinstance(node, Name) and node.table not in (None, PEERS, *text.tables):
            raise resolver.unknown(
                "table", str(node.table), node, suggest(str(node.table), text.tables)
            )
    expect(root, column.kind, resolver)
    return resolver.uses


@light_dataclass(frozen=True)
class Resolver:
    text: Text
    column: Column
    uses: Uses
    variables: Mapping[str, str]
    link: Link | None = None
    backward: bool = False

    @property
    def tables(self) -> Mapping[str, Table]:
        return self.text.tables

    @property
    def table(self) -> Table:
        return self.tables[self.column.table]

    @property
    def has_period(self) -> bool:
        return bool(self.table.spec.period)

    def within(
        self, variables: Mapping[str, str], link: Link | None = None, backward: bool = False
    ) -> Self:
        return type(self)(
            self.text, self.column, self.uses, variables, link, self.backward or backward
        )

    def kind(self, node: Node) -> str:
        if isinstance(node, Literal):
            return {bool: "flag", str: "text"}.get(type(node.value), "number")
        if isinstance(node, Group):
            raise FormulaError("a bracketed list cannot stand here", node.span)
        if isinstance(node, Name):
            return self._name(node)
        if node.is_rule:
            return self._rule_call(node)
        return LANGUAGE[node.function].signature.kind_of(node, self)

    def choices(self, node: Node) -> Sequence[str]:
        if not isinstance(node, Name):
            return []
        column = self.tables.get(node.table or "", self.table).columns.get(node.name)
        return column.spec.choices if column else []

    def expect_constant(self, node: Node) -> None:
        for part in walk(node):
            parameter, record = self.text.parameters.get(part.key), record_of(part)
            is_call = isinstance(part, Call) and not (record and record.family is Family.ARITHMETIC)
            if is_call or (isinstance(part, Name) and (parameter is None or parameter.varies)):
                raise FormulaError("expected a parameter that is the same in every row", part.span)

    def supplied_kind(self, node: Node) -> str:
        column = self.table.columns.get(node.key)
        if column is None or column.role == "key" or column.spec.of:
            raise FormulaError(
                f"expected a column of {self.table.name} that can be supplied",
                node.span,
                suggest(node.key, self.table.columns),
            )
        self.uses.supplied[column.ref] = None
        return column.kind

    def reads_rows(self, table: str, shared: Collection[str]) -> None:
        self.uses.groupings.append((table, frozenset(shared)))

    def reads_ends(self, table: str) -> None:
        if self.tables[table].has_spans and self.column.ref != (table, END):
            self._use((table, END))

    def _use(self, ref: Ref) -> None:
        (self.uses.earlier if self.backward else self.uses.columns)[ref] = None

    def _rule_call(self, node: Call) -> str:
        rule = self.table.columns.get(node.function)
        if rule is None:
            name = Name(node.function, None, (node.span[0], node.span[0] + len(node.function)))
            rules = [column.name for column in self.table if column.spec.of]
            raise self.unknown(
                "function",
                node.function,
                name,
                suggest(node.function, rules) or function_hint(node.function),
            )
        if len(rule.spec.of) != len(node.args) or not node.args:
            raise FormulaError(f"{rule.name} takes ({', '.join(rule.spec.of)})", node.span)
        for argument, unit in zip(node.args, rule.spec.of.values(), strict=True):
            expect(argument, kind_of(unit), self)
        self._use(rule.ref)
        return rule.kind

    def _name(self, node: Name) -> str:
        parameters = self.text.parameters
        if node.key in self.variables:
            return self.variables[node.key]
        if node.key in parameters:
            if parameters[node.key].varies and not self.table.time_key:
                raise FormulaError("a dated parameter needs a table with a time", node.span)
            self.uses.parameters[node.key] = None
            return parameters[node.key].kind
        is_inner = self.link is not None and node.table == self.link.alias
        if node.table == PEERS and not is_inner:
            raise FormulaError(f"'{PEERS}' belongs in an aggregate", node.span)
        table = self.tables.get(node.table or "", self.table)
        column = table.columns.get(node.name)
        if column is None:
            raise self._unknown_name(node, table)
        if column.spec.of:
            raise FormulaError(f"{column.name} takes ({', '.join(column.spec.of)})", node.span)
        if table is not self.table and not is_inner:
            self._lookup(table, node)
        self._use(column.ref)
        return column.kind

    def _lookup(self, table: Table, node: Name) -> None:
        lacks_key = any(key not in self.table.columns for key in table.entity_keys)
        here, there = (self.text.period(t.name) for t in (self.table, table))
        is_finer = (here and there and there < here) or (table.time_key and not self.table.time_key)
        if lacks_key or is_finer or table.spec.repeats:
            message = f"a row of {self.table.name} matches several rows of {table.name}"
            raise FormulaError(message, node.span, "use an aggregate such as Total or Mean")
        for key in table.entity_keys:
            expect(Name(key, None, node.span), "text", replace(self, backward=False))
        self.reads_ends(table.name)

    def _unknown_name(self, node: Name, table: Table) -> FormulaError:
        if node.key in self.column.spec.of:
            return FormulaError("an argument cannot be read from other rows", node.span)
        known = [*table.columns, *([] if node.table else [*self.text.parameters, *self.variables])]
        elsewhere = (f"did you mean '{c.label}'?" for c in self.text.columns if c.name == node.name)
        return self.unknown(
            "name", node.name, node, suggest(node.name, known) or next(elsewhere, ""), table
        )

    def unknown(
        self, what: str, name: str, node: Name, hint: str, table: Table | None = None
    ) -> FormulaError:
        repealed = self.text.repealed
        if by := repealed.get(name) or repealed.get(f"{(table or self.table).name}.{name}"):
            return FormulaError(f"'{name}' was repealed by {by.name} but is still used", node.span)
        return FormulaError(f"unknown {what} '{name}'", node.span, hint)
