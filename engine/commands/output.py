"""Tables and records on standard output."""

from __future__ import annotations

import json
import sys
from typing import TYPE_CHECKING, Any

import click

if TYPE_CHECKING:
    from ..results import ResultTable


def emit(table: ResultTable, form: str | None) -> None:
    from ..columns import RulesError
    from ..reporting.terminal import print_table
    from ..results.writing import WRITERS, write_csv

    if form in (None, "table"):
        print_table(table)
    elif form == "csv":
        write_csv(table, sys.stdout.buffer, for_spreadsheets=False)
    elif form != "json" and sys.stdout.isatty():
        raise RulesError(f"{form} is not text: send it to a file with > FILE, or use --out")
    else:
        WRITERS[str(form)](table, sys.stdout.buffer)


def emit_json(content: Any) -> None:
    click.echo(json.dumps(content, indent=1))
