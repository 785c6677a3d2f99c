"""`rules inspect`."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import click

from .options import PATH, format_option, inputs_argument, reading_options
from .output import emit_json
from .running import read_options


@click.command("inspect")
@inputs_argument()
@reading_options
@click.option(
    "--write-profile",
    "new_profile",
    metavar="FILE",
    type=PATH,
    help="Write a profile to start from, with these options in it.",
)
@format_option("table", "json")
def inspect_command(form: str, new_profile: Path | None, **options: Any) -> None:
    """Show what was understood of each file, without computing anything.

    \b
    Examples:
      rules inspect samples
      rules inspect logs --hold "15 min" --write-profile logs/profile.yaml
    """
    from ..evaluation import RulebookSelection
    from ..inputs import load_inputs, starting_profile
    from ..reporting import survey_records
    from ..reporting.terminal import print_survey
    from ..rulebook import Library

    rulebooks = RulebookSelection.of(Library(options["rulebooks"])).readers
    inputs, reading = options["inputs"], read_options(options)
    if new_profile:
        _write_new(new_profile, starting_profile(inputs, rulebooks, reading))
    dataset = load_inputs(inputs, rulebooks, reading, incomplete="warn")
    if form == "json":
        emit_json(survey_records(dataset))
    else:
        print_survey(dataset)


def _write_new(path: Path, text: str) -> None:
    from ..columns import RulesError
    from ..reporting.terminal import tell
    from ..results.writing import write_file

    if path.exists():
        raise RulesError(f"{path} already exists; edit it, or name another file")
    write_file(path, lambda file: file.write(text.encode()), [])
    tell("note", f"wrote {path}")
