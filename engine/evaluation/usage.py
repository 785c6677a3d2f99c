"""What a run made use of, for its report and for the coverage of examples."""

from __future__ import annotations

from dataclasses import field

from ..columns import light_dataclass
from ..formula import Span
from ..rulebook import Ref


@light_dataclass
class Usage:
    computed: set[Ref] = field(default_factory=set)
    """The rules whose formulas ran on inputs that were there."""
    branches: set[tuple[Ref, Span]] = field(default_factory=set)
    """Each `Piecewise` condition that some row met."""
    assumed: set[tuple[Ref, str]] = field(default_factory=set)
    """Each rule that took an absent table to have no rows, and that table."""

    def add(self, other: Usage) -> None:
        self.computed |= other.computed
        self.branches |= other.branches
        self.assumed |= other.assumed
