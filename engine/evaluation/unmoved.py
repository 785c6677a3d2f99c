"""An amendment often rewrites a rule to no effect. What follows from that rule is then reused."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Protocol

from ..columns import Values, differs
from ..rulebook import Ref, Rulebook
from .sharing import Shared


class Amended(Protocol):
    @property
    def rulebook(self) -> Rulebook: ...

    @property
    def shared(self) -> Shared: ...

    def column(self, ref: Ref) -> Values: ...

    def held(self, ref: Ref) -> Values | None:
        """None for a column that has never been asked for."""


def unmoved(session: Amended, base: Amended, ref: Ref) -> Values | None:
    """The base's column, if all that it was computed from comes out the same."""
    if ref not in session.shared.formulas or (theirs := base.held(ref)) is None:
        return None
    return theirs if _are_alike(session, base, _read_by(session, ref)) else None


def _read_by(session: Amended, ref: Ref) -> Iterable[Ref]:
    return session.rulebook.analysis.uses[ref].all_columns


def _are_alike(session: Amended, base: Amended, refs: Iterable[Ref]) -> bool:
    shared = session.shared
    for ref in (ref for ref in refs if ref not in shared.columns):
        if ref[0] not in shared.tables:
            return False
        if session.rulebook.column(ref).spec.of:
            if ref not in shared.formulas or not _are_alike(session, base, _read_by(session, ref)):
                return False
        # What the base never read cannot matter while all that it did read is the same.
        elif (theirs := base.held(ref)) and not _is_same(session.column(ref), theirs):
            return False
    return True


def _is_same(a: Values, b: Values) -> bool:
    forms = [(one.data.dtype, one.is_void, one.is_not_given) for one in (a, b)]
    return a is b or (forms[0] == forms[1] and not differs(a, b).any())
