"""One formula in one row, watched while the evaluator that made the results computes it."""

from __future__ import annotations

from dataclasses import field
from typing import Any

import numpy as np

from ..columns import Array, Values, Zone, cached_property, light_dataclass
from ..evaluation import RowScope
from ..formula import Call, Node, children, compute, record_of


def cell(values: Values) -> Any:
    """The one value of a column narrowed to one row."""
    return one_row(values).item()


def one_row(values: Values) -> Values:
    return Values(values.data.ravel()[:1], values.reasons.ravel()[:1], values.caveats)


@light_dataclass(eq=False)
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
        self.applied = self.reduced(self.root)
        """The formula with only the branches that this row took."""

    @property
    def zone(self) -> Zone:
        return self.scope.zone

    @property
    def subject(self) -> str:
        return self.scope.subject

    def branch(self, value: Node, condition: Node, taken: Array) -> Values:
        return compute(value, self)

    def leaf(self, node: Node) -> Values:
        if node.key not in self.leaves:
            self.leaves[node.key] = (node, self.scope.leaf(node))
        return self.leaves[node.key][1]

    def value(self, node: Node) -> Any:
        return cell(compute(node, self))

    def reduced(self, node: Node) -> Node:
        if not isinstance(node, Call) or node.key in self.leaves:
            return node
        record = record_of(node)
        return record.explain(node, self) if record else node

    def read_in(self, node: Node) -> list[Node]:
        """The leaves that stand in a part of the formula."""
        if node.key in self.leaves:
            return [node]
        return [leaf for child in children(node) for leaf in self.read_in(child)]

    @cached_property
    def row(self) -> int:
        return int(np.asarray(self.scope.rows).ravel()[0])
