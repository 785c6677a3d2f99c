"""The record of an aggregate: how it is checked and explained."""

from __future__ import annotations

from collections import Counter
from typing import Any

import numpy as np

from ...columns import Array, Values, counted, per_row, reason_text, strongest_reason
from ...formula import (
    AS_COMPUTED,
    Call,
    ExactForm,
    Family,
    FormulaError,
    Name,
    Signature,
    UnitRule,
    expect,
    items,
)
from ..links import TIME_OPTIONS, link_of
from ..protocols import TableChecker, TableScope
from ..record import Crossing, cells_in, operator
from .aggregation import Aggregation, Reduction
from .checking import check_operands, refuse_inside_aggregate, with_options
from .members import Members

_OPTIONS = {"where": "flag", "by": "", **TIME_OPTIONS, "complete": "flag"}
_CONTRIBUTORS = 3
_UNMET = "its condition does not hold"


def largest_few(weights: Array) -> Array:
    return np.argsort(-np.abs(weights.astype(float)), kind="stable")[:_CONTRIBUTORS]


def least(weights: Array) -> Array:
    return np.argsort(weights.astype(float), kind="stable")[:1]


def greatest(weights: Array) -> Array:
    return least(-weights.astype(float))


def aggregate(
    usage: str,
    kinds: str,
    meaning: str,
    reduction: Reduction,
    *,
    unit: UnitRule,
    exact: ExactForm = AS_COMPUTED,
    **parts: Any,
) -> None:
    def check(call: Call, checker: TableChecker) -> str:
        refuse_inside_aggregate(call, checker)
        link = link_of(call, checker.table, checker.tables)
        inner = checker.within({}, link)
        for name, here in link.matches:
            expect(here, inner.kind(Name(name, link.alias, here.span)), checker.within({}))
        for table in (checker.table.name, link.table) if link.by_time else ():
            checker.reads_ends(table)
        if reduction.weighs_by_time and not (link.by_time and checker.tables[link.table].has_spans):
            raise FormulaError(f"{call.function} reads rows with a start and an end", call.span)
        checker.reads_rows(link.table, [name for name, here in link.matches if here.key == name])
        for flag in (*items(call.options.get("anytime")), *items(call.options.get("complete"))):
            checker.expect_constant(flag)
        return check_operands(call, checker, inner)

    def reads(call: Call, scope: TableScope, row: int) -> Crossing:
        return _crossing(Aggregation(scope, call, reduction), row, exact.of_terms is not None)

    operator(
        usage,
        meaning,
        family=Family.AGGREGATE,
        signature=Signature(kinds, _OPTIONS | dict(reduction.options), check=check),
        unit=with_options(unit),
        compute=lambda call, scope: Aggregation(scope, call, reduction).result(),
        exact=exact,
        reads=reads,
        **parts,
    )


def _crossing(one: Aggregation, row: int, lists_terms: bool) -> Crossing:
    name = one.other.frame.name
    if one.other.frame.size == 0:
        return Crossing([f"{name} has no rows"])
    members = Members(one.scope, one.call, one.link, one.relation, row)
    counts, crossing = per_row(members.counted, members.size), Crossing()
    if not one.reduction.takes_last and (members.size != 1 or not counts.all()):
        crossing.notes.append(
            f"{int(counts.sum()):,} of {counted(members.size, 'row')} of {name} count"
        )
        crossing.notes += _left_out(one, members, ~counts)
    chosen = np.flatnonzero(counts)
    if chosen.size and members.operands:
        weights = per_row(members.operands[-1].data, members.size)[chosen]
        if lists_terms and chosen.size > 1:
            crossing.terms = weights.tolist()
        chosen = chosen[one.reduction.heaviest(weights)]
    if (unknown := members.unknown(one.reduction.takes_last)) is not None:
        chosen = np.concatenate([np.flatnonzero(unknown)[:1], chosen])
    rows = np.asarray(members.scope.inner_rows)[chosen]
    for argument in one.call.args:
        crossing.cells += cells_in(argument, one.other, rows, one.link.alias)
    return crossing


def _left_out(one: Aggregation, members: Members, rows: Array) -> list[str]:
    """A flag of the other table that leads the condition may say why it is false."""
    condition, labels = one.call.options.get("where"), Values.of(_UNMET)
    flag = (
        condition.args[0] if isinstance(condition, Call) and len(condition.args) > 1 else condition
    )
    if isinstance(flag, Name) and flag.table == one.link.alias:
        if explainer := one.other.explainer(flag.name):
            labels = members.scope.leaf(Name(explainer, flag.table))
        elif flag is condition:
            labels = Values.of(f"{one.link.table}.{flag.name} is false")
    lacking = Values.void(strongest_reason(members.operands))
    causes: Counter[str] = Counter()
    for place in np.flatnonzero(rows).tolist():
        why = (lacking if members.where.item(place) else members.where).reason_at(place)
        causes[reason_text(why) if why else labels.item(place) or _UNMET] += 1
    return [f"{count:,} left out: {cause}" for cause, count in causes.most_common()]
