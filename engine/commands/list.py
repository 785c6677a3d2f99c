"""`rules list`."""

from __future__ import annotations

from pathlib import Path

import click

from .options import format_option, own_rulebooks
from .output import emit_json


@click.command("list")
@own_rulebooks
@format_option("table", "json")
def list_command(rulebooks: tuple[Path, ...], form: str) -> None:
    """Show the timeline of rulebooks.

    \b
    Example:
      rules list --rulebooks my-rules
    """
    from ..reporting.terminal import print_timeline, timeline_records
    from ..rulebook import Library

    library = Library(rulebooks)
    if form == "json":
        emit_json(timeline_records(library))
    else:
        print_timeline(library)
