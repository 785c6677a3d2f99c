"""Letting go of a long column once its readers are computed, so that its memory serves the next."""

from __future__ import annotations

from collections.abc import Container

from ..columns import Values
from ..formula import Family, calls_family
from ..rulebook import Column, Ref, Rulebook

_LONG_ROWS = 2_000_000


class LongColumns:
    """A column that is asked for again is computed again, and then stays."""

    def __init__(self, rulebook: Rulebook, given: Container[str]) -> None:
        self._rulebook, self._given = rulebook, given
        self.done: set[Ref] = set()
        self._held: set[Ref] = set()

    def note(self, column: Column, values: Values, columns: dict[Ref, Values]) -> None:
        """A column has been computed. Those that it was the last to need go from `columns`."""
        is_new = column.ref not in self.done
        self.done.add(column.ref)
        if self._held:
            for ref in self._held.intersection(self._rulebook.analysis.uses[column.ref].columns):
                if self._is_spent(ref):
                    self._held.discard(ref)
                    columns.pop(ref, None)
        if is_new and values.data.size >= _LONG_ROWS and _is_quick(column):
            self._held.add(column.ref)

    def _is_spent(self, ref: Ref) -> bool:
        analysis, tables = self._rulebook.analysis, self._rulebook.tables
        waiting = analysis.usual.intersection(analysis.users[ref]) - self.done
        return not any(name in self._given or tables[name].spec.rows_from for name, _ in waiting)


def _is_quick(column: Column) -> bool:
    """To compute again, as a search is not."""
    return column.formula is not None and not calls_family(column.formula.root, Family.SEARCH)
