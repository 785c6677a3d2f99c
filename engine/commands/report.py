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
    from ..reporting.pages import report_form
    from ..reporting.terminal import say

    report_form(output)  # A wrong name is refused before the work, not after it.
    with running(options) as result:
        result.report(output, templates=templates)
    say(f"Wrote {output}")
