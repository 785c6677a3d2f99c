"""`rules eval`."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import click

from .arguments import PATH, TABLE_FORMATS, format_option
from .options import run_options, running
from .output import emit, emit_json


@click.command("eval")
@run_options
@click.option("--table", metavar="NAME", help="Print or save this table alone.")
@click.option(
    "--select", metavar="A,B", help="With --table: just these columns, or any other of its rules."
)
@format_option(*TABLE_FORMATS)
@click.option("--out", metavar="DIR", type=PATH, help="Save the result tables and a manifest.")
def eval_command(
    table: str | None, select: str | None, form: str | None, out: Path | None, **options: Any
) -> None:
    """Compute everything that the inputs allow.

    \b
    Examples:
      rules eval samples
      rules eval samples --table intervals --format csv
      rules eval samples --rulebook 2025-phase1 --set forfeit_score=0.3 --out run
    """
    from ..reporting.terminal import print_summary, say, summary_record, tell
    from ..results import Totals

    if not table and (select or (form not in (None, "table", "json") and not out)):
        raise click.UsageError(
            "--select and this --format need --table" + " or --out" * (not select)
        )
    if select and out:
        raise click.UsageError("a saved run holds whole tables; leave out --select")
    with running(options) as result:
        columns = [name.strip() for name in select.split(",")] if select else None
        tables = [
            result.table(name, columns) for name in ([table] if table else result if out else [])
        ]
        totals = None if tables else Totals(result)
    if table and not tables[0].size and table != "findings":
        tell("warning", f"these inputs give {table} no rows")
    if out:
        from ..results.saved import save_run

        save_run(result, out, "csv" if form in (None, "table") else str(form), tables)
        say(f"Saved {', '.join(table.name for table in tables)} and the manifest in {out}")
    elif totals is None:
        emit(tables[0], form)
    elif form == "json":
        emit_json(summary_record(result, totals))
    else:
        print_summary(result, totals)
