"""`rules show`."""

from __future__ import annotations

from pathlib import Path

import click

from .options import format_option, own_rulebooks, rulebook_argument
from .output import emit_json


@click.command("show")
@rulebook_argument("rulebook", "ID")
@click.argument("name", required=False)
@own_rulebooks
@format_option("table", "json")
def show_command(rulebook: str, name: str | None, rulebooks: tuple[Path, ...], form: str) -> None:
    """Show a rulebook's consolidated text, or one table, rule or parameter of it.

    \b
    Example:
      rules show 2025-phase1 forfeited
    """
    from ..reporting.terminal import definition_record, definitions_named, print_rulebook
    from ..rulebook import Library

    book = Library(rulebooks).find(rulebook).checked()
    if form == "json":
        emit_json([definition_record(one, book) for one in definitions_named(book, name)])
    else:
        print_rulebook(book, name)
