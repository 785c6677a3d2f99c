"""`rules report`."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import click

from .options import output_option, run_options, templates_option
from .running import running


@click.command("report")
@run_options
@output_option("An .html, .md, .pdf or .xlsx file.", required=True)
@templates_option
def report_command(output: Path, templates: Path | None, **options: Any) -> None:
    """Write the audit report.

    \b
    Example:
      rules report samples -o report.html
    """
    from ..reporting import form_of
    from ..reporting.terminal import say

    form_of(output)  # A wrong name is refused before the work, not after it.
    with running(options) as result:
        result.report(output, templates=templates)
    say(f"Wrote {output}")
