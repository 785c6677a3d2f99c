"""`rules explain`."""

from __future__ import annotations

from typing import Any

import click

from .arguments import format_option, named_values
from .options import run_options, running
from .output import emit_json


@click.command("explain")
@click.argument("figure", metavar="TABLE.COLUMN")
@run_options
@click.option("--resource", metavar="NAME", help="The row's resource, or its other first key.")
@click.option("--at", metavar="TIME", help="A time in the row.")
@click.option(
    "--where",
    metavar="KEY=VALUE",
    multiple=True,
    callback=named_values,
    help="Pick the row by any of its keys.",
)
@click.option("--depth", type=click.IntRange(1), default=1, help="How many rules deep to go [1].")
@format_option("table", "json")
def explain_command(
    figure: str,
    resource: str | None,
    at: str | None,
    where: dict[str, str],
    depth: int,
    form: str | None,
    **options: Any,
) -> None:
    """Show how one figure came about, down to file and line.

    \b
    Example:
      rules explain intervals.score samples --resource BATTERY-1 --at "2025-10-01 00:05" --depth 3
    """
    from ..reporting.terminal import item, tell

    with running(options, checks=False) as result:
        explanation = result.explain(figure, resource, at, where=where, depth=depth)
    if (count := explanation.rows_that_fit) > 1:
        table = result.definitions[figure.partition(".")[0]]
        advice = [f"--where {key}=NAME" for key in table.entity_keys if key not in where]
        if table.entity_keys and table.entity_keys[0] not in where:
            advice[:1] = [] if resource else ["--resource"]
        if table.time_key and not at and table.time_key not in where:
            advice.append("--at")
        choose = f"; choose one with {' and '.join(advice)}" if advice else ""
        tell("note", f"this is the first of {count:,} rows{choose}")
    if form == "json":
        emit_json(explanation.to_dict())
    else:
        for line in explanation.lines():
            item(*line)
