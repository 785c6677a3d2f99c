"""The summary of a run in the terminal, on one screen."""

from __future__ import annotations

from ...columns import counted, listed
from ...results import Run, Totals
from .. import overview
from ..summary import Ranking, Summary
from .console import draw, item, say, section

_NAMES_ACROSS = 4
_FEW = 3
_RANKED = 2


def print_summary(result: Run, totals: Totals) -> None:
    summary = Summary(result, totals)
    draw(summary.rules_applied, headings=False)
    if settings := result.choice.settings:
        item("with " + ", ".join(f"{name}={value}" for name, value in settings.items()), indent=0)
    say()
    if totals.leading:
        draw(summary.by_name(_NAMES_ACROSS))
        for ranking in summary.rankings(_RANKED):
            item(_ranking_line(ranking), indent=0)
    else:
        sizes = [f"{n} ({counted(result.table(n, []).size, 'row')})" for n in summary.tables]
        item("No totals follow from these inputs.", indent=0)
        if sizes:
            item(f"With --table: {listed(sizes)}", indent=0)
    on_screen = totals.leading
    if len(totals.others) > _FEW:
        say()
        item(f"More with --table: {', '.join(totals.others)}", indent=0)
    elif totals.others:
        say()
        draw(summary.others, headings=False)
        on_screen = totals.shown
    figures = [figure for figure in totals.shown if figure in on_screen]
    _print_notes(overview.left_out(totals, figures), summary.provisional(figures))
    assumed = overview.said_together(c.assumption for figure in figures for c in figure.caveats)
    _print_few("Provisional figures assume that", assumed, "`rules report` lists them")
    found = [line for severity, line in summary.findings if severity != "warning"]
    _print_few("Findings", found, "see --table findings")
    _print_few("Not computed", summary.not_computed, "`rules report` lists them")


def summary_record(result: Run, totals: Totals) -> dict[str, object]:
    return Summary(result, totals).to_dict()


def _ranking_line(ranking: Ranking) -> str:
    table = ranking.rows
    keys = sorted(table.keys, key=lambda key: table.kinds[key] == "time")
    grid = overview.grid_of(table, [*keys, ranking.column.name], _RANKED)
    rows = [f"{', '.join(place)} ({amount})" for *place, amount in grid.rows]
    return f"{ranking.heading}: {'; '.join(rows)}"


def _print_notes(left_out: list[str], provisional: list[str]) -> None:
    if left_out or provisional:
        say()
    for notes in (left_out, provisional):
        for note in notes[:_FEW]:
            item(note, indent=0)
        if notes[_FEW:]:
            item(f"  and {len(notes) - _FEW} more: `rules report` lists them", "dim", indent=0)


def _print_few(title: str, lines: list[str], advice: str) -> None:
    if len(lines) > _FEW + 1:
        lines = [*lines[:_FEW], f"and {len(lines) - _FEW} more: {advice}"]
    if lines:
        section(title, lines)
