"""`rules eval`."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import click

from .options import PATH, TABLE_FORMATS, format_option, run_options
from .output import emit, emit_json
from .running import running


@click.command("eval")
@run_options
@click.option("--table", metavar="NAME", help="Print or save this table alone.")
@click.option(
    "--select", metavar="A,B", help="With --table: just these columns, or any other of its rules."
)
@format_option(*TABLE_FORMATS)
@click.option(
    "--out", metavar="DIR", type=PATH, help="Save the result tables, their rules and a manifest."
)
@click.option("--with-inputs", is_flag=True, help="With --out: copy the inputs there too.")
def eval_command(
    table: str | None,
    select: str | None,
    form: str,
    out: Path | None,
    with_inputs: bool,
    **options: Any,
) -> None:
    """Compute everything that the inputs allow.

    \b
    Examples:
      rules eval samples
      rules eval samples --table intervals --format csv
      rules eval samples --rulebook 2025-phase1 --set forfeit_score=0.3 --out run
    """
    from ..reporting import Summary
    from ..reporting.terminal import print_summary, say, tell

    if select and not table:
        raise click.UsageError("--select needs --table")
    if form not in ("table", "json") and not (table or out):
        raise click.UsageError(f"--format {form} needs --table or --out")
    if select and out:
        raise click.UsageError("a saved run holds whole tables; leave out --select")
    if with_inputs and not out:
        raise click.UsageError("--with-inputs needs --out")
    with running(options) as result:
        if table:
            columns = [name.strip() for name in select.split(",")] if select else None
            tables = [result.table(table, columns)]
        else:
            tables = [result.table(name) for name in result] if out else []
        summary = None if tables else Summary(result)
    if table and not tables[0].size and table != "findings":
        tell("warning", f"these inputs give {table} no rows")
    if out:
        from ..results.saved import save_run

        save_run(result, out, "csv" if form == "table" else form, tables, with_inputs)
        say(f"Saved {', '.join(table.name for table in tables)} and the manifest in {out}")
    elif summary is None:
        emit(tables[0], form)
    elif form == "json":
        emit_json(summary.to_dict())
    else:
        print_summary(summary)
