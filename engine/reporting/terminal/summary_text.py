"""The summary of a run in the terminal, on one screen."""

from __future__ import annotations

from ...columns import counted, listed
from ...results import Figure, ResultTable
from ...rulebook import Column
from .. import overview
from ..summary import Summary
from .console import draw, item, say, section

_NAMES_ACROSS = 4
_FEW = 3
_RANKED = 2
_IN_REPORT = "see `rules report`"


def print_summary(summary: Summary) -> None:
    result, totals = summary.result, summary.totals
    draw(summary.rules_applied, headings=False)
    if settings := result.choice.settings:
        item("with " + ", ".join(f"{name}={value}" for name, value in settings.items()), indent=0)
    say()
    if totals.leading:
        draw(summary.by_name(_NAMES_ACROSS))
        for column, rows in summary.rankings(_RANKED):
            item(_ranking_line(column, rows), indent=0)
    else:
        sizes = [f"{n} ({counted(result.table(n, []).size, 'row')})" for n in summary.tables]
        item("No totals follow from these inputs.", indent=0)
        if sizes:
            item(f"With --table: {listed(sizes)}", indent=0)
    if len(totals.others) > _FEW:
        _print_notes(summary, [figure for figure in totals.shown if figure in totals.leading])
        item(f"More with --table: {', '.join(totals.others)}", indent=0)
    else:
        if totals.others:
            say()
            draw(summary.others, headings=False)
        _print_notes(summary, totals.shown)
    found = [line for severity, line in summary.findings if severity != "warning"]
    if found:
        section("Findings", _few(found, "see --table findings"))
    if summary.not_computed:
        section("Not computed", _few(summary.not_computed, _IN_REPORT))


def _ranking_line(column: Column, table: ResultTable) -> str:
    keys = sorted(table.keys, key=lambda key: table.kinds[key] == "time")
    grid = overview.grid_of(table, [*keys, column.name], _RANKED)
    rows = [f"{', '.join(place)} ({amount})" for *place, amount in grid.rows]
    return f"{column.spec.greatest}: {'; '.join(rows)}"


def _print_notes(summary: Summary, figures: list[Figure]) -> None:
    for notes in (overview.left_out(summary.totals, figures), summary.provisional(figures)):
        for note in _few(notes, _IN_REPORT):
            item(note, indent=0)
    assumed = overview.said_together(c.assumption for figure in figures for c in figure.caveats)
    if assumed:
        line = "; and that ".join(assumed[:_FEW])
        more = f" There is more: {_IN_REPORT}." if assumed[_FEW:] else ""
        item(f"We assume that {line}.{more}")


def _few(lines: list[str], advice: str) -> list[str]:
    if len(lines) <= _FEW + 1:
        return lines
    return [*lines[:_FEW], f"and {len(lines) - _FEW} more: {advice}"]
