"""`rules report`."""

from __future__ import annotations

from contextlib import nullcontext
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
    from ..reporting.pages import drawing_apart
    from ..reporting.terminal import say

    form = form_of(output)  # A wrong name is refused before the work, not after it.
    with running(options) as result, drawing_apart() if form in ("html", "pdf") else nullcontext():
        result.report(output, templates=templates)
    say(f"Wrote {output}")
