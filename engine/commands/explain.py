"""`rules explain`."""

from __future__ import annotations

from typing import Any

import click

from .arguments import format_option
from .options import run_options, running
from .output import emit_json


@click.command("explain")
@click.argument("figure", metavar="TABLE.COLUMN")
@run_options
@click.option("--resource", metavar="NAME", help="The row's resource, or its other first key.")
@click.option("--at", metavar="TIME", help="A time in the row.")
@click.option("--depth", type=click.IntRange(1), default=1, help="How many rules deep to go [1].")
@format_option("table", "json")
def explain_command(
    figure: str, resource: str | None, at: str | None, depth: int, form: str | None, **options: Any
) -> None:
    """Show how one figure came about, down to file and line.

    \b
    Example:
      rules explain intervals.score samples --resource BATTERY-1 --at "2025-10-01 00:05" --depth 3
    """
    from ..explanation import explain
    from ..reporting.terminal import explanation_record, print_explanation, tell

    with running(options, checks=False) as result:
        step, count = explain(result, figure, resource, at)
    if count > 1:
        tell("note", f"this is the first of {count:,} rows; choose one with --resource and --at")
    if form == "json":
        emit_json(explanation_record(step, depth, set()))
    else:
        print_explanation(step, depth)
