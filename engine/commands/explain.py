"""`rules explain`."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import click

from .options import format_option, named_values, run_options
from .output import emit_json
from .running import running

if TYPE_CHECKING:
    from ..rulebook import Table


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
    form: str,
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
        typed = {"--resource": resource, "--at": at}
        keys = sorted(table.keys, key=lambda key: key == table.time_key)
        ways = [_option_for(key, table) for key in keys if key not in where]
        advice = [option for option in ways if not typed.get(option)]
        choose = f"; choose one with {' and '.join(advice)}" if advice else ""
        tell("note", f"this is the first of {count:,} rows{choose}")
    if form == "json":
        emit_json(explanation.to_dict())
    else:
        for line in explanation.lines():
            item(*line)


def _option_for(key: str, table: Table) -> str:
    if key == table.time_key:
        return "--at"
    return "--resource" if key == table.entity_keys[0] else f"--where {key}=NAME"
