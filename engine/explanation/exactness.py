"""Checking a step in exact arithmetic."""

from __future__ import annotations

from .steps import Step


def holds_exactly(step: Step) -> bool | None:
    """Whether SymPy, in rationals, gives the step's value from its operands, if it has any."""
    from ..formula.symbolic import agrees, evaluate, of_cell

    if step.value is None:
        return None
    of_terms = step.operator and step.operator.exact.of_terms
    if of_terms and step.crossing and step.crossing.terms:
        return agrees(of_terms([of_cell(term) for term in step.crossing.terms]), step.value)
    if (trace := step.trace) is None:
        return None
    return agrees(evaluate(trace.root, lambda node: of_cell(trace.value(node))), step.value)
