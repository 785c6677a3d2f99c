"""`rules verify`."""

from __future__ import annotations

import sys
from functools import partial
from pathlib import Path

import click

from .options import PATH, format_option
from .output import emit_json
from .process import FOUND_SOMETHING


@click.command("verify")
@click.argument("folder", metavar="DIR", type=PATH)
@format_option("table", "json")
def verify_command(folder: Path, form: str) -> None:
    """Recompute a saved run and confirm it, or name what differs.

    The run is recomputed under the rules that made it. What today's rules would give differently
    is told too, and does not count against it.

    \b
    Example:
      rules eval samples --out run
      rules verify run
    """
    from ..comparison.verification import verify
    from ..reporting.terminal import progress_bar, say, section, tell

    with progress_bar() as progress:
        found = verify(folder, progress, partial(tell, "note"))
    if form == "json":
        emit_json(found.to_dict())
    else:
        say(found.verdict)
        for part in found.sections:
            section(part.heading, part.lines)
    sys.exit(0 if found.verified else FOUND_SOMETHING)
