"""A reconciliation as a report that can be attached to a billing dispute."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path

import numpy as np

from .... import __version__
from ...columns import Array, listed
from ...comparison import Alignment, Cause, Fit, Reconciliation, can_reach, questions_of
from ...results.writing import Writer, text_writer
from ...rulebook import Column, describe
from .. import overview
from ..overview import TextTable, in_unit
from ..terminal import fit_text, reconcile_text
from ..terminal.passages import Passage
from ..terminal.reconcile_text import value_text
from .rendering import render, to_pdf

_MOST_ROWS, _MOST_CASES = 500, 5


def dispute_writer(found: Reconciliation | Fit, form: str, templates: Path | None = None) -> Writer:
    """`form` is html, md or pdf."""
    reconciliation = found.before if isinstance(found, Fit) else found
    passages = [reconcile_text.verdict(reconciliation), _totals(reconciliation.alignment)]
    if not reconciliation.agrees:
        passages.append(reconcile_text.causes(reconciliation, "Causes"))
    if isinstance(found, Fit):
        answer, match, *rest = fit_text.summary(found)
        match.heading, match.answer = "Under other readings of the rules", answer.answer
        passages += [match, *rest]
    passages += [*_evidence(reconciliation), *_basis(reconciliation), *_rows(reconciliation)]
    page = render(
        "reconcile.md.j2" if form == "md" else "reconcile.html.j2",
        templates,
        found=found,
        title=f"Reconciliation of {Path(reconciliation.alignment.statement.name).name}",
        subtitle=_scope(reconciliation.alignment),
        passages=passages,
    )
    return (lambda file: file.write(to_pdf(page))) if form == "pdf" else text_writer(page)


def _scope(alignment: Alignment) -> str:
    (_, days), (_, names) = alignment.cells.by_day(), alignment.cells.by_name()
    span = " to ".join(dict.fromkeys([days[0], days[-1]]))
    return " · ".join(
        filter(None, [span, listed(names, 12), f"times in {alignment.run.zone.name}"])
    )


def _compared(alignment: Alignment, figure: Column, cells: Array) -> list[str]:
    """Ours, the statement's and the difference, over those of the cells that both sides have."""
    ours, theirs, _ = alignment.sides[figure.name]
    both = cells & ~np.isnan(ours - theirs)
    if not both.any():
        return [overview.EMPTY] * 3
    combine = np.sum if figure.is_additive else np.mean
    a, b = float(combine(ours[both])), float(combine(theirs[both]))
    is_partial = (cells & (np.nan_to_num(ours) + np.nan_to_num(theirs) != 0) & ~both).any()
    star = "*" if is_partial else ""
    return [in_unit(figure, a) + star, in_unit(figure, b) + star, in_unit(figure, a - b, True)]


def _side_by_side(heading: str, first: str, rows: list[list[str]]) -> Passage:
    table = TextTable([first, "Ours", "Statement", "Ours less statement"], rows, (1, 2, 3))
    if any(row[1].endswith("*") for row in rows):
        table.note = "* Only the periods in which both sides have the figure."
    return Passage(heading, table=table)


def _totals(alignment: Alignment) -> Passage:
    everywhere = np.ones(alignment.cells.size, bool)
    rows = [
        [
            figure.title + ("" if figure.is_additive else " (mean)"),
            *_compared(alignment, figure, everywhere),
        ]
        for figure in alignment.statement.figures
    ]
    return _side_by_side("", "", rows)


def _evidence(found: Reconciliation) -> Iterator[Passage]:
    alignment = found.alignment
    for cause in found.causes[:_MOST_CASES]:
        if None not in (cause.differences[0].ours, cause.differences[0].theirs):
            yield _largest_case(alignment, cause)
    groups, days = alignment.cells.by_day()
    apart = sorted({int(groups[difference.cell]) for difference in found.differences})
    for figure in alignment.outermost if len(days) > 1 else ():
        if rows := [[days[day], *_compared(alignment, figure, groups == day)] for day in apart]:
            yield _side_by_side(f"{figure.title} on the days that differ", "Day", rows)


def _largest_case(alignment: Alignment, cause: Cause) -> Passage:
    cell = cause.cells[0]
    rows = []
    for column in alignment.statement.columns:
        ours, theirs, differs = (side[cell] for side in alignment.sides[column.name])
        gap = value_text(column, ours - theirs) if differs else ""
        rows.append([column.title, value_text(column, ours), value_text(column, theirs), gap])
    return _side_by_side(
        f"{cause.what}: the largest case", reconcile_text.where(alignment, cell), rows
    )


def _basis(found: Reconciliation) -> Iterator[Passage]:
    alignment, run = found.alignment, found.alignment.run
    yield Passage("Rules applied", table=overview.rules_applied(run))
    wanted = [*alignment.statement.figures, *(c for cause in found.causes for c in cause.columns)]
    for book in run.rulebooks:
        rules = [
            rule for c in dict.fromkeys(wanted) if (rule := book.labelled(c.label)) and rule.formula
        ]
        rows = [
            [
                rule.title,
                "supplied in the inputs" if rule.ref in run.dataset.given else describe(rule, book),
                rule.spec.cite,
            ]
            for rule in rules
        ]
        cited = [
            f"{name}: {title}"
            for name, title in book.sources.items()
            if any(name in row[2] for row in rows)
        ]
        yield Passage(table=TextTable([f"Under {book.id}", "Formula", "Source"], rows), notes=cited)
    figures = [figure.ref for figure in alignment.statement.figures]
    questions = [[q.title, q.ours, q.cite] for q in questions_of(run) if can_reach(run, q, figures)]
    if questions:
        table = TextTable(["Question", "Our reading", "Source"], questions)
        yield Passage("What the sources leave open", table=table)
    settings = ", ".join(f"{name}={value}" for name, value in (run.choice.settings or {}).items())
    files = [[file.path.name, file.sha256] for file in found.files]
    notes = [f"Computed by pjm-rules {__version__}" + (f", with {settings}." if settings else ".")]
    yield Passage(
        "Files",
        table=TextTable(["File", "SHA-256"], files) if files else None,
        notes=notes + run.warnings,
    )


def _rows(found: Reconciliation) -> Iterator[Passage]:
    if found.differences:
        table = reconcile_text.differences_table(found, found.differences[:_MOST_ROWS])
        if len(found.differences) > _MOST_ROWS:
            table.note = f"The largest {_MOST_ROWS} of {len(found.differences):,} rows."
        yield Passage("The differences, largest first", table=table)
