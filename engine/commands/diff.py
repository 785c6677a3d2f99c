"""`rules diff`."""

from __future__ import annotations

import json
import sys
from pathlib import Path
from typing import Any

import click

from .arguments import PATH, TABLE_FORMATS, format_option, inputs_argument, rulebook_ids
from .options import templates_option, work_options, working
from .output import emit


@click.command("diff")
@click.argument("before", metavar="A", shell_complete=rulebook_ids)
@click.argument("after", metavar="B", shell_complete=rulebook_ids)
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
@format_option(*TABLE_FORMATS, "html")
@click.option(
    "-o",
    "--output",
    metavar="FILE",
    type=PATH,
    help="Write a file; its extension picks the format.",
)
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

    A and B are ids, dates or folders. --set applies to B.

    \b
    Examples:
      rules diff 2018-five-minute 2025-phase1
      rules diff 2018-five-minute 2025-phase1 samples -o diff.html
      rules diff 2025-phase1 2025-phase1 samples --set sampling=mean
    """
    from ..comparison import diff
    from ..reporting.terminal import print_diff, say, tell
    from ..results.writing import WRITERS, text_writer, write_file

    form = form or (output.suffix.lower().lstrip(".") if output else "table")
    if output and form not in (*TABLE_FORMATS[1:], "html"):
        raise click.UsageError("--output ends in .html, .json, .csv, .parquet or .xlsx")
    with working(options) as shared:
        found = diff(before, after, options["inputs"] or None, **shared)
        warnings = dict.fromkeys(
            warning for result in found.results or () for warning in result.warnings
        )
    for warning in warnings:
        tell("warning", warning)
    if form == "html":
        from ..reporting.pages import diff_page

        write = text_writer(diff_page(found, templates))
    elif form == "json" and not table:
        write = text_writer(json.dumps(found.to_dict(), indent=1) + "\n")
    elif form == "table" and not table:
        return print_diff(found)
    else:
        rows = found.result_table(table or ("waterfall" if found.results else "changes"))
        if not output:
            return emit(rows, form)

        def write(file: Any) -> None:
            WRITERS[form](rows, file)

    if not output:
        write(sys.stdout.buffer)
        return None
    write_file(output, write, [file.path for r in found.results or () for file in r.dataset.files])
    return say(f"Wrote {output}")
