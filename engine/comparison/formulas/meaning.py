"""A case in which two rules differ, a proof that they do not, or neither."""

from __future__ import annotations

from enum import Enum

from .across_rows import example_across_rows
from .in_a_row import are_comparable, example_in_a_row
from .version import Version


class Meaning(Enum):
    SAME = "rewritten, same meaning"
    CHANGED = "meaning changed"
    UNPROVEN = "not proven"


def meaning_of(old: Version, new: Version) -> tuple[Meaning, str | None]:
    """With the case, if there is one. Numbers go first, since SymPy is slow to load."""
    in_a_row = are_comparable(old, new)
    example = example_in_a_row(old, new, with_gaps=False) if in_a_row else None
    if not in_a_row and not new.column.spec.of:
        example = example_across_rows(old, new)
    if example is None:
        from ...formula.symbolic import proved_equal

        if proved_equal(old.root, new.root):
            return Meaning.SAME, None
        example = example_in_a_row(old, new, with_gaps=True) if in_a_row else None
    return (Meaning.CHANGED if example else Meaning.UNPROVEN), example
