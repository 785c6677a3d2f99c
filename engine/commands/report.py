"""`rules report`."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import click

from .arguments import PATH
from .options import run_options, running, templates_option


@click.command("report")
@run_options
@click.option(
    "-o",
    "--output",
    metavar="FILE",
    type=PATH,
    required=True,
    help="An .html, .md, .pdf or .xlsx file.",
)
@templates_option
def report_command(output: Path, templates: Path | None, **options: Any) -> None:
    """Write the audit report.

    \b
    Example:
      rules report samples -o report.html
    """
    from ..reporting.pages import report_writer
    from ..reporting.terminal import say
    from ..results.writing import write_file

    form = {"htm": "html", "markdown": "md"}.get(
        suffix := output.suffix.lower().lstrip("."), suffix
    )
    if form not in ("html", "md", "pdf", "xlsx"):
        raise click.UsageError("--output ends in .html, .md, .pdf or .xlsx")
    with running(options) as result:
        write_file(
            output,
            report_writer(result, form, templates),
            [f.path for f in result.dataset.files],
        )
    say(f"Wrote {output}")
