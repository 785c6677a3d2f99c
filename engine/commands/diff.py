"""`rules diff`."""

from __future__ import annotations

import sys
from pathlib import Path
from typing import Any

import click

from .options import (
    TABLE_FORMATS,
    format_option,
    inputs_argument,
    output_option,
    rulebook_argument,
    templates_option,
    work_options,
)
from .output import emit
from .running import working


@click.command("diff")
@rulebook_argument("before", "A")
@rulebook_argument("after", "B")
@inputs_argument(required=False)
@work_options
@click.option(
    "--table",
    metavar="NAME",
    help=(
        "One of changes, totals, steps, waterfall, by_resource, by_day, moved_most, one_sided,"
        " flips."
    ),
)
@format_option(*TABLE_FORMATS, "html", default=None)
@output_option("Write a file; its extension picks the format.")
@templates_option
def diff_command(
    before: str,
    after: str,
    table: str | None,
    form: str | None,
    output: Path | None,
    templates: Path | None,
    **options: Any,
) -> None:
    """Show what changed from A to B and, with inputs, what each amendment costs.

    A and B are ids, dates or folders. --set applies to B, but scope to both.

    \b
    Examples:
      rules diff 2018-five-minute 2025-phase1
      rules diff 2018-five-minute 2025-phase1 samples -o diff.html
      rules diff 2025-phase1 2025-phase1 samples --set sampling=mean
    """
    from ..api import Result
    from ..reporting.comparisons import Diff, print_diff
    from ..reporting.terminal import say, tell

    if output and form == "table":
        raise click.UsageError("--format table is for the terminal, not for --output")
    form = form or (Diff.form_of(output) if output else "table")
    with working(options) as shared:
        found = Diff.between(before, after, options["inputs"] or None, run_class=Result, **shared)
        warnings = dict.fromkeys(text for result in found.results or () for text in result.warnings)
    for warning in warnings:
        tell("warning", warning)
    if output:
        say(f"Wrote {found.report(output, table=table, templates=templates, format=form)}")
    elif form == "html" or (form == "json" and not table):
        found.writer(form, table, templates)(sys.stdout.buffer)
    elif form == "table" and not table:
        print_diff(found)
    else:
        emit(found.result_table(table or found.main_table), form)
