"""Which rows of another table an aggregate reads."""

from __future__ import annotations

from collections.abc import Callable, Mapping

from ..columns import light_dataclass
from ..formula import Call, FormulaError, Name, Node, items, record_of, walk
from .keyed_rows import PEERS, TableShape

TIME_OPTIONS = {
    "since": "time",
    "after": "time",
    "until": "time",
    "through": "time",
    "within": "number",
    "anytime": "flag",
}


@light_dataclass(frozen=True)
class Link:
    alias: str
    """How the formula names the other table: by its name, or as `peers`."""
    table: str
    matches: tuple[tuple[str, Node], ...]
    """Each column there, and the expression here that it must equal."""
    by_time: bool


def link_of(call: Call, own: TableShape, tables: Mapping[str, TableShape]) -> Link:
    qualified = (n for arg in call.args for n in walk(arg) if isinstance(n, Name) and n.table)
    first = next(qualified, None)
    if first is None or first.table is None:
        message = f"{call.function} reads a column of some table"
        raise FormulaError(message, call.span, f"write table.column, or {PEERS}.column")
    alias = first.table
    other = own if alias == PEERS else tables[alias]
    if "by" in call.options:
        matches = [_match(node, alias) for node in items(call.options["by"])]
    else:
        matches = [
            (key, Name(key, None, call.span)) for key in own.entity_keys if key in other.columns
        ]
    windows = [node for option, node in call.options.items() if option in TIME_OPTIONS]
    if windows and other.time_key is None:
        raise FormulaError(f"the rows of {other.name} have no time", windows[0].span)
    timed = other.time_key is not None and (own.time_key is not None or bool(windows))
    return Link(alias, other.name, tuple(matches), timed and "anytime" not in call.options)


def reads_outer_row(call: Call, link: Link, is_constant: Callable[[Node], bool]) -> bool:
    """Whether an aggregate's operands or its condition differ with the row that computes it."""
    for root in (*call.args, *filter(None, [call.options.get("where")])):
        for node in walk(root):
            if isinstance(node, Name) and node.table != link.alias and not is_constant(node):
                return True
            if isinstance(node, Call) and ((r := record_of(node)) is None or r.crosses_rows):
                return True
    return False


def _match(node: Node, alias: str) -> tuple[str, Node]:
    if isinstance(node, Name) and node.table is None:
        return node.name, node
    if isinstance(node, Call) and node.function == "Eq":
        there, here = node.args
        if isinstance(there, Name) and there.table == alias:
            return there.name, here
    message = "'by' takes columns that both tables have"
    raise FormulaError(message, node.span, f"or write Eq({alias}.column, value)")
