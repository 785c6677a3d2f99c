"""Making a cell empty or provisional, and getting past one that is empty."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from ...columns import Caveat, Empty, Values, only, resting_on
from ..numeric import compute, prefer
from ..parts import as_call, as_written, by_operands, same_unit, unit_rule, write_call
from ..protocols import Exact, Exactly, Scope, Tracer, Unit, Units
from ..record import Display, ExactForm, Family, Function
from ..signatures import Signature
from ..tree import Call, FormulaError, Literal, Name, Node

Write = Callable[[Node], str]


def _quoted_from(first: int, what: str) -> Callable[[Call], None]:
    def refuse(call: Call) -> None:
        for argument in call.args[first:]:
            if not isinstance(argument, Literal):
                raise FormulaError(f"{what} is text in quotes", argument.span)

    return refuse


def _known(call: Call, scope: Scope) -> Values:
    operand = compute(call.args[0], scope)
    return Values(operand.known, None, operand.caveats)


def _known_in_sheet(call: Call, write: Write) -> str | None:
    # Only an operand's own cell can be blank.
    return f"NOT(ISBLANK({write(call.args[0])}))" if isinstance(call.args[0], Name) else None


def _coalesce(call: Call, scope: Scope) -> Values:
    result = compute(call.args[0], scope)
    for argument in call.args[1:]:
        if result.why is None:
            break
        result = prefer(result, compute(argument, scope))
    return result


def _coalesce_exactly(call: Call, row: Exactly) -> Exact:
    return next((operand for operand in map(row.of, call.args) if operand is not None), None)


def _coalesce_in_sheet(call: Call, write: Write) -> str | None:
    if not all(isinstance(argument, Name) for argument in call.args[:-1] or call.args):
        return None
    *firsts, text = map(write, call.args)
    for part in reversed(firsts):
        text = f"IF(ISBLANK({part}),{text},{part})"
    return text


def _explain_coalesce(call: Call, tracer: Tracer) -> Node:
    for place, argument in enumerate(call.args):
        if tracer.value(argument) is not None:
            tracer.passed_over += call.args[:place]
            return tracer.reduced(argument)
    return call


def _empty(name: str, meaning: str, kind: Empty, *mistaken_for: str) -> None:
    Function(
        name=name,
        usage=f"{name}('reason')",
        meaning=meaning,
        family=Family.ROW,
        signature=Signature("text -> any", form=_quoted_from(0, "the reason")),
        unit=unit_rule(None),
        compute=lambda call, scope: Values.empty(compute(call.args[0], scope).item(), kind),
        exact=ExactForm(lambda call, row: None),
        display=as_call("NA()"),
        explain=as_written,
        mistaken_for=mistaken_for,
    )


def _unit_of_provisional(call: Call, units: Units) -> Unit:
    units.same(list(call.options.values()))
    return units.of(call.args[0])


def _provisional(call: Call, scope: Scope) -> Values:
    """Where it is not known whether the assumption is needed, it is taken to be."""
    value, assumption, remedy = (compute(argument, scope) for argument in call.args)
    if value.is_void:
        return value
    rows = value.known
    if "when" in call.options:
        when = compute(call.options["when"], scope)
        rows = np.asarray(rows & (when.holds | ~when.known))
        value = value.assuming(only(when.caveats, ~rows))
    return value.assuming(resting_on(Caveat(assumption.item(), remedy.item()), rows))


Function(
    name="Known",
    usage="Known(x)",
    meaning="Whether x has a value.",
    family=Family.ROW,
    signature=Signature("same -> flag"),
    unit=unit_rule(None),
    compute=_known,
    exact=ExactForm(lambda call, row: row.of(call.args[0]) is not None),
    display=Display(write_call, _known_in_sheet),
    explain=by_operands,
    mistaken_for=("IsBlank", "IsNull", "NotNull", "IsNumber", "Exists"),
)
Function(
    name="Coalesce",
    usage="Coalesce(a, b, ...)",
    meaning="The first that has a value.",
    family=Family.ROW,
    signature=Signature("same... -> same"),
    unit=same_unit,
    compute=_coalesce,
    exact=ExactForm(_coalesce_exactly),
    display=Display(write_call, _coalesce_in_sheet),
    explain=_explain_coalesce,
    mistaken_for=("IfError", "IfNull", "IfNA", "FillNA", "Default"),
)
_empty("Unknown", "Empty because something is missing.", Empty.UNKNOWN, "Missing")
_empty("NotApplicable", "Empty because the rule does not apply.", Empty.NOT_APPLICABLE, "NA")
Function(
    name="Provisional",
    usage="Provisional(x, 'assumption', 'remedy')",
    meaning="x, with a caveat: what it assumes, and the input that would settle it.",
    family=Family.ROW,
    signature=Signature("same text text -> same", {"when": "flag"}, _quoted_from(1, "a caveat")),
    unit=_unit_of_provisional,
    compute=_provisional,
    exact=ExactForm(lambda call, row: row.of(call.args[0])),
    display=Display(write_call, lambda call, write: write(call.args[0])),
    explain=lambda call, tracer: tracer.reduced(call.args[0]),
    bounds=lambda call, of: of(call.args[0]),
    mistaken_for=("Caveat", "Assume"),
)
