"""`And`, `Or` and `Not`. One operand can settle the answer, however little is known of the rest."""

from __future__ import annotations

import numpy as np

from ...columns import Values, anywhere, both, everywhere, only, strongest_reason, united
from ..numeric import compute
from ..parts import as_call, as_written, cellwise, unit_rule
from ..protocols import Exact, Exactly, Scope
from ..record import ExactForm, Family, Function
from ..signatures import Signature
from ..tree import Call


def _settled_by(settling: bool, name: str, meaning: str) -> None:
    def computation(call: Call, scope: Scope) -> Values:
        is_open = in_doubt = np.asarray(True)
        operands: list[Values] = []
        for argument in call.args:
            operands.append(operand := compute(argument, scope))
            truth = operand.data.astype(bool, copy=False)
            leaves_open = ~both(truth if settling else ~truth, operand.known)
            is_open = both(is_open, leaves_open)
            if operand.caveats:
                leaves_open = leaves_open | operand.provisional
            in_doubt = both(in_doubt, leaves_open) if any(o.caveats for o in operands) else is_open
            if not anywhere(in_doubt):
                return Values(settling)
        why = strongest_reason(operands)
        if why is not None and not everywhere(is_open):
            why = np.where(is_open, why, np.int32(0))
        caveats = only(united(*(operand.caveats for operand in operands)), in_doubt)
        return Values(~is_open if settling else is_open, why, caveats)

    def exact(call: Call, row: Exactly) -> Exact:
        is_open = False
        for operand in map(row.of, call.args):
            if operand is settling:
                return settling
            is_open |= operand is None
        return None if is_open else not settling

    Function(
        name=name,
        usage=f"{name}(a, b, ...)",
        meaning=meaning,
        family=Family.ROW,
        signature=Signature("flag... -> flag"),
        unit=unit_rule(None),
        compute=computation,
        exact=ExactForm(exact, lambda sympy, *operands: getattr(sympy, name)(*operands)),
        display=as_call(name.upper() + "({all})"),
        explain=as_written,
    )


def _exact_opposite(call: Call, row: Exactly) -> Exact:
    operand = row.of(call.args[0])
    return None if operand is None else not operand


_settled_by(False, "And", "False if any is false, even when another is empty.")
_settled_by(True, "Or", "True if any is true, even when another is empty.")
cellwise(
    "Not(a)",
    "flag -> flag",
    "The opposite.",
    unit=unit_rule(None),
    numpy=np.logical_not,
    exact=ExactForm(_exact_opposite, lambda sympy, a: sympy.Not(a)),
    display=as_call("NOT({0})"),
)
