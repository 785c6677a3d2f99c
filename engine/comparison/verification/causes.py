"""Which of the changes to the rules lie behind a figure that has moved."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache
from itertools import product
from typing import Any, NamedTuple

from ...columns import cached_property, quoted
from ...results import Run
from ...results.saved import column_digests
from ...rulebook import Definition, Ref, Rulebook, Table, describe, sort_of

_SHORT = 60


class Revision(NamedTuple):
    """A definition that reads otherwise. Unlike `diff`, this asks for no proof: figures tell."""

    kind: str
    name: str
    amendment: str
    before: str | None
    after: str | None

    def __str__(self) -> str:
        subject = f"{self.kind} {self.name}"
        if self.before is None or self.after is None:
            return f"{subject} was {'added' if self.after else 'repealed'} ({self.amendment})"
        line = f"{subject} was changed ({self.amendment})"
        if max(len(self.before), len(self.after)) > _SHORT:
            return line
        return f"{line}: {quoted(self.before)} is now {quoted(self.after)}"


class Causes:
    """Two runs on the same inputs, under the rules of then and of now."""

    def __init__(self, then: Run, now: Run) -> None:
        self._runs = (then, now)
        self._rulebooks = [*then.rulebooks, *now.rulebooks]
        self._differs = cache(self._has_other_values)

    @cached_property
    def revisions(self) -> list[Revision]:
        """Between each two rulebooks that settle the same day; one for each name."""
        then, now = self._runs
        found: dict[tuple[str, str], Revision] = {}
        for old, new in product(then.parts, now.parts):
            if old.rulebook.id == new.rulebook.id or set(old.term.days) & set(new.term.days):
                found |= {(r.kind, r.name): r for r in _revisions(old.rulebook, new.rulebook)}
        # What a user can set comes first.
        return sorted(found.values(), key=lambda r: r.kind not in ("parameter", "reading"))

    def of(self, start: Ref) -> list[Revision]:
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
        found = [revision for revision in self.revisions if revision.name in names]
        # A step that is added or repealed acts only through the rule that was changed for it.
        return [revision for revision in found if revision.before and revision.after] or found

    def _has_other_values(self, ref: Ref) -> bool:
        then, now = (_digest(run, ref) for run in self._runs)
        return then is None or then != now


def _revisions(old: Rulebook, new: Rulebook) -> Iterator[Revision]:
    then, now = _definitions(old), _definitions(new)
    for key, definition in (then | now).items():
        before = _text(then[key], old) if key in then else None
        after = _text(now[key], new) if key in now else None
        if before != after:
            yield Revision(*key, definition.amendment.name, before, after)


def _definitions(rulebook: Rulebook) -> dict[tuple[str, str], Definition[Any]]:
    named: list[tuple[str, Definition[Any]]] = [
        *rulebook.tables.items(),
        *rulebook.parameters.items(),
        *rulebook.readings.items(),
        *((column.label, column) for column in rulebook.columns),
    ]
    return {(sort_of(definition), name): definition for name, definition in named}


def _text(definition: Definition[Any], rulebook: Rulebook) -> str:
    text = describe(definition, rulebook)
    if isinstance(definition, Table) and definition.spec.rows_from:
        return f"{text}, rows from {', '.join(one.table for one in definition.spec.rows_from)}"
    return text


def _digest(run: Run, ref: Ref) -> str | None:
    """None for a column that the run lacks, that is a function, or that is too large to look at."""
    table, name = ref
    column = next((column for column in run.columns_of(table) if column.name == name), None)
    if column is None or column.spec.of or run.definitions[table].spec.bulk:
        return None
    return column_digests(run.table(table, [name]))[name]
