"""The money that each open question moves."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import numpy as np

from ..columns import RulesError
from ..results import ResultTable, Run
from .measure import Measure
from .outcomes import headline, measures
from .questions import answering, can_reach, questions_of
from .tables import table_of_records

_KINDS = {
    **dict.fromkeys(("reading", "ours", "other", "title", "cite", "figure"), "text"),
    **dict.fromkeys(("before", "after", "difference", "moved"), "number"),
    "rows_not_compared": "number",
}


def rank_readings(run: Run) -> ResultTable:
    """Reruns the data under each alternative. `moved` adds the gains and losses of all rows."""
    as_it_is = _money(run, run)
    figures = [measure.column.ref for measure in as_it_is]
    alternatives = [(q, other) for q in questions_of(run) for other in q.others]
    records: list[dict[str, Any]] = []
    for done, (question, other) in enumerate(alternatives):
        run.workers.progress("Trying readings", done, len(alternatives))
        is_tried = can_reach(run, question, figures)
        money = _money_under(run, {question.name: other}) if is_tried else as_it_is
        record = {"reading": question.name, "ours": question.ours, "other": other}
        record |= {"title": question.title, "cite": question.cite}
        records.append(record | _effect(money, headline(money, run.rulebooks)))
    records.sort(key=lambda record: -record.get("moved", 0))
    return table_of_records("readings", run.zone, _KINDS, records)


def _money_under(ours: Run, answers: Mapping[str, str]) -> list[Measure]:
    try:
        other = answering(ours, answers)
    except RulesError:  # Two choices that rewrite one rule cannot both be made.
        return []
    return _money(ours, other)


def _money(ours: Run, other: Run) -> list[Measure]:
    return [m for m in measures(ours, other, lambda column: column.is_money) if m.common.any()]


def _moved(measure: Measure) -> float:
    return round(float(np.abs(measure.new - measure.old)[measure.common].sum()), 6)


def _effect(money: list[Measure], lead: Measure | None) -> dict[str, Any]:
    """On the headline or, if that stands still, on the money that moves most."""
    if lead is None:
        return {}
    measure = lead if _moved(lead) else max([lead, *money], key=_moved)
    return {
        "figure": measure.column.label,
        **measure.overall,
        "moved": _moved(measure),
        "rows_not_compared": sum(side["rows"] for side in measure.one_sided),
    }
