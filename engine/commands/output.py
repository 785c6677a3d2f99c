"""Tables and records on standard output."""

from __future__ import annotations

import sys
from typing import TYPE_CHECKING, Any

import click

if TYPE_CHECKING:
    from ..results import ResultTable


def emit(table: ResultTable, form: str) -> None:
    from ..columns import RulesError
    from ..reporting.terminal import print_table
    from ..results.writing import WRITERS, write_csv

    if form == "table":
        print_table(table)
    elif form == "csv":
        write_csv(table, sys.stdout.buffer, for_spreadsheets=False)
    elif form != "json" and sys.stdout.isatty():
        raise RulesError(f"{form} is not text, so a terminal cannot show it: {_way_to_a_file()}")
    else:
        WRITERS[form](table, sys.stdout.buffer)


def _way_to_a_file() -> str:
    """Not the shell's redirection, with which PowerShell corrupts all that is not text."""
    options = {parameter.name for parameter in click.get_current_context().command.params}
    if "output" in options:
        return "add --output FILE"
    return "add --out DIR" if "out" in options else "use --format csv"


def emit_json(content: Any) -> None:
    import json

    click.echo(json.dumps(content, indent=1))
