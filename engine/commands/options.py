"""The arguments and options that several commands take."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path
from typing import Any

import click

TABLE_FORMATS = ("table", "csv", "json", "parquet", "xlsx")
Decorator = Callable[[Any], Any]
PATH = click.Path(path_type=Path)


def rulebook_ids(_context: Any, _parameter: Any, typed: str) -> list[str]:
    folders = Path(__file__).parents[2].glob("rulebooks/*/rulebook.yaml")
    return sorted(file.parent.name for file in folders if file.parent.name.startswith(typed))


def named_values(
    _context: Any, parameter: click.Parameter, values: tuple[str, ...]
) -> dict[str, str]:
    pairs: dict[str, str] = {}
    for text in values:
        name, equals, value = text.partition("=")
        if not equals or not name.strip():
            raise click.BadParameter(f"expected {parameter.metavar}, found {text!r}")
        if pairs.setdefault(name.strip(), value.strip()) != value.strip():
            raise click.BadParameter(f"{name!r} is given twice")
    return pairs


def _combined(*decorators: Decorator) -> Decorator:
    def apply(command: Any) -> Any:
        for decorator in reversed(decorators):
            command = decorator(command)
        return command

    return apply


def format_option(*choices: str, default: str | None = "table") -> Decorator:
    help = "The form of the output."
    return click.option("--format", "form", type=click.Choice(choices), default=default, help=help)


def output_option(help: str, required: bool = False) -> Decorator:
    return click.option("-o", "--output", metavar="FILE", type=PATH, required=required, help=help)


def rulebook_argument(name: str, metavar: str, required: bool = True) -> Decorator:
    return click.argument(name, metavar=metavar, required=required, shell_complete=rulebook_ids)


def inputs_argument(required: bool = True) -> Decorator:
    metavar = "INPUT..." if required else "[INPUT...]"
    unchecked = click.Path(readable=False)
    return click.argument("inputs", metavar=metavar, nargs=-1, required=required, type=unchecked)


own_rulebooks = click.option(
    "--rulebooks",
    metavar="DIR",
    multiple=True,
    type=PATH,
    envvar="PJM_RULEBOOKS",
    help="A folder of your own rulebooks, which join the timeline.",
)
reading_options = _combined(
    own_rulebooks,
    click.option("--profile", metavar="FILE", help="How your site's files are read."),
    click.option("--hold", metavar="LENGTH", help="A logged value stands for at most this long."),
    click.option("--timezone", metavar="ZONE", help="The zone of times that name none [Eastern]."),
    click.option(
        "--column",
        "columns",
        metavar="NAME=HEADING",
        multiple=True,
        callback=named_values,
        help="Read one of your headings as one of our columns.",
    ),
    click.option("--date-order", type=click.Choice(["mdy", "dmy"]), help="How to read 03/04/2025."),
    click.option("--decimal", type=click.Choice(["point", "comma"]), help="The decimal mark."),
    click.option("--encoding", metavar="NAME", help="The encoding of text files."),
)
work_options = _combined(
    click.option(
        "--set",
        "settings",
        metavar="NAME=VALUE",
        multiple=True,
        callback=named_values,
        help="Set a parameter or a reading.",
    ),
    reading_options,
    click.option("--scheduler", metavar="ADDRESS", help="Compute on this Dask scheduler."),
)
run_options = _combined(
    inputs_argument(required=False),
    click.option(
        "--run",
        "saved_run",
        metavar="DIR",
        type=PATH,
        help="In place of INPUT: a saved run, with its rulebooks and settings.",
    ),
    click.option(
        "--rulebook",
        metavar="ID",
        shell_complete=rulebook_ids,
        help="One rulebook, by id or folder, for all rows.",
    ),
    click.option("--on", metavar="DATE", help="The rules of this date for all rows."),
    work_options,
)
templates_option = click.option(
    "--templates",
    metavar="DIR",
    type=click.Path(exists=True, file_okay=False, path_type=Path),
    help="A folder of templates that override ours.",
)
