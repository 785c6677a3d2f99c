"""What changed between two rulebooks, what it costs, and which change did it."""

from __future__ import annotations

from collections.abc import Mapping
from concurrent.futures import Executor
from dataclasses import asdict, dataclass, field, replace
from typing import Any, ClassVar, Self

from ..columns import cached_property
from ..evaluation import RulebookSelection, Workers, is_scope, split_scope
from ..inputs import InputFile, Inputs, Progress, ReadOptions, load_inputs, no_progress
from ..results import CAVEAT, ResultTable, Run
from ..rulebook import Folders, Library, Named, Rulebook
from .attribution import attribute
from .changes import Change, Days, changes_between
from .measure import SIDES, Measure
from .outcomes import headline, measures
from .tables import LEFT_OUT, NAME, NamedTables, table_of_records

_ORDER_MATTERS = (
    "The split depends on the order in which the amendments are applied. "
    "Prices, offers and behaviour are held fixed."
)
_PAIR = dict.fromkeys(SIDES, "number")
_TABLES = {
    "changes": dict.fromkeys(Change.__dataclass_fields__, "text"),
    "totals": {"figure": "text", "title": "text", **_PAIR, "rows_compared": "number"},
    "steps": {"figure": "text", "name": "text", "title": "text", "difference": "number"},
    "waterfall": {"figure": "text", "name": "text", "title": "text", "amount": "number"},
    "by_resource": {"figure": "text", NAME: "text", **_PAIR},
    "by_day": {"figure": "text", "day": "text", **_PAIR},
    "moved_most": {"figure": "text", NAME: "text", "start": "text", **_PAIR},
    "one_sided": {
        "figure": "text",
        "side": "text",
        "rows": "number",
        "value": "number",
        "reason": "text",
    },
    "flips": dict.fromkeys(("column", NAME, "start", "before", "after"), "text"),
}
"""The tables of a diff, and the kinds of their columns."""


@dataclass(eq=False, repr=False)
class Diff(NamedTables):
    """Two rulebooks side by side and, if there were inputs, their outcomes."""

    before: Rulebook
    after: Rulebook
    days: Days = (None, None)
    results: tuple[Run, Run] | None = None
    measures: list[Measure] = field(default_factory=list)

    table_names: ClassVar[tuple[str, ...]] = tuple(_TABLES)

    @classmethod
    def between(
        cls,
        before: Named,
        after: Named,
        inputs: Inputs | None = None,
        parameters: Mapping[str, Any] | None = None,
        *,
        rulebooks: Folders = (),
        reading: ReadOptions | None = None,
        executor: Executor | None = None,
        progress: Progress = no_progress,
        run_class: type[Run] = Run,
    ) -> Self:
        """Compare two rulebooks, on some inputs if any are given.

        `parameters` sets the second side, but for `scope`, which is a fact about the inputs.
        """
        library = Library(rulebooks)
        settings = dict(parameters or {})
        of_inputs = {name: value for name, value in settings.items() if is_scope(name, value)}
        old_choice, new_choice = (
            replace(RulebookSelection.of(library, name, settings=own), is_compared=True)
            for name, own in ((before, of_inputs), (after, settings))
        )
        old = old_choice.candidates[0].checked()
        new = new_choice.candidates[0].with_settings(split_scope(settings)[1]).checked()
        days = old_choice.on, new_choice.on
        if inputs is None:
            return cls(old, new, days)
        readers = [*old_choice.readers, new]
        dataset = load_inputs(inputs, readers, reading or ReadOptions(), progress)
        first = run_class(dataset, old_choice, Workers(progress, executor))
        second = first.under(new_choice.terms(dataset), new_choice)
        compared = list(measures(first, second))
        attribute(first, second, compared)
        return cls(old, new, days, (first, second), compared)

    def __repr__(self) -> str:
        return f"<Diff from {self.before.id} to {self.after.id}>"

    @cached_property
    def changes(self) -> list[Change]:
        return changes_between(self.before, self.after, self.days)

    @cached_property
    def edits(self) -> list[Change]:
        """The changes, without the work of telling which formulas are only rewritten."""
        return changes_between(self.before, self.after, self.days, judges=False)

    @property
    def headline(self) -> Measure | None:
        return headline(self.measures, [self.after, self.before])

    def title_of(self, label: str) -> str:
        column = self.after.labelled(label) or self.before.labelled(label)
        return column.title if column else label

    @cached_property
    def figures(self) -> dict[str, Measure]:
        """By column name, or by `table.column` where an earlier table has taken the name."""
        named: dict[str, Measure] = {}
        for measure in self.measures:
            column = measure.column
            if column.spec.summary in ("total", "mean"):
                named[column.label if column.name in named else column.name] = measure
        return named

    @cached_property
    def totals(self) -> dict[str, dict[str, Any]]:
        return {
            name: {
                "table": measure.column.table,
                "title": measure.column.title,
                "unit": measure.column.unit,
                "summary": measure.column.spec.summary,
                LEFT_OUT: 0,
                **measure.overall,
                "steps": measure.steps,
                "rows_compared": int(measure.common.sum()),
                "one_sided": measure.one_sided,
                "by_resource": measure.by(NAME),
                "by_day": measure.by("day"),
                "moved_most": measure.most_moved(),
                "provisional": measure.provisional,
            }
            for name, measure in self.figures.items()
        }

    @cached_property
    def flips(self) -> list[dict[str, Any]]:
        return [flip for m in self.measures if m.column.spec.verdict for flip in m.flips()]

    @property
    def notes(self) -> list[str]:
        if self.results is None:
            return []
        rules = {c.ref for book in (self.before, self.after) for c in book.columns if c.formula}
        changed = {change.name for change in self.edits if change.change == "changed"}
        supplied = {".".join(ref) for ref in self.results[0].dataset.given & rules}
        reached = {label for change in self.edits for label in change.affects} | changed
        held = dict.fromkeys(map(self.title_of, sorted(supplied & reached)))
        if not held:
            return [_ORDER_MATTERS]
        return [_ORDER_MATTERS, f"Supplied, and so the same on both sides: {'; '.join(held)}."]

    def to_dict(self) -> dict[str, Any]:
        """All of it, as `rules diff --format json` writes it."""
        return {
            "before": self.before.id,
            "after": self.after.id,
            "on": [day and day.isoformat() for day in self.days],
            "settings": dict(self.after.settings),
            "changes": [asdict(change) for change in self.changes],
            "totals": self.totals,
            "flips": self.flips,
            "notes": self.notes,
        }

    @property
    def main_table(self) -> str:
        return "waterfall" if self.results else "changes"

    @property
    def files(self) -> list[InputFile]:
        return self.results[0].dataset.files if self.results else []

    def _table(self, name: str) -> ResultTable:
        return table_of_records(name, self.after.zone, _TABLES[name], self._records(name))

    def _records(self, name: str) -> list[dict[str, Any]]:
        if name == "changes":
            return [asdict(c) | {"affects": " ".join(c.affects)} for c in self.changes]
        if name == "flips":
            return self.flips
        return [
            {"figure": figure} | row
            for figure, total in self.totals.items()
            for row in _rows_of(total, name)
        ]


def _rows_of(total: dict[str, Any], table: str) -> list[dict[str, Any]]:
    if table == "totals":
        return [total]
    if table != "waterfall":
        return list(total[table])
    marks = {mark: total.get(mark) for mark in (LEFT_OUT, CAVEAT)}
    first, last = ({"name": side, "amount": total[side]} | marks for side in ("before", "after"))
    return [first, *(step | {"amount": step["difference"]} for step in total["steps"]), last]
