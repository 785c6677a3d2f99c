"""A reconciliation as a report that can be attached to a billing dispute."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from .... import __version__
from ...columns import listed, united
from ...comparison import Alignment, Cause, Fit, Reconciliation
from ...rulebook import Column, Rulebook, describe
from .. import overview
from ..overview import TextTable, in_unit, marks
from ..pages.rendering import render
from . import fit_text, reconcile_text
from .passages import Passage, marks_of
from .reconcile_text import value_text

_MOST_ROWS, _MOST_CASES = 500, 5


def dispute_page(found: Reconciliation | Fit, markup: str, templates: Path | None) -> str:
    """`markup` is html or md."""
    reconciliation = found.before if isinstance(found, Fit) else found
    passages = [reconcile_text.verdict(reconciliation), _totals(reconciliation.alignment)]
    if not reconciliation.agrees:
        passages.append(reconcile_text.causes(reconciliation, "Causes"))
    if isinstance(found, Fit):
        answer, match, *rest = fit_text.summary(found)
        match.heading, match.answer = "Under other readings of the rules", answer.answer
        passages += [match, *rest]
    passages += [*_evidence(reconciliation), *_basis(reconciliation)]
    if not reconciliation.agrees:
        passages.append(_rows(reconciliation))
    return render(
        f"reconcile.{markup}.j2",
        templates,
        found=found,
        title=f"Reconciliation of {Path(reconciliation.alignment.statement.name).name}",
        subtitle=_scope(reconciliation.alignment),
        passages=passages,
    )


def _scope(alignment: Alignment) -> str:
    _, days = alignment.cells.by_day()
    _, names = alignment.cells.by_name()
    span = " to ".join(dict.fromkeys([days[0], days[-1]]))
    parts = [span, listed(names, 12), f"times in {alignment.run.zone.name}"]
    return " · ".join(filter(None, parts))


def _compared(figure: Column, record: dict[str, Any]) -> list[str]:
    gap = None if record["difference"] is None else -record["difference"]
    ours, theirs = (in_unit(figure, record[side]) for side in ("before", "after"))
    return [ours + marks_of(record), theirs, in_unit(figure, gap, True)]


def _side_by_side(heading: str, first: str, rows: list[list[str]]) -> Passage:
    table = TextTable([first, "Ours", "Statement", "Ours less statement"], rows, (1, 2, 3))
    if any("*" in row[1] for row in rows):
        table.note = "* Over only the periods, and the parts of a sum, that both sides have."
    return Passage(heading, table=table)


def _totals(alignment: Alignment) -> Passage:
    rows = []
    for figure in alignment.statement.figures:
        title = figure.title if figure.is_additive else f"{figure.title} ({figure.spec.summary})"
        rows.append([title, *_compared(figure, alignment.measure(figure).overall)])
    return _side_by_side("", "", rows)


def _evidence(found: Reconciliation) -> Iterator[Passage]:
    alignment = found.alignment
    for cause in found.causes[:_MOST_CASES]:
        if cause.net is not None and (cause.at_stake or not found.at_stake):
            yield _largest_case(alignment, cause)
    groups, days = alignment.cells.by_day()
    apart = {days[groups[difference.cell]] for difference in found.differences}
    if len(days) == 1 or not apart:
        return
    for figure in alignment.outermost:
        records = [day for day in alignment.measure(figure).by("day") if day["day"] in apart]
        rows = [[day["day"], *_compared(figure, day)] for day in records]
        yield _side_by_side(f"{figure.title} on the days that differ", "Day", rows)


def _largest_case(alignment: Alignment, cause: Cause) -> Passage:
    cell = cause.cells[0]
    rows = []
    for column in alignment.statement.columns:
        ours, theirs, differs = (side[cell] for side in alignment.sides[column.name])
        gap = value_text(column, ours - theirs) if differs else ""
        mark = marks(False, bool(alignment.caveats_at(column, cell)))
        ours_text, theirs_text = value_text(column, ours), value_text(column, theirs)
        rows.append([column.title, ours_text + mark, theirs_text, gap])
    place = reconcile_text.where(alignment, cell)
    return _side_by_side(f"{cause.what}: the largest case", place, rows)


def _basis(found: Reconciliation) -> Iterator[Passage]:
    alignment, run = found.alignment, found.alignment.run
    yield Passage("Rules applied", table=overview.rules_applied(run))
    yield from (_formulas(found, book) for book in run.rulebooks)
    if rows := [[one.title, one.ours, one.cite] for one in alignment.questions]:
        table = TextTable(["Question", "Our reading", "Source"], rows)
        yield Passage("What the sources leave open", table=table)
    if caveats := united(*alignment.caveats.values()):
        rows = [[c.assumption, c.remedy, f"{cells.sum():,}"] for c, cells in caveats.items()]
        table = TextTable(["We assume that", "What would settle it", "Periods"], rows, (2,))
        yield Passage("What our provisional figures assume", table=table)
    yield _files(found)


def _formulas(found: Reconciliation, book: Rulebook) -> Passage:
    """Those of the statement's figures, and of the columns that cause its differences."""
    alignment = found.alignment
    wanted = [*alignment.statement.figures, *(c for cause in found.causes for c in cause.columns)]
    rows = []
    for column in dict.fromkeys(wanted):
        if (rule := book.labelled(column.label)) and rule.formula:
            is_supplied = rule.ref in alignment.run.dataset.given
            formula = "supplied in the inputs" if is_supplied else describe(rule, book)
            rows.append([rule.title, formula, rule.spec.cite])
    cites = "\n".join(cite for *_, cite in rows)
    sources = [f"{name}: {title}" for name, title in book.sources.items() if name in cites]
    return Passage(table=TextTable([f"Under {book.id}", "Formula", "Source"], rows), notes=sources)


def _files(found: Reconciliation) -> Passage:
    run = found.alignment.run
    rows = [[file.path.name, file.sha256] for file in found.files]
    table = TextTable(["File", "SHA-256"], rows) if rows else None
    settings = ", ".join(f"{name}={value}" for name, value in (run.choice.settings or {}).items())
    version = f"Computed by pjm-rules {__version__}" + (f", with {settings}." if settings else ".")
    return Passage("Files", table=table, notes=[version, *run.warnings])


def _rows(found: Reconciliation) -> Passage:
    table = reconcile_text.differences_table(found, found.differences[:_MOST_ROWS])
    if len(found.differences) > _MOST_ROWS:
        table.note = f"The largest {_MOST_ROWS} of {len(found.differences):,} rows."
    return Passage("The differences, largest first", table=table)
