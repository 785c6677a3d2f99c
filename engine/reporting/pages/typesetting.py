"""Formulas as HTML and LaTeX."""

from __future__ import annotations

from collections.abc import Mapping

from markupsafe import Markup

from ...columns import one_line
from ...explanation import Step
from ...formula import Html, Latex, Node


class LinkedHtml(Html):
    """A formula in which some parts lead elsewhere."""

    def __init__(self, links: Mapping[str, str], values: Mapping[str, str] | None = None) -> None:
        super().__init__(values)
        self._links = links

    def write(self, node: Node) -> str:
        written = super().write(node)
        if address := self._links.get(node.key):
            return str(Markup('<a href="{}">{}</a>').format(address, Markup(written)))
        return written


def _formula(step: Step, whole: bool) -> Node:
    assert step.trace is not None
    return step.trace.root if whole else step.trace.applied


def typeset(
    step: Step, filled: bool = False, whole: bool = False, links: Mapping[str, str] = {}
) -> Markup:
    """The branch that applied, or the `whole` formula; `filled` puts its values in."""
    values = {key: one_line(text) for key, text in step.values.items()} if filled else None
    return Markup(LinkedHtml(links, values).write(_formula(step, whole)))


def latex(step: Step, whole: bool = False) -> Markup:
    return Markup(Latex().write(_formula(step, whole)))
