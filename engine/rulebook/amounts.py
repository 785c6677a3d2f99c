"""Which amounts of money are the sums of which others."""

from __future__ import annotations

from collections.abc import Iterator

from ..formula import Call, Literal, Name, Node, branches
from .definitions import Column, Ref
from .rulebook import Rulebook

_PASS_ON_THE_FIRST = ("Round", "Total", "Provisional")


def column_named(node: Node | None, column: Column, rulebook: Rulebook) -> Column | None:
    """The column that a part of a rule's formula stands for, if it is just a name."""
    if not isinstance(node, Name) or node.key in column.spec.of:
        return None
    return rulebook.labelled(f"{node.table or column.table}.{node.name}")


def terms_of(column: Column, rulebook: Rulebook) -> set[Ref]:
    """The amounts that a column adds up, at any depth. One that does more is a term itself."""
    terms, seen, pending = set(), set(), [column]
    for one in pending:
        if one.ref in seen:
            continue
        seen.add(one.ref)
        for node in _addends(one.formula.root) if one.formula else [None]:
            added = column_named(node, one, rulebook)
            if added and added.is_money:
                pending.append(added)
            elif not isinstance(node, Literal):
                terms.add(one.ref)
    return terms or {column.ref}


def _addends(node: Node) -> Iterator[Node | None]:
    """None stands for a part that is more than a sum."""
    if not isinstance(node, Call):
        yield node
    elif node.function == "Piecewise":
        yield from (term for value, _ in branches(node) for term in _addends(value))
    elif node.function in ("Add", "Coalesce"):
        yield from (term for argument in node.args for term in _addends(argument))
    elif node.function == "Sub":
        yield from (*_addends(node.args[0]), None)
    elif node.function in _PASS_ON_THE_FIRST:
        yield from _addends(node.args[0])
    elif node.function not in ("Unknown", "NotApplicable"):
        yield None
