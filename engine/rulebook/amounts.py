"""Which amounts of money are the sums of which others."""

from __future__ import annotations

from collections.abc import Iterator

from ..formula import Call, Literal, Name, Node, branches
from .definitions import Column, Ref
from .rulebook import Rulebook

_PASS_ON_THE_FIRST = ("Round", "Total", "Provisional")


def terms_of(column: Column, rulebook: Rulebook) -> set[Ref]:
    """The amounts that a column adds up, at any depth. One that does more is a term itself."""
    terms, seen, pending = set(), set(), [column]
    for one in pending:
        if one.ref in seen:
            continue
        seen.add(one.ref)
        for node in _addends(one.formula.root) if one.formula else [None]:
            table = (node.table or one.table) if isinstance(node, Name) else ""
            added = rulebook.labelled(f"{table}.{node.name}") if isinstance(node, Name) else None
            if added and added.is_money:
                pending.append(added)
            elif not isinstance(node, Literal):
                terms.add(one.ref)
    return terms or {column.ref}


def _addends(node: Node) -> Iterator[Node | None]:
    if not isinstance(node, Call):
        yield node
    elif node.function == "Piecewise":
        yield from (term for value, _ in branches(node) for term in _addends(value))
    elif node.function in ("Add", "Coalesce"):
        yield from (term for argument in node.args for term in _addends(argument))
    elif node.function in ("Sub", *_PASS_ON_THE_FIRST):
        yield from _addends(node.args[0])
        yield from [None] if node.function == "Sub" else []
    elif node.function not in ("Unknown", "NotApplicable"):
        yield None
