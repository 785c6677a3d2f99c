"""One formula in one row, watched while the evaluator that made the results computes it."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from ..columns import Values, Zone
from ..evaluation import RowScope
from ..formula import Call, Node, branches, children, compute


def cell(values: Values) -> Any:
    """The one value of a column narrowed to one row."""
    return Values(values.data.ravel()[:1], values.reasons.ravel()[:1]).item()


@dataclass(eq=False)
class Trace:
    scope: RowScope
    """Narrowed to the one row."""
    root: Node
    leaves: dict[str, tuple[Node, Values]] = field(default_factory=dict)
    """The names and row-crossing calls that were read, in that order."""
    tests: list[tuple[Node, bool | None]] = field(default_factory=list)
    """Each `Piecewise` condition that was tried, and how it came out."""
    passed_over: list[Node] = field(default_factory=list)
    """Each choice of a `Coalesce` that was empty."""

    def __post_init__(self) -> None:
        compute(self.root, self)  # Fills in the leaves.
        self.applied = self._reduced(self.root)
        """The formula with only the branches that this row took."""

    @property
    def zone(self) -> Zone:
        return self.scope.zone

    @property
    def subject(self) -> str:
        return self.scope.subject

    def took_branch(self, condition: Node) -> None:
        """Branches are found afterwards, by `_reduced`."""

    def leaf(self, node: Node) -> Values:
        if node.key not in self.leaves:
            self.leaves[node.key] = (node, self.scope.leaf(node))
        return self.leaves[node.key][1]

    def value(self, node: Node) -> Any:
        return cell(compute(node, self))

    def _reduced(self, node: Node) -> Node:
        if not isinstance(node, Call) or node.key in self.leaves:
            return node
        if node.function == "Piecewise":
            for value, condition in branches(node):
                holds = self.value(condition)
                if condition.key != "True":
                    self.tests.append((condition, holds))
                if holds is not False:
                    return self._reduced(value) if holds else condition
            return node
        if node.function == "Coalesce":
            for place, argument in enumerate(node.args):
                if self.value(argument) is not None:
                    self.passed_over += node.args[:place]
                    return self._reduced(argument)
            return node
        if node.function in ("And", "Or") or not self.read_in(node):
            return node
        return Call(node.function, tuple(map(self._reduced, node.args)), node.options, node.span)

    def read_in(self, node: Node) -> list[Node]:
        """The leaves that stand in a part of the formula."""
        if node.key in self.leaves:
            return [node]
        return [leaf for child in children(node) for leaf in self.read_in(child)]

    @cached_property
    def row(self) -> int:
        return int(np.asarray(self.scope.rows).ravel()[0])
