"""`rules inspect`."""

from __future__ import annotations

from typing import Any

import click

from .arguments import format_option, inputs_argument
from .output import emit_json
from .reading import read_options, reading_options


@click.command("inspect")
@inputs_argument()
@reading_options
@format_option("table", "json")
def inspect_command(form: str | None, **options: Any) -> None:
    """Show what was understood of each file, without computing anything.

    \b
    Example:
      rules inspect samples
    """
    from ..inputs import load_inputs
    from ..reporting import survey_records
    from ..reporting.terminal import print_survey
    from ..rulebook import Library

    rulebooks = list(Library(options["rulebooks"]).rulebooks.values())
    dataset = load_inputs(options["inputs"], rulebooks, read_options(options), incomplete="warn")
    records = survey_records(dataset)
    emit_json(records) if form == "json" else print_survey(dataset, records)
