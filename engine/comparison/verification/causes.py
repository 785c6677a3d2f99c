"""Which of the changes to the rules lie behind a figure that has moved."""

from __future__ import annotations

from functools import cached_property

from ...results import Run
from ...results.saved import column_digests
from ...rulebook import Ref
from ..changes import Change, changes_between

_IMMATERIAL = ("reworded", "rewritten")


class Causes:
    """Two runs on the same inputs, under the rules of then and of now."""

    def __init__(self, then: Run, now: Run) -> None:
        self._runs = (then, now)
        self._rulebooks = [*then.rulebooks, *now.rulebooks]
        self._differing: dict[Ref, bool] = {}

    @cached_property
    def changes(self) -> list[Change]:
        """Between each two rulebooks that settle the same day; one for each name."""
        then, now = self._runs
        found: dict[tuple[str, str], Change] = {}
        for old in then.parts:
            for new in now.parts:
                if old.rulebook.id == new.rulebook.id or set(old.term.days) & set(new.term.days):
                    for change in changes_between(old.rulebook, new.rulebook):
                        known = found.get((change.kind, change.name))
                        if known is None or known.change in _IMMATERIAL:
                            found[change.kind, change.name] = change
        return list(found.values())

    def of(self, start: Ref) -> list[Change]:
        """Follows the column down through the steps whose own values differ."""
        names: set[str] = set()
        reached = [start]
        for ref in reached:
            for rulebook in (book for book in self._rulebooks if ref in book.analysis.uses):
                uses, column = rulebook.analysis.uses[ref], rulebook.column(ref)
                table = rulebook.tables[column.table]
                names |= {column.label, *uses.parameters, *column.readings, *table.spec.lengths}
                if any(self._differs((table.name, key)) for key in table.keys):
                    names.add(table.name)
                reached += [r for r in uses.all_columns if r not in reached and self._differs(r)]
        found = [c for c in self.changes if c.name in names and c.change not in _IMMATERIAL]
        found.sort(key=lambda change: change.kind not in ("parameter", "reading"))
        # A step that is added or repealed acts only through the rule that was changed for it.
        return [change for change in found if change.change == "changed"] or found

    def _differs(self, ref: Ref) -> bool:
        if ref not in self._differing:
            then, now = (_digests(run, ref) for run in self._runs)
            self._differing[ref] = then is None or then != now
        return self._differing[ref]


def _digests(run: Run, ref: Ref) -> dict[str, str] | None:
    """None for a column that the run lacks, that is a function, or that is too large to look at."""
    table, name = ref
    column = next((column for column in run.columns_of(table) if column.name == name), None)
    if column is None or column.spec.of or run.definitions[table].spec.bulk:
        return None
    return {name: column_digests(run.table(table, [name]))[name]}
