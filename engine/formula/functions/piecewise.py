"""`Piecewise`: the first value whose condition holds."""

from __future__ import annotations

from collections.abc import Callable
from functools import reduce

import numpy as np

from ...columns import FIRM, Array, Empty, Values, anywhere, both, only, select, united
from ..numeric import compute
from ..parts import write_call
from ..protocols import Bounds, Checker, Exact, Exactly, Notation, Scope, Tracer, Unit, Units
from ..record import Display, ExactForm, Family, Function
from ..signatures import Signature, common_kind, expect
from ..tree import Call, FormulaError, Group, Node, branches

_ALWAYS = "True"


def _refuse_unpaired(call: Call) -> None:
    for branch in call.args:
        if not isinstance(branch, Group) or len(branch.items) != 2:
            raise FormulaError("a branch is a pair", branch.span, "write (value, condition)")


def _check(call: Call, checker: Checker) -> str:
    for _, condition in branches(call):
        expect(condition, "flag", checker)
    return common_kind([value for value, _ in branches(call)], checker)


def _unit(call: Call, units: Units) -> Unit:
    for _, condition in branches(call):
        units.of(condition)
    return units.same([value for value, _ in branches(call)])


def _compute(call: Call, scope: Scope) -> Values:
    """A row rests on the caveats of the branch that it takes, and of the conditions it tried."""
    undecided, tried = np.asarray(True), FIRM
    choices: list[tuple[Array, Values]] = []
    for value, condition in branches(call):
        test = compute(condition, scope)
        tried = united(tried, only(test.caveats, undecided))
        if test.why is not None and anywhere(blocked := both(undecided, ~test.known)):
            choices.append((blocked, Values.void(test.why)))
            undecided = both(undecided, test.known)
        taken = both(undecided, test.holds)
        if anywhere(taken):
            if chosen := scope.branch(value, condition, taken):
                choices.append((taken, chosen))
            undecided = both(undecided, ~taken)
        if not anywhere(undecided) and choices:
            return select(choices).assuming(tried)
    unmatched = Values.empty(f"no case of {scope.subject} applies", Empty.NOT_APPLICABLE)
    return select([*choices, (undecided, unmatched)]).assuming(tried)


def _exact(call: Call, row: Exactly) -> Exact:
    for value, condition in branches(call):
        if (holds := row.of(condition)) is not False:
            return None if holds is None else row.of(value)
    return None


def _write(call: Call, notation: Notation) -> str:
    if not notation.stacks:
        return write_call(call, notation)
    return notation.cases(
        [
            (notation.write(value), "" if condition.key == _ALWAYS else notation.write(condition))
            for value, condition in branches(call)
        ]
    )


def _in_sheet(call: Call, write: Callable[[Node], str]) -> str:
    text = "NA()"
    for then, test in reversed([(write(value), write(c)) for value, c in branches(call)]):
        text = then if test == "TRUE" else f"IF({test},{then},{text})"
    return text


def _explain(call: Call, tracer: Tracer) -> Node:
    for value, condition in branches(call):
        holds = tracer.value(condition)
        if condition.key != _ALWAYS:
            tracer.tests.append((condition, holds))
        if holds is not False:
            return tracer.reduced(value) if holds else condition
    return call


def _bounds(call: Call, of: Callable[[Node], Bounds]) -> Bounds:
    lows, highs = zip(*(of(value) for value, _ in branches(call)), strict=True)
    return reduce(np.minimum, lows), reduce(np.maximum, highs)


def _slip(call: Call) -> FormulaError | None:
    conditions = [condition.key for _, condition in branches(call)]
    for place, key in enumerate(conditions):
        if {key, _ALWAYS}.intersection(conditions[:place]):
            return FormulaError("this case is never reached", call.args[place].span)
    if conditions[-1] != _ALWAYS:
        hint = "end with (value, True), or with (NotApplicable('why'), True)"
        return FormulaError("Piecewise has no last case", call.args[-1].span, hint)
    return None


Function(
    name="Piecewise",
    usage="Piecewise((value, condition), ...)",
    meaning="The first value whose condition holds.",
    family=Family.ROW,
    signature=Signature("same... -> same", form=_refuse_unpaired, check=_check),
    unit=_unit,
    compute=_compute,
    exact=ExactForm(_exact, lambda sympy, *pairs: sympy.Piecewise(*pairs)),
    display=Display(_write, _in_sheet),
    explain=_explain,
    bounds=_bounds,
    slip=_slip,
    mistaken_for=("If", "Ifs", "IfElse", "ITE", "Where", "Case", "Switch", "Heaviside"),
)
