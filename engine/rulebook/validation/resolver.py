"""Checking one formula against its rulebook: what each name is, and whether the kinds fit."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING

from ...columns import suggest
from ...formula import (
    ARITHMETIC,
    COMPARISONS,
    FUNCTIONS,
    OPTION_KINDS,
    PEERS,
    Call,
    Family,
    FormulaError,
    Group,
    Literal,
    Name,
    Node,
    branches,
    crosses_rows,
    items,
    walk,
)
from ..definitions import END, Column, Ref, Table
from ..links import Link, link_of
from ..literals import kind_of

if TYPE_CHECKING:
    from ..rulebook import Rulebook

ANY = "any"
_WORDS = {"flag": "a condition", "text": "text"}


@dataclass
class Uses:
    columns: dict[Ref, None] = field(default_factory=dict)
    earlier: dict[Ref, None] = field(default_factory=dict)
    """Columns read through `Previous`, which may close a cycle."""
    parameters: dict[str, None] = field(default_factory=dict)
    groupings: list[tuple[str, frozenset[str]]] = field(default_factory=list)
    """Each table whose other rows it reads, and the columns those rows share with this one."""

    @property
    def all_columns(self) -> list[Ref]:
        return list(self.columns | self.earlier)


@dataclass(frozen=True)
class _Context:
    variables: Mapping[str, str]
    link: Link | None = None
    backward: bool = False


def _described(kind: str) -> str:
    return _WORDS.get(kind, f"a {kind}")


class Resolver:
    def __init__(self, rulebook: Rulebook, column: Column) -> None:
        self._rulebook, self._column = rulebook, column
        self._table = rulebook.tables[column.table]
        self.uses = Uses()

    def check(self, root: Node) -> Uses:
        variables = {name: kind_of(unit) for name, unit in self._column.spec.of.items()}
        for node in walk(root):
            if isinstance(node, Name) and node.table not in (None, PEERS, *self._rulebook.tables):
                raise self._unknown("table", str(node.table), node, self._rulebook.tables)
        self._expect(root, self._column.kind, _Context(variables))
        return self.uses

    def _expect(self, node: Node, wanted: str, context: _Context) -> None:
        found = self._kind(node, context)
        if found not in (wanted, ANY):
            raise FormulaError(
                f"expected {_described(wanted)}, found {_described(found)}", node.span
            )

    def _common(self, nodes: Sequence[Node], context: _Context, ordered: bool = False) -> str:
        common = ANY
        for node in nodes:
            if common == ANY:
                common = self._kind(node, context)
            else:
                self._expect(node, common, context)
        if ordered and common not in ("number", "time", ANY):
            raise FormulaError(f"expected a number, found {_described(common)}", nodes[0].span)
        return common

    def _kind(self, node: Node, context: _Context) -> str:
        if isinstance(node, Literal):
            return {bool: "flag", str: "text"}.get(type(node.value), "number")
        if isinstance(node, Group):
            raise FormulaError("a bracketed list cannot stand here", node.span)
        if isinstance(node, Name):
            return self._name(node, context)
        if node.function in ("Add", "Sub"):
            return self._sum(node, context)
        if node.function in ARITHMETIC or node.function == "Neg":
            for operand in node.args:
                self._expect(operand, "number", context)
            return "number"
        if node.function in COMPARISONS:
            self._common(node.args, context, ordered=node.function not in ("Eq", "Ne"))
            self._check_choices(node)
            return "flag"
        if node.function == "Piecewise":
            for _, condition in branches(node):
                self._expect(condition, "flag", context)
            return self._common([value for value, _ in branches(node)], context)
        if node.function not in FUNCTIONS:
            return self._rule_call(node, context)
        return (
            self._crossing(node, context)
            if crosses_rows(node.function)
            else self._call(node, context)
        )

    def _sum(self, node: Call, context: _Context) -> str:
        kinds = tuple(self._kind(operand, context).replace(ANY, "number") for operand in node.args)
        results = {("number", "number"): "number", ("time", "number"): "time"}
        results |= (
            {("number", "time"): "time"} if node.function == "Add" else {("time", "time"): "number"}
        )
        if kinds not in results:
            raise FormulaError(f"cannot combine {' and '.join(map(_described, kinds))}", node.span)
        return results[kinds[0], kinds[1]]

    def _check_choices(self, node: Call) -> None:
        name, text = node.args
        if isinstance(name, Name) and isinstance(text, Literal):
            table = self._rulebook.tables.get(name.table or "", self._table)
            choices = table.columns[name.name].spec.choices if name.name in table.columns else []
            if choices and text.value not in choices:
                hint = suggest(str(text.value), choices)
                raise FormulaError(f"{name.name} is never {text.key}", text.span, hint)

    def _call(self, node: Call, context: _Context) -> str:
        function = FUNCTIONS[node.function]
        takes = function.takes * (len(node.args) if function.variadic else 1)
        generic = [
            arg for arg, kind in zip(node.args, takes, strict=True) if kind in ("same", "ordered")
        ]
        common = self._common(generic, context, ordered="ordered" in takes)
        for argument, kind in zip(node.args, takes, strict=True):
            if argument not in generic:
                self._expect(argument, kind, context)
        return common if function.gives in ("same", "ordered") else function.gives

    def _rule_call(self, node: Call, context: _Context) -> str:
        name = Name(node.function, None, (node.span[0], node.span[0] + len(node.function)))
        rule = self._table.columns.get(node.function)
        if rule is None:
            callable_rules = [column.name for column in self._table if column.spec.of]
            raise self._unknown("function", node.function, name, [*callable_rules, *FUNCTIONS])
        if len(rule.spec.of) != len(node.args) or not node.args:
            raise FormulaError(f"{rule.name} takes ({', '.join(rule.spec.of)})", node.span)
        for argument, unit in zip(node.args, rule.spec.of.values(), strict=True):
            self._expect(argument, kind_of(unit), context)
        self._use(rule.ref, context)
        return rule.kind

    def _crossing(self, node: Call, context: _Context) -> str:
        if node.function == "Overlap":
            if not (context.link and self._table.has_spans and self._other(context.link).has_spans):
                raise FormulaError("Overlap() belongs in an aggregate between spans", node.span)
            return "number"
        if context.link:
            raise FormulaError(
                "an aggregate cannot hold this", node.span, "make it a rule of its own"
            )
        family = FUNCTIONS[node.function].family
        if family is Family.SEARCH:
            return self._search(node, context)
        # Other rows are read for the whole table at once, where no argument of a rule has a value.
        outer = _Context({}, None, context.backward or node.function == "Previous")
        inner = (
            self._aggregate(node, outer) if family is Family.AGGREGATE else self._along(node, outer)
        )
        for option, value in node.options.items():
            if option in OPTION_KINDS:
                scope = {"where": inner, "lag": context}.get(
                    option, replace(outer, backward=context.backward)
                )
                self._expect(value, OPTION_KINDS[option], scope)
        if family is Family.WINDOW:
            self._expect_constant(node.args[-1])
        for option in ("anytime", *["within"] * (node.function == "RunLength")):
            if option in node.options:
                self._expect_constant(node.options[option])
        return self._call(node, inner)

    def _other(self, link: Link) -> Table:
        return self._rulebook.tables[link.table]

    def _aggregate(self, node: Call, context: _Context) -> _Context:
        link = link_of(node, self._table, self._rulebook.tables)
        inner = replace(context, link=link)
        for name, here in link.matches:
            self._expect(here, self._name(Name(name, link.alias, here.span), inner), context)
        for table in (self._table, self._other(link)) if link.by_time else ():
            self._use_span(table, context)
        if node.function == "TimeMean" and not (link.by_time and self._other(link).has_spans):
            raise FormulaError("TimeMean reads rows with a start and an end", node.span)
        shared = frozenset(name for name, here in link.matches if here.key == name)
        self.uses.groupings.append((link.table, shared))
        return inner

    def _along(self, node: Call, context: _Context) -> _Context:
        needs_periods = (
            node.function == "RunLength" or FUNCTIONS[node.function].family is Family.WINDOW
        )
        if needs_periods and not self._table.spec.period:
            raise FormulaError(f"{node.function} needs a table with a period", node.span)
        if node.function == "Shift" and not self._table.time_key:
            raise FormulaError("Shift needs a table with a time", node.span)
        for key in (*items(node.options.get("by")), *items(node.options.get("order"))):
            self._kind(key, replace(context, backward=False))
        if "by" in node.options:
            shared = frozenset(key.key for key in items(node.options["by"]))
            self.uses.groupings.append((self._table.name, shared))
        return context

    def _search(self, node: Call, context: _Context) -> str:
        span = items(node.args[1])
        if len(span) != 4 or not isinstance(span[0], Name) or span[0].table:
            raise FormulaError("expected (name, first, last, step)", node.args[1].span)
        if context.variables:
            raise FormulaError(
                "a search cannot stand in a search or a rule with arguments", node.span
            )
        for bound in span[1:]:
            self._expect(bound, "number", context)
            self._expect_constant(bound)
        searching = replace(context, variables={span[0].name: "number"})
        self._expect(node.args[0], "number", searching)
        if "where" in node.options:
            self._expect(node.options["where"], "flag", searching)
        return "number"

    def _expect_constant(self, node: Node) -> None:
        for part in walk(node):
            parameter = self._rulebook.parameters.get(part.key)
            is_call = isinstance(part, Call) and part.function not in (*ARITHMETIC, "Neg")
            if is_call or (isinstance(part, Name) and (parameter is None or parameter.varies)):
                raise FormulaError("expected a parameter that is the same in every row", part.span)

    def _name(self, node: Name, context: _Context) -> str:
        parameters = self._rulebook.parameters
        if node.table is None and node.name in context.variables:
            return context.variables[node.name]
        if node.table is None and node.name in parameters:
            if parameters[node.name].varies and not self._table.time_key:
                raise FormulaError("a dated parameter needs a table with a time", node.span)
            self.uses.parameters[node.name] = None
            return parameters[node.name].kind
        is_inner = context.link is not None and node.table == context.link.alias
        if node.table == PEERS and not is_inner:
            raise FormulaError(f"'{PEERS}' belongs in an aggregate", node.span)
        table = self._rulebook.tables.get(node.table or "", self._table)
        if node.name not in table.columns:
            if node.name in self._column.spec.of and node.table is None:
                raise FormulaError("an argument cannot be read from other rows", node.span)
            elsewhere = [c.label for c in self._rulebook.columns if c.name == node.name]
            known = [*table.columns, *([] if node.table else [*parameters, *context.variables])]
            raise self._unknown("name", node.name, node, known, table, elsewhere)
        column = table.columns[node.name]
        if column.spec.of:
            raise FormulaError(f"{column.name} takes ({', '.join(column.spec.of)})", node.span)
        if table is not self._table and not is_inner:
            self._lookup(table, node, context)
        self._use(column.ref, context)
        return column.kind

    def _lookup(self, table: Table, node: Name, context: _Context) -> None:
        lacking = [key for key in table.entity_keys if key not in self._table.columns]
        here, there = (self._rulebook.period(t.name) for t in (self._table, table))
        is_finer = bool(here and there and there < here)
        if (
            lacking
            or is_finer
            or table.spec.repeats
            or (table.time_key and not self._table.time_key)
        ):
            message = f"a row of {self._table.name} matches several rows of {table.name}"
            raise FormulaError(message, node.span, "use an aggregate such as Total or Mean")
        for key in table.entity_keys:
            self._expect(Name(key, None, node.span), "text", replace(context, backward=False))
        self._use_span(table, context)

    def _use_span(self, table: Table, context: _Context) -> None:
        if table.has_spans:
            self._use((table.name, END), context)

    def _use(self, ref: Ref, context: _Context) -> None:
        (self.uses.earlier if context.backward else self.uses.columns)[ref] = None

    def _unknown(
        self,
        what: str,
        name: str,
        node: Name,
        known: Sequence[str] | Mapping[str, object],
        table: Table | None = None,
        elsewhere: Sequence[str] = (),
    ) -> FormulaError:
        repealed = self._rulebook.text.repealed
        by = repealed.get(name) or repealed.get(f"{(table or self._table).name}.{name}")
        if by:
            return FormulaError(f"'{name}' was repealed by {by.name} but is still used", node.span)
        hint = suggest(name, known) or (f"did you mean '{elsewhere[0]}'?" if elsewhere else "")
        return FormulaError(f"unknown {what} '{name}'", node.span, hint)
