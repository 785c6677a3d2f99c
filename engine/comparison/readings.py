"""The money that each open question moves."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import numpy as np

from ..results import ResultTable, Run
from .outcomes import headline, measures

_KINDS = {
    **dict.fromkeys(("reading", "ours", "other", "title", "cite", "figure"), "text"),
    **dict.fromkeys(("before", "after", "difference", "moved"), "number"),
    "rows_not_compared": "number",
}


def rank_readings(result: Run) -> ResultTable:
    """Reruns the data under each alternative. `moved` adds the gains and losses of all rows."""
    alternatives: dict[tuple[str, str], tuple[str, Any]] = {}
    for book in result.rulebooks:
        for name, reading in book.readings.items():
            others = [choice for choice in reading.spec.choices if choice != book.choice(name)]
            alternatives |= {(name, other): (book.choice(name), reading.spec) for other in others}
        for name, parameter in book.parameters.items():
            ours = str(parameter.setting or parameter.spec.value)
            alternatives |= {(name, v): (ours, parameter.spec) for v in parameter.spec.alternatives}
    records: list[list[Any]] = []
    for done, ((name, other), (ours, spec)) in enumerate(alternatives.items()):
        result.workers.progress("Trying readings", done, len(alternatives))
        terms = [
            replace(p.term, rulebook=p.rulebook.with_settings({name: other})) for p in result.parts
        ]
        rerun = Run(result.dataset, result.choice, result.workers, terms)
        money = [m for m in measures(result, rerun) if m.is_money and m.common.any()]
        moved = {m: round(float(np.abs(m.new - m.old)[m.common].sum()), 6) for m in money}
        measure = headline(money, result.rulebooks)
        if measure and not moved[measure]:
            measure = max([measure, *money], key=moved.__getitem__)
        figures: list[Any] = [None] * 6
        if measure:
            apart = sum(side["rows"] for side in measure.one_sided)
            figures = [measure.column.label, *measure.overall.values(), moved[measure], apart]
        records.append([name, ours, other, spec.title, spec.cite, *figures])
    records.sort(key=lambda record: -(record[-2] or 0))
    return ResultTable.of_records("readings", result.zone, _KINDS, records)
